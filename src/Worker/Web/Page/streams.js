// Several streams: which one a link opens, their overview, and the line that keeps the others' trouble in sight.

import { isReport } from './api.js';
import { badge, byId, element, table } from './dom.js';
import { fieldsOf } from './figure-table.js';
import { count, kindWords, plural, time } from './format.js';
import { linkTo } from './state.js';

/**
 * A row of the API's `streams`.
 * @typedef {object} Stream
 * @property {string} name
 * @property {number} cycles
 * @property {string | null} last
 * @property {string | null} storedAt
 * @property {number} refusedFiles
 * @property {string} verdict
 * @property {string} verdictText
 */

const worstToBest = ['critical', 'warning', 'unknown', 'healthy'];
const mostInLine = 4;

/** @param {Stream[]} streams */
const worstFirst = streams => [...streams].sort((a, b) => worstToBest.indexOf(a.verdict) - worstToBest.indexOf(b.verdict));

/** @param {Stream} stream */
const isTroubled = stream => stream.verdict !== 'healthy';

/** @param {Stream} stream Its verdict's words, less the first, which a badge gives. */
const causes = stream => stream.verdictText.replace(/^\w+[:,]? ?/, '').replace(/\w+/g, kindWords);

/** @param {Stream} stream */
const linkToLatest = ({ name }) => `#${new URLSearchParams({ stream: name, view: 'health' })}`;

/**
 * The stream that the address names, and never another in its place. None means the overview.
 * @param {Stream[]} streams
 * @param {Record<string, string | undefined>} state
 * @returns {Stream | undefined}
 */
export function chooseStream(streams, { stream, view }) {
  if (view === overview.id && !isReport) return undefined;
  if (stream != null && !isReport) return streams.find(known => known.name === stream);
  const filled = worstFirst(streams).filter(known => known.cycles);
  return streams.length > 1 && !view && filled.length !== 1 ? undefined : (filled[0] ?? streams[0]);
}

/**
 * What the overview says in place of a verdict.
 * @param {Stream[]} streams
 * @param {string | undefined} asked
 */
export function overviewWords(streams, asked) {
  if (asked != null && !streams.some(known => known.name === asked))
    return { tone: 'unknown', words: 'Unknown: no such stream', hint: `The database has no stream “${asked}”.` };
  if (streams.length === 0) return { tone: 'unknown', words: 'No cycles yet', hint: 'This page fills as soon as a cycle is complete.' };
  const troubled = streams.filter(isTroubled).length;
  const some = `${troubled} of ${plural(streams.length, 'stream')} ${troubled === 1 ? 'needs' : 'need'} attention`;
  return { tone: worstFirst(streams)[0].verdict, words: troubled ? some : 'Every stream is healthy', hint: '' };
}

/** @type {{ title: string, kind: string, cell: (stream: Stream) => unknown }[]} */
const columns = [
  { title: 'Verdict', kind: 'short', cell: stream => badge(stream.verdict) },
  { title: 'Stream', kind: 'text', cell: stream => element('a', { href: linkToLatest(stream) }, stream.name) },
  { title: 'Why', kind: 'text', cell: causes },
  { title: 'Latest cycle', kind: 'short', cell: stream => time(stream.last) },
  { title: 'Last stored', kind: 'short', cell: stream => time(stream.storedAt) },
  { title: 'Cycles', kind: 'number', cell: stream => count(stream.cycles) },
  { title: 'Refused files', kind: 'number', cell: stream => count(stream.refusedFiles) },
];

const streamTable = {
  id: 'streams',
  title: 'Streams',
  about: 'All that the database holds, the worst first.',
  size: 'whole',
  /** @param {{ streams: Stream[] }} selection */
  load: ({ streams }) => (streams.length ? { node: table(columns, worstFirst(streams)), figures: fieldsOf(worstFirst(streams)) } : null),
};

export const overview = { id: 'streams', title: 'Streams', choices: [], cards: [streamTable] };

/** @type {(stream: Stream, words: string) => HTMLElement} */
const mention = (stream, words) =>
  element('span', {}, badge(stream.verdict), ' ', element('a', { href: linkToLatest(stream) }, words), `: ${causes(stream)}`);

/**
 * The trouble that the page would not show otherwise: that of other streams, and this one's while an earlier cycle is shown.
 * @param {{ streams: Stream[], stream?: Stream, isPast: boolean }} selection
 */
export function showTroubleElsewhere({ streams, stream, isPast }) {
  const others = stream ? worstFirst(streams).filter(other => other !== stream && isTroubled(other)) : [];
  const line = /** @type {HTMLElement} */ (byId('elsewhere'));
  line.replaceChildren(
    ...(stream && isPast && isTroubled(stream) ? [mention(stream, 'This stream now')] : []),
    ...others.slice(0, mostInLine).map(other => mention(other, `Stream ${other.name}`)),
    ...(others.length > mostInLine ? [element('a', { href: linkTo({ view: overview.id }) }, `${others.length - mostInLine} more`)] : []),
  );
}

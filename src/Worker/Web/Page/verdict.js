import { isReport } from './api.js';
import { badge, byId, element, withCode } from './dom.js';
import { count, kindWords, number, plural, time } from './format.js';
import { linkTo } from './state.js';
import { overviewWords } from './streams.js';
import { plotLink, worstCycleLink } from './views/findings.js';
import { typeLinks } from './views/observations/type-links.js';
import { whyButton } from './why.js';

const muted = (...content) => element('p', { className: 'muted' }, ...content);

function show(tone, ...content) {
  byId('verdict').className = tone;
  byId('verdict').replaceChildren(...content);
}

const answer = (heading, ...content) => element('div', { className: 'answer' }, element('h1', {}, heading), ...content);

/** The daemon decides the verdict. This only puts it in words. */
function headline({ verdict, findings, reasons }, isPast) {
  if (verdict === 'unknown') return `Unknown: ${[...new Set(reasons.map(({ kind }) => kindWords(kind)))].join(', ')}`;
  if (verdict === 'healthy')
    return `The ensemble ${isPast ? 'was' : 'is'} healthy${findings.some(({ kind }) => kind === 'mistuned') ? ', but mistuned' : ''}`;
  const alarms = findings.filter(finding => finding.severity !== 'info');
  const isGrave = verdict === 'critical' || alarms.some(({ kind }) => /^spread_|^divergence$|_members$/.test(kind));
  return `${isGrave ? 'Not healthy' : 'Needs attention'}: ${alarms.map(({ kind }) => kindWords(kind)).join(', ')}`;
}

const reasonLine = (tone, { message, remedy }) =>
  element('div', { className: 'reason' }, element('p', {}, badge(tone), ' ', message), muted(remedy));

const reasonLines = ({ reasons, misdated }) => [
  ...reasons.map(reason => reasonLine('unknown', reason)),
  ...misdated.filter(({ message }) => !reasons.some(reason => reason.message === message)).map(reason => reasonLine('info', reason)),
];

function figures(cycle) {
  const all = [
    ['Spread / obs. error', cycle.spreadRatio, number], ['Innovation ratio', cycle.innovationRatio, number],
    [`DFS (${cycle.estimator})`, cycle.dfs, number], ['Observations used', cycle.used || null, count], ['Members', cycle.members, count],
  ];
  return element('dl', { className: 'figures' }, all.filter(([, value]) => value != null)
    .map(([name, value, format]) => element('div', {}, element('dt', {}, name), element('dd', {}, format(value)))));
}

/** A finding that is ending says little of how bad it was. */
function atItsWorst({ kind, since, message }, { episodes }, selection, cycle) {
  const episode = episodes.find(known => known.kind === kind && known.onset === since);
  const isElsewhere = episode && episode.worstTime !== cycle.time && episode.worstMessage !== message;
  return isElsewhere && muted('At its worst, on ', worstCycleLink(episode, selection), `: ${episode.worstMessage}`);
}

const findingLine = (finding, verdict, selection, cycle) => element('div', { className: 'finding' },
  element('p', {}, badge(finding.severity), ' ', finding.message, ' ',
    element('a', { href: plotLink(finding, selection) }, 'Show the plot'), ' ', whyButton(selection.stream, cycle.time)),
  atItsWorst(finding, verdict, selection, cycle),
  muted(`Since ${time(finding.since)} (${plural(finding.cycles, 'cycle')}). ${finding.advice}`, ...typeLinks(finding, selection)));

function caveats(cycle, selection) {
  const { stream } = selection;
  const toInputs = (amount, noun) => amount > 0 && [' ', element('a', { href: linkTo({ view: 'inputs' }) }, `${plural(amount, noun)}.`)];
  return muted(
    `${cycle.time === stream.last ? 'Latest cycle' : 'Cycle'} ${time(cycle.time)}.`,
    (selection.type || (selection.region ?? 'global') !== 'global')
      && ' The verdict and its figures are of all types in all regions, whatever is chosen above.',
    cycle.partial && ' It is partial: files are missing, so its counts and DFS are not comparable.',
    toInputs(stream.refusedFiles, 'refused file'), toInputs(cycle.notes.filter(note => note.isWarning).length, 'warning'));
}

function showNothingStored({ stream }, verdict) {
  const hint = stream?.cycles
    ? 'The stream has cycles, but none up to the date that is chosen.'
    : 'This page fills as soon as a cycle is complete. If files are there already, `ensmon inspect FOLDER` says what is made of them.';
  const reasons = (verdict?.reasons ?? []).filter(({ kind }) => kind !== 'no_cycle').map(reason => reasonLine('unknown', reason));
  document.title = 'ensmon';
  show('unknown', answer(stream?.cycles ? 'No cycles in this range' : 'No cycles yet', muted(withCode(hint))), ...reasons);
}

/** An old verdict must not stand while nothing confirms it. */
export function showNoAnswer() {
  const words = 'Unknown: no answer';
  document.title = `${words} · ensmon`;
  const advice = 'The page cannot read the verdict just now, and keeps trying. Check the daemon and its database.';
  show('unknown', answer(words, muted(advice, location.hash && [' Or ', element('a', { href: '#' }, 'start afresh'), '.'])));
}

export function showOverviewVerdict({ streams, state }) {
  const { tone, words, hint } = overviewWords(streams, state.stream);
  document.title = `${words} · ensmon`;
  show(tone, answer(words, muted(hint)));
}

/** In full on the first view; on the others only a verdict that is not healthy is shown. */
export function showVerdict(verdict, cycle, selection, inFull) {
  if (!cycle || !verdict) return showNothingStored(selection, verdict);
  const tone = verdict.verdict;
  const words = headline(verdict, selection.isPast);
  document.title = `${words} · ${selection.stream.name} · ensmon${isReport ? ' report' : ''}`;
  if (inFull) {
    const findings = verdict.findings.map(one => findingLine(one, verdict, selection, cycle));
    return show(tone, answer(words, caveats(cycle, selection)), figures(cycle), ...findings, ...reasonLines(verdict));
  }
  const link = element('p', {}, badge(tone), ' ', element('a', { href: linkTo({ view: 'health' }) }, words));
  return show(tone, ...(tone === 'healthy' ? [] : [link]));
}

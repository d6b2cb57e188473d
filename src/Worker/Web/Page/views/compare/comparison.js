// What the cards of the Compare view share: the comparison itself, and the words for its figures.

/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Content, Heading, Selection as AnySelection } from '../observations/detail-card.js' */

import { isReport } from '../../api.js';
import { number } from '../../format.js';

/**
 * @typedef {Record<string, any> & { rows: Row[], series: Row[] }} Report What `compare --json` prints.
 * @typedef {AnySelection & { streams?: Row[], stream?: Row }} Selection
 * @typedef {{ id: string, title: string, isSigned?: boolean }} Statistic
 */

/** @type {Statistic[]} */
export const statistics = [
  { id: 'ombRms', title: 'O−B RMS' },
  { id: 'ombBias', title: 'O−B bias', isSigned: true },
  { id: 'crps', title: 'CRPS' },
  { id: 'innovationRatio', title: 'Consistency' },
  { id: 'priorSpread', title: 'Spread' },
  { id: 'observationError', title: 'Obs error' },
  { id: 'posteriorDfs', title: 'DFS' },
  { id: 'departuresDfs', title: 'DFS (dep.)' },
  { id: 'used', title: 'Used' },
];

const needsTwoRuns = isReport
  ? 'A report holds one run. To set two side by side: `ensmon compare CONTROL EXPERIMENT --out compare.html`'
  : 'This database has no other stream with cycles. Watch the control as a second stream, or run `ensmon compare CONTROL EXPERIMENT`';

/**
 * The streams that can serve as the control. The first is the default, so those of the same period lead.
 * @param {Selection} selection
 */
export function controlsOf({ streams = [], stream }) {
  const others = streams.filter(other => other.cycles && other.name !== stream?.name);
  const isApart = (/** @type {Row} */ other) => other.first > stream?.last || other.last < stream?.first;
  return [...others.filter(other => !isApart(other)), ...others.filter(isApart)].map(other => other.name);
}

/**
 * @param {Selection} selection
 * @returns {Promise<{ report?: Report, why?: string }>}
 */
async function comparisonOf(selection) {
  const controls = controlsOf(selection);
  const control = controls.find(name => name === selection.state.control) ?? controls[0];
  if (!control && !isReport) return { why: needsTwoRuns };
  try {
    const answer = await selection.withValues({ control, skip: selection.state.skip ?? null }).ask('compare', 'control', 'region', 'skip');
    return { report: /** @type {Report | undefined} */ (answer.rows[0]), why: needsTwoRuns };
  } catch (failure) {
    // Streams with nothing in common are refused, and the reader needs the menus to choose again.
    return { why: /** @type {Error} */ (failure).message };
  }
}

/**
 * Only the card that leads says why there is no comparison.
 * @param {Heading & { leads?: boolean }} heading
 * @param {(report: Report, selection: Selection) => Content} draw
 */
export const comparisonCard = ({ leads, ...heading }, draw) => ({
  ...heading,
  /** @param {Selection} selection */
  async load(selection) {
    const { report, why } = await comparisonOf(selection);
    if (report) return draw(report, selection);
    return leads ? { empty: why } : null;
  },
});

/** @param {Row} row */
export const isWholeType = row => row.level == null && row.channel == null;

/** @type {(rows: Row[], field: string) => string[]} */
export const distinct = (rows, field) => [...new Set(rows.map(row => row[field]))];

/** @param {Row[]} rows */
export const statisticsIn = rows => statistics.filter(({ id }) => rows.some(row => row.statistic === id));

/** @param {number | null} value */
export const signed = value => `${value != null && value > 0 ? '+' : ''}${number(value)}`;

/**
 * A bias may lie near 0, so its change is in its own unit. Any other is a percentage of the control.
 * @param {Row} row
 * @returns {{ value: number | null, low: number | null, high: number | null, unit: string }}
 */
export const changeOf = row =>
  statistics.find(({ id }) => id === row.statistic)?.isSigned
    ? { value: row.change, low: row.changeLow, high: row.changeHigh, unit: '' }
    : { value: row.changePercent, low: row.low, high: row.high, unit: ' %' };

/** @param {Row} row */
export function changeText(row) {
  const { value, unit } = changeOf(row);
  return value == null ? number(null) : `${signed(value)}${unit}`;
}

/** @param {Row} row */
export function intervalText(row) {
  const { low, high } = changeOf(row);
  return low == null ? number(null) : `${signed(low)} to ${signed(high)}`;
}

/** @type {Record<string, string>} */
const hollowMarks = { better: '△', worse: '▽', higher: '↑', lower: '↓', doubtful: '?', unclear: '' };

/** @type {Record<string, string>} */
const filledMarks = { ...hollowMarks, better: '▲', worse: '▼' };

/** @param {Row} row */
export const markOf = ({ outcome, firm }) => (firm ? filledMarks : hollowMarks)[outcome];

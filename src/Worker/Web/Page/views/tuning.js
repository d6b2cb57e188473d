import { curves } from '../charts/bar-charts.js';
import { element, table } from '../dom.js';
import { count, number, percent, span } from '../format.js';

/**
 * The API's `tuning`, as docs/tuning.md describes it.
 * @typedef {Record<string, any>} Row
 * @typedef {{ noiseFloor: number, reach: number | null, bins: Row[] }} Curve
 * @typedef {object} Report
 * @property {Row[]} advice
 * @property {Row[]} notes
 * @property {Row[]} errors
 * @property {{ regions: Row[], types: Row[], spreadBins: Row[], leftOut: string[] | null } | null} inflation
 * @property {Row & { reasons: Row[] }} filter
 * @property {Row & { horizontal: Curve | null, vertical: Curve | null }} localization
 */
/** @typedef {{ type: string | null, ask: (route: string) => Promise<{ rows: any[] }> }} Selection */
/** @typedef {{ title: string, kind: string, cell: (row: any) => unknown }[]} Columns */

/** @type {Record<string, string>} */
const actions = {
  mend: 'Mend',
  raise: 'Raise',
  lower: 'Lower',
  wait: 'Wait',
  more_cycles: 'Too few cycles',
  unknown: 'Unknown',
  leave: 'Leave',
};

const noFactor = { empty: 'There is no prior spread, so the prior variance cannot be judged.' };

/** @type {(value: number | null, row: Row) => string} */
const ranged = (value, { low, high }) =>
  value == null || low == null ? number(value) : `${number(value)} (${number(low)} to ${number(high)})`;

/** @param {Row | null} known */
const figure = known => (known ? ranged(known.value, known) : number(null));

/** @param {Row} localization */
const unitOf = localization => (localization.domain === 'sphere' ? 'km' : 'of the ring');

/**
 * All cards draw from one answer, which is what `ensmon tune --json` prints.
 * @param {{ id: string, title: string, about: string, size?: string }} card
 * @param {(report: Report, selection: Selection) => object} draw
 */
const tuningCard = (card, draw) => ({
  ...card,
  /** @param {Selection} selection */
  async load(selection) {
    const [report] = (await selection.ask('tuning')).rows;
    if (!report) return { empty: 'No cycle in this range has observations.' };
    return { ...draw(report, selection), scope: report.cycles ? span(report) : '' };
  },
});

/** @param {Row} advice */
function adviceItem({ action, text, assumes, lines }) {
  const assumption = assumes && element('p', { className: 'about' }, `This assumes ${assumes}.`);
  return element('div', {}, element('p', { className: action }, text), assumption, lines && element('pre', {}, lines.join('\n')));
}

const advice = tuningCard(
  {
    id: 'advice',
    title: 'What to tune',
    about: 'The most important first. Each change is a step to try: cycle with it beside a control, then look again.',
    size: 'whole',
  },
  report => {
    const notes = report.notes.filter(note => note.kind !== 'simulated_data').map(note => ({ text: note.message }));
    /** @type {Columns} */
    const columns = [
      { title: 'Action', kind: 'short', cell: row => actions[row.action] ?? 'Note' },
      { title: 'Advice', kind: 'text', cell: adviceItem },
    ];
    return { node: table(columns, [...report.advice, ...notes]) };
  },
);

const errors = tuningCard(
  {
    id: 'diagnosed',
    title: 'Assigned and diagnosed errors',
    about: '√mean((O−B)(O−A)), with 95 % intervals. Choose a type for its levels and channels.',
  },
  (report, { type }) => {
    const chosen = report.errors.filter(row => type == null || row.type === type);
    const rows = type == null ? chosen : chosen.flatMap(row => [row, ...(row.levels ?? []), ...(row.channels ?? [])]);
    /** @type {Columns} */
    const columns = [
      { title: 'Type', kind: 'text', cell: row => (row.channel == null ? (row.level ?? row.type) : `channel ${row.channel}`) },
      { title: 'Assigned', kind: 'number', cell: row => number(row.assigned) },
      { title: 'Diagnosed', kind: 'number', cell: row => number(row.diagnosed) },
      { title: 'Ratio, without bias', kind: 'number', cell: row => figure(row.ratio) },
    ];
    return rows.length ? { node: table(columns, rows) } : { empty: 'No such observation was assimilated.' };
  },
);

const factors = tuningCard(
  {
    id: 'factor',
    title: 'Factor on the prior variance',
    about: 'Above 1, the spread is too small. The increments understate the factor, but depend less on the assigned errors.',
  },
  ({ inflation }, { type }) => {
    if (!inflation) return noFactor;
    const rows = type == null ? [inflation, ...inflation.regions] : inflation.types.filter(row => row.type === type);
    /** @type {Columns} */
    const columns = [
      { title: 'Region', kind: 'short', cell: row => row.region },
      { title: 'Count', kind: 'number', cell: row => count(row.count) },
      { title: 'If the errors are right', kind: 'number', cell: row => ranged(row.factor, row) },
      { title: 'By the increments', kind: 'number', cell: row => figure(row.fromIncrements) },
    ];
    const leftOut = type == null && inflation.leftOut && `Without ${inflation.leftOut.join(', ')}, whose errors are correlated.`;
    return rows.length ? { node: element('div', {}, table(columns, rows), element('p', { className: 'about' }, leftOut)) } : noFactor;
  },
);

const bins = tuningCard(
  {
    id: 'reliability',
    title: 'Spread against error',
    about: 'All types, in units of σ. If the assigned errors are right, the error should follow the spread.',
  },
  ({ inflation }) => {
    const rows = inflation?.spreadBins ?? [];
    if (!inflation) return noFactor;
    if (rows.length === 0) return { empty: 'These cycles have too few observations, or an earlier release stored them.' };
    const series = [
      { name: 'Error', values: rows.map(row => row.error?.value) },
      { name: 'Spread', values: rows.map(row => row.spread) },
      { name: 'Error, at least', values: rows.map(row => row.error?.low), dashed: true },
      { name: 'Error, at most', values: rows.map(row => row.error?.high), dashed: true },
    ];
    return curves(
      rows.map(row => number(row.spread)),
      series,
      { xName: 'Spread', yAxis: {}, log: false },
    );
  },
);

const inUse = tuningCard(
  { id: 'in-use', title: 'The filter’s settings', about: 'In the last cycle. The saturation limit is an upper bound, and no goal.' },
  ({ filter, localization }) => {
    /** @param {number | null} value */
    const distance = value => (value == null ? 'unknown' : `${number(value)} ${unitOf(localization)}`);
    const { saturation, source } = localization;
    const cutoff = filter.unlocalized && source === 'replayed' ? 'none' : distance(localization.cutoffKm ?? localization.ringCutoff);
    const rows = [
      ['Cut-off', source ? `${cutoff}, as ${source}` : cutoff],
      filter.relaxation != null && [filter.relaxationKind.toUpperCase(), Math.max(0, filter.relaxation).toFixed(2)],
      ['Explained by the replay', filter.explained == null ? 'not replayed' : percent(filter.explained)],
      ...filter.reasons.map(reason => ['Replay', reason.message]),
      saturation && ['Saturation, 90th percentile', percent(saturation.p90)],
      saturation && ['Saturation limit, roughly', distance(saturation.limit)],
      localization.horizontal && ['Reach of the correlations', distance(localization.horizontal.reach)],
    ];
    /** @type {Columns} */
    const columns = [
      { title: 'Figure', kind: 'short', cell: ([name]) => name },
      { title: 'Value', kind: 'text', cell: ([, value]) => value },
    ];
    return { node: table(columns, rows.filter(Boolean)) };
  },
);

/** @type {(curve: Curve | null, xName: string, whyNone: string) => object} */
function correlations(curve, xName, whyNone) {
  if (!curve) return { empty: whyNone };
  const series = [
    { name: 'RMS correlation', values: curve.bins.map(bin => bin.correlation) },
    { name: 'Noise floor', values: curve.bins.map(() => curve.noiseFloor), dashed: true },
  ];
  return curves(
    curve.bins.map(bin => number(bin.distance)),
    series,
    { xName, yAxis: {}, log: false },
  );
}

const horizontal = tuningCard(
  { id: 'horizontal', title: 'Correlation against distance', about: 'Of the prior members, in pairs of one type, channel and level.' },
  ({ localization }) =>
    correlations(localization.horizontal, `Distance, ${unitOf(localization)}`, 'This needs all prior members, and positions.'),
);

const vertical = tuningCard(
  { id: 'vertical', title: 'Correlation against ln p', about: 'Of the prior members, in pairs of one type and column.' },
  ({ localization }) =>
    correlations(localization.vertical, 'Difference of ln p', 'This needs all prior members, and profiles in pressure or height.'),
);

export const tuning = {
  id: 'tuning',
  title: 'Tuning',
  choices: ['type'],
  cards: [advice, errors, factors, inUse, bins, horizontal, vertical],
};

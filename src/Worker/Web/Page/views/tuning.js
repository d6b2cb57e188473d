import { curves } from '../charts/bar-charts.js';
import { element, table } from '../dom.js';
import { fieldsOf, seriesTable, tabulated } from '../figure-table.js';
import { count, number, percent, span } from '../format.js';
import { overTheGlobe, whyAbsent } from './lacks.js';
import { outdatedCard } from './outdated.js';

/**
 * The API's `tuning`, as docs/tuning.md describes it.
 * @typedef {Record<string, any>} Row
 * @typedef {{ noiseFloor: number, reach: number | null, bins: Row[] }} Curve
 * @typedef {object} Report
 * @property {Row[]} advice
 * @property {Row[]} notes
 * @property {Row[]} errors
 * @property {Row & { regions: Row[], types: Row[], spreadBins: Row[], leftOut: string[] | null } | null} inflation
 * @property {Row & { reasons: Row[] }} filter
 * @property {Row & { horizontal: Curve | null, vertical: Curve | null }} localization
 */
/** @typedef {{ type: string | null, cycle: Row, ask: (route: string) => Promise<{ to: string, rows: any[] }> }} Selection */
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

/**
 * What a card gives in place of content.
 * @param {string[]} figures What it needs, by the names of the API's `absent`.
 * @param {string} otherwise What to say where the cycles lack none of these.
 * @param {string | null} type
 */
const lacking = (figures, otherwise, type = null) => ({ lacks: { figures, otherwise, type } });

/** @param {string | null} type */
const noFactor = type => lacking(['spread', 'departures'], 'The cycles that are pooled give no factor for these observations.', type);

/**
 * @param {string} heading
 * @param {(row: Row) => Row | null} known
 * @param {string} field
 * @returns {[string, (row: Row) => unknown][]}
 */
const withBounds = (heading, known, field = 'value') => [
  [heading, row => known(row)?.[field]],
  [`${heading}, low`, row => known(row)?.low],
  [`${heading}, high`, row => known(row)?.high],
];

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
 * @param {(report: Report, selection: Selection) => Row} draw
 */
const tuningCard = (card, draw) => ({
  ...card,
  /** @param {Selection} selection */
  async load(selection) {
    const answer = await selection.ask('tuning');
    const [report] = answer.rows;
    const { lacks, ...content } = report ? draw(report, selection) : lacking(['observations'], 'No cycle in this range has observations.');
    if (lacks) return whyAbsent(overTheGlobe(selection, lacks.type), answer, lacks.figures, lacks.otherwise);
    return { ...content, scope: report.cycles ? span(report) : '' };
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
    const rows = [...report.advice, ...notes];
    return { node: table(columns, rows), figures: fieldsOf(rows, ['action', 'text', 'assumes', 'lines']) };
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
    if (!rows.some(row => row.diagnosed != null))
      return lacking(['posterior_mean', 'departures'], 'The cycles that are pooled give no diagnosed error for these observations.', type);
    const figures = tabulated(rows, [
      ['Type', row => row.type ?? type],
      ['Level', row => row.level],
      ['Channel', row => row.channel],
      ['Assigned', row => row.assigned],
      ['Diagnosed', row => row.diagnosed],
      ...withBounds('Ratio, without bias', row => row.ratio),
    ]);
    return { node: table(columns, rows), figures };
  },
);

const factors = tuningCard(
  {
    id: 'factor',
    title: 'Factor on the prior variance',
    about: 'Above 1, the spread is too small. The increments understate the factor, but depend less on the assigned errors.',
  },
  ({ inflation }, { type }) => {
    if (!inflation) return noFactor(type);
    const rows = type == null ? [inflation, ...inflation.regions] : inflation.types.filter(row => row.type === type);
    /** @type {Columns} */
    const columns = [
      { title: 'Region', kind: 'short', cell: row => row.region },
      { title: 'Count', kind: 'number', cell: row => count(row.count) },
      { title: 'If the errors are right', kind: 'number', cell: row => ranged(row.factor, row) },
      { title: 'By the increments', kind: 'number', cell: row => figure(row.fromIncrements) },
    ];
    const leftOut = type == null && inflation.leftOut && `Without ${inflation.leftOut.join(', ')}, whose errors are correlated.`;
    const figures = tabulated(rows, [
      ['Region', row => row.region],
      ['Count', row => row.count],
      ...withBounds('If the errors are right', row => row, 'factor'),
      ...withBounds('By the increments', row => row.fromIncrements),
    ]);
    const node = element('div', {}, table(columns, rows), element('p', { className: 'about' }, leftOut));
    return rows.length ? { node, figures } : noFactor(type);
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
    if (rows.length === 0) return lacking(['spread', 'tuning_sample'], 'These cycles have too few observations. Choose a longer range.');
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

// As in PairSampler.cs.
const fewestMembers = 4;

/** @type {(curve: Curve | null, selection: Selection, xName: string, whyNone: string) => Row} */
function correlations(curve, { cycle }, xName, whyNone) {
  const tooFew = `Correlations take at least ${fewestMembers} prior members, and the last of these cycles has ${cycle.members}.`;
  if (!curve) return lacking(['members', 'tuning_sample'], cycle.members && cycle.members < fewestMembers ? tooFew : whyNone);
  const series = [
    { name: 'RMS correlation', values: curve.bins.map(bin => bin.correlation) },
    { name: 'Noise floor', values: curve.bins.map(() => curve.noiseFloor), dashed: true },
  ];
  const distances = curve.bins.map(bin => bin.distance);
  return { ...curves(distances.map(number), series, { xName, yAxis: {}, log: false }), figures: seriesTable(xName, distances, series) };
}

const horizontal = tuningCard(
  { id: 'horizontal', title: 'Correlation against distance', about: 'Of the prior members, in pairs of one type, channel and level.' },
  ({ localization }, selection) =>
    correlations(
      localization.horizontal,
      selection,
      `Distance, ${unitOf(localization)}`,
      'Too few observations of one type, channel and level lie near one another.',
    ),
);

const vertical = tuningCard(
  { id: 'vertical', title: 'Correlation against ln p', about: 'Of the prior members, in pairs of one type and column.' },
  ({ localization }, selection) =>
    correlations(localization.vertical, selection, 'Difference of ln p', 'Too few observations lie in profiles of pressure or height.'),
);

export const tuning = {
  id: 'tuning',
  title: 'Tuning',
  choices: ['type'],
  cards: [outdatedCard('layers', 'covariances', 'local', 'replay'), advice, errors, factors, inUse, bins, horizontal, vertical],
};

import { counting, curves } from '../charts/bar-charts.js';
import { heatMap } from '../charts/heat-map.js';
import { timeChart } from '../charts/time-chart.js';
import { count, number, plural, span } from '../format.js';
import { alarms } from './findings.js';
import { overTheGlobe, whyAbsent } from './lacks.js';
import { outdatedCard } from './outdated.js';

const channelsOf = (channels, values) => (channels.length ? channels.map(String) : counting(values));

const kappa = summary => (summary.conditionNumber == null ? summary.definiteness : `κ = ${number(summary.conditionNumber)}`);

const stagesOf = ({ before, after, method }) => [['Before', before], ...(after ? [[`After ${method}`, after]] : [])];

const correlations = (summary, channels) => (summary.correlations.length
  ? heatMap(summary.correlations, channelsOf(channels, summary.standardDeviations), { axisName: 'Channel', limit: 1 })
  : { empty: 'A variance is not positive, so there are no correlations.' });

const conditioning = {
  id: 'conditioning',
  title: 'Condition number',
  about: 'κ = λmax/λmin of R. A large one slows the minimization and amplifies noise.',
  size: 'third',
  csv: ['conditioning', 'matrix'],
  async load(selection) {
    if (!selection.matrix) return { ...(await whyAbsent(selection, { to: selection.cycle.time }, ['matrices'])), size: 'whole' };
    const answer = await selection.ask(...this.csv);
    const without = answer.rows.reduce((sum, row) => sum + row.notPositiveDefinite, 0);
    return timeChart(answer, selection, {
      lines: [{ name: 'Before', value: row => row.before }, { name: 'After', value: row => row.after }],
      log: true,
      yAxis: { name: 'κ', min: 1 },
      episodes: await alarms(selection, 'conditioning'),
      about: selection.matrix + (without ? ` · singular or indefinite in ${plural(without, 'cycle')}` : ''),
    }) ?? { empty: 'This R is singular or indefinite, so it has no condition number until it is reconditioned.' };
  },
};

const matrixCard = ({ needsReconditioning, ...card }, draw) => ({
  ...card,
  size: 'third',
  async load(selection) {
    if (!selection.matrix) return null;
    const answer = await selection.ask('covariance', 'matrix');
    if (answer.rows.length === 0) return whyAbsent(selection, answer, ['matrices'], 'This matrix was not configured for this cycle.');
    if (needsReconditioning && !answer.rows[0].after) return whyAbsent(selection, answer, ['reconditioning']);
    const { figure, ...content } = draw(answer.rows[0]);
    return { ...content, scope: [selection.matrix, figure, span(answer)].filter(Boolean).join(' · ') };
  },
});

const spectrum = matrixCard(
  { id: 'eigenvalues', title: 'Spectrum of R',
    about: 'Reconditioning lifts the smallest eigenvalues, whose modes would otherwise weigh the most.' },
  matrix => {
    const series = stagesOf(matrix).map(([name, summary]) => ({ name, values: summary.spectrum }));
    const hidden = matrix.before.spectrum.filter(value => value <= 0).length;
    const figure = hidden > 0 && `${plural(hidden, 'eigenvalue')} at or below 0 not drawn`;
    return { ...curves(counting(matrix.before.spectrum), series, { xName: 'Mode', yAxis: { name: 'Eigenvalue' }, log: true }), figure };
  });

const deviations = matrixCard(
  { id: 'deviations', title: 'Standard deviations', about: 'The price of reconditioning: larger errors, in the unit of the observations.' },
  matrix => curves(
    channelsOf(matrix.channels, matrix.before.spectrum),
    stagesOf(matrix).map(([name, summary]) => ({ name, values: summary.standardDeviations })), { xName: 'Channel' }));

const before = matrixCard(
  { id: 'before', title: 'Correlations before', about: 'Of R as it is in its file.' },
  matrix => ({ ...correlations(matrix.before, matrix.channels), figure: kappa(matrix.before) }));

const after = matrixCard(
  { id: 'after', title: 'Correlations after', about: 'Of R after the configured reconditioning.', needsReconditioning: true },
  matrix => ({ ...correlations(matrix.after, matrix.channels), figure: `${matrix.method}, ${kappa(matrix.after)}` }));

const change = matrixCard(
  {
    id: 'change', title: 'Change in correlations', about: 'After minus before. Ridge shrinks them all; minimum eigenvalue may raise some.',
    needsReconditioning: true,
  },
  ({ before: was, after: now, channels }) => (now.correlations.length && was.correlations.length
    ? heatMap(now.correlations.map((entry, index) => entry - was.correlations[index]), channelsOf(channels, now.spectrum),
      { axisName: 'Channel' })
    : { empty: 'A variance is not positive, so there are no correlations to compare.' }));

/** The types that the chosen matrix describes, with those that the cycle uses first. */
async function typesOfMatrix(selection) {
  const [matrix] = selection.matrix ? (await selection.ask('covariance', 'matrix')).rows : [];
  return matrix ? [...matrix.types, ...matrix.unusedTypes] : [];
}

const fewerPairs = 'A lower `desroziers.min_pairs` gives a noisier one.';

const estimateCard = (card, draw) => ({
  ...card,
  async load(selection) {
    const described = await typesOfMatrix(selection);
    const type = selection.type ?? described[0] ?? null;
    if (type == null && selection.matrix)
      return { empty: `${selection.matrix} describes no type of this cycle. Choose a type above, for its estimate.`, isShared: true };
    const answer = await selection.withType(type).ask('desroziers', 'type');
    const [found] = answer.rows;
    if (!found) return whyAbsent(overTheGlobe(selection, type), answer, ['desroziers']);
    const apart = selection.matrix && !described.includes(type) ? `, as chosen, which ${selection.matrix} does not describe` : '';
    const scope = `${found.type}${apart} · ${plural(found.cycles, 'cycle')}`;
    if (!found.estimate) return { empty: `No estimate: ${found.problem}. ${fewerPairs}`, scope, isShared: true };
    return { ...draw(found), scope: `${scope} · ${kappa(found.estimate)} · ${count(found.fewestPairs)} pairs or more` };
  },
});

const estimatedCorrelations = estimateCard(
  { id: 'desroziers', title: 'Correlations that the departures imply', about: 'Desroziers’ estimate, E[(O−A)(O−B)ᵀ], symmetrized.' },
  ({ estimate, channels }) => correlations(estimate, channels));

const estimatedDeviations = estimateCard(
  { id: 'implied', title: 'Errors that the departures imply',
    about: 'Standard deviations. They are right only as far as the filter’s gain is.' },
  ({ estimate, channels }) => (estimate.standardDeviations.length
    ? { ...curves(channels.map(String), [{ name: 'Desroziers', values: estimate.standardDeviations }], { xName: 'Channel' }), height: 380 }
    : { empty: 'An estimated variance is negative, so there are no standard deviations.' }));

export const errors = {
  id: 'errors',
  title: 'Observation errors',
  choices: ['matrix', 'type'],
  cards: [
    outdatedCard('covariances', 'desroziers'),
    conditioning, spectrum, deviations, before, after, change, estimatedCorrelations, estimatedDeviations,
  ],
};

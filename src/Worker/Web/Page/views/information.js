import { columns, rowBars, rowsHeight } from '../charts/bar-charts.js';
import { colour, hue, hueCount } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { table } from '../dom.js';
import { fieldsOf } from '../figure-table.js';
import { count, number, percent, percentTick, span, time } from '../format.js';
import { alarms } from './findings.js';
import { whyAbsent } from './lacks.js';
import { outdatedCard } from './outdated.js';
import { observed } from './scope.js';
import { categoryTints, typeTints } from './tints.js';

const shares = ['information', 'estimator'];
const dfsFigures = ({ estimator }) => (estimator ? [`${estimator}_dfs`, 'dfs'] : ['dfs']);
const noDfs = (selection, answer) => whyAbsent(selection.withType(null), answer, dfsFigures(selection), 'These cycles have no DFS here.');
const notKept = by => ({ empty: `The local estimator is not kept by ${by}. Choose another above.` });
const perObservation = { format: percentTick, name: 'DFS per observation' };

const isImpossible = ({ dfsPerObservation }) => dfsPerObservation > 1 || dfsPerObservation < 0;

const impossible = ' · True DFS per observation lies within 0 to 100 %. Outside that, the assumed errors are off or the sample is small.';

const isInferred = ({ estimator, cycle }) => estimator === 'local' && cycle.notes.some(note => note.kind === 'inferred_cutoff');

const scopeOf = (what, selection, answer, rows) =>
  `${what} · ${selection.estimator} DFS${isInferred(selection) ? ', inferred cut-off' : ''} · ${span(answer)}`
  + `${rows.some(isImpossible) ? impossible : ''}`;

/** The range's shares, with one order and one colour for each category on every plot. */
async function categories(selection) {
  const answer = await selection.ask(...shares);
  const order = answer.rows.filter(row => row.region === 'global').map(row => row.category);
  const { tint } = await categoryTints(selection);
  return { answer, order, tint, of: region => answer.rows.filter(row => row.region === region) };
}

const shareCard = (card, seriesOf) => ({
  ...card,
  csv: shares,
  async load(selection) {
    const { answer, of, tint } = await categories(selection);
    const rows = of(selection.region);
    if (!rows.some(row => row.dfsShare != null)) return noDfs(selection, answer);
    const bars = rowBars(rows.map(row => row.category), seriesOf(rows, tint), { format: percentTick, heading: 'Category' }, percent);
    return { ...bars, height: rowsHeight(rows.length, 2), scope: scopeOf(selection.region, selection, answer, rows) };
  },
});

const misleading = new Set([
  'dfs_above_one', 'correlated_departures', 'posterior_inflation', 'posterior_is_prior', 'unknown_covariance',
]);

// Each says which observations one estimator leaves out.
const leftOutOf = {
  posterior: 'partial_posterior_dfs', departures: 'partial_departures_dfs', prior: 'outside_ensemble', local: 'outside_ensemble',
};

const warnings = {
  id: 'dfs-warnings',
  title: 'These figures may mislead',
  about: 'What the files of this cycle say against its DFS.',
  size: 'whole',
  load({ cycle, estimator }) {
    const notes = cycle.notes.filter(note => misleading.has(note.kind) || note.kind === leftOutOf[estimator]);
    const node = table([{ title: 'Warning', kind: 'text', cell: note => note.message }], notes);
    return notes.length ? { node, figures: fieldsOf(notes), scope: `cycle ${time(cycle.time)}` } : null;
  },
};

const a1 = shareCard(
  { id: 'share', title: 'Share of DFS', about: 'Each category’s part of the degrees of freedom for signal, as in JMA’s figure A1.' },
  (rows, tint) => [{ name: 'Share of DFS', values: rows.map(row => row.dfsShare), tints: rows.map(row => tint(row.category)) }]);

const countAgainstDfs = shareCard(
  { id: 'count', title: 'Share of count against share of DFS',
    about: 'Many observations and little DFS: the ensemble cannot draw on them all.' },
  rows => [
    { name: 'Share of observations', values: rows.map(row => row.countShare), tint: colour('muted') },
    { name: 'Share of DFS', values: rows.map(row => row.dfsShare), tint: hue(0) },
  ]);

const noLatitudes = 'The observations lie in no region but the globe, as those of a toy model’s ring do, which have no latitudes.';

const emptyRegion = ({ rows }, region) => ({
  empty: rows.some(row => row.region !== 'global') ? `No used observation of these cycles lies in the region ${region}.` : noLatitudes,
  isShared: true,
});

const a2 = (region, name) => ({
  id: `per-observation-${region}`,
  title: `DFS per observation: ${name}`,
  about: 'As in JMA’s figure A2. All regions have one scale.',
  csv: shares,
  async load(selection) {
    const { answer, order, of, tint } = await categories(selection);
    const values = order.map(category => of(region).find(row => row.category === category)?.dfsPerObservation ?? null);
    if (of(region).length === 0 && of('global').length > 0) return emptyRegion(answer, region);
    if (values.every(value => value == null)) return noDfs(selection.withValues({ region: of(region).length ? region : 'global' }), answer);
    const all = answer.rows.map(row => row.dfsPerObservation ?? 0);
    const scale = { format: percentTick, min: Math.min(0, ...all), max: Math.max(...all), label: { showMaxLabel: false } };
    const series = [{ name: 'DFS per observation', values, tints: order.map(tint) }];
    const bars = rowBars(order, series, { ...scale, heading: 'Category' }, percent);
    return { ...bars, scope: scopeOf(region, selection, answer, of(region)) };
  },
});

const standardRegions =
  new Map([['global', 'globe'], ['tropics', 'tropics'], ['nh', 'northern hemisphere'], ['sh', 'southern hemisphere']]);

const panels = new Map();

/** The standard regions first, and then the stream's own. A card is made once, as it is known by its identity. */
const regionPanels = selection => [...new Set([...standardRegions.keys(), ...selection.choices('region')])].map(region => {
  if (!panels.has(region)) panels.set(region, a2(region, standardRegions.get(region) ?? region));
  return panels.get(region);
});

const history = {
  id: 'history',
  title: 'DFS over time',
  about: 'Per cycle. The categories add up to the whole analysis.',
  size: 'whole',
  csv: ['information-history', 'region', 'estimator'],
  async load(selection) {
    const [answer, { coloured, tint }] = await Promise.all([selection.ask(...this.csv), categoryTints(selection)]);
    const byTime = new Map(answer.rows.map(row => [row.time, { time: row.time, dfs: new Map() }]));
    answer.rows.forEach(row => byTime.get(row.time).dfs.set(row.category, row.dfs));
    const band = (name, members, own) => ({
      name, tint: own, stacked: true, value: row => members.reduce((sum, one) => sum + (row.dfs.get(one) ?? 0), 0),
    });
    const present = [...new Set(answer.rows.map(row => row.category))].sort();
    const rest = present.filter(category => !coloured.includes(category));
    const lines = present.filter(category => !rest.includes(category)).map(category => band(category, [category], tint(category)))
      .concat(rest.length ? [band(`${rest.length} more`, rest, hue(hueCount))] : []);
    const options = { lines, yAxis: { name: 'DFS' }, episodes: await alarms(selection, 'history'),
      about: `${selection.region} · ${selection.estimator} DFS` };
    const content = timeChart({ ...answer, rows: [...byTime.values()] }, selection, options);
    return content ? { height: 290, ...content } : noDfs(selection, answer);
  },
};

/** Of channels or layers. They may be there, and lack only their DFS. */
const whyNoGroups = (selection, answer, group) => (answer.rows.length > 0 && selection.estimator === 'local'
  ? notKept(group)
  : whyAbsent(selection, answer, [`${group}s`, ...dfsFigures(selection)], `No ${group} of these observations has this DFS.`));

const channels = {
  id: 'channels',
  title: 'By channel',
  about: 'DFS per observation of each sounder channel. Choose a type to see one instrument.',
  csv: ['channels', 'region', 'type', 'estimator'],
  async load(selection) {
    const answer = await selection.ask(...this.csv);
    const rows = answer.rows.filter(row => row.dfsPerObservation != null);
    if (rows.length === 0) return whyNoGroups(selection, answer, 'channel');
    const types = [...new Set(rows.map(row => row.type))];
    const key = (await typeTints(selection, types)).map((tint, index) => ({ name: types[index], tint }));
    const tints = rows.map(({ type }) => key[types.indexOf(type)].tint);
    const describe = index => {
      const { type, channel, dfsPerObservation, used, ombRms } = rows[index];
      return [`${type}, channel ${channel}`, ['DFS per observation', percent(dfsPerObservation)], ['Used', count(used)],
        ['RMS O−B', number(ombRms)]];
    };
    const options = { xName: 'Channel', yAxis: perObservation, describe, tints, key };
    const bars = columns(rows.map(row => String(row.channel)), rows.map(row => row.dfsPerObservation), options);
    const figures = fieldsOf(rows, ['type', 'channel', 'used', 'dfsPerObservation']);
    const subject = observed({ ...selection, type: selection.type ?? 'Types with channels' });
    return { ...bars, figures, scope: scopeOf(subject, selection, answer, rows) };
  },
};

/** Radiances have no level, so the layers may hold only a small part of all types. */
function heldBy(rows, selection) {
  const share = rows.reduce((sum, row) => sum + row.countShare, 0);
  if (share > 1 - 1e-9) return observed(selection);
  const part = `Only the ${percent(share)} of used observations that lie in a layer and have this DFS`;
  return [selection.type, part, selection.region].filter(Boolean).join(' · ');
}

const layers = {
  id: 'layers',
  title: 'By layer',
  about: 'DFS per observation in each vertical layer. Observations without a level, such as radiances, lie in none.',
  csv: ['layers', 'region', 'type', 'estimator'],
  async load(selection) {
    const answer = await selection.ask(...this.csv);
    const rows = answer.rows.filter(row => row.dfsPerObservation != null).reverse();
    if (rows.length === 0) return whyNoGroups(selection, answer, 'layer');
    const series = [{ name: 'DFS per observation', values: rows.map(row => row.dfsPerObservation), tint: hue(0) }];
    return { ...rowBars(rows.map(row => row.layer), series, perObservation, percent), height: 250,
      figures: fieldsOf(rows, ['layer', 'used', 'countShare', 'dfsPerObservation']),
      scope: scopeOf(heldBy(rows, selection), selection, answer, rows) };
  },
};

const outdated = outdatedCard('layers', 'covariances', 'local');

export const information = {
  id: 'information',
  title: 'Information content',
  choices: ['region', 'type', 'estimator'],
  cards: selection => [outdated, warnings, a1, countAgainstDfs, ...regionPanels(selection), history, channels, layers],
};

import { columns, rowBars, rowsHeight } from '../charts/bar-charts.js';
import { colour, hue, hueCount } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { table } from '../dom.js';
import { count, number, percent, percentTick, span, time } from '../format.js';
import { alarms } from './findings.js';
import { observed } from './scope.js';
import { categoryTints, typeTints } from './tints.js';

const shares = ['information', 'estimator'];
const noDfs = { empty: 'No DFS here. It needs posterior spread, prior members, or both O−B and O−A, with the observation errors.' };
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
    if (!rows.some(row => row.dfsShare != null)) return noDfs;
    const bars = rowBars(rows.map(row => row.category), seriesOf(rows, tint), { format: percentTick }, percent);
    return { ...bars, height: rowsHeight(rows.length, 2), scope: scopeOf(selection.region, selection, answer, rows) };
  },
});

const misleading = new Set(['dfs_above_one', 'correlated_departures', 'posterior_inflation', 'posterior_is_prior']);

const warnings = {
  id: 'dfs-warnings',
  title: 'These figures may mislead',
  about: 'What the files of this cycle say against its DFS.',
  size: 'whole',
  load({ cycle }) {
    const notes = cycle.notes.filter(note => misleading.has(note.kind));
    const node = table([{ title: 'Warning', kind: 'text', cell: note => note.message }], notes);
    return notes.length ? { node, scope: `cycle ${time(cycle.time)}` } : null;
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

const a2 = (region, name) => ({
  id: `per-observation-${region}`,
  title: `DFS per observation: ${name}`,
  about: 'As in JMA’s figure A2. All regions have one scale.',
  csv: shares,
  async load(selection) {
    const { answer, order, of, tint } = await categories(selection);
    const values = order.map(category => of(region).find(row => row.category === category)?.dfsPerObservation ?? null);
    if (values.every(value => value == null)) return null;
    const all = answer.rows.map(row => row.dfsPerObservation ?? 0);
    const scale = { format: percentTick, min: Math.min(0, ...all), max: Math.max(...all), label: { showMaxLabel: false } };
    const bars = rowBars(order, [{ name: 'DFS per observation', values, tints: order.map(tint) }], scale, percent);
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
    return content ? { height: 290, ...content } : noDfs;
  },
};

const channels = {
  id: 'channels',
  title: 'By channel',
  about: 'DFS per observation of each sounder channel. Choose a type to see one instrument.',
  csv: ['channels', 'region', 'type', 'estimator'],
  async load(selection) {
    const answer = await selection.ask(...this.csv);
    const rows = answer.rows.filter(row => row.dfsPerObservation != null);
    if (rows.length === 0) return selection.estimator === 'local' ? notKept('channel') : { empty: 'These observations have no channels.' };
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
    return { ...bars, scope: scopeOf(observed(selection), selection, answer, rows) };
  },
};

const layers = {
  id: 'layers',
  title: 'By layer',
  about: 'DFS per observation in each vertical layer.',
  csv: ['layers', 'region', 'type', 'estimator'],
  async load(selection) {
    const answer = await selection.ask(...this.csv);
    const rows = answer.rows.filter(row => row.dfsPerObservation != null).reverse();
    if (rows.length === 0)
      return selection.estimator === 'local' ? notKept('layer') : { empty: 'These observations lie in none of the `layers`.' };
    const series = [{ name: 'DFS per observation', values: rows.map(row => row.dfsPerObservation), tint: hue(0) }];
    return { ...rowBars(rows.map(row => row.layer), series, perObservation, percent), height: 250,
      scope: scopeOf(observed(selection), selection, answer, rows) };
  },
};

export const information = {
  id: 'information',
  title: 'Information content',
  choices: ['region', 'type', 'estimator'],
  cards: selection => [warnings, a1, countAgainstDfs, ...regionPanels(selection), history, channels, layers],
};

import { columns } from '../charts/bar-charts.js';
import { colour } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { element, table } from '../dom.js';
import { count, number, percent, percentTick, span, time } from '../format.js';
import { linkTo } from '../state.js';
import { alarms, findingList, timeline } from './findings.js';
import { whyAbsent } from './lacks.js';
import { stateMap } from './observations/map-cards.js';
import { orMonitored } from './observations/monitored-cards.js';
import { judgeTypes } from './outside.js';
import { observed } from './scope.js';
import { stateProfile, stateSpread } from './state-spread.js';

const series = ['observations', 'region', 'type'];
const without = async (selection, ...figures) => whyAbsent(selection, await selection.ask(...series), figures);

const plot = async (selection, options) => timeChart(await selection.ask(...series), selection, { about: observed(selection), ...options });

/** After a gap the healthy range can be a hundred times the spread, and would flatten its line. */
function spreadAxis({ rows, cycles }) {
  const top = 3 * Math.max(...rows.flatMap(row => [row.spreadRatio ?? 0, row.spreadRatioBaseline ?? 0]));
  return cycles > 1 && top > 0 && rows.some(row => row.spreadRatioHigh > 2 * top) ? { max: Number(top.toPrecision(1)) } : {};
}

const spread = {
  id: 'spread',
  title: 'Spread against its baseline',
  about: 'Prior spread over observation error, √mean(var(Yb)/σ²). Below the band, the ensemble is collapsing.',
  csv: series,
  load: async selection => await plot(selection, {
    lines: [
      { name: 'Spread / error', value: row => row.spreadRatio },
      { name: 'Baseline', value: row => row.spreadRatioBaseline, tint: colour('healthy'), dashed: true },
    ],
    band: { name: 'Healthy range', low: row => row.spreadRatioLow, high: row => row.spreadRatioHigh, tint: colour('healthy') },
    yAxis: spreadAxis(await selection.ask(...series)),
    episodes: await alarms(selection, 'spread'),
    about: [
      observed(selection),
      selection.type && 'one type’s range is wider than that of all types together',
      selection.stream.baselineReset && `baseline reset at ${time(selection.stream.baselineReset)}`,
    ].filter(Boolean).join(' · '),
  }) ?? without(selection, 'spread'),
};

const consistency = {
  id: 'consistency',
  title: 'Consistency',
  about: 'Both should be 1. An innovation ratio, mean((O−B)²/(var(Yb) + σ²)), far above it means divergence. ' +
    'The implied error is pooled over the last 10 to 500 cycles, as many as it needs.',
  csv: series,
  load: async selection => await plot(selection, {
    lines: [
      { name: 'Innovation ratio', value: row => row.innovationRatio },
      { name: 'Spread / implied error', value: row => row.pooledSpreadSkill },
    ],
    expected: 1,
    // On a linear axis, a divergence would flatten all that came before it.
    log: (await selection.ask(...series)).rows.some(row => row.innovationRatio > 5),
    episodes: await alarms(selection, 'consistency'),
  }) ?? without(selection, 'spread', 'departures'),
};

const ranks = {
  id: 'ranks',
  title: 'Rank histogram',
  about: 'Flat is right. A U means too little spread, a dome too much, and a slope a bias.',
  size: 'third',
  csv: ['ranks', 'region', 'type'],
  async load(selection) {
    const answer = await selection.ask(...this.csv);
    const { rows } = answer;
    if (!rows.some(row => row.count > 0)) return whyAbsent(selection, answer, ['ranks']);
    const describe = index => [`Rank ${index}`, ['Share', percent(rows[index].share)], ['Observations', count(rows[index].count)]];
    const yAxis = { name: 'Share', format: percentTick };
    const options = { xName: 'Members below the observation', yAxis, describe, expected: 1 / rows.length };
    return { ...columns(rows.map(row => String(row.rank)), rows.map(row => row.share), options),
      scope: `${observed(selection)} · ${span(answer)}` };
  },
};

const departureLines = () => [
  { name: 'O−B', value: row => row.ombRms },
  { name: 'O−A', value: row => row.omaRms },
  { name: 'Prior spread', value: row => row.priorSpread },
  { name: 'Mean O−B', value: row => row.ombBias, dashed: true },
  { name: 'Obs. error', value: row => row.observationError, tint: colour('muted'), dashed: true },
];

const departures = {
  id: 'departures',
  title: 'Departures and spread',
  about: 'Root mean squares, in the unit of the observations. Unless a type is chosen, it is the most numerous one.',
  csv: series,
  async load(selection) {
    const [largest] = (await selection.ask('types', 'region')).rows.slice().sort((a, b) => b.used - a.used);
    const ofOneType = selection.withType(selection.type ?? largest?.type);
    return await plot(ofOneType, { lines: departureLines() }) ?? without(ofOneType, 'departures');
  },
};

const rejections = {
  id: 'rejections',
  title: 'Observations lost',
  about: 'A diverging filter rejects more as outliers. Those with next to no spread are assimilated to no effect.',
  csv: series,
  load: async selection => await plot(selection, {
    lines: [{ name: 'Outliers', value: row => row.outlierShare }, { name: 'No effect', value: row => row.noEffectShare }],
    format: percent,
    yAxis: { format: percentTick, max: ({ max }) => (max > 0 ? null : 0.01) },
  }) ?? without(selection, 'observations', 'spread'),
};

const figure = (title, field, format = number) => ({ title, field, kind: 'number', cell: row => format(row[field], row) });

const judged = (title, field, mark, format = number) => figure(title, field, (value, row) => mark(row, field, format(value)));

const typeFigures = mark => [
  judged('Used', 'used', mark, count),
  judged('Spread / error', 'spreadRatio', mark),
  figure('Baseline', 'spreadRatioBaseline'),
  judged('Innovation ratio', 'innovationRatio', mark),
  figure('Outliers', 'outlierShare', percent),
  orMonitored('Mean O−B', 'ombBias', 'monitoredOmbBias'),
  orMonitored('RMS O−B', 'ombRms', 'monitoredOmbRms'),
  orMonitored('RMS O−A', 'omaRms', 'monitoredOmaRms'),
  figure('Obs. error', 'observationError'),
];

export const types = {
  id: 'types',
  title: 'By observation type',
  about: 'A figure in red lies outside its own healthy range, or shares in a fault of all types. ' +
    'A type’s name leads to its profiles, map, channels and stations.',
  size: 'whole',
  csv: ['types', 'region'],
  async load(selection) {
    const answer = await selection.ask(...this.csv);
    const { mark, remark } = await judgeTypes(selection);
    const node = table([
      { title: 'Type', kind: 'text', cell: row => element('a', { href: linkTo({ view: 'observations', type: row.type }) }, row.type) },
      ...typeFigures(mark).filter(({ field, otherwise }) => answer.rows.some(row => (row[field] ?? row[otherwise]) != null)),
    ], answer.rows);
    return answer.rows.length ? { node, scope: [selection.region, span(answer), remark].filter(Boolean).join(' · ') } : null;
  },
};

/** A stream of model states alone has no use for a card about observations. */
const ifObserved = card => ({ ...card, load: selection => (selection.choices('type').length ? card.load(selection) : null) });

export const health = {
  id: 'health',
  title: 'Health',
  choices: ['region', 'type', 'variable'],
  cards: [
    ...[spread, consistency, ranks].map(ifObserved), stateSpread, stateProfile, timeline, findingList, stateMap,
    ...[departures, rejections, types].map(ifObserved),
  ],
};

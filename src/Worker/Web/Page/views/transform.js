import { loadLand } from '../api.js';
import { counting, curves } from '../charts/bar-charts.js';
import { hue } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { worldMap } from '../charts/world-map.js';
import { span, tick } from '../format.js';
import { filterCards } from './filter.js';
import { alarms } from './findings.js';
import { lacksMembers, noMembers, probeCards, probeMenu, probeName } from './probes.js';

const noLocal = {
  empty: 'No local analyses. Give the filter’s cut-off as `local.cutoff_km` or `--cutoff-km`; for a toy model, `local.ring_cutoff`.',
};

const noMap = { empty: 'This cycle has no map: `local.grid.points` is 0, or retention removed it.' };

/** Why a cut-off that is to be inferred gave no local analyses, in the words of the cycle's note. */
function whyNoLocal({ notes }) {
  const note = notes.find(known => known.kind === 'no_inferred_cutoff' || known.kind === 'no_local_analysis');
  return note ? { empty: note.message } : noLocal;
}

const inferred = rows => (rows.some(row => row.inferred) ? ' · inferred cut-off' : '');

const levelsOf = points => [...new Set(points.map(point => point.level))].filter(level => level != null);

const mapCard = (card, field) => ({
  ...card,
  csv: ['map'],
  async load(selection) {
    const answer = await selection.ask('map');
    if (answer.rows.length === 0 && lacksMembers(selection.cycle)) return noMembers;
    if (answer.rows.length === 0)
      return selection.cycle.domain ? noMap : whyNoLocal(selection.cycle);
    const levels = levelsOf(answer.rows);
    const level = levels.find(known => String(known) === selection.state.level) ?? levels[0] ?? null;
    const points = answer.rows.filter(point => point.level === level);
    const content = selection.cycle.domain === 'periodic'
      ? curves(points.map(point => tick(point.lon / 360)), [{ name: field.name, values: points.map(field.value) }],
        { xName: 'Position', log: field.log })
      : worldMap(points, await loadLand(), field);
    return { ...content, scope: `${level == null ? 'Whole column' : `Level ${tick(level)}`}${inferred(points)} · ${span(answer)}` };
  },
});

const saturationMap = mapCard(
  { id: 'saturation-map', title: 'Local saturation',
    about: 'Local DFS over its bound, K − 1. Above a half, the ensemble is too small for its observations.' },
  { name: 'Saturation', value: point => point.saturation });

const dppMap = mapCard(
  { id: 'dpp-map', title: 'Local DPP ratio',
    about: 'T’s diagonal over its off-diagonal, on a log scale. Near 1, members lose their identity. Grey: no observations.' },
  { name: 'DPP ratio', value: point => point.dppRatio, log: true });

/** The local quantiles of a figure where there are any, else that of the one global analysis. */
const historyCard = (card, figure, log) => ({
  ...card,
  csv: ['local', 'region'],
  async load(selection) {
    const common = { episodes: await alarms(selection, card.id), log };
    const answer = await selection.ask(...this.csv);
    const local = timeChart(answer, selection, {
      ...common,
      lines: [{ name: 'Median of the map', value: row => row[`${figure}Median`] }],
      band: { name: '10th to 90th percentile', low: row => row[`${figure}P10`], high: row => row[`${figure}P90`], tint: hue(0) },
      about: `${selection.region}${inferred(answer.rows)}`,
    });
    if (local) return local;
    const lines = [{ name: 'One global analysis', value: row => row[figure] }];
    const whole = timeChart(await selection.ask('cycles'), selection, { ...common, lines, about: 'Without localization' });
    return whole ? { ...whole, csvUrl: selection.csvUrl('cycles') } : noMembers;
  },
});

const saturation = historyCard(
  { id: 'saturation', title: 'Saturation over time', about: 'It falls when the spread collapses, and rises when observations are added.' },
  'saturation', false);

const dpp = historyCard(
  { id: 'dpp', title: 'DPP ratio over time', about: 'λ̄√K/σλ. It falls as observations pull harder, and rises when the spread collapses.' },
  'dppRatio', true);

const spectrumCard = (card, figure, options) => ({
  ...card,
  async load(selection) {
    const answer = await selection.ask('probes');
    const { cycle } = selection;
    const spectra = [
      ...answer.rows.map(probe => ({ name: probeName(probe, cycle), values: probe.spectrum })),
      ...(cycle.transform ? [{ name: 'One global analysis', values: cycle.transform.spectrum, dashed: true }] : []),
    ];
    if (spectra.length === 0) return noMembers;
    const series = spectra.map(spectrum => ({ ...spectrum, values: spectrum.values.map(figure) }));
    return { ...curves(counting(spectra[0].values), series, { xName: 'Mode', ...options }), scope: span(answer) };
  },
});

const gramSpectrum = spectrumCard(
  { id: 'spectrum', title: 'Spectrum of G', about: 'Modes with γ above 1 are fixed more by the observations than by the prior.' },
  gamma => gamma, { log: true, yAxis: { name: 'γ' } });

const transformSpectrum = spectrumCard(
  { id: 'lambda', title: 'Spectrum of T', about: 'λ = 1/√(1 + γ): the share of each mode’s spread that the analysis keeps.' },
  gamma => 1 / Math.sqrt(1 + gamma), { yAxis: { name: 'λ', max: 1 } });

export const transform = {
  id: 'transform',
  title: 'Transform',
  choices: ['region'],
  cards: [saturationMap, dppMap, saturation, dpp, ...filterCards, gramSpectrum, transformSpectrum, ...probeCards],
  menus: async selection => [
    { name: 'level', title: 'Level', options: levelsOf((await selection.ask('map')).rows).map(level => [String(level), tick(level)]) },
    await probeMenu(selection),
  ],
};

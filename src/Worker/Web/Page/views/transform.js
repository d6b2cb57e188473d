import { counting, curves } from '../charts/bar-charts.js';
import { hue } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { span } from '../format.js';
import { filterCards } from './filter.js';
import { alarms } from './findings.js';
import { whyAbsent } from './lacks.js';
import { inferred, levelMenu, localMaps } from './local-maps.js';
import { outdatedCard } from './outdated.js';
import { namedProbes, probeCards, probeMenu } from './probes.js';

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
    const about = 'Whole domain, without localization';
    const whole = timeChart(await selection.ask('cycles'), selection, { ...common, lines, about });
    return whole ?? whyAbsent(selection, answer, ['transform']);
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
      ...namedProbes(answer, cycle).map(probe => ({ name: probe.label, values: probe.spectrum })),
      ...(cycle.transform ? [{ name: 'One global analysis', values: cycle.transform.spectrum, dashed: true }] : []),
    ];
    if (spectra.length === 0) return whyAbsent(selection, answer, ['transform']);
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
  cards: [
    outdatedCard('local', 'replay', 'covariances'),
    ...localMaps, saturation, dpp, ...filterCards, gramSpectrum, transformSpectrum, ...probeCards,
  ],
  menus: async selection => [await levelMenu(selection), await probeMenu(selection)],
};

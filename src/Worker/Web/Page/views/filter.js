import { hue } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { count, number, percentTick } from '../format.js';
import { alarms } from './findings.js';
import { whyAbsent } from './lacks.js';

/** @typedef {Record<string, any>} Fit A row of the API's `filter`. */
/** @typedef {{ ask: (route: string) => Promise<{ to: string, rows: Fit[] }> }} Selection */

/** Two decimals tell 99.9 % from 99.99 %. @param {number | null} share */
const finePercent = share => (share == null ? '–' : `${(Math.floor(1e4 * share) / 100).toFixed(2)} %`);

/**
 * @param {{ id: string, title: string, about: string }} card
 * @param {string} figure Its name among those that may be absent.
 * @param {(rows: Fit[]) => object} plot The options of its time chart.
 */
const fitCard = (card, figure, plot) => ({
  ...card,
  size: 'third',
  csv: ['filter'],
  /** @param {Selection} selection */
  async load(selection) {
    const answer = await selection.ask('filter');
    const options = /** @type {any} */ ({ ...plot(answer.rows), episodes: await alarms(selection, 'cutoff') });
    return timeChart(answer, selection, options) ?? whyAbsent(selection, answer, [figure]);
  },
});

/**
 * @param {string} name
 * @param {string[]} fields Those of the value, and of its interval's ends.
 */
const withInterval = (name, [value, low, high]) => ({
  lines: [{ name, value: (/** @type {Fit} */ row) => row[value] }],
  band: {
    name: 'Interval',
    low: (/** @type {Fit} */ row) => (row[value] == null ? null : row[low]),
    high: (/** @type {Fit} */ row) => row[high],
    tint: hue(0),
  },
});

const cutoff = fitCard(
  {
    id: 'cutoff',
    title: 'The filter’s cut-off',
    about: 'Where its localization reaches zero, recovered by solving its analysis again.',
  },
  'cutoff',
  rows =>
    rows.some(row => row.ringCutoff != null)
      ? { ...withInterval('Cut-off', ['ringCutoff', 'ringCutoffLow', 'ringCutoffHigh']), yAxis: { name: 'Share of the ring', min: 0 } }
      : { ...withInterval('Cut-off', ['cutoffKm', 'cutoffLowKm', 'cutoffHighKm']), yAxis: { name: 'km', min: 0 }, format: count },
);

const relaxation = fitCard(
  {
    id: 'relaxation',
    title: 'Its relaxation',
    about: 'α of RTPS or RTPP. It is near 0 too where the posterior is written before relaxation.',
  },
  'relaxation',
  () => ({ ...withInterval('Relaxation', ['relaxation', 'relaxationLow', 'relaxationHigh']), yAxis: { max: 1 }, format: number }),
);

const explained = fitCard(
  {
    id: 'explained',
    title: 'Increments explained',
    about: 'The share that follows from the written inputs. Under 90 %, no setting is recovered.',
  },
  'replay',
  () => ({
    lines: [{ name: 'Explained', value: (/** @type {Fit} */ row) => row.explained }],
    yAxis: { format: percentTick, min: 0, max: 1 },
    format: finePercent,
  }),
);

export const filterCards = [cutoff, relaxation, explained];

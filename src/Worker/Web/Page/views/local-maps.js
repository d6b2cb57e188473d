/** @import { LocalScale } from '../charts/local-scales.js' */
/** @import { Row } from '../charts/profile-chart.js' */

import { loadLand } from '../api.js';
import { curves } from '../charts/bar-charts.js';
import { dppScale, saturationScale } from '../charts/local-scales.js';
import { ringMarks } from '../charts/probe-marks.js';
import { worldMap } from '../charts/world-map.js';
import { tabulated } from '../figure-table.js';
import { number, place, span, tick } from '../format.js';
import { whyAbsent } from './lacks.js';
import { levelText } from './level-text.js';

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {(point: Row) => number} value
 * @property {(values: number[], limit: number) => LocalScale} scaleOf
 * @property {'highest' | 'lowest'} worst
 * @property {boolean} [hasLimit]
 */

/** Of cycles that were stored without theirs. */
const usualLimit = 0.5;

/** @param {Row[]} rows */
export const inferred = rows => (rows.some(row => row.inferred) ? ' · inferred cut-off' : '');

/** @param {Row[]} points */
const levelsOf = points => [...new Set(points.map(point => point.level))].filter(level => level != null);

/** @param {any} selection */
export async function levelMenu(selection) {
  const levels = levelsOf((await selection.ask('map')).rows);
  return { name: 'level', title: 'Level', options: levels.map(level => [String(level), levelText(level, selection.cycle)]) };
}

/** @type {(points: Row[], field: Field, probes: any[], limit: number) => object} */
function ringOf(points, { name, value, hasLimit }, probes, limit) {
  const series = { name, values: points.map(value), markLine: ringMarks(points, probes, hasLimit ? limit : undefined) };
  const positions = points.map(point => tick(point.lon / 360));
  return curves(positions, [series], { xName: 'Position', log: !hasLimit, yAxis: hasLimit ? { min: 0, max: 1 } : {} });
}

/** @type {(observed: Row[], field: Field, isRing: boolean) => string} */
function worstOf(observed, { value, worst }, isRing) {
  if (observed.length === 0) return 'no point sees an observation';
  const sign = worst === 'highest' ? 1 : -1;
  const { lat, lon, ...point } = observed.reduce((best, next) => (sign * value(next) > sign * value(best) ? next : best));
  return `${worst} ${number(value(point))}, at ${isRing ? tick(lon / 360) : place({ lat, lon })}`;
}

/** @type {(heading: { id: string, title: string, about: string }, field: Field) => object} */
const mapCard = (heading, field) => ({
  ...heading,
  /** @param {any} selection */
  async load(selection) {
    const answer = await selection.ask('map');
    if (answer.rows.length === 0) return whyAbsent(selection, answer, ['map']);
    const { cycle } = selection;
    const levels = levelsOf(answer.rows);
    const level = levels.find(known => String(known) === selection.state.level) ?? levels[0] ?? null;
    const points = /** @type {Row[]} */ (answer.rows).filter(point => point.level === level);
    const observed = points.filter(point => point.used > 0 && field.value(point) != null);
    const probes = (await selection.ask('probes')).rows;
    const limit = cycle.saturationLimit ?? usualLimit;
    const isRing = cycle.domain === 'periodic';
    const height = level == null ? 'Whole column' : levelText(level, cycle);
    const scope = `${height}${inferred(points)} · ${worstOf(observed, field, isRing)} · ${span(answer)}`;
    if (isRing) return { ...ringOf(points, field, probes, limit), scope };
    const figures = tabulated(points, [
      ['Latitude', point => point.lat],
      ['Longitude', point => point.lon],
      ['Observations', point => point.used],
      [field.name, field.value],
    ]);
    const scale = field.scaleOf(observed.map(field.value), limit);
    return { ...worldMap(points, await loadLand(), { ...field, scale, probes }), figures, scope };
  },
});

export const localMaps = [
  mapCard(
    {
      id: 'saturation-map',
      title: 'Local saturation',
      about: 'Local DFS over its bound, K − 1. Above the limit, the ensemble is too small for its observations.',
    },
    {
      name: 'Saturation',
      value: point => point.saturation,
      scaleOf: (_, limit) => saturationScale(limit),
      worst: 'highest',
      hasLimit: true,
    },
  ),
  mapCard(
    {
      id: 'dpp-map',
      title: 'Local DPP ratio',
      about: 'T’s diagonal over its off-diagonal. Near 1, members lose their identity. Grey: no observations. Diamonds: probes.',
    },
    { name: 'DPP ratio', value: point => point.dppRatio, scaleOf: dppScale, worst: 'lowest' },
  ),
];

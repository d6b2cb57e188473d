/** @import { Option } from './chart-parts.js' */

import { colour, referenceLine } from './style.js';

/** @typedef {{ name: string | null, lat: number, lon: number }} Probe */

/**
 * A diamond at each probe, with its name if it has one. Probes at several levels of one place share theirs.
 * @param {Probe[]} probes
 * @param {number} west The map's edge, from which its longitudes rise.
 * @returns {Option}
 */
export function probeSeries(probes, west) {
  const places = [...new Map(probes.map(probe => [`${probe.lat} ${probe.lon}`, probe])).values()];
  /** @param {Probe} place */
  const namesAt = ({ lat, lon }) => probes.filter(probe => probe.lat === lat && probe.lon === lon && probe.name).map(probe => probe.name);
  return {
    type: 'scatter',
    name: 'Probes',
    data: places.map(place => ({ name: namesAt(place).join(', '), value: [west + ((place.lon - west + 720) % 360), place.lat] })),
    symbol: 'diamond',
    symbolSize: 12,
    silent: true,
    z: 10,
    itemStyle: { color: '#fff', borderColor: '#000', borderWidth: 1.5, opacity: 1 },
    label: {
      show: true,
      position: 'right',
      formatter: (/** @type {Option} */ { name }) => name,
      color: '#fff',
      textBorderColor: '#000',
      textBorderWidth: 2.5,
    },
  };
}

/**
 * On a ring: an upright line at the point nearest to each probe, and a level one at the limit.
 * @param {Record<string, number>[]} points
 * @param {Probe[]} probes
 * @param {number} [limit]
 * @returns {Option}
 */
export function ringMarks(points, probes, limit) {
  /** @param {Probe} probe */
  const nearest = ({ lon }) => {
    const distances = points.map(point => Math.abs(((point.lon - lon + 540) % 360) - 180));
    return distances.indexOf(Math.min(...distances));
  };
  const level = limit == null ? [] : [{ yAxis: limit, name: 'Limit', lineStyle: { color: colour('critical') } }];
  return {
    ...referenceLine(),
    label: { position: 'insideEndTop', color: colour('muted'), formatter: (/** @type {Option} */ { name }) => name },
    data: [...level, ...probes.map(probe => ({ xAxis: nearest(probe), name: probe.name ?? 'Probe' }))],
  };
}

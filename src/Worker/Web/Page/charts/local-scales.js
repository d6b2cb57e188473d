// The colours of the maps of local analyses. A value has much the same colour in every cycle.

/** @import { Option } from './chart-parts.js' */

import { tick } from '../format.js';
import { colour, colourBar, sequential } from './style.js';

/** @typedef {{ scaled: (value: number) => number, bar: Option, graphic: (width: number) => Option[] }} LocalScale */

const belowLimit = sequential.slice(0, 4);
const aboveLimit = ['#fdd835', '#f57c00', '#c62828'];
const stops = 400;

/** @type {(text: string) => Option} */
const caption = text => ({ type: 'text', left: 'center', bottom: 3, silent: true, style: { text, fill: colour('muted'), fontSize: 12 } });

/**
 * From 0 to 1, with a break from cold to warm colours at the limit.
 * @param {number} limit
 * @returns {LocalScale}
 */
export function saturationScale(limit) {
  const { lerp } = /** @type {any} */ (globalThis).echarts.color;
  /** @param {number} value */
  const tintOf = value => (value <= limit ? lerp(value / limit, belowLimit) : lerp((value - limit) / (1 - limit), aboveLimit));
  const tints = Array.from({ length: stops + 1 }, (_, stop) => tintOf(stop / stops));
  const bar = { ...colourBar(0, 1, tints), bottom: 20 };
  /** @param {number} width */
  const mark = width => ({
    type: 'rect',
    left: width / 2 + (limit - 0.5) * bar.itemHeight - 1,
    bottom: 19,
    z: 10,
    silent: true,
    shape: { width: 2, height: 18 },
    style: { fill: colour('text') },
  });
  return { scaled: value => value, bar, graphic: width => [caption(`The mark is the limit, ${tick(limit)}`), mark(width)] };
}

/**
 * Logarithmic from 1, where members lose their identity, and brightest there. It ends one to two powers of ten above the lowest value,
 * since points at the edge of the observations' reach have ratios of millions that mean nothing more.
 * @param {number[]} values
 * @returns {LocalScale}
 */
export function dppScale(values) {
  const lowest = values.reduce((least, value) => Math.min(least, value), Infinity);
  const decades = values.length ? Math.max(2, Math.ceil(Math.log10(lowest)) + 1) : 2;
  const top = 10 ** decades;
  const text = [`${values.some(value => value > top) ? '≥ ' : ''}${tick(top)}`, '1'];
  const bar = { ...colourBar(0, decades, [...sequential].reverse()), text, bottom: 20 };
  return { scaled: Math.log10, bar, graphic: () => [caption('Logarithmic; the lowest values are brightest')] };
}

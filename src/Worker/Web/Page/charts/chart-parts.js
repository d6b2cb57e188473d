// What the pictures of the Observations view share.

/** @import { Figures } from '../figure-table.js' */

import { axis, colour, legend } from './style.js';

/**
 * @typedef {Record<string, any>} Option A part of an option of ECharts.
 * @typedef {{ chart: (width: number) => Option, height?: number | ((width: number) => number), figures?: Figures }} Picture
 * @typedef {[string, ...string[][]]} Tip A heading, and lines of a name, a value and perhaps a colour.
 */

/** @type {(type: string, options?: Option) => Option} */
export const axisOf = axis;

/**
 * A legend that wraps, since a narrow card would otherwise hide most of it, and the room that it takes.
 * @param {string[]} names
 * @param {number} width
 */
export function wrappedLegend(names, width) {
  let [lines, filled] = [1, 0];
  for (const name of names) {
    const length = 38 + 6.6 * name.length;
    [lines, filled] = filled + length > width ? [lines + 1, length] : [lines, filled + length];
  }
  return { legend: { ...legend(names), type: 'plain', itemWidth: 22, itemGap: 8 }, top: 14 + 20 * lines };
}

/**
 * A line where one axis is 0.
 * @param {'xAxis' | 'yAxis'} along
 */
export const zeroLine = along => ({
  silent: true,
  symbol: 'none',
  label: { show: false },
  lineStyle: { color: colour('muted'), type: 'solid', width: 1 },
  data: [{ [along]: 0 }],
});

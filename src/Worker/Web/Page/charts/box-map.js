/** @import { Option, Picture, Tip } from './chart-parts.js' */
/** @import { Legend } from './colour-scale.js' */

import { colouredCells } from './cells.js';
import { axisOf, zeroLine } from './chart-parts.js';
import { colourScale } from './colour-scale.js';
import { extentOf } from './map-extent.js';
import { colour, grid, hue, tooltip } from './style.js';
import { coastSeries, degreeAxis } from './world-map.js';

/**
 * @typedef {object} Box
 * @property {number | null} lat Null on a ring.
 * @property {number} lon
 * @property {number} size
 * @property {number} value
 * @property {number} [samples] How many observations the value is a mean of.
 * @property {() => Tip} describe
 */

/** A mean of fewer observations is mostly noise. */
export const enoughSamples = 10;

const margins = { left: 46, right: 20, top: 8, bottom: 68 };
const tallest = 480;
const sparseOpacity = 0.55;

/** @param {Box} box */
export const isSparse = box => (box.samples ?? enoughSamples) < enoughSamples;

/**
 * A sparse box has an area in proportion to its observations, down to what can still be seen.
 * @param {Box} box
 */
const shrinkage = box => (isSparse(box) ? Math.max(0.35, Math.sqrt((box.samples ?? 0) / enoughSamples)) : 1);

/**
 * A line in the colour of text on a rim in that of the card, which shows on every colour and on none.
 * @param {unknown} land
 * @param {number} west
 * @param {number} east
 */
function coasts(land, west, east) {
  const [rim, line] = coastSeries(land, west, east);
  return [
    { ...rim, lineStyle: { color: colour('card'), width: 2, opacity: 0.45 } },
    { ...line, lineStyle: { color: colour('text'), width: 0.8, opacity: 0.8 } },
  ];
}

/**
 * @param {Box[]} boxes Those that have a value.
 * @param {{ lat: number | null, lon: number, size: number }[]} domain All boxes, so that every figure has the same frame.
 * @param {unknown} land
 * @param {Legend} legend
 * @returns {Picture}
 */
export function boxMap(boxes, domain, land, legend) {
  const { west, east, south, north, aspect, eastward } = extentOf(domain);
  const dense = boxes.filter(box => !isSparse(box));
  const trusted = (dense.length >= boxes.length / 10 ? dense : boxes).map(box => box.value);
  const values = boxes.map(box => box.value);
  const cells = boxes.map(box => {
    const side = box.size * shrinkage(box);
    return {
      x: eastward(box.lon),
      y: box.lat ?? 0,
      width: side,
      height: side,
      value: box.value,
      opacity: isSparse(box) ? sparseOpacity : 1,
    };
  });
  /** @param {number} width */
  const heightOf = width => Math.min(tallest, (width - margins.left - margins.right) / aspect);
  /** @param {number} width */
  const chart = width => {
    const drawn = colouredCells(cells, colourScale(legend, values, { trusted }));
    const size = { height: heightOf(width), width: heightOf(width) * aspect };
    const left = Math.max(margins.left, (width - size.width) / 2);
    return {
      ...drawn,
      grid: { ...size, left, top: margins.top, outerBoundsMode: 'none', show: true, borderColor: colour('rule') },
      tooltip: tooltip('item', (/** @type {Option} */ { dataIndex }) => boxes[dataIndex].describe()),
      xAxis: degreeAxis(west, east, 'E', 'W'),
      yAxis: degreeAxis(south, north, 'N', 'S'),
      series: [...drawn.series, ...coasts(land, west, east)],
    };
  };
  return { chart, height: width => heightOf(width) + margins.top + margins.bottom };
}

/**
 * A toy model's ring has one dimension, so its map is a row of bars. Sparse ones are pale.
 * @param {Box[]} boxes
 * @param {Legend} legend
 * @returns {Picture}
 */
export function ringMap(boxes, { scale, caption }) {
  const data = boxes.map(box => ({ value: [box.lon, box.value], itemStyle: { opacity: isSparse(box) ? sparseOpacity : 1 } }));
  const markLine = scale === 'signed' ? zeroLine('yAxis') : undefined;
  return {
    height: 280,
    chart: width => ({
      grid: grid({ top: 12 }),
      tooltip: tooltip('axis', (/** @type {Option} */ { dataIndex }) => boxes[dataIndex].describe()),
      xAxis: axisOf('value', { name: 'Position on the ring', min: 0, max: 1, containShape: false }),
      yAxis: axisOf('value', { name: caption }),
      series: [{ type: 'bar', color: hue(0), barWidth: Math.max(1, 0.8 * (width - 80) * boxes[0].size), data, markLine }],
    }),
  };
}

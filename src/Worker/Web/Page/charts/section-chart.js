/** @import { Option, Picture, Tip } from './chart-parts.js' */
/** @import { Legend } from './colour-scale.js' */

import { readState } from '../state.js';
import { colouredCells } from './cells.js';
import { axisOf } from './chart-parts.js';
import { colourScale } from './colour-scale.js';
import { colour, tooltip } from './style.js';
import { pickedLine, timeAxis } from './time-chart.js';

/**
 * @typedef {object} Section
 * @property {string[]} times At least two.
 * @property {{ label: string, values: (number | null)[] }[]} rows From the bottom up.
 * @property {string} yName
 * @property {Legend} legend
 * @property {(row: number, column: number) => Tip} describe
 * @property {number} [marked] The row to point at.
 */

const margins = { left: 66, right: 22, top: 6, bottom: 68 };
const labelHeight = 18;

/**
 * Each column reaches half way to its neighbours, but no further than is usual, so that missing cycles leave a gap.
 * @param {number[]} times
 */
function columnsOf(times) {
  const steps = times.slice(1).map((time, index) => time - times[index]);
  const usual = [...steps].sort((a, b) => a - b)[(steps.length - 1) >> 1];
  /** @param {number | undefined} step */
  const reach = step => (step && step < 1.5 * usual ? step : usual) / 2;
  return times.map((time, index) => ({ from: time - reach(steps[index - 1]), to: time + reach(steps[index]) }));
}

/**
 * A figure in colour, by level or channel and by time.
 * @param {Section} section
 * @returns {Picture}
 */
export function sectionChart({ times, rows, yName, legend, describe, marked }) {
  const columns = columnsOf(times.map(Date.parse));
  const cells = rows.flatMap(({ values }, y) =>
    values.flatMap((value, column) => {
      const { from, to } = columns[column];
      return value == null ? [] : [{ x: (from + to) / 2, y, width: to - from, height: 1, value, column }];
    }),
  );
  const values = cells.map(cell => cell.value);
  // A fault in one row of hundreds must still lie inside the scale.
  const share = Math.max(0.98, 1 - 0.05 / rows.length);
  const rowHeight = Math.max(2, Math.min(20, Math.floor(480 / rows.length)));
  const every = Math.ceil(labelHeight / rowHeight);
  const labelled = rows.map((_, index) => index).filter(index => index % every === 0);
  const height = Math.max(100, rowHeight * rows.length);
  const pointer = { type: 'scatter', symbol: 'triangle', symbolRotate: 90, symbolOffset: [7, 0], clip: false, silent: true };
  const end = columns[columns.length - 1].to;
  /** @param {number} width */
  const chart = width => {
    const drawn = colouredCells(cells, colourScale(legend, values, { share }));
    const format = (/** @type {number} */ index) => rows[index]?.label ?? '';
    const yAxis = { name: yName, nameGap: 44, min: -0.5, max: rows.length - 0.5, format, label: { customValues: labelled } };
    return {
      ...drawn,
      grid: { ...margins, outerBoundsMode: 'none' },
      tooltip: tooltip('item', (/** @type {Option} */ { dataIndex }) => describe(cells[dataIndex].y, cells[dataIndex].column)),
      xAxis: timeAxis(columns[0].from, end, width),
      yAxis: axisOf('value', { ...yAxis, splitLine: { show: false } }),
      series: [
        ...drawn.series,
        { ...pointer, color: colour('text'), data: marked == null ? [] : [[end, marked]], markLine: pickedLine(readState().at) },
      ],
    };
  };
  return { chart, height: height + margins.top + margins.bottom };
}

/**
 * The place of the time that is nearest to a point of the axis.
 * @param {string[]} times
 * @param {number} at
 */
export function nearestColumn(times, at) {
  const distances = times.map(time => Math.abs(Date.parse(time) - at));
  return distances.indexOf(Math.min(...distances));
}

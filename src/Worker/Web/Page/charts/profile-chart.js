/** @import { Option, Picture } from './chart-parts.js' */

import { lineColumns, tabulated } from '../figure-table.js';
import { count, number, tick } from '../format.js';
import { axisOf, wrappedLegend, zeroLine } from './chart-parts.js';
import { grid, tooltip } from './style.js';

/**
 * @typedef {Record<string, any>} Row
 * @typedef {{ name: string, value: (row: Row) => number | null, tint: string, dashed?: boolean }} Line
 * @typedef {{ name: string, unit: string, perUnit: number, isLogarithmic?: boolean, growsDownward?: boolean }} Vertical
 */

/** @type {Record<string, Vertical>} */
export const verticals = {
  pressure: { name: 'Pressure', unit: 'hPa', perUnit: 100, isLogarithmic: true, growsDownward: true },
  height: { name: 'Height', unit: 'km', perUnit: 1000 },
  depth: { name: 'Depth', unit: 'm', perUnit: 1, growsDownward: true },
};

/** @param {Row} row */
export const levelNumber = ({ coordinate, level }) => tick(level / verticals[coordinate].perUnit).replace(',', '');

/** @param {Row} row */
export const levelName = row => `${levelNumber(row)} ${verticals[row.coordinate].unit}`;

/** @param {Row} row */
export const verticalName = ({ coordinate }) => `${verticals[coordinate].name} (${verticals[coordinate].unit})`;

/** @param {Row} row */
const placeOf = ({ coordinate, level }) => (verticals[coordinate].isLogarithmic ? Math.log10(level) : level);

/**
 * Its ticks are the levels themselves, from the surface on, less those that would crowd the one before.
 * @param {Row[]} rows
 */
function levelAxis(rows) {
  const places = rows.map(placeOf);
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const margin = 0.03 * (high - low) || 1;
  const ticks = [places[0]];
  for (const place of places) if (Math.abs(place - ticks[ticks.length - 1]) > 0.055 * (high - low)) ticks.push(place);
  return axisOf('value', {
    name: verticalName(rows[0]),
    min: low - margin,
    max: high + margin,
    inverse: verticals[rows[0].coordinate].growsDownward,
    format: (/** @type {number} */ place) => levelNumber(rows[places.indexOf(place)] ?? rows[0]),
    label: { customValues: ticks },
    splitLine: { show: false },
  });
}

/**
 * Lines against the vertical, for rows of one coordinate.
 * @param {Row[]} rows
 * @param {Line[]} lines
 * @param {{ xName: string, isSigned?: boolean, isCount?: boolean }} options
 * @returns {Picture}
 */
export function profileChart(rows, lines, { xName, isSigned, isCount }) {
  const format = isCount ? count : number;
  /** @param {Option} pointed */
  const describe = ({ dataIndex }) => {
    const row = rows[dataIndex];
    const used = isCount ? [] : [['Used', count(row.used)]];
    return [levelName(row), ...lines.map(({ name, value, tint }) => [name, format(value(row)), tint]), ...used];
  };
  /** @type {(line: Line, index: number) => Option} */
  const seriesOf = ({ name, value, tint, dashed }, index) => ({
    type: 'line',
    name,
    color: tint,
    data: rows.map(row => [value(row), placeOf(row)]),
    symbol: dashed ? 'diamond' : 'circle',
    symbolSize: rows.length > 1 ? 5 : 9,
    lineStyle: { width: dashed ? 1.3 : 1.8, type: dashed ? 'dashed' : 'solid' },
    markLine: isSigned && index === 0 ? zeroLine('xAxis') : undefined,
  });
  const names = lines.map(line => line.name);
  /** @param {number} width */
  const chart = width => {
    const { legend, top } = wrappedLegend(names, width);
    return {
      legend,
      grid: grid({ top: Math.max(top, 54) }),
      tooltip: { ...tooltip('axis', describe), axisPointer: { type: 'line', axis: 'y' } },
      xAxis: axisOf('value', { name: xName, splitNumber: 4, minInterval: isCount ? 1 : undefined }),
      yAxis: levelAxis(rows),
      series: lines.map(seriesOf),
    };
  };
  const figures = tabulated(rows, [[verticalName(rows[0]), levelNumber], ...lineColumns(lines)]);
  return { chart, height: 360, figures };
}

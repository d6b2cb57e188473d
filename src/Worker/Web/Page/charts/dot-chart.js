/** @import { Option, Picture } from './chart-parts.js' */
/** @import { Line, Row } from './profile-chart.js' */

import { lineColumns, tabulated } from '../figure-table.js';
import { count, number } from '../format.js';
import { axisOf, wrappedLegend, zeroLine } from './chart-parts.js';
import { grid, tooltip } from './style.js';

/**
 * A dot for each channel. No line joins them, since neighbours in number need not be alike.
 * @param {Row[]} rows
 * @param {Line[]} lines
 * @param {{ yName: string, isSigned?: boolean }} options
 * @returns {Picture}
 */
export function channelDots(rows, lines, { yName, isSigned }) {
  const size = rows.length > 150 ? 3.5 : rows.length > 40 ? 5 : 8;
  /** @type {(line: Line, index: number) => Option} */
  const seriesOf = ({ name, value, tint, dashed }, index) => ({
    type: 'scatter',
    name,
    color: tint,
    data: rows.map(value),
    symbol: dashed ? 'rect' : 'circle',
    symbolSize: dashed ? [1.8 * size, 2] : size,
    itemStyle: { opacity: 0.9 },
    progressive: 0,
    z: 10 - index,
    markLine: isSigned && index === 0 ? zeroLine('yAxis') : undefined,
  });
  /** @param {Option} pointed */
  const describe = ({ dataIndex }) => {
    const row = rows[dataIndex];
    const figures = lines.filter(({ value }) => value(row) != null).map(({ name, value, tint }) => [name, number(value(row)), tint]);
    return [`Channel ${row.channel}`, ...figures, ['Used', `${count(row.used)} of ${count(row.total)}`]];
  };
  const names = lines.map(line => line.name);
  /** @param {number} width */
  const chart = width => {
    const { legend, top } = wrappedLegend(names, width);
    return {
      legend,
      grid: grid({ top }),
      tooltip: tooltip('axis', describe),
      xAxis: axisOf('category', { name: 'Channel', data: rows.map(row => String(row.channel)) }),
      yAxis: axisOf('value', { name: yName }),
      series: lines.map(seriesOf),
    };
  };
  return { chart, height: 280, figures: tabulated(rows, [['Channel', row => row.channel], ...lineColumns(lines)]) };
}

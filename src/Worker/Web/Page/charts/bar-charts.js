import { seriesTable } from '../figure-table.js';
import { number } from '../format.js';
import { axis, colour, grid, hue, legend, referenceLine, tooltip } from './style.js';

export const rowsHeight = (rows, bars) => Math.max(130, 64 + rows * (12 + 12 * bars));

/** The width that names may take beside their bars. */
const nameWidth = width => Math.min(230, 0.4 * width);

/** Bars that lie along the x axis, a row for each name. Each series is { name, values, tint or tints }. */
export function rowBars(names, series, { format, heading = 'Name', ...xAxis }, valueFormat) {
  const bars = ({ name, values, tint, tints }) => ({
    type: 'bar',
    name,
    color: tint,
    barMaxWidth: 18,
    barGap: '8%',
    data: values.map((value, index) => ({ value, itemStyle: { color: tints?.[index] ?? tint } })),
    label: { show: true, position: 'right', color: colour('text'), fontSize: 11, formatter: ({ value }) => valueFormat(value) },
  });
  const describe = ({ dataIndex }) => [names[dataIndex], ...series.map(({ name, values }) => [name, valueFormat(values[dataIndex])])];
  return {
    height: rowsHeight(names.length, series.length),
    figures: seriesTable(heading, names, series),
    chart: width => ({
      grid: grid({ top: series.length > 1 ? 28 : 4, right: 48 }),
      legend: series.length > 1 ? legend(series.map(({ name }) => name)) : undefined,
      tooltip: tooltip('axis', describe, 'shadow'),
      xAxis: axis('value', { format, splitNumber: 4, ...xAxis }),
      yAxis: axis('category', {
        data: names, inverse: true, label: { color: colour('text'), width: nameWidth(width), overflow: 'truncate', interval: 0 },
      }),
      series: series.map(bars),
    }),
  };
}

/** Upright bars that nearly touch, as in a histogram. The key names the tints. */
export function columns(names, values, { xName, yAxis, describe, tints, key = [], expected }) {
  return {
    figures: seriesTable(xName, names, [{ name: yAxis?.name ?? 'Value', values }]),
    chart: () => ({
      grid: grid({ top: key.length ? 32 : 12 }),
      legend: key.length ? { ...legend(key.map(({ name }) => ({ name, icon: 'roundRect' }))), selectedMode: false } : undefined,
      tooltip: tooltip('axis', ({ dataIndex }) => describe(dataIndex), 'shadow'),
      xAxis: axis('category', { data: names, name: xName }),
      yAxis: axis('value', yAxis),
      series: [{
        type: 'bar',
        barCategoryGap: '10%',
        barMaxWidth: 60,
        data: values.map((value, index) => ({ value, itemStyle: { color: tints?.[index] ?? hue(0) } })),
        markLine: expected ? referenceLine(expected) : undefined,
      }, ...key.map(({ name, tint }) => ({ type: 'line', name, color: tint, data: [] }))],
    }),
  };
}

/** Lines over named places on the x axis, such as modes or channels. Each series is { name, values, dashed, markLine }. */
export function curves(names, series, { xName, yAxis, log }) {
  const line = ({ name, values, dashed, markLine }, index) => ({
    type: 'line',
    name,
    markLine,
    color: hue(index),
    // A logarithmic axis has no place for the rest.
    data: values.map(value => (log && !(value > 0) ? null : value)),
    symbol: 'circle',
    symbolSize: names.length > 60 ? 0 : 4,
    showAllSymbol: true,
    lineStyle: { width: 1.6, type: dashed ? 'dashed' : 'solid' },
  });
  const describe = ({ dataIndex }) =>
    [`${xName} ${names[dataIndex]}`, ...series.map(({ name, values }, index) => [name, number(values[dataIndex]), hue(index)])];
  return {
    figures: seriesTable(xName, names, series),
    chart: () => ({
      grid: grid(),
      legend: legend(series.map(({ name }) => name)),
      tooltip: tooltip('axis', describe),
      xAxis: axis('category', { data: names, name: xName }),
      yAxis: axis(log ? 'log' : 'value', yAxis),
      series: series.map(line),
    }),
  };
}

/** 1, 2, … as many as there are values. */
export const counting = values => values.map((_, index) => String(index + 1));

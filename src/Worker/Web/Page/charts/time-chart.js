import { isReport } from '../api.js';
import { lineColumns, tabulated } from '../figure-table.js';
import { number, span, time } from '../format.js';
import { changeState } from '../state.js';
import { rowBars } from './bar-charts.js';
import { withGaps } from './gaps.js';
import { axis, colour, grid, hue, legend, referenceLine, tooltip } from './style.js';

const hour = 3600e3;
const timeLabels = { year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}', hour: '{HH}:{mm}', minute: '{HH}:{mm}' };

export function timeAxis(from, to, width) {
  const margin = from === to ? 6 * hour : 0;
  return axis('time', {
    min: from - margin, max: to + margin, splitNumber: Math.max(2, Math.round(width / 120)), label: { formatter: timeLabels },
  });
}

function lineSeries(points, { name, value, tint, dashed, stacked }, log) {
  const values = points.map(point => (point.time && (!log || value(point) > 0) ? value(point) ?? null : null));
  const isAlone = index => values[index - 1] == null && values[index + 1] == null;
  return {
    type: 'line',
    name,
    color: tint,
    data: values.map((own, index) => [points[index].at, own]),
    symbol: 'circle',
    showAllSymbol: true,
    symbolSize: (_, { dataIndex }) => (isAlone(dataIndex) ? 7 : 0),
    lineStyle: { width: stacked ? 0.5 : dashed || points.length > 400 ? 1.1 : 1.8, type: dashed ? 'dashed' : 'solid' },
    emphasis: { disabled: true },
    ...(stacked ? { stack: 'total', stackStrategy: 'all', areaStyle: { opacity: 0.85 } } : {}),
  };
}

const legendEntry = ({ name, stacked }) => (stacked ? { name, icon: 'roundRect' } : { name, itemStyle: { opacity: 0 } });

/** One quadrilateral from each point to the next, which works on a logarithmic axis too. */
function bandSeries(points, { name, low, high, tint }) {
  const has = point => point?.time && low(point) != null && high(point) != null;
  const pieces = points.flatMap((point, index) => (has(point) && has(points[index + 1]) ? [[point, points[index + 1]]] : []));
  const corners = ([a, b]) => [[a.at, low(a)], [b.at, low(b)], [b.at, high(b)], [a.at, high(a)]];
  const snap = ([x, y]) => [Math.round(x), y];
  return {
    type: 'custom',
    name,
    color: tint,
    itemStyle: { opacity: 0.25 },
    data: pieces.map(([a]) => [a.at, low(a), high(a)]),
    encode: { x: 0, y: [1, 2] },
    clip: true,
    silent: true,
    progressive: 0,
    z: 1,
    tooltip: { show: false },
    renderItem: ({ dataIndex }, api) =>
      ({ type: 'polygon', shape: { points: corners(pieces[dataIndex]).map(corner => snap(api.coord(corner))) },
        style: { fill: tint, opacity: 0.16 } }),
  };
}

export const pickedLine = at => ({ ...referenceLine(), data: at ? [{ xAxis: Date.parse(at) }] : [] });

/** Shades the runs of findings, and marks the cycle that is picked and those that were refused. */
function marks(episodes, picked, points) {
  const refused = points.filter(point => point.isRefused)
    .map(({ at }) => ({ xAxis: at, lineStyle: { color: colour('critical'), type: 'dotted' } }));
  const shade = ({ first, last, severity }) => [
    { xAxis: Date.parse(first), itemStyle: { color: colour(severity), opacity: 0.13, borderWidth: 2, borderColor: colour(severity) } },
    { xAxis: Date.parse(last) },
  ];
  return {
    type: 'line',
    data: [],
    markArea: { silent: true, data: episodes.map(shade) },
    markLine: { ...referenceLine(), data: [...pickedLine(picked).data, ...refused] },
  };
}

/** A click picks the nearest cycle. Where a point stands for many, it ends a shorter range there instead. */
function picker({ resolution }, points) {
  return at => {
    if (resolution !== 'cycle') return changeState({ to: `${new Date(at).toISOString().slice(0, 10)}T23:59:59Z`, last: null, at: null });
    const nearest = points.filter(point => point.time)
      .reduce((best, point) => (Math.abs(point.at - at) < Math.abs(best.at - at) ? point : best));
    return changeState({ at: nearest.time });
  };
}

/** One cycle has no course over time, so its figures are labelled bars. */
function singleCycle(row, lines, { name, format: tickFormat }, format) {
  const series = { name: name ?? 'Value', values: lines.map(line => line.value(row)), tints: lines.map(line => line.tint) };
  return rowBars(lines.map(line => line.name), [series], { name, format: tickFormat }, format);
}

/**
 * A card's content from an answer over time; null where no line has a value.
 * Each line is { name, value(row), tint, dashed, stacked }.
 */
export function timeChart(answer, selection, { lines, band, expected, episodes = [], format = number, yAxis = {}, log, about }) {
  const drawn = lines.map((line, index) => ({ tint: hue(index), ...line }))
    .filter(line => answer.rows.some(row => line.value(row) != null));
  if (drawn.length === 0) return null;
  // A type that reports twice a day has counts of 0 between, but its other figures are one line.
  const rows = answer.rows.filter(row => row.used !== 0 || drawn.some(line => line.value(row) != null));
  const points = withGaps(rows, answer.resolution === 'cycle' ? selection.refusedCycles : []);
  const hasBand = band && answer.rows.some(row => band.low(row) != null);
  const range = row => (hasBand && band.low(row) != null ? [[band.name, `${format(band.low(row))} to ${format(band.high(row))}`]] : []);
  const scope = (...more) => [about, ...more, span(answer)].filter(Boolean).join(' · ');
  const edges = hasBand ? [[`${band.name}, low`, band.low], [`${band.name}, high`, band.high]] : [];
  const figures = tabulated(answer.rows, [['Time', row => row.time], ...lineColumns(drawn), ...edges]);
  if (answer.cycles === 1)
    return { ...singleCycle(points[0], drawn, yAxis, format), figures, scope: scope(...range(points[0]).map(words => words.join(': '))) };
  const describe = ({ axisValue }) => {
    const point = points.find(known => known.at === axisValue);
    if (!point?.time) return [point?.isRefused ? `${time(point.at)}: refused` : 'No cycle'];
    return [time(point.time, answer.resolution), ...drawn.map(line => [line.name, format(line.value(point)), line.tint]), ...range(point)];
  };
  // A series that stops early must be seen to stop.
  const end = Math.max(Date.parse(answer.to), Date.parse(selection.rangeEnd ?? answer.to));
  const chart = width => ({
    grid: grid(),
    legend: legend([...drawn.map(legendEntry), ...(hasBand ? [band.name] : [])]),
    tooltip: tooltip('axis', describe),
    xAxis: timeAxis(Math.min(points[0].at, Date.parse(answer.from)), end, width),
    yAxis: axis(log ? 'log' : 'value', yAxis),
    series: [
      ...drawn.map((line, index) => ({
        ...lineSeries(points, line, log), markLine: index === 0 && expected ? referenceLine(expected) : undefined,
      })),
      ...(hasBand ? [bandSeries(points, band)] : []),
      marks(episodes, selection.state.at, points),
    ],
  });
  return { chart, figures, scope: scope(), onPick: isReport ? null : picker(answer, points) };
}

/** @import { Option, Picture } from '../../charts/chart-parts.js' */
/** @import { Row } from '../../charts/profile-chart.js' */

import { axisOf, zeroLine } from '../../charts/chart-parts.js';
import { levelName, levelNumber, verticalName } from '../../charts/profile-chart.js';
import { colour, grid, tooltip } from '../../charts/style.js';
import { count, number } from '../../format.js';
import { changeOf, changeText, intervalText } from './comparison.js';

/** @type {Record<string, string>} */
const tones = { better: 'accent', worse: 'critical', doubtful: 'warning', higher: 'text', lower: 'text', unclear: 'muted' };

/** @param {Row} row */
const describe = row => [
  row.channel == null ? levelName(row) : `Channel ${row.channel}`,
  ['Control', number(row.control)],
  ['Experiment', number(row.experiment)],
  ['Change', changeText(row)],
  ['95 % interval', intervalText(row)],
  ['Observations', count(row.count)],
];

/**
 * It holds 0 and every change. The interval of a level with few observations may be vast, and is cut off.
 * @param {Row[]} rows
 */
function extentOf(rows) {
  const changes = rows.map(changeOf);
  const widths = changes.map(({ low, high }) => (high ?? 0) - (low ?? 0)).sort((a, b) => a - b);
  const usual = 1.5 * widths[widths.length >> 1];
  const ends = changes.flatMap(({ value, low, high }) =>
    value == null ? [] : [Math.max(low ?? value, value - usual), Math.min(high ?? value, value + usual)],
  );
  const [least, most] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const margin = 0.05 * (most - least) || 1;
  return { min: least - margin, max: most + margin, label: { showMinLabel: false, showMaxLabel: false } };
}

/**
 * Each row's change as a dot on its interval: levels one above another, or channels side by side.
 * @param {Row[]} rows Of one coordinate, or of channels.
 * @param {string} name Of the axis of change.
 * @returns {Picture}
 */
export function intervalChart(rows, name) {
  const isProfile = rows[0].channel == null;
  /** @type {(index: number, change: number | null) => (number | null)[]} */
  const point = (index, change) => (isProfile ? [change, index] : [index, change]);
  const tints = rows.map(row => colour(tones[row.outcome]));
  const isDense = rows.length > 60;
  /** @type {(item: Option, api: Option) => Option | undefined} */
  const renderItem = ({ dataIndex }, api) => {
    const { low, high } = changeOf(rows[dataIndex]);
    if (low == null || high == null) return undefined;
    const [[x1, y1], [x2, y2]] = [low, high].map(end => api.coord(point(dataIndex, end)));
    return { type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke: tints[dataIndex], lineWidth: isDense ? 1 : 2, opacity: 0.55 } };
  };
  const dots = rows.map((row, index) => ({ value: point(index, changeOf(row).value), itemStyle: { color: tints[index], opacity: 1 } }));
  const places = isProfile
    ? axisOf('category', { name: verticalName(rows[0]), data: rows.map(levelNumber), inverse: rows[0].coordinate === 'depth' })
    : axisOf('category', { name: 'Channel', data: rows.map(row => String(row.channel)) });
  const changes = axisOf('value', { name, ...extentOf(rows) });
  const chart = () => ({
    grid: grid({ top: 12 }),
    tooltip: tooltip('axis', (/** @type {Option} */ { dataIndex }) => describe(rows[dataIndex])),
    xAxis: isProfile ? changes : places,
    yAxis: isProfile ? places : changes,
    series: [
      { type: 'scatter', data: dots, symbolSize: isDense ? 4 : 8, progressive: 0, z: 3, markLine: zeroLine(isProfile ? 'xAxis' : 'yAxis') },
      { type: 'custom', data: dots.map(dot => dot.value), renderItem, clip: true, silent: true, progressive: 0 },
    ],
  });
  return { chart, height: 340 };
}

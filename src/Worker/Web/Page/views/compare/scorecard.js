/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Statistic } from './comparison.js' */

import { element } from '../../dom.js';
import { fieldsOf } from '../../figure-table.js';
import { count, number } from '../../format.js';
import { linkTo } from '../../state.js';
import { changeText, comparisonCard, distinct, intervalText, isWholeType, markOf, statisticsIn } from './comparison.js';

/** @typedef {{ statistic: Statistic, region: string, className: string }} Column */

const usualRegions = ['global', 'nh', 'tropics', 'sh'];

/** @param {Row[]} rows */
export function regionsIn(rows) {
  const present = distinct(rows, 'region');
  return [...new Set([...usualRegions.filter(region => present.includes(region)), ...present])];
}

/** @type {(row: Row, statistic: Statistic) => string} */
const tipOf = (row, { title }) =>
  `${row.type}, ${row.region}: ${title} ${number(row.control)} → ${number(row.experiment)}, ` +
  `${changeText(row)} (95 %: ${intervalText(row)}), from ${count(row.count)} observations`;

/**
 * O−B RMS decides the verdict, so its cells give their figure beside the mark.
 * @type {(row: Row | undefined, column: Column) => Element}
 */
function cellOf(row, { statistic, region, className }) {
  if (!row) return element('td', { className: `${className} muted` }, number(null));
  const hasFigure = statistic.id === 'ombRms' && row.changePercent != null;
  const figure = hasFigure ? `${row.changePercent > 0 ? '+' : ''}${row.changePercent.toFixed(2)} ` : '';
  const mark = element('span', { className: 'outcome-mark' }, markOf(row) || (hasFigure ? '' : '·'));
  const href = linkTo({ type: row.type, region, compared: statistic.id, plot: 'changes' });
  const tip = tipOf(row, statistic);
  const link = element('a', { href, title: tip, ariaLabel: `${tip}: ${row.outcome}` }, figure, mark);
  return element('td', { className: `${className} ${row.outcome} ${row.firm ? 'firm' : ''}` }, link);
}

/**
 * A long name may wrap after a slash or an underscore.
 * @param {string} name
 */
const breakable = name => name.split(/(?<=[/_])/).flatMap(part => [part, element('wbr')]);

/** @param {Row[]} rows */
function scorecardOf(rows) {
  const regions = regionsIn(rows);
  const shown = statisticsIn(rows);
  const columns = shown.flatMap(statistic =>
    regions.map((region, index) => ({ statistic, region, className: index ? '' : 'first-of-group' })),
  );
  const byPlace = new Map(rows.map(row => [JSON.stringify([row.type, row.region, row.statistic]), row]));
  const groupHeadings = shown.map(({ id, title }) =>
    element('th', { colSpan: regions.length, className: 'first-of-group' }, id === 'ombRms' ? `${title}, change in %` : title),
  );
  const regionHeadings = columns.map(({ region, className }) => element('th', { className }, region));
  const lines = distinct(rows, 'type').map(type => {
    const cells = columns.map(column => cellOf(byPlace.get(JSON.stringify([type, column.region, column.statistic.id])), column));
    return element('tr', {}, element('th', { scope: 'row' }, breakable(type)), cells);
  });
  const headings = [groupHeadings, regionHeadings].map(cells => element('tr', {}, element('th'), cells));
  return element('table', { className: 'scorecard' }, element('thead', {}, headings), element('tbody', {}, lines));
}

export const scorecard = comparisonCard(
  {
    id: 'scorecard',
    title: 'Scorecard',
    about:
      '▲ better and ▼ worse, allowing for the number of cells. △ ▽ the same at 95 % only, as one cell in 20 is by chance. ' +
      '↑ ↓ higher and lower. ? may be due to different rejections. Click a cell for its figures.',
    size: 'whole',
  },
  report => {
    const rows = report.rows.filter(isWholeType);
    const scope = report.cycles === 1 ? 'One cycle gives no intervals, so no cell is marked.' : '';
    return { node: scorecardOf(rows), figures: fieldsOf(rows), scope };
  },
);

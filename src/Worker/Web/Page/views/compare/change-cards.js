/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Report, Selection } from './comparison.js' */

import { verticals } from '../../charts/profile-chart.js';
import { hue } from '../../charts/style.js';
import { element, table } from '../../dom.js';
import { fieldsOf } from '../../figure-table.js';
import { count, number } from '../../format.js';
import { choose, seriesChart } from '../observations/detail-card.js';
import { changeText, comparisonCard, distinct, intervalText, isWholeType, markOf, signed, statisticsIn } from './comparison.js';
import { intervalChart } from './interval-chart.js';

/** @param {string[]} names */
const optionsOf = names => names.map(name => ({ id: name, title: name }));

/**
 * The rows of the chosen statistic in the chosen region, and the menu that chooses the statistic.
 * @param {Report} report
 * @param {Selection} selection
 */
function chosenRows(report, selection) {
  const [statistic, menus] = choose(selection, { name: 'compared', title: 'Figure' }, statisticsIn(report.rows));
  return { statistic, menus, rows: report.rows.filter(row => row.statistic === statistic.id && row.region === selection.region) };
}

/** @type {{ title: string, kind: string, cell: (row: Row) => string | Element }[]} */
const columns = [
  { title: 'Type', kind: 'text', cell: row => row.type },
  { title: 'Observations', kind: 'number', cell: row => count(row.count) },
  { title: 'Control', kind: 'number', cell: row => number(row.control) },
  { title: 'Experiment', kind: 'number', cell: row => number(row.experiment) },
  { title: 'Change', kind: 'number', cell: changeText },
  { title: '95 % interval', kind: 'number', cell: intervalText },
  { title: '', kind: 'short', cell: row => element('span', { className: `outcome-mark ${row.outcome}` }, markOf(row)) },
];

export const changes = comparisonCard(
  {
    id: 'changes',
    title: 'Change by type',
    about: 'Pooled over the cycles. DFS and Used are per cycle. A bias’s change is in the type’s own unit, since the bias may be near 0.',
    size: 'whole',
  },
  (report, selection) => {
    const { statistic, menus, rows } = chosenRows(report, selection);
    const types = rows.filter(isWholeType);
    if (types.length === 0) return { empty: 'The runs have no such figure in this region.', menus };
    return { node: table(columns, types), figures: fieldsOf(types), menus, scope: `${statistic.title} · ${selection.region}` };
  },
);

export const profile = comparisonCard(
  {
    id: 'change-profile',
    title: 'Change by level or channel',
    about: 'Each dot lies on its 95 % interval. Blue is better, red is worse, and grey is no clear change.',
  },
  (report, selection) => {
    const { statistic, rows } = chosenRows(report, selection);
    const parts = rows.filter(row => !isWholeType(row));
    if (parts.length === 0) return { empty: 'No level or channel has this figure in both runs, in this region.' };
    const [type, typeMenus] = choose(selection, { name: 'type', title: 'Type' }, optionsOf(distinct(parts, 'type')));
    const ofType = parts.filter(row => row.type === type.id);
    const axes = distinct(ofType, 'coordinate').map(id => ({ id: id ?? 'channel', title: verticals[id]?.name ?? 'Channel' }));
    const [axis, axisMenus] = choose(selection, { name: 'vertical', title: 'By' }, axes);
    const drawn = ofType.filter(row => (row.coordinate ?? 'channel') === axis.id);
    return {
      ...intervalChart(drawn, `Change in ${statistic.title} (${statistic.isSigned ? 'the type’s unit' : '%'})`),
      figures: fieldsOf(drawn),
      menus: [...typeMenus, ...axisMenus],
      scope: `${type.id} · ${selection.region}`,
    };
  },
);

export const series = comparisonCard(
  {
    id: 'change-series',
    title: 'Change in O−B RMS over time',
    about: 'Below 0 the experiment fits better. A drift at the start is spin-up, which is best skipped.',
  },
  (report, selection) => {
    if (report.cycles === 1) return { empty: 'One cycle has no course over time.' };
    const { type } = selection.state;
    const ofType = new Map(report.series.filter(row => type && row.type === type).map(row => [row.time, row.changePercent]));
    const lines = [
      { name: 'All types', value: (/** @type {Row} */ row) => row.changePercent, tint: hue(0) },
      { name: type, value: (/** @type {Row} */ row) => ofType.get(row.time), tint: hue(1) },
    ];
    const { from, to, cycles } = report;
    const answer = { from, to, cycles, resolution: 'cycle', rows: report.series.filter(row => row.type == null) };
    const format = (/** @type {number | null} */ percent) => (percent == null ? number(null) : `${signed(percent)} %`);
    const content = seriesChart(answer, selection, { lines, format, yAxis: { name: 'Change (%)' }, about: 'global' });
    return content && { ...content, height: 340, onPick: null };
  },
);

/** @import { Line, Row } from '../../charts/profile-chart.js' */
/** @import { Answer, Heading, Menu, Selection } from './detail-card.js' */

import { isReport } from '../../api.js';
import { levelName, levelNumber, profileChart, verticalName, verticals } from '../../charts/profile-chart.js';
import { nearestColumn, sectionChart } from '../../charts/section-chart.js';
import { hue } from '../../charts/style.js';
import { tracksTable } from '../../figure-table.js';
import { time } from '../../format.js';
import { changeState } from '../../state.js';
import { askOf, choose, detailCard, reasonsOf } from './detail-card.js';
import { biasLines, countLines, figuresIn, line, linesIn, overTime, ownUnit, sizeLines, spreadRemark, valueText } from './figures.js';

export const levels = { route: 'profile', names: ['region', 'type'], isPooled: true };

/**
 * A type may report in several coordinates, which cannot share an axis. The fullest comes first.
 * @param {Answer} answer
 * @param {Selection} selection
 * @returns {[Row[], Menu[]]}
 */
function ofOneCoordinate({ rows }, selection) {
  const options = Object.entries(verticals)
    .map(([id, { name }]) => ({ id, title: name, rows: rows.filter(row => row.coordinate === id) }))
    .map(option => ({ ...option, total: option.rows.reduce((sum, row) => sum + row.total, 0) }))
    .filter(option => option.rows.length > 0)
    .sort((a, b) => b.total - a.total);
  const [chosen, menus] = choose(selection, { name: 'vertical', title: 'By' }, options);
  return [chosen.rows, menus];
}

/**
 * @typedef {Heading & { lines: (rows: Row[]) => Line[], xName: string, isSigned?: boolean, isCount?: boolean }} Profile
 * @type {Profile[]}
 */
const profiles = [
  {
    id: 'level-counts',
    title: 'Counts by level',
    about: 'The gap between possible and used is what was rejected or only monitored.',
    lines: countLines,
    xName: 'Observations, over all cycles shown',
    isCount: true,
  },
  {
    id: 'level-bias',
    title: 'Bias by level',
    about: 'Mean departures. Above 0, the observations exceed the model.',
    lines: biasLines,
    xName: `Bias (${ownUnit})`,
    isSigned: true,
  },
  {
    id: 'level-rms',
    title: 'RMS and spread by level',
    about: 'O−B should lie on the total spread, √(spread² + σ²).',
    lines: sizeLines,
    xName: `RMS (${ownUnit})`,
  },
  {
    id: 'level-dfs',
    title: 'DFS by level',
    about: 'What the analysis drew from each level, by each estimator that the files allow.',
    lines: () => [line('Posterior', 'posteriorDfs', hue(0)), line('Departures', 'departuresDfs', hue(1), true)],
    xName: 'DFS, over all cycles shown',
  },
  {
    id: 'level-crps',
    title: 'CRPS by level',
    about: 'The prior’s continuous ranked probability score. Less is better.',
    lines: () => [line('CRPS', 'crps', hue(0))],
    xName: `CRPS (${ownUnit})`,
  },
];

export const profileCards = profiles.map((profile, index) =>
  detailCard({ ...profile, follows: index > 0 }, levels, (answer, selection) => {
    const [rows, menus] = ofOneCoordinate(answer, selection);
    const shown = profiles.filter(other => linesIn(other.lines(rows), rows).length > 0);
    if (!shown.includes(profile)) return null;
    // Three to a row and then two, so that no row has a hole.
    const size = shown.length % 2 === 1 && shown.indexOf(profile) < 3 ? 'third' : '';
    const lines = profile.lines(rows);
    // Levels beyond the last with a figure would only squeeze the others.
    const isDrawn = rows.map(row => linesIn(lines, [row]).length > 0);
    const drawn = rows.slice(isDrawn.indexOf(true), isDrawn.lastIndexOf(true) + 1);
    return {
      ...profileChart(drawn, linesIn(lines, rows), profile),
      remark: spreadRemark(lines, rows),
      size,
      menus: index === 0 ? menus : [],
    };
  }),
);

export const section = detailCard(
  {
    id: 'section',
    title: 'Levels over time',
    about: `A row for each level. Blank cells have no such observation.${isReport ? '' : ' Click to show one cycle in the other cards.'}`,
    size: 'whole',
    follows: true,
  },
  { ...levels, isPooled: false },
  async (pooled, selection) => {
    if (pooled.cycles < 2) return null;
    const [own] = ofOneCoordinate(pooled, selection);
    const [figure, menus] = choose(selection, { name: 'section', title: 'Figure' }, figuresIn(own));
    const answer = await askOf(selection, { route: 'section', names: levels.names }, { statistic: figure.id });
    const { times = [] } = answer;
    const rows = answer.rows.filter(row => row.coordinate === own[0].coordinate);
    if (rows.length === 0) return { empty: reasonsOf(answer), menus, answer };
    if (own[0].coordinate === 'depth') rows.reverse();
    const picture = sectionChart({
      times,
      rows: rows.map(row => ({ label: levelNumber(row), values: row.values })),
      yName: verticalName(own[0]),
      legend: overTime(figure),
      describe: (row, column) => [
        `${levelName(rows[row])}, ${time(times[column])}`,
        [figure.title, valueText(figure, rows[row].values[column])],
      ],
    });
    const onPick = (/** @type {number} */ at) => changeState({ at: times[nearestColumn(times, at)] });
    const tracks = rows.map(row => ({ name: levelNumber(row), values: row.values }));
    const figures = tracksTable(times, tracks, [verticalName(own[0]), overTime(figure).caption]);
    return { ...picture, figures, menus, answer, onPick: isReport ? null : onPick };
  },
);

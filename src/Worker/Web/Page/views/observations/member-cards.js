/** @import { Option } from '../../charts/chart-parts.js' */
/** @import { Row } from '../../charts/profile-chart.js' */

import { columns } from '../../charts/bar-charts.js';
import { count, number } from '../../format.js';
import { detailCard } from './detail-card.js';
import { ownUnit } from './figures.js';

export const ensemble = { route: 'members', names: ['type'], isPooled: true };

/**
 * @param {Row[]} rows
 * @param {string} field
 * @param {Option} yAxis
 * @param {number} [expected]
 */
function memberBars(rows, field, yAxis, expected) {
  const names = rows.map(row => String(row.member));
  const values = rows.map(row => row[field]);
  /** @param {number} index */
  const describe = index => [`Member ${names[index]}`, [yAxis.name, number(values[index])], ['Observations', count(rows[index].count)]];
  return columns(names, values, { xName: 'Member', yAxis, describe, expected, tints: undefined });
}

/**
 * The axis reaches a tenth of σ each way, so that biases of no account look small.
 * @param {Row[]} rows
 * @param {string} field
 * @param {string} name
 */
function biasBars(rows, field, name) {
  const total = (/** @type {string} */ own) => rows.reduce((sum, row) => sum + Math.abs(row[own]), 0);
  const sigma = total(field) / total('scaledBias') || 1;
  const reach = Number((sigma / 10).toPrecision(1));
  const isSmall = rows.every(row => Math.abs(row[field]) < reach);
  return memberBars(rows, field, isSmall ? { name, min: -reach, max: reach, interval: reach / 2 } : { name });
}

export const memberCards = [
  detailCard(
    { id: 'member-bias', title: 'Each member’s bias', about: 'How far its prior lies above the ensemble mean, at the used observations.' },
    ensemble,
    ({ rows }, { type }) => (type ? biasBars(rows, 'bias', `Bias (${ownUnit})`) : biasBars(rows, 'scaledBias', 'Bias over σ')),
  ),
  detailCard(
    {
      id: 'member-distance',
      title: 'Each member’s distance from the mean',
      about: 'Its RMS distance over that of all members. An ordinary member has 1, and a control has less.',
      follows: true,
    },
    ensemble,
    ({ rows }) =>
      rows.some(row => row.distance != null)
        ? memberBars(rows, 'distance', { name: 'Relative distance' }, 1)
        : { empty: 'The members are all alike.' },
  ),
];

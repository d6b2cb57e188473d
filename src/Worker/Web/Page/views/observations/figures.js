// The figures of levels, boxes and channels, with one name and one colour on every card.

/** @import { ScaleKind } from '../../charts/colour-scale.js' */
/** @import { Line, Row } from '../../charts/profile-chart.js' */

import { colour, hue } from '../../charts/style.js';
import { count, number } from '../../format.js';
import { median } from './median.js';

/**
 * @typedef {object} Figure One that is shown in colour.
 * @property {string} id Its name in the API.
 * @property {string} title
 * @property {string} caption The title with its unit.
 * @property {ScaleKind} scale
 * @property {number} [reach] How far its scale goes at the least.
 * @property {string} [meanOver] The count of what it is a mean of.
 */

/** The store does not know the unit of a type. */
export const ownUnit = 'unit of the observations';

/** @type {(id: string, title: string, scale: ScaleKind, meanOver?: string) => Figure} */
const mean = (id, title, scale, meanOver = 'used') => ({ id, title, scale, meanOver, caption: `${title} (${ownUnit})` });

/** @type {(id: string, title: string) => Figure} */
const sum = (id, title) => ({ id, title, scale: 'amount', caption: title });

const figures = [
  mean('ombBias', 'O−B bias', 'signed'),
  mean('ombRms', 'O−B RMS', 'size'),
  mean('omaBias', 'O−A bias', 'signed'),
  mean('omaRms', 'O−A RMS', 'size'),
  mean('priorSpread', 'Prior spread', 'size'),
  mean('totalSpread', 'Total spread', 'size'),
  mean('crps', 'CRPS', 'size'),
  mean('monitoredOmbBias', 'Monitored O−B bias', 'signed', 'monitored'),
  mean('monitoredOmbRms', 'Monitored O−B RMS', 'size', 'monitored'),
  sum('total', 'Observations possible'),
  sum('used', 'Observations used'),
  sum('rejected', 'Observations rejected'),
  sum('posteriorDfs', 'DFS (posterior)'),
  sum('departuresDfs', 'DFS (departures)'),
];

export const counts = ['total', 'used', 'rejected'];

/**
 * Those that any of the rows has. The scale of a bias reaches half the usual departure, or mere noise would get its deepest colours.
 * @param {Row[]} rows
 */
export function figuresIn(rows) {
  const reach = median(rows.map(row => row.ombRms ?? row.monitoredOmbRms)) / 2;
  return figures.filter(({ id }) => rows.some(row => row[id] != null)).map(figure => ({ ...figure, reach }));
}

/** @type {(name: string, field: string, tint: string, dashed?: boolean) => Line} */
export const line = (name, field, tint, dashed) => ({ name, value: row => row[field], tint, dashed });

/** @type {(lines: Line[], rows: Row[]) => Line[]} */
export const linesIn = (lines, rows) => lines.filter(({ value }) => rows.some(row => value(row) != null));

// O−A is dashed, or it would hide an O−B that it nearly equals.
export const biasLines = () => [
  line('O−B', 'ombBias', hue(0)),
  line('O−A', 'omaBias', hue(1), true),
  line('Monitored O−B', 'monitoredOmbBias', hue(3)),
  line('Monitored O−A', 'monitoredOmaBias', hue(7), true),
];

const totalSpread = 'Total spread';

export const sizeLines = () => [
  line('O−B', 'ombRms', hue(0)),
  line(totalSpread, 'totalSpread', colour('text'), true),
  line('O−A', 'omaRms', hue(1), true),
  line('Prior spread', 'priorSpread', hue(2)),
  line('Obs. error', 'observationError', colour('info'), true),
  line('Monitored O−B', 'monitoredOmbRms', hue(3)),
  line('Monitored O−A', 'monitoredOmaRms', hue(7), true),
];

/** @param {Row[]} rows */
export const countLines = rows => [
  line('Possible', 'total', colour('muted'), true),
  line('Used', 'used', hue(0)),
  ...(rows.some(row => row.monitored > 0) ? [line('Monitored', 'monitored', hue(3))] : []),
];

/** @type {(figure: Figure, value: number) => string} */
export const valueText = ({ id }, value) => (counts.includes(id) ? count(value) : number(value));

/**
 * In a picture over time, a sum is that of one cycle.
 * @param {Figure} figure
 */
export const overTime = figure => (figure.meanOver ? figure : { ...figure, caption: `${figure.caption} per cycle` });

/**
 * Why a card that should draw the total spread beside the RMS does not.
 * @param {Line[]} lines
 * @param {Row[]} rows
 */
export const spreadRemark = (lines, rows) =>
  lines.some(({ name }) => name === totalSpread) &&
  rows.every(row => row.totalSpread == null) &&
  (rows.some(row => row.used > 0) ? 'no total spread, since the files give no prior spread' : 'no total spread, since none was used');

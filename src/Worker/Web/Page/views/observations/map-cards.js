/** @import { Box } from '../../charts/box-map.js' */
/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Card } from './detail-card.js' */
/** @import { Figure } from './figures.js' */

import { loadLand } from '../../api.js';
import { boxMap, enoughSamples, isSparse, ringMap } from '../../charts/box-map.js';
import { tabulated } from '../../figure-table.js';
import { count, number, tick } from '../../format.js';
import { unitOf } from '../state-spread.js';
import { choose, detailCard } from './detail-card.js';
import { counts, figuresIn, valueText } from './figures.js';

/** @typedef {Figure & { value: (row: Row) => number | null }} MapFigure */

export const boxes = { route: 'observation-map', names: ['type'], isPooled: true };

/** @type {(degrees: number, positive: string, negative: string) => string} */
const bearing = (degrees, positive, negative) => `${tick(Math.abs(degrees))}°${degrees < 0 ? negative : positive}`;

/** @param {Row} row */
const boxName = ({ lat, lon }) => `Box at ${lat == null ? number(lon) : `${bearing(lat, 'N', 'S')} ${bearing(lon, 'E', 'W')}`}`;

/**
 * @param {Row[]} rows
 * @param {MapFigure} figure
 * @param {(row: Row) => string[][]} more Further lines of a box's tooltip.
 */
async function mapOf(rows, figure, more = () => []) {
  /** @type {Box[]} */
  const drawn = rows.flatMap(row => {
    const value = figure.value(row);
    if (value == null) return [];
    const samples = figure.meanOver ? row[figure.meanOver] : undefined;
    const { lat, lon, size } = row;
    return [{ lat, lon, size, value, samples, describe: () => [boxName(row), [figure.title, valueText(figure, value)], ...more(row)] }];
  });
  const [{ lat, size }] = rows;
  const isRing = lat == null;
  const sparse = drawn.some(isSparse) ? `; those with under ${enoughSamples} observations are ${isRing ? 'pale' : 'small and pale'}` : '';
  const picture = isRing ? ringMap(drawn, figure) : boxMap(drawn, /** @type {Box[]} */ (rows), await loadLand(), figure);
  const figures = tabulated(drawn, [
    ['Latitude', box => box.lat],
    [isRing ? 'Position' : 'Longitude', box => box.lon],
    ['Size', box => box.size],
    [figure.caption, box => box.value],
  ]);
  return { ...picture, figures, remark: `boxes of ${isRing ? `1/${Math.round(1 / size)} of the ring` : `${tick(size)}°`}${sparse}` };
}

/**
 * A count is left blank where it is 0, and spans powers of ten elsewhere.
 * @param {Figure} figure
 * @returns {MapFigure}
 */
function onMap(figure) {
  const caption = figure.meanOver ? figure.caption : `${figure.caption} per box`;
  return counts.includes(figure.id)
    ? { ...figure, caption, scale: 'count', value: row => row[figure.id] || null }
    : { ...figure, caption, value: row => row[figure.id] };
}

/** @type {MapFigure[]} */
const scaledFigures = [
  {
    id: 'scaledOmbBias',
    title: 'O−B bias over σ',
    caption: 'Mean of (O−B)/σ',
    scale: 'signed',
    meanOver: 'used',
    reach: 0.5,
    value: row => row.scaledOmbBias,
  },
  {
    id: 'rejectedShare',
    title: 'Share rejected',
    caption: 'Rejected (% of the possible)',
    scale: 'amount',
    meanOver: 'total',
    value: row => (row.total > 0 ? (100 * row.rejected) / row.total : null),
  },
];

/** @type {(figures: MapFigure[], rows: Row[]) => MapFigure[]} */
const drawable = (figures, rows) => figures.filter(({ value }) => rows.some(row => value(row) != null));

export const observationMap = detailCard(
  { id: 'observation-map', title: 'Map', about: 'All levels and channels together. Blank boxes have no such observation.', size: 'whole' },
  boxes,
  async ({ rows }, selection) => {
    const options = drawable([...figuresIn(rows).map(onMap), ...scaledFigures], rows);
    const [figure, menus] = choose(selection, { name: 'map', title: 'Figure' }, options);
    return { ...(await mapOf(rows, figure, row => [['Used', `${count(row.used)} of ${count(row.total)}`]])), menus };
  },
);

/** @type {(unit: string) => MapFigure[]} */
const stateFigures = unit => [
  { id: 'prior', title: 'Prior spread', caption: `Prior spread${unit}`, scale: 'size', value: row => row.priorSpread },
  { id: 'analysis', title: 'Analysis spread', caption: `Analysis spread${unit}`, scale: 'size', value: row => row.analysisSpread },
  {
    id: 'change',
    title: 'Change by the analysis',
    caption: 'Analysis spread less prior spread (% of the prior)',
    scale: 'signed',
    value: row => (row.priorSpread > 0 && row.analysisSpread != null ? 100 * (row.analysisSpread / row.priorSpread - 1) : null),
  },
];

const stateCard = detailCard(
  { id: 'state-map', title: 'Map of state spread', about: 'Area-weighted, over all levels.', size: 'whole' },
  { route: 'state-map', names: ['variable'], isPooled: true },
  async ({ rows }, selection) => {
    const unit = unitOf((await selection.ask('state', 'region', 'variable')).rows);
    const options = drawable(stateFigures(unit === 'Spread' ? '' : ` (${unit})`), rows);
    if (options.length === 0) return { empty: 'This variable has no spread in any box.' };
    const [figure, menus] = choose(selection, { name: 'stage', title: 'Figure' }, options);
    return { ...(await mapOf(rows, figure)), menus };
  },
);

/** @type {Card} */
export const stateMap = { ...stateCard, load: async selection => (selection.variable ? stateCard.load(selection) : null) };

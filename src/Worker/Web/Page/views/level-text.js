import { levelName, verticals } from '../charts/profile-chart.js';
import { tick } from '../format.js';

/**
 * The level of a probe or a map, with its unit where the coordinate has one.
 * @param {number} level
 * @param {{ verticalCoordinate: string }} cycle
 */
export const levelText = (level, { verticalCoordinate: coordinate }) =>
  coordinate in verticals ? levelName({ coordinate, level }) : `level ${tick(level)}`;

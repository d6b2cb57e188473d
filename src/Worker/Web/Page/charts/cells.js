/** @import { ColourScale } from './colour-scale.js' */

/**
 * @typedef {object} Cell A coloured rectangle, in the units of the axes.
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {number} value
 * @property {number} [opacity]
 */

/**
 * The parts of an option that draw cells and their colour bar. Corners lie on whole pixels, so that no seam shows.
 * @param {Cell[]} cells
 * @param {ColourScale} scale
 */
export function colouredCells(cells, scale) {
  /**
   * @param {{ dataIndex: number }} item
   * @param {{ coord: (point: number[]) => number[], visual: (name: string) => string }} api
   */
  const renderItem = ({ dataIndex }, api) => {
    const { x, y, width, height, opacity = 1 } = cells[dataIndex];
    const [left, one] = api.coord([x - width / 2, y - height / 2]).map(Math.round);
    const [right, other] = api.coord([x + width / 2, y + height / 2]).map(Math.round);
    const shape = { x: left, y: Math.min(one, other), width: Math.max(1, right - left), height: Math.max(1, Math.abs(other - one)) };
    return { type: 'rect', shape, style: { fill: api.visual('color'), opacity }, emphasisDisabled: true };
  };
  const data = cells.map(({ x, y, value }) => [x, y, scale.scaled(value)]);
  return { series: [{ type: 'custom', renderItem, progressive: 0, clip: true, data }], visualMap: scale.bar, graphic: [scale.caption] };
}

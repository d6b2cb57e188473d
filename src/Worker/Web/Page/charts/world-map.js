import { count, number, place } from '../format.js';
import { probeSeries } from './probe-marks.js';
import { axis, colour, tooltip } from './style.js';

const margins = { left: 42, right: 16, top: 8, bottom: 70 };

/** TopoJSON's arcs as one line in degrees, broken between arcs and where one crosses the date line or runs along the map's edge. */
function coastlines({ arcs, transform: { scale, translate } }) {
  return arcs.flatMap(arc => {
    let [x, y] = [0, 0];
    return arc.flatMap(([dx, dy], index) => {
      [x, y] = [x + dx, y + dy];
      const point = [x * scale[0] + translate[0], y * scale[1] + translate[1]];
      const isEdge = Math.abs(dx * scale[0]) > 180 || (dx === 0 && Math.abs(point[0]) > 179.9);
      return index === 0 || isEdge ? [null, point] : [point];
    });
  });
}

/** The points come in bands of one latitude, from south to north, each from west to east. Bands meet halfway between their latitudes. */
function cellsOf(points) {
  const latitudes = [...new Set(points.map(point => point.lat))];
  const edge = (near, far) =>
    Math.max(-90, Math.min(90, latitudes[near] + (latitudes[near] - (latitudes[far] ?? latitudes[near] + far - near)) / 2));
  const top = latitudes.length - 1;
  const edges = [edge(0, 1), ...latitudes.slice(1).map((lat, index) => (lat + latitudes[index]) / 2), edge(top, top - 1)];
  const bands = latitudes.map(lat => points.filter(point => point.lat === lat));
  const stepOf = band => (band.length > 1 ? (band[1].lon - band[0].lon + 360) % 360 : 2);
  // Every band spans the same longitudes, and the fullest tells them best.
  const fullest = bands.reduce((best, band) => (band.length > best.length ? band : best));
  const [west, width] = [fullest[0].lon - stepOf(fullest) / 2, fullest.length * stepOf(fullest)];
  return bands.flatMap((band, row) => band.map((point, index) => ({
    point, south: edges[row], north: edges[row + 1],
    west: west + width * index / band.length, east: west + width * (index + 1) / band.length,
  })));
}

function degrees(value, positive, negative) {
  const wrapped = Number((((value + 540) % 360) - 180).toFixed(2));
  return `${Math.abs(wrapped)}°${wrapped % 180 === 0 ? '' : wrapped > 0 ? positive : negative}`;
}

function degreeAxis(min, max, positive, negative) {
  const step = [0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 30, 60].find(size => (max - min) / size < 6.5);
  const ticks = Array.from({ length: 8 }, (_, index) => step * (Math.ceil(min / step - 1e-6) + index)).filter(tick => tick <= max + 1e-6);
  return axis('value', {
    min, max, splitLine: { show: false }, format: value => degrees(value, positive, negative), label: { customValues: ticks },
  });
}

function cellSeries(cells, scaled) {
  const renderItem = ({ dataIndex }, api) => {
    const { west, east, south, north, point } = cells[dataIndex];
    const [[left, top], [right, bottom]] = [api.coord([west, north]), api.coord([east, south])].map(corner => corner.map(Math.round));
    const fill = scaled(point) == null ? colour('rule') : api.visual('color');
    return { type: 'rect', shape: { x: left, y: top, width: right - left, height: bottom - top }, style: { fill } };
  };
  return { type: 'custom', renderItem, progressive: 0, data: cells.map(({ west, point }) => [west, point.lat, scaled(point) ?? 0]) };
}

function coastSeries(land, west, east) {
  const coast = coastlines(land);
  const data = [-360, 0, 360, 720].filter(shift => shift + 180 > west && shift - 180 < east)
    .flatMap(shift => coast.map(point => (point ? [point[0] + shift, point[1]] : [null, null])));
  const line = (color, width) => ({ type: 'line', data, symbol: 'none', silent: true, z: 5, lineStyle: { color, width } });
  // A dark edge under a light line shows on every colour of the scale.
  return [line('rgba(0, 0, 0, 0.3)', 2.2), line('#fff', 1.1)];
}

/** A field on the grid. Points that see no observation are grey. */
export function worldMap(points, land, { name, value, scale, probes }) {
  const cells = cellsOf(points);
  const scaled = point => (point.used === 0 || value(point) == null ? null : scale.scaled(value(point)));
  const [{ west, south }, { east, north }] = [cells[0], cells.at(-1)];
  // A degree of longitude is shorter away from the equator, which a regional map should show.
  const shrink = east - west < 180 ? Math.max(0.3, Math.cos((south + north) * Math.PI / 360)) : 1;
  const aspect = shrink * (east - west) / (north - south);
  const heightOf = width => Math.min(440, (width - margins.left - margins.right) / aspect);
  const describe = ({ dataIndex }) => {
    const { point } = cells[dataIndex];
    return [place(point), [name, number(value(point))], ['Local DFS', number(point.dfs)], ['Observations', count(point.used)]];
  };
  return {
    height: width => heightOf(width) + margins.top + margins.bottom,
    chart: width => ({
      grid: { left: margins.left, top: margins.top, height: heightOf(width), width: heightOf(width) * aspect, outerBoundsMode: 'none' },
      tooltip: tooltip('item', describe),
      xAxis: degreeAxis(west, east, 'E', 'W'),
      yAxis: degreeAxis(south, north, 'N', 'S'),
      visualMap: scale.bar,
      graphic: scale.graphic(width),
      series: [cellSeries(cells, scaled), ...coastSeries(land, west, east), probeSeries(probes, west)],
    }),
  };
}

export { coastSeries, degreeAxis };

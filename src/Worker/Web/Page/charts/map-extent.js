// A domain wider than this is shown all the way round, and if it is also tall, from pole to pole.
const widestRegion = 240;
const tallestBelt = 90;

// A lone box needs surroundings to be placed by.
const fewestBoxesAcross = 8;

/**
 * The shortest run eastward that holds all longitudes: the rest of the circle from their widest gap. Its end may pass 180°.
 * @param {number[]} longitudes
 */
function shortestRun(longitudes) {
  const sorted = [...new Set(longitudes)].sort((a, b) => a - b);
  const gaps = sorted.map((lon, index) => lon - (index ? sorted[index - 1] : sorted[sorted.length - 1] - 360));
  const widest = Math.max(...gaps);
  const first = sorted[gaps.indexOf(widest)];
  return [first, first + 360 - widest];
}

/**
 * From the centres of the outermost boxes to the edges of the frame.
 * @param {number[]} centres
 * @param {number} size
 */
function framed([first, last], size) {
  const margin = Math.max(1.5 * size, 0.04 * (last - first), (fewestBoxesAcross * size - (last - first)) / 2);
  return [first - margin, last + margin];
}

/**
 * The frame of a map in degrees, its width over its height, and where a longitude lies in it.
 * @param {{ lat: number | null, lon: number, size: number }[]} boxes
 */
export function extentOf(boxes) {
  const { size } = boxes[0];
  const latitudes = [...new Set(boxes.map(box => box.lat ?? 0))];
  const [from, to] = framed(shortestRun(boxes.map(box => box.lon)), size);
  const [bottom, top] = framed([Math.min(...latitudes), Math.max(...latitudes)], size);
  const isRound = to - from > widestRegion;
  const [west, east] = isRound ? [-180, 180] : [from, to];
  const [south, north] = isRound && top - bottom > tallestBelt ? [-90, 90] : [Math.max(-90, bottom), Math.min(90, top)];
  // A degree of longitude is shorter away from the equator.
  const shrink = isRound ? 1 : Math.max(0.3, Math.cos(((south + north) * Math.PI) / 360));
  const aspect = (shrink * (east - west)) / (north - south);
  return { west, east, south, north, aspect, eastward: (/** @type {number} */ lon) => (lon < west ? lon + 360 : lon) };
}

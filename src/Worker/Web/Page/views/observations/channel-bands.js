/** @import { Row } from '../../charts/profile-chart.js' */

import { median } from './median.js';

/** Each row of the picture then has two pixels. */
const mostRows = 320;

/**
 * @template T
 * @param {T[]} items
 * @param {number} size
 */
export const inGroupsOf = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) => items.slice(index * size, (index + 1) * size));

/**
 * The rows of a channel-by-time picture. Where channels outnumber the rows, neighbours share one, and each of its cells shows the
 * channel that lies furthest from what is usual. A mean would hide one bad channel among the good.
 * @param {Row[]} tracks
 * @param {boolean} isSigned Then 0 is usual, and otherwise the median of all.
 */
export function bandsOf(tracks, isSigned) {
  const usual = isSigned ? 0 : median(tracks.flatMap(track => track.values));
  /** @type {(track: Row, column: number) => number} */
  const oddness = ({ values }, column) => (values[column] == null ? -1 : Math.abs(values[column] - usual));
  return inGroupsOf(tracks, Math.ceil(tracks.length / mostRows)).map(band => {
    const columns = [...band[0].values.keys()];
    const shown = columns.map(column => band.reduce((best, track) => (oddness(track, column) > oddness(best, column) ? track : best)));
    return {
      label: String(band[0].channel),
      members: band.map(track => track.channel),
      channels: shown.map(track => track.channel),
      values: shown.map((track, column) => track.values[column]),
    };
  });
}

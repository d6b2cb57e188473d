/** @typedef {Record<string, any> & { at: number }} Point */

// Most steps are no longer than the usual one, even in a stream that skips an hour each day.
const usualShare = 0.75;

/**
 * The rows with their times as numbers, and an empty row in each gap, so that no line is drawn across a missing cycle.
 * @param {Record<string, any>[]} rows
 * @param {number[]} refused The times of cycles with a refused file. One with no row is a gap, however uneven the steps.
 * @returns {Point[]}
 */
export function withGaps(rows, refused = []) {
  const points = rows.map(row => ({ ...row, at: Date.parse(row.time) }));
  const steps = points.slice(1).map((point, index) => point.at - points[index].at);
  const usual = [...steps].sort((a, b) => a - b)[Math.floor(usualShare * (steps.length - 1))];
  return points.flatMap((point, index) => {
    const lost = refused.filter(at => at > point.at && at < point.at + steps[index]).map(at => ({ at, isRefused: true }));
    return [point, ...(lost.length === 0 && steps[index] > 1.5 * usual ? [{ at: point.at + usual }] : lost)];
  });
}

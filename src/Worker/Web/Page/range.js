/**
 * @typedef {(route: string, parameters: object) => Promise<{ from: string | null, to: string | null, rows: any[] }>} Asker
 * @typedef {{ stream: string, to?: string, last: string | null }} Range
 */

import { isReport } from './api.js';

const fewestToPick = 120;
const mostToPick = 1500;

/** @type {(one: string, other: string | null) => boolean} */
export const isBefore = (one, other) => Date.parse(one) < Date.parse(other ?? '');

/**
 * The stored cycle that a time picks, and the range, which moves to hold that cycle.
 * @param {Asker} asker
 * @param {Range} range
 * @param {string | undefined} wanted
 * @returns {Promise<{ range: Range, at?: string }>}
 */
export async function withPickedCycle(asker, range, wanted) {
  const [cycle] = wanted ? (await asker('cycle', { ...range, to: wanted, last: '1' })).rows : [];
  if (!cycle) return { range };
  const { from, to } = await asker('choices', range);
  const isInside = to != null && !isBefore(cycle.time, from) && !isBefore(to, cycle.time);
  return { range: isInside ? range : { ...range, to: cycle.time }, at: cycle.time };
}

/**
 * The times that the menu of cycles offers, latest first.
 * @param {Asker} asker
 * @param {Range} range
 * @param {string | undefined} until The end that the reader chose, from which the range may have moved.
 * @param {string | undefined} at
 * @returns {Promise<string[]>}
 */
export async function cyclesToPick(asker, range, until, at) {
  if (isReport) return [];
  const last = String(Math.min(mostToPick, Math.max(fewestToPick, Number(range.last ?? mostToPick))));
  const timesUpTo = async (/** @type {string | undefined} */ to) =>
    (await asker('cycles', { ...range, to, last })).rows.map(row => row.time);
  const times = await timesUpTo(until);
  const around = at && !times.includes(at) ? await timesUpTo(at) : [];
  return [...new Set([...times, ...around])].sort((a, b) => Date.parse(b) - Date.parse(a));
}

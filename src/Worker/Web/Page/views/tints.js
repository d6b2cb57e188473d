// A name's colour follows from the whole stream, so that no choice of range, cycle or estimator changes it.

/** @import { Selection } from './observations/detail-card.js' */

import { hue, hueCount } from '../charts/style.js';
import { mostCycles } from '../link-check.js';

const wholeStream = { to: null, last: String(mostCycles) };

/** @type {(selection: Selection, route: string, values?: Record<string, string>) => Promise<Record<string, any>[]>} */
async function rowsOfStream(selection, route, values = {}) {
  const all = { ...wholeStream, ...values };
  return (await selection.withValues(all).ask(route, ...Object.keys(all))).rows;
}

/**
 * The categories with the most DFS have a colour each, given in the order of their names. The rest are grey.
 * @param {Selection} selection
 */
export async function categoryTints(selection) {
  const shares = await rowsOfStream(selection, 'information', { estimator: selection.choices('estimator')[0] });
  const largestFirst = shares.filter(row => row.region === 'global').map(row => row.category);
  const coloured = largestFirst.slice(0, hueCount).sort();
  return { coloured, tint: (/** @type {string} */ category) => hue(coloured.indexOf(category)) };
}

/**
 * The colours of some types, which are those of their categories where each is one. Two that would look alike are kept apart.
 * @param {Selection} selection
 * @param {string[]} types
 */
export async function typeTints(selection, types) {
  const { coloured, tint } = await categoryTints(selection);
  if (types.every(type => coloured.includes(type))) return types.map(tint);
  const all = (await rowsOfStream(selection, 'choices')).filter(row => row.parameter === 'type').map(row => row.value);
  const taken = new Set();
  return types.map(type => {
    let place = all.indexOf(type) % hueCount;
    while (taken.has(place) && taken.size < hueCount) place = (place + 1) % hueCount;
    taken.add(place);
    return hue(place);
  });
}

// Which figures of the table of types are red.

/** @import { Selection } from './observations/detail-card.js' */
/** @typedef {Record<string, any>} Row A row of the API's `types` or `observations`. */
/** @typedef {{ time: string, findings: { kind: string, severity: string, subjects: string[] }[] }} Cycle */

import { element } from '../dom.js';
import { number } from '../format.js';

/** @type {Record<string, string[]>} */
const findingsOf = {
  used: ['type_vanished', 'count_drop'],
  spreadRatio: ['spread_collapse', 'spread_explosion'],
  innovationRatio: ['type_misfit'],
};

/** @type {(row: Row, field: string) => { value: number, low: number, high: number, usual: number }} */
function rangeOf(row, field) {
  const [value, low, high] = [field, `${field}Low`, `${field}High`].map(name => row[name] ?? NaN);
  return { value, low, high, usual: row[`${field}Baseline`] ?? Math.sqrt(low * high) };
}

/**
 * One type has a wide range, since each is a chance of a false alarm. Once all together have left theirs, in the region
 * or over the globe, that narrower one counts.
 * @type {(row: Row, together: Row, field: string) => string | undefined}
 */
function whyOutside(row, together, field) {
  const [own, all] = [rangeOf(row, field), rangeOf(together, field)];
  if (own.value < own.low || own.value > own.high) return 'Outside its healthy range';
  const fellToo = all.value < all.low && own.value / own.usual < all.low / all.usual;
  const roseToo = all.value > all.high && own.value / own.usual > all.high / all.usual;
  return fellToo || roseToo ? 'All types together are outside their healthy range, and this one has moved as far' : undefined;
}

/**
 * Gives a function that sets a type's figure in red where it is due, and a remark on all types together.
 * @param {Selection & { cycle: Cycle }} selection
 */
export async function judgeTypes({ cycle, region, withValues }) {
  /** @type {(where: string) => Promise<Row>} */
  const allTypesIn = async where => {
    const answer = await withValues({ region: where, to: cycle.time, last: '1' }).ask('observations', 'region', 'to', 'last');
    return answer.rows.find(row => String(row.time) === cycle.time) ?? {};
  };
  const [together, everywhere] = await Promise.all([region, 'global'].map(allTypesIn));
  /** @type {(row: Row, field: string) => boolean} */
  const isNamed = (row, field) =>
    (region === 'global' || row.used === 0) &&
    cycle.findings.some(one => one.severity !== 'info' && findingsOf[field].includes(one.kind) && one.subjects.includes(row.type));
  /** @type {(row: Row, field: string, text: string) => HTMLElement} */
  const mark = (row, field, text) => {
    const title =
      whyOutside(row, together, field) ?? whyOutside(row, everywhere, field) ?? (isNamed(row, field) && 'A finding names this type');
    return element('span', title ? { className: 'outside', title } : {}, text);
  };
  const { value, low, high } = rangeOf(together, 'spreadRatio');
  const remark = `all types together have a spread / error of ${number(value)}, outside ${number(low)} to ${number(high)}`;
  return { mark, remark: value < low || value > high ? remark : null };
}

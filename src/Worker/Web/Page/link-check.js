// Mail and chat programs cut links short. What cannot be read is passed over, since the API would refuse it.

import { isReport } from './api.js';

export const mostCycles = 200000;

const isoTime = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** @param {string} text A time as the API takes it. */
function instant(text) {
  const [, day, clock = '00:00', zone = 'Z'] = isoTime.exec(text.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3T$4:00')) ?? [];
  const written = new Date(`${day}T${clock}${zone}`).toJSON();
  return written && /^(?!0000)\d{4}-/.test(written) ? written.replace('.000Z', 'Z') : null;
}

/** @param {string} text */
const length = text => (text === 'all' || (/^[1-9]\d*$/.test(text) && Number(text) <= mostCycles) ? text : null);

/** @type {Map<string, (text: string) => string | null>} */
const ofTheRange = new Map([
  ['to', instant],
  ['at', instant],
  ['last', length],
]);

/**
 * The choices that a link holds, and the parts of it that cannot be read. A report has one range, which no link changes.
 * @param {string} fragment
 */
export function readLink(fragment) {
  const parts = [...new URLSearchParams(fragment)]
    .filter(([name, text]) => text !== '' && !(isReport && ofTheRange.has(name)))
    .map(([name, text]) => ({ name, text, value: (ofTheRange.get(name) ?? String)(text) }));
  return {
    state: Object.fromEntries(parts.flatMap(({ name, value }) => (value == null ? [] : [[name, value]]))),
    unreadable: parts.filter(({ value }) => value == null).map(({ name, text }) => `${name}=${text}`),
  };
}

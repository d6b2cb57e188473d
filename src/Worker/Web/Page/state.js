// All that the reader has chosen lives in the URL's fragment, so that a link shows the same picture.

import { readLink } from './link-check.js';

export const readState = () => readLink(location.hash.slice(1)).state;

/** The link to the present state with some changes. A null removes a key. */
export function linkTo(changes) {
  const entries = Object.entries({ ...readState(), plot: null, ...changes }).filter(([, value]) => value != null && value !== '');
  return `#${new URLSearchParams(entries)}`;
}

export function changeState(changes) {
  location.hash = linkTo(changes);
}

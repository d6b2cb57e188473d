import { isReport, newAsker } from './api.js';
import { element } from './dom.js';
import { plural, time } from './format.js';

/**
 * @typedef {{ message: string, onset: string, cycles: number, effects: string[] }} Cause
 * @typedef {{ cycle: string, summary: string, causes: Cause[], limits: { message: string, remedy: string }[] }} Explanation
 */

/** @param {string} text */
const muted = text => element('p', { className: 'muted' }, text);

/** @param {Cause} cause */
const causeItem = ({ message, onset, cycles, effects }) =>
  element(
    'li',
    {},
    element('p', {}, message),
    muted(`Since ${time(onset)} (${plural(cycles, 'cycle')}).`),
    effects.map(effect => muted(`With it: ${effect}`)),
  );

/** @param {Explanation} explanation */
const account = ({ summary, causes, limits }) => [
  element('p', {}, summary),
  element('ol', {}, causes.map(causeItem)),
  ...limits.map(({ message, remedy }) => muted(`${message} ${remedy}`)),
];

/**
 * A dialog outlives the page's refreshes, which draw the findings anew.
 * @param {string} stream
 * @param {string} cycle
 */
async function open(stream, cycle) {
  const body = element('div', { ariaLive: 'polite' }, muted('Comparing the cycles…'));
  const close = element('button', { type: 'button', onclick: () => dialog.close() }, 'Close');
  const dialog = element(
    'dialog',
    { className: 'why', ariaLabel: 'Why?', onclose: () => dialog.remove() },
    element('div', { className: 'why-head' }, element('h2', {}, `What had changed by ${time(cycle)}`), close),
    body,
  );
  document.body.append(dialog);
  dialog.showModal();
  try {
    const [explanation] = (await newAsker()('explain', { stream, to: cycle })).rows;
    body.replaceChildren(...(explanation ? account(explanation) : [muted('That cycle is not stored.')]));
  } catch (failure) {
    body.replaceChildren(muted(failure instanceof Error ? failure.message : String(failure)));
  }
}

/**
 * "Why?" for a finding of a cycle. A report holds the explanation of its last cycle alone.
 * @param {{ name: string, last: string }} stream
 * @param {string} cycle
 */
export const whyButton = (stream, cycle) =>
  isReport && cycle !== stream.last
    ? null
    : element('button', { type: 'button', className: 'why-button', onclick: () => open(stream.name, cycle) }, 'Why?');

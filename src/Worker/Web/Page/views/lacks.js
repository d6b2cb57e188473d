// Why a card is empty. The daemon knows, by the rules of `ensmon inspect` and from the settings that each cycle was computed with.

import { isReport } from '../api.js';
import { element } from '../dom.js';
import { time } from '../format.js';
import { linkTo } from '../state.js';

/**
 * @typedef {object} Lack A row of the API's `absent`.
 * @property {string} figure
 * @property {string} kind
 * @property {string} reason
 * @property {string | null} remedy
 * @property {string | null} matrix
 * @property {string | null} lastUsed
 * @property {string | null} command
 *
 * @typedef {{ to?: string | null, cycles?: number }} Answer One that lacks what a card needs.
 * @typedef {any} Selection What selection.js gives.
 */

const notInReport = 'A report leaves this out, to stay small. The page of `ensmon watch` has it.';

/**
 * For a card that does not go by the region.
 * @param {Selection} selection
 * @param {string | null} type
 */
export const overTheGlobe = (selection, type = null) => selection.withValues({ region: 'global', type });

/**
 * The first of some figures that the cycles of an answer lack.
 * @param {Selection} selection
 * @param {Answer} answer
 * @param {string[]} figures
 * @returns {Promise<Lack | undefined>}
 */
export async function lackOf(selection, { to, cycles }, figures) {
  // A cycle that is picked is judged alone.
  const from = selection.state.at && cycles === 1 ? to : null;
  /** @type {Lack[]} */
  const all = (await selection.withValues({ from, to }).ask('absent', 'region', 'type', 'from', 'to')).rows;
  const lacks = all.filter(({ matrix }) => matrix == null || matrix === selection.matrix);
  return figures.map(figure => lacks.find(lack => lack.figure === figure)).find(Boolean);
}

/** @param {Lack} lack */
export const wordsOf = ({ reason, remedy }) => [reason, remedy].filter(Boolean).join(' ');

/** @param {Lack} lack */
function nextStep({ remedy, kind, lastUsed, command }) {
  if (lastUsed) {
    const link = isReport ? [] : [' ', element('a', { href: linkTo({ to: lastUsed, at: null }) }, 'Show the cycles up to then')];
    return [`The last use was in the cycle ${time(lastUsed)}.`, ...link];
  }
  if (!command) return undefined;
  if (isReport) return ['Then write the report again. If it comes from a database, first run: ', element('code', {}, command)];
  const restart = remedy || kind === 'not_set' ? 'Restart the daemon with that, which serves new cycles. ' : '';
  return [
    `${restart}To compute the stored ones again from the files that are still there, run this with the daemon’s --config or --database: `,
    element('code', {}, command),
  ];
}

/**
 * An empty card's content.
 * @param {Selection} selection
 * @param {Answer} answer
 * @param {string[]} figures What the card needs, by the names of the API's `absent`.
 * @param {string} otherwise What to say where the cycles lack none of these.
 */
export async function whyAbsent(selection, answer, figures, otherwise = 'These cycles have no such figure.') {
  if (isReport && answer.to === undefined) return { empty: notInReport, isShared: true };
  // A plot over time is empty for each cycle's own reason, and the picked one's is wanted.
  const judged = selection.state.at && !isReport ? { to: selection.state.at, cycles: 1 } : answer;
  const lack = await lackOf(selection, judged, figures);
  return lack ? { empty: wordsOf(lack), next: nextStep(lack), isShared: true } : { empty: otherwise, isShared: true };
}

// What every card of detail does: ask its route, and say which cycles it shows, or why it shows none.

/** @import { Option } from '../../charts/chart-parts.js' */
/** @import { Row } from '../../charts/profile-chart.js' */

import { isReport } from '../../api.js';
import { timeChart } from '../../charts/time-chart.js';
import { span } from '../../format.js';

/**
 * @typedef {{ kind: string, message: string }} Reason
 * @typedef {{ from: string, to: string, cycles: number, resolution: string | null, rows: Row[], reasons?: Reason[], times?: string[] }} Answer
 * @typedef {{ name: string, title: string, options: string[][], value: string }} Menu
 * @typedef {Record<string, any> | null} Content As cards.js describes it.
 *
 * @typedef {object} Selection What selection.js gives.
 * @property {string | null} type
 * @property {string} region
 * @property {string} [variable]
 * @property {Record<string, string | undefined>} state
 * @property {(name: string) => string[]} choices
 * @property {(route: string, ...names: string[]) => Promise<Answer>} ask
 * @property {(values: Record<string, string | null>) => Selection} withValues
 *
 * @typedef {object} Source A route of the API.
 * @property {string} route
 * @property {string[]} names The choices that it takes.
 * @property {boolean} [isPooled] It adds up the range, and so shows only the cycle that is picked, if one is.
 *
 * @typedef {{ id: string, title: string, about: string, size?: string }} Heading
 * @typedef {Heading & { load: (selection: Selection) => Promise<Content> }} Card
 */

/** @type {(answer: Answer, selection: Selection, options: Option) => Content} */
export const seriesChart = /** @type {any} */ (timeChart);

/**
 * @param {Selection} selection
 * @param {Source} source
 * @param {Record<string, string>} values Of further parameters.
 */
export async function askOf(selection, { route, names, isPooled }, values = {}) {
  const { at } = selection.state;
  const all = isPooled && at && !isReport ? { ...values, from: at, to: at } : values;
  return selection.withValues(all).ask(route, ...names, ...Object.keys(all));
}

/** @param {Reason} reason */
const wordsOf = ({ kind, message }) => (kind === 'limited' ? 'The range’s earlier cycles are left out, to stay quick.' : message);

/** @param {Answer} answer */
export const reasonsOf = answer => (answer.reasons ?? []).map(wordsOf).join(' ');

/**
 * Whether the files have no such thing, as a sounder has no levels. Then its cards do not apply.
 * @param {Answer} answer
 */
export const doesNotApply = ({ rows, reasons = [] }) => rows.length === 0 && reasons.some(({ kind }) => kind === 'not_in_files');

/**
 * @param {Answer} answer
 * @returns {Content}
 */
export const whyEmpty = answer => (doesNotApply(answer) ? null : { empty: reasonsOf(answer) || 'Nothing is stored for these cycles.' });

/**
 * The line under a card.
 * @param {Selection} selection
 * @param {Source} source
 * @param {Answer} answer
 * @param {(string | false | undefined)[]} remarks
 */
export function scopeOf({ type, region, variable }, { names }, answer, ...remarks) {
  const subject = names.includes('variable') ? variable : (type ?? 'All types');
  const where = names.includes('region') ? region : 'whole domain';
  return [subject, where, span(answer), ...remarks, reasonsOf(answer)].filter(Boolean).join(' · ');
}

/**
 * A card of one route. Where several cards share a route, only the one that leads says why it is empty.
 * @param {Heading & { follows?: boolean }} heading
 * @param {Source} source
 * @param {(answer: Answer, selection: Selection) => Content | Promise<Content>} draw It may give a `remark` for the line under the card.
 * @returns {Card}
 */
export const detailCard = ({ follows, ...heading }, source, draw) => ({
  ...heading,
  async load(selection) {
    const answer = await askOf(selection, source);
    if (answer.rows.length === 0) {
      const empty = follows ? null : whyEmpty(answer);
      const isUnobserved = answer.reasons?.some(({ kind }) => kind === 'not_observed');
      return empty && { ...empty, size: 'whole', isShared: isUnobserved };
    }
    const content = await draw(answer, selection);
    const shown = content?.answer ?? answer;
    return content && { ...content, scope: shown.cycles ? scopeOf(selection, source, shown, content.remark) : '' };
  },
});

/**
 * The option that the address names, or else the first, and its menu.
 * @template {{ id: string, title: string }} T
 * @param {Selection} selection
 * @param {{ name: string, title: string }} menu
 * @param {T[]} options
 * @param {T} usual
 * @returns {[T, Menu[]]}
 */
export function choose({ state }, menu, options, usual = options[0]) {
  const chosen = options.find(option => option.id === state[menu.name]) ?? usual;
  return [chosen, options.length > 1 ? [{ ...menu, options: options.map(({ id, title }) => [id, title]), value: chosen.id }] : []];
}

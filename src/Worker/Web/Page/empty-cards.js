import { element, withCode } from './dom.js';

/**
 * @typedef {object} Content What this module needs of a card's content.
 * @property {string} [empty]
 * @property {(string | Node)[]} [next] What to do next, after the reason.
 * @property {boolean} [isShared] Other cards may be empty for the same reason.
 * @property {string[]} [alsoEmpty] The titles of those that are.
 * @property {string} [size]
 */

/**
 * Of the cards that are empty for one reason, the first gives it and names the others, which are hidden.
 * @param {{ title: string, size?: string }[]} cards
 * @param {(Content | null)[]} contents
 * @returns {(Content | null)[]}
 */
export function withReasonsOnce(cards, contents) {
  return contents.map((content, index) => {
    if (!content?.isShared) return content;
    const [first, ...others] = [...contents.keys()].filter(other => contents[other]?.isShared && contents[other]?.empty === content.empty);
    if (index !== first) return null;
    const size = cards[index].size === 'third' && others.length === 1 ? 'two-thirds' : 'whole';
    return others.length ? { size, ...content, alsoEmpty: others.map(other => cards[other].title) } : content;
  });
}

/** @param {Content | null} content */
export function emptyBody(content) {
  const { empty = '', next, alsoEmpty } = content ?? {};
  return element(
    'div',
    { className: 'empty' },
    element('p', {}, withCode(empty)),
    next && element('p', {}, next),
    alsoEmpty && element('p', { className: 'also' }, `Left out for the same reason: ${alsoEmpty.join('; ')}.`),
  );
}

import { byId } from './dom.js';
import { time } from './format.js';
import { readLink } from './link-check.js';

/** @type {Record<string, string>} */
const nouns = { region: 'region', type: 'type', estimator: 'estimator', variable: 'state variable', matrix: 'matrix' };

/**
 * Says where the page shows something other than its address asks for.
 * @param {{ id: string, title: string, choices: string[] }} view
 * @param {Record<string, any>} selection
 */
export function showLinkNotice(view, selection) {
  const { state: asked, unreadable } = readLink(location.hash.slice(1));
  const lines = unreadable.map(part => `The link’s “${part}” cannot be read, and is passed over.`);
  if (selection.stream?.cycles) {
    if (asked.view && asked.view !== view.id) lines.push(`There is no view “${asked.view}”, so this is ${view.title}.`);
    const { at } = selection.state;
    if (asked.at && asked.at !== at) lines.push(`No cycle is stored at ${time(asked.at)}${at ? ', so this is the one before' : ''}.`);
    for (const name of view.choices.filter(own => asked[own] && asked[own] !== selection[own] && selection.choices(own).length))
      lines.push(`The ${nouns[name] ?? name} “${asked[name]}” is not to be had here, so this shows ${selection[name] ?? 'all types'}.`);
  }
  const notice = /** @type {HTMLElement} */ (byId('link-notice'));
  notice.hidden = lines.length === 0;
  notice.textContent = lines.join(' ');
}

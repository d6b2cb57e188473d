/** @import { Figures } from './figure-table.js' */

import { element } from './dom.js';
import { fieldsOf } from './figure-table.js';
import { saveFile } from './save-file.js';

/**
 * @typedef {{ id: string, csv?: string[] }} Card
 * @typedef {{ figures?: Figures, node?: Element }} Content
 * @typedef {{ ask: (...question: string[]) => Promise<{ rows: Record<string, unknown>[] }> }} Selection
 */

const plainNumber = /^-?\d+(\.\d+)?$/;

// A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe keeps it text.
const formula = /^(\s*[=+\-@]|[\t\r])/;

/** @param {unknown} value */
function cellOf(value) {
  if (value == null || Number.isNaN(value)) return '';
  // Word joiners keep a date on one line of the page, and would hide it from a search in the file.
  const text = (Array.isArray(value) ? value.join('; ') : String(value)).replaceAll('\u2060', '');
  if (typeof value === 'number' || plainNumber.test(text)) return text;
  const inert = formula.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/**
 * Those that the card gives, else the rows of its route, else the text of its table.
 * @type {(card: Card, content: Content, selection: Selection) => Promise<unknown[][]>}
 */
async function figuresOf(card, content, selection) {
  if (content.figures) return content.figures();
  if (card.csv) return fieldsOf((await selection.ask(...card.csv)).rows)();
  return [...(content.node?.querySelectorAll('tr') ?? [])].map(row => [...row.cells].map(cell => cell.innerText));
}

/**
 * The button that saves a card's figures. It asks the daemon nothing new, so it works in a report too.
 * @param {Card} card
 * @param {() => { content: Content, selection: Selection }} shownNow
 */
export function csvButton(card, shownNow) {
  const save = async () => {
    const { content, selection } = shownNow();
    const lines = (await figuresOf(card, content, selection)).map(row => `${row.map(cellOf).join(',')}\r\n`);
    // Without the byte order mark, Excel garbles headings such as O−B.
    saveFile(`ensmon-${card.id}.csv`, new Blob(['\uFEFF', ...lines], { type: 'text/csv' }));
  };
  return element('button', { type: 'button', className: 'csv', title: 'Download these figures', onclick: save }, 'CSV');
}

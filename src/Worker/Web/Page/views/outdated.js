import { element, table } from '../dom.js';
import { fieldsOf } from '../figure-table.js';
import { count, span, time } from '../format.js';

/** @typedef {{ first: string, last: string, cycles: number, settings: string[], command: string }} Row Of the API's `outdated`. */

/** Every figure depends on these. */
const commonSections = ['input', 'regions'];

/** @type {{ title: string, kind: string, cell: (row: Row) => string | Node }[]} */
const columns = [
  { title: 'Cycles', kind: 'number', cell: row => count(row.cycles) },
  { title: 'From', kind: 'short', cell: row => time(row.first) },
  { title: 'To', kind: 'short', cell: row => time(row.last) },
  { title: 'Changed since', kind: 'text', cell: row => row.settings.join(', ') },
  { title: 'To compute them again', kind: 'text', cell: row => element('code', {}, row.command) },
];

/**
 * A view's notice of cycles whose figures do not follow from the present settings.
 * @param {string[]} sections The parts of the settings that the view depends on.
 */
export const outdatedCard = (...sections) => ({
  id: 'outdated',
  title: 'Cycles with older settings',
  about: 'Their figures stand until you run the command, with the daemon’s --config or --database. It needs their files.',
  size: 'whole',
  /** @param {{ ask: (route: string) => Promise<any> }} selection */
  async load(selection) {
    const answer = await selection.ask('outdated');
    /** @param {string} key */
    const matters = key => [...commonSections, ...sections].includes(key.split('.')[0]);
    const rows = /** @type {Row[]} */ (answer.rows).filter(row => row.settings.some(matters));
    return rows.length ? { node: table(columns, rows), figures: fieldsOf(rows), scope: `of ${span(answer)}` } : null;
  },
});

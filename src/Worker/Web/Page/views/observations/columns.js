/** @import { Row } from '../../charts/profile-chart.js' */

import { element, table } from '../../dom.js';
import { number } from '../../format.js';
import { linkTo } from '../../state.js';

/** @typedef {{ title: string, kind: string, cell: (row: Row) => string | Node }} Column */

/** @type {(title: string, field: string, format?: (value: number) => string) => Column} */
export const numberColumn = (title, field, format = number) => ({ title, kind: 'number', cell: row => format(row[field]) });

/** @type {Column} */
export const typeColumn = { title: 'Type', kind: 'text', cell: row => element('a', { href: linkTo({ type: row.type }) }, row.type) };

/**
 * A table that scrolls under its headings.
 * @param {Column[]} columns
 * @param {Row[]} rows
 */
export const longTable = (columns, rows) => element('div', { className: 'long-table', tabIndex: 0 }, table(columns, rows));

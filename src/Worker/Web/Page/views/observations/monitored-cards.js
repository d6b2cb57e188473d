/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Column } from './columns.js' */

import { element } from '../../dom.js';
import { fieldsOf } from '../../figure-table.js';
import { count, number } from '../../format.js';
import { linkTo } from '../../state.js';
import { longTable, numberColumn, typeColumn } from './columns.js';
import { detailCard } from './detail-card.js';

export const passive = { route: 'monitored', names: ['region', 'type'], isPooled: true };

/** @type {Column} */
const channelColumn = {
  title: 'Channel',
  kind: 'short',
  cell: ({ channel }) => (channel == null ? 'all' : element('a', { href: linkTo({ channel, plot: 'channel-series' }) }, String(channel))),
};

const figures = [
  numberColumn('Monitored', 'monitored', count),
  numberColumn('Mean O−B', 'monitoredOmbBias'),
  numberColumn('RMS O−B', 'monitoredOmbRms'),
  numberColumn('Mean O−A', 'monitoredOmaBias'),
  numberColumn('RMS O−A', 'monitoredOmaRms'),
];

export const monitored = detailCard(
  {
    id: 'monitored',
    title: 'Monitored observations',
    about: 'Compared with the model but not assimilated, so their O−A is an independent check of the analysis.',
    size: 'whole',
  },
  passive,
  ({ rows }) => ({
    node: longTable([rows.some(row => row.channel != null) ? channelColumn : typeColumn, ...figures], rows),
    figures: fieldsOf(rows),
  }),
);

/**
 * A column of the types' table. A type with no used observation shows the figure of its monitored ones, and says so.
 * @param {string} title
 * @param {string} field
 * @param {string} otherwise
 */
export function orMonitored(title, field, otherwise) {
  /** @param {Row} row */
  const cell = row =>
    row[field] == null && row[otherwise] != null
      ? element('span', { className: 'monitored' }, `monitored ${number(row[otherwise])}`)
      : number(row[field]);
  return { title, field, otherwise, kind: 'number', cell };
}

/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Column } from './columns.js' */

import { element } from '../../dom.js';
import { fieldsOf } from '../../figure-table.js';
import { count, place, plural } from '../../format.js';
import { longTable, numberColumn, typeColumn } from './columns.js';
import { detailCard } from './detail-card.js';

export const platforms = { route: 'stations', names: ['type'], isPooled: true };

const fewestListed = 10;

/** @type {Column[]} */
const figures = [
  { title: 'Place', kind: 'short', cell: ({ lat, lon }) => (lat == null || lon == null ? '–' : place({ lat, lon })) },
  numberColumn('Reports', 'count', count),
  numberColumn('Used', 'used', count),
  numberColumn('Mean O−B', 'ombBias'),
  numberColumn('RMS O−B', 'ombRms'),
  numberColumn('Obs. error', 'observationError'),
  { title: 'Score', kind: 'number', cell: row => element('span', { className: row.suspect ? 'outside' : '' }, row.score.toFixed(2)) },
];

/**
 * A page that is served without TLS from another host has no clipboard. The text is then left selected.
 * @param {HTMLTextAreaElement} text
 * @param {HTMLElement} button
 */
async function copy(text, button) {
  text.select();
  try {
    await navigator.clipboard.writeText(text.value);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Selected: now copy it';
  }
}

/**
 * @param {Row[]} suspects
 * @param {boolean} withTypes
 */
function rejectList(suspects, withTypes) {
  const frame = element('div', { className: 'reject-list' });
  if (suspects.length === 0) {
    frame.append('No station is suspect, so there is none for a reject list.');
    return frame;
  }
  const value = suspects.map(({ type, station }) => (withTypes ? `${station}\t${type}` : station)).join('\n');
  const text = element('textarea', { value, readOnly: true, spellcheck: false, ariaLabel: 'Reject list' });
  const button = element('button', { type: 'button', onclick: () => copy(text, button) }, 'Copy');
  frame.append(
    `For a reject list: ${plural(suspects.length, 'suspect station')}, in red. Pool several cycles before you reject one.`,
    text,
    button,
  );
  return frame;
}

export const stations = detailCard(
  {
    id: 'stations',
    title: 'Worst stations',
    about: 'Over used reports and outliers. The score is a station’s own error over the expected departure, less what chance could give.',
    size: 'whole',
  },
  platforms,
  ({ rows }, { type }) => {
    const suspects = rows.filter(row => row.suspect);
    const columns = [{ title: 'Station', kind: 'text', cell: (/** @type {Row} */ row) => row.station }, ...(type ? [] : [typeColumn])];
    const worst = rows.filter((row, rank) => row.suspect || rank < fewestListed);
    const listed = longTable([...columns, ...figures], worst);
    return { node: element('div', { className: 'stations' }, listed, rejectList(suspects, !type)), figures: fieldsOf(rows) };
  },
);

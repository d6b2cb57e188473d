import { isReport } from '../api.js';
import { timeChart } from '../charts/time-chart.js';
import { badge, element, table } from '../dom.js';
import { fieldsOf } from '../figure-table.js';
import { count, duration, plural, span, time } from '../format.js';
import { linkTo } from '../state.js';
import { alarms } from './findings.js';
import { outdatedCard } from './outdated.js';
import { observed } from './scope.js';

const listed = 50;

const firstOf = (columns, rows, noun, fields) => ({
  node: table(columns, rows.slice(0, listed)),
  figures: fieldsOf(rows, fields),
  scope: rows.length > listed ? `${plural(rows.length - listed, noun)} not listed` : '',
});

export const refusedFiles = {
  id: 'refused',
  title: 'Refused files',
  about: isReport ? 'These are not in the figures.' : 'Each is tried again when it changes, or on “ensmon retry”.',
  size: 'whole',
  csv: ['refused'],
  async load(selection) {
    const { rows } = await selection.ask('refused');
    return rows.length === 0 ? { empty: 'No file stands refused.' } : firstOf([
      { title: 'File', kind: 'text', cell: file => file.path },
      { title: 'Cause', kind: 'text', cell: file => file.cause },
      { title: 'Cycle', kind: 'short', cell: file => time(file.cycleTime) },
      { title: 'Refused', kind: 'short', cell: file => time(file.refusedAt) },
    ], rows, 'earlier file');
  },
};

const partialCycles = {
  id: 'partial',
  title: 'Partial cycles',
  about: 'Files were missing or refused, so their counts and DFS are not comparable with the others.',
  csv: ['cycles'],
  async load(selection) {
    const answer = await selection.ask('cycles');
    const rows = answer.rows.filter(row => row.partialCycles > 0).reverse();
    const canPick = answer.resolution === 'cycle' && !isReport;
    const when = row => (canPick ? element('a', { href: linkTo({ at: row.time }) }, time(row.time)) : time(row.time, answer.resolution));
    const whole = `Every stored cycle in this range is whole.${selection.refusedCycles.length ? ' Refused ones are not stored.' : ''}`;
    return rows.length === 0 ? { empty: whole, scope: span(answer) } : firstOf([
      { title: 'When', kind: 'short', cell: when },
      { title: 'Partial cycles', kind: 'number', cell: row => count(row.partialCycles) },
    ], rows, 'earlier row', ['time', 'partialCycles']);
  },
};

const notes = {
  id: 'notes',
  title: 'Notes on this cycle',
  about: 'Why a figure is absent, or why it may mislead.',
  load({ cycle }) {
    const columns = [
      { title: 'Kind', kind: 'short', cell: note => badge(note.isWarning ? 'warning' : 'info') },
      { title: 'Note', kind: 'text', cell: note => note.message },
    ];
    return { ...(cycle.notes.length ? { node: table(columns, cycle.notes) } : { empty: 'Nothing to note.' }),
      figures: fieldsOf(cycle.notes), scope: `cycle ${time(cycle.time)}` };
  },
};

const counts = {
  id: 'counts',
  title: 'Observations used',
  about: 'Per cycle.',
  size: 'whole',
  csv: ['observations', 'region', 'type'],
  async load(selection) {
    const options = { lines: [{ name: 'Used', value: row => row.used }], format: count, episodes: await alarms(selection, 'counts') };
    return timeChart(await selection.ask(...this.csv), selection, { ...options, about: observed(selection) })
      ?? { empty: 'No observations here.' };
  },
};

// A report is written by no daemon.
const timing = (card, name, value) => ({
  ...card,
  csv: ['cycles'],
  load: async selection => (isReport ? null : timeChart(await selection.ask('cycles'), selection, {
    lines: [{ name, value }], format: duration, yAxis: { name: 'Seconds' },
  })),
});

const lag = timing({ id: 'lag', title: 'Lag', about: 'From the last change of a cycle’s files to its storing.' }, 'Lag',
  row => row.lagSeconds);

const durations = timing({ id: 'durations', title: 'Duration', about: 'Of reading and analysing a cycle.' }, 'Analysis',
  row => row.analysisSeconds);

export const inputs = {
  id: 'inputs',
  title: isReport ? 'Inputs' : 'Inputs and daemon',
  choices: ['region', 'type'],
  cards: [
    refusedFiles, outdatedCard('layers', 'covariances', 'desroziers', 'detail', 'local', 'replay'), partialCycles, notes, counts, lag,
    durations,
  ],
};

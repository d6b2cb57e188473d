import { axis, grid, hue, legend, tooltip } from '../charts/style.js';
import { timeChart } from '../charts/time-chart.js';
import { lineColumns, tabulated } from '../figure-table.js';
import { number, span } from '../format.js';
import { whyAbsent } from './lacks.js';

const noState = selection => whyAbsent(selection, { to: selection.cycle.time }, ['state_spread']);
const noLevels = 'This cycle has no levels of this variable in this region. Choose another state variable or region above.';
const stages = [{ name: 'Prior', value: row => row.priorSpread }, { name: 'Analysis', value: row => row.analysisSpread }];

// FV3 gives "none" as the unit of every restart field.
export const unitOf = rows => (/^(none)?$/i.test(rows[0]?.units ?? '') ? 'Spread' : rows[0].units);

export const stateSpread = {
  id: 'state',
  title: 'State spread',
  about: 'Area-weighted, over all levels. The gap from prior to analysis is what each analysis takes out.',
  size: 'third',
  csv: ['state', 'region', 'variable'],
  async load(selection) {
    if (!selection.variable) return noState(selection);
    const answer = await selection.ask(...this.csv);
    const options = { lines: stages, yAxis: { name: unitOf(answer.rows) }, about: `${selection.variable} · ${selection.region}` };
    return timeChart(answer, selection, options) ?? { empty: 'This variable has no spread in this region.' };
  },
};

export const stateProfile = {
  id: 'profile',
  title: 'State spread by level',
  about: 'Levels are counted as in the files. A collapse often starts in a few of them.',
  size: 'third',
  csv: ['state-profile', 'region', 'variable'],
  async load(selection) {
    if (!selection.variable) return noState(selection);
    const answer = await selection.ask(...this.csv);
    const { rows } = answer;
    if (rows.length === 0) return whyAbsent(selection, answer, ['state_spread'], noLevels);
    const drawn = stages.map((stage, index) => ({ ...stage, tint: hue(index) }))
      .filter(({ value }) => rows.some(row => value(row) != null));
    const describe = ({ dataIndex }) =>
      [`Level ${rows[dataIndex].level}`, ...drawn.map(({ name, value, tint }) => [name, number(value(rows[dataIndex])), tint])];
    const chart = () => ({
      grid: grid(),
      legend: legend(drawn.map(({ name }) => name)),
      tooltip: tooltip('axis', describe),
      xAxis: axis('value', { name: unitOf(rows), splitNumber: 4 }),
      yAxis: axis('category', { name: 'Level', data: rows.map(row => String(row.level)) }),
      series: drawn.map(({ name, value, tint }) => ({ type: 'line', name, color: tint, symbol: 'circle', data: rows.map(value) })),
    });
    const figures = tabulated(rows, [['Level', row => row.level], ...lineColumns(drawn)]);
    return { chart, figures, scope: `${selection.variable} · ${selection.region} · ${span(answer)}` };
  },
};

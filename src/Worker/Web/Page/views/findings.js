import { isReport } from '../api.js';
import { axis, colour, grid, tooltip } from '../charts/style.js';
import { pickedLine, timeAxis } from '../charts/time-chart.js';
import { badge, element, table } from '../dom.js';
import { fieldsOf } from '../figure-table.js';
import { count, kindName, plural, span, time } from '../format.js';
import { linkTo } from '../state.js';
import { whyButton } from '../why.js';

const listed = 12;

// The view and the plot that show each kind. The rest, such as missing members, have only the timeline.
const plots = {
  spread_collapse: ['health', 'spread'],
  spread_explosion: ['health', 'spread'],
  divergence: ['health', 'consistency'],
  type_misfit: ['health', 'consistency'],
  bias_shift: ['observations', 'type-series'],
  outlying_member: ['observations', 'member-distance'],
  mistuned: ['health', 'consistency'],
  no_observations: ['inputs', 'counts'],
  type_vanished: ['inputs', 'counts'],
  count_drop: ['inputs', 'counts'],
  dfs_drop: ['information', 'history'],
  filter_changed: ['transform', 'cutoff'],
  local_saturation: ['transform', 'saturation'],
  dpp_loss: ['transform', 'dpp'],
  ill_conditioned_r: ['errors', 'conditioning'],
};

/** To the plot that shows a finding, with its subject chosen where it has just one. */
export function plotLink({ kind, subjects, region }, selection, at) {
  const [view, plot] = plots[kind] ?? ['health', 'timeline'];
  const subject = name => (subjects.length === 1 && selection.choices(name).includes(subjects[0]) ? subjects[0] : null);
  const variable = subjects.find(name => selection.choices('variable').includes(name));
  const isState = plot === 'spread' && subjects.length > 0 && subjects.every(name => selection.choices('variable').includes(name));
  return linkTo({
    view, plot: isState ? 'state' : plot, region, variable, type: subject('type'), matrix: subject('matrix'),
    ...(at && !isReport ? { at } : {}),
  });
}

const worstLink = (episode, selection) =>
  plotLink({ kind: episode.kind, subjects: episode.worstSubjects, region: episode.worstRegion }, selection, episode.worstTime);

/** A report cannot show an earlier cycle, and so has only the time. */
export const worstCycleLink = (episode, selection) =>
  element(isReport ? 'span' : 'a', { href: worstLink(episode, selection), className: 'instant' }, time(episode.worstTime));

const endOf = ({ end }) => (end ? time(end) : 'still open');

/** The warnings and worse that belong to a plot, for shading it. */
export const alarms = async (selection, plot) =>
  (await selection.ask('findings')).rows.filter(episode => episode.severity !== 'info' && plots[episode.kind]?.[1] === plot);

function lanes(answer, picked) {
  const episodes = answer.rows;
  const kinds = [...new Set(episodes.map(episode => episode.kind))];
  const renderItem = ({ dataIndex }, api) => {
    const [[left, middle], [right]] = [api.coord([api.value(0), api.value(2)]), api.coord([api.value(1), api.value(2)])];
    const shape = { x: left - 2, y: middle - 7, width: right - left + 4, height: 14, r: 2 };
    return { type: 'rect', shape, style: { fill: colour(episodes[dataIndex].severity) } };
  };
  const describe = ({ dataIndex }) => {
    const episode = episodes[dataIndex];
    const { kind, worstSeverity, onset } = episode;
    return [kindName(kind), ['At worst', worstSeverity, colour(worstSeverity)], ['From', time(onset)], ['To', endOf(episode)]];
  };
  return {
    height: 44 + 26 * kinds.length,
    chart: width => ({
      grid: grid({ top: 4 }),
      tooltip: tooltip('item', describe),
      xAxis: timeAxis(Date.parse(answer.from), Date.parse(answer.to), width),
      yAxis: axis('category', { data: kinds.map(kindName), inverse: true, label: { color: colour('text') } }),
      series: [{
        type: 'custom',
        renderItem,
        progressive: 0,
        encode: { x: [0, 1], y: 2 },
        data: episodes.map(({ first, last, kind }) => [Date.parse(first), Date.parse(last), kinds.indexOf(kind)]),
      }, { type: 'line', data: [], markLine: pickedLine(picked) }],
    }),
  };
}

export const timeline = {
  id: 'timeline',
  title: 'Timeline of findings',
  about: 'Each bar is an unbroken run of a finding, in the colour of the worst severity that it reached.',
  size: 'whole',
  async load(selection) {
    const answer = await selection.ask('findings');
    const content = answer.rows.length ? lanes(answer, selection.state.at) : { empty: 'No findings in this range.' };
    return { ...content, figures: fieldsOf(answer.rows, ['kind', 'severity', 'first', 'last']), scope: span(answer) };
  },
};

export const findingList = {
  id: 'findings',
  title: 'Findings in this range',
  csv: ['findings'],
  about: 'The latest first, each from its onset to its end, even where those lie outside the range.',
  size: 'whole',
  async load(selection) {
    const { rows } = await selection.ask('findings');
    const columns = [
      { title: 'At worst', kind: 'short', cell: episode => badge(episode.worstSeverity) },
      { title: 'Finding', kind: 'short', cell: episode => element('a', { href: worstLink(episode, selection) }, kindName(episode.kind)) },
      { title: 'From', kind: 'short', cell: episode => time(episode.onset) },
      { title: 'To', kind: 'short', cell: endOf },
      { title: 'Cycles', kind: 'number', cell: episode => count(episode.totalCycles) },
      { title: 'Worst cycle', kind: 'short', cell: episode => worstCycleLink(episode, selection) },
      { title: 'What was seen then', kind: 'text', cell: episode => episode.worstMessage },
      { title: 'Cause', kind: 'short', cell: episode => whyButton(selection.stream, isReport ? episode.last : episode.worstTime) },
    ];
    const scope = rows.length > listed ? `${plural(rows.length - listed, 'earlier one')} in the timeline above` : '';
    return rows.length ? { node: table(columns, rows.slice(0, listed)), scope } : null;
  },
};

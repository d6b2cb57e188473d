/** @import { Line, Row } from '../../charts/profile-chart.js' */
/** @import { Heading, Selection } from './detail-card.js' */
/** @import { Figure } from './figures.js' */

import { channelDots } from '../../charts/dot-chart.js';
import { nearestColumn, sectionChart } from '../../charts/section-chart.js';
import { tracksTable } from '../../figure-table.js';
import { time } from '../../format.js';
import { changeState } from '../../state.js';
import { bandsOf, inGroupsOf } from './channel-bands.js';
import { askOf, choose, detailCard, reasonsOf, seriesChart } from './detail-card.js';
import { biasLines, figuresIn, linesIn, overTime, ownUnit, sizeLines, spreadRemark, valueText } from './figures.js';
import { median } from './median.js';

export const channels = { route: 'channel-fit', names: ['region', 'type'], isPooled: true };

const wholeRange = { ...channels, isPooled: false };
const channelsPerPart = 100;
const bias = { lines: biasLines, yName: `Bias (${ownUnit})`, isSigned: true };
const size = { lines: sizeLines, yName: `RMS (${ownUnit})`, isSigned: false };

/** @param {number} channel */
const pick = channel => changeState({ channel: String(channel) });

/**
 * The channel that the address names, or else the used one with the largest bias.
 * @param {Row[]} rows
 * @param {Selection} selection
 */
function chosenChannel(rows, selection) {
  const field = rows.some(row => row.ombBias != null) ? 'ombBias' : 'monitoredOmbBias';
  const options = rows.map(row => ({ id: String(row.channel), title: String(row.channel), bias: Math.abs(row[field] ?? 0) }));
  const worst = options.reduce((best, option) => (option.bias > best.bias ? option : best));
  return choose(selection, { name: 'channel', title: 'Channel' }, options, worst);
}

/** @type {(heading: Heading & { follows?: boolean }, kind: typeof bias) => import('./detail-card.js').Card} */
const dotCard = (heading, kind) =>
  detailCard(heading, channels, ({ rows }) => {
    const lines = linesIn(kind.lines(), rows);
    if (lines.length === 0) return heading.follows ? null : { empty: 'No channel has a used or monitored observation with O−B.' };
    return {
      ...channelDots(rows, lines, kind),
      remark: spreadRemark(kind.lines(), rows),
      onPick: (/** @type {number} */ place) => rows[place] && pick(rows[place].channel),
    };
  });

/** @type {(heading: Heading, kind: typeof bias) => import('./detail-card.js').Card} */
const seriesCard = (heading, { lines, yName }) =>
  detailCard({ ...heading, follows: true }, wholeRange, async ({ rows }, selection) => {
    const [channel, menus] = chosenChannel(rows, selection);
    const answer = await askOf(selection, { route: 'channel-series', names: channels.names }, { channel: channel.id });
    const content = seriesChart(answer, selection, { lines: lines(), yAxis: { name: yName } });
    const empty = reasonsOf(answer) || `No observation of channel ${channel.id} is used or monitored with O−B.`;
    return { ...(content ?? { empty }), menus, answer, remark: `channel ${channel.id}` };
  });

/**
 * Each bias is followed by its change, since channels with a steady bias of their own would hide one that has just moved.
 * @param {Row[]} rows
 * @returns {(Figure & { changeOf?: string })[]}
 */
const pictureFigures = rows =>
  figuresIn(rows).flatMap(figure => {
    const title = `${figure.title}, change`;
    const change = {
      ...figure,
      id: `${figure.id}Change`,
      changeOf: figure.id,
      title,
      caption: `${figure.title} less the channel’s median`,
    };
    return figure.scale === 'signed' ? [figure, change] : [figure];
  });

/** @param {Row} track */
function lessItsMedian({ channel, values }) {
  const usual = median(values);
  return { channel, values: values.map((/** @type {number | null} */ value) => (value == null ? null : value - usual)) };
}

/** @param {Row[]} rows */
function partsOf(rows) {
  const parts = rows.length > channelsPerPart ? inGroupsOf(rows, channelsPerPart) : [];
  const ranges = parts.map(part => ({ first: part[0].channel, last: part[part.length - 1].channel }));
  return [
    { id: 'all', title: 'all', first: -Infinity, last: Infinity },
    ...ranges.map(({ first, last }) => ({ id: String(first), title: `${first} to ${last}`, first, last })),
  ];
}

const picture = detailCard(
  {
    id: 'channel-history',
    title: 'Channels over time',
    about: 'Click a channel for its series. A blank row lacks this figure: a monitored channel has figures of its own in the menu.',
    size: 'whole',
    follows: true,
  },
  wholeRange,
  async (pooled, selection) => {
    if (pooled.cycles < 2) return null;
    const [figure, figureMenu] = choose(selection, { name: 'picture', title: 'Figure' }, pictureFigures(pooled.rows));
    const [part, partMenu] = choose(selection, { name: 'channels', title: 'Channels' }, partsOf(pooled.rows));
    const menus = [...figureMenu, ...partMenu];
    const answer = await askOf(selection, { route: 'channel-history', names: channels.names }, { statistic: figure.changeOf ?? figure.id });
    const { times = [] } = answer;
    const tracks = answer.rows.filter(({ channel }) => channel >= part.first && channel <= part.last);
    if (tracks.length === 0) return { empty: reasonsOf(answer), menus, answer };
    const shown = figure.changeOf ? tracks.map(lessItsMedian) : tracks;
    const rows = bandsOf(shown, figure.scale === 'signed');
    const chosen = Number(chosenChannel(pooled.rows, selection)[0].id);
    const marked = rows.findIndex(row => row.members.includes(chosen));
    const drawn = sectionChart({
      times,
      rows,
      yName: 'Channel',
      legend: overTime(figure),
      marked: marked < 0 ? undefined : marked,
      describe: (row, column) => [
        `Channel ${rows[row].channels[column]}, ${time(times[column])}`,
        [figure.title, valueText(figure, rows[row].values[column])],
      ],
    });
    /** @type {(at: number, y: number) => void} */
    const onPick = (at, y) => rows[Math.round(y)] && pick(rows[Math.round(y)].channels[nearestColumn(times, at)]);
    const shared = rows[0].members.length;
    const named = shown.map(({ channel, values }) => ({ name: channel, values }));
    return {
      ...drawn,
      figures: tracksTable(times, named, ['Channel', overTime(figure).caption]),
      menus,
      answer,
      onPick,
      remark: shared > 1 && `${shared} channels share a row, and each cell shows the most extreme`,
    };
  },
);

export const channelCards = [
  dotCard({ id: 'channel-bias', title: 'Bias by channel', about: 'Mean departures. Click a channel for its series.' }, bias),
  dotCard({ id: 'channel-rms', title: 'RMS and spread by channel', about: 'O−B should lie on the total spread.', follows: true }, size),
  picture,
  seriesCard({ id: 'channel-series', title: 'Bias of one channel', about: 'Until one is chosen, that with the largest bias.' }, bias),
  seriesCard({ id: 'channel-size', title: 'RMS and spread of one channel', about: 'O−B should follow the total spread.' }, size),
];

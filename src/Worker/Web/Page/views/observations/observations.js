/** @import { Answer, Card, Selection, Source } from './detail-card.js' */

import { table } from '../../dom.js';
import { types } from '../health.js';
import { lackOf, whyAbsent, wordsOf } from '../lacks.js';
import { outdatedCard } from '../outdated.js';
import { channelCards, channels } from './channel-cards.js';
import { countCards } from './count-cards.js';
import { askOf, doesNotApply, reasonsOf } from './detail-card.js';
import { boxes, observationMap } from './map-cards.js';
import { ensemble, memberCards } from './member-cards.js';
import { monitored, passive } from './monitored-cards.js';
import { levels, profileCards, section } from './profile-cards.js';
import { seriesCards } from './series-cards.js';
import { platforms, stations } from './station-card.js';

/** @type {(applies: (selection: Selection) => unknown) => (card: Card) => Card} */
const onlyIf = applies => card => ({ ...card, load: async selection => (applies(selection) ? card.load(selection) : null) });

/** @param {Selection} selection */
const isObserved = selection => selection.choices('type').length > 0;

/** @type {[string, Source][]} */
const ofOneType = [
  ['Profiles', levels],
  ['Channels', channels],
  ['Map', boxes],
];

/** @type {[string, Source][]} */
const ofAnyTypes = [
  ['Monitored', passive],
  ['Stations', platforms],
  ['Members', ensemble],
];

/** Each with its name among the figures that may be absent. */
const ofTheFilter = { 'O−B': 'departures', 'O−A': 'posterior_mean', Spread: 'spread', Members: 'members' };

/**
 * What the filter could be made to write.
 * @param {Selection} selection
 * @param {Answer} range
 */
async function unwrittenRows(selection, range) {
  const topics = Object.entries(ofTheFilter);
  const lacks = await Promise.all(topics.map(([, figure]) => lackOf(selection, range, [figure])));
  return lacks.flatMap((lack, index) => (lack?.kind === 'not_in_files' ? [[topics[index][0], wordsOf(lack)]] : []));
}

/** @type {Card} */
const notShown = {
  id: 'not-shown',
  title: 'Not shown',
  about: 'What these observations do not give.',
  size: 'whole',
  async load(selection) {
    const range = await selection.ask('choices');
    if (!isObserved(selection)) return whyAbsent(selection, range, ['observations'], 'These cycles have no observations.');
    const topics = [...(selection.type ? ofOneType : []), ...ofAnyTypes];
    const asked = await Promise.all(topics.map(async ([topic, source]) => ({ topic, answer: await askOf(selection, source) })));
    const unwritten = await unwrittenRows(selection, range);
    const inapplicable = asked.filter(({ topic, answer }) => doesNotApply(answer) && !unwritten.some(([known]) => known === topic));
    const rows = [...unwritten, ...inapplicable.map(({ topic, answer }) => [topic, reasonsOf(answer)])];
    const columns = [
      { title: 'What', kind: 'short', cell: (/** @type {string[]} */ [topic]) => topic },
      { title: 'Why', kind: 'text', cell: (/** @type {string[]} */ [, why]) => why },
    ];
    return rows.length ? { node: table(columns, rows) } : null;
  },
};

export const observations = {
  id: 'observations',
  title: 'Observations',
  choices: ['region', 'type'],
  cards: [
    outdatedCard('detail'),
    onlyIf(selection => !selection.type)(types),
    ...[...seriesCards, ...profileCards, section, ...channelCards, observationMap].map(onlyIf(selection => selection.type)),
    ...[...countCards, monitored, stations, ...memberCards].map(onlyIf(isObserved)),
    notShown,
  ],
};

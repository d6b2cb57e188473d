/** @import { Card, Selection, Source } from './detail-card.js' */

import { table } from '../../dom.js';
import { types } from '../health.js';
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

/** @type {Card} */
const notShown = {
  id: 'not-shown',
  title: 'Not shown',
  about: 'What these observations do not give.',
  size: 'whole',
  async load(selection) {
    if (!isObserved(selection)) return { empty: 'These cycles have no observations.' };
    const topics = [...(selection.type ? ofOneType : []), ...ofAnyTypes];
    const asked = await Promise.all(topics.map(async ([topic, source]) => ({ topic, answer: await askOf(selection, source) })));
    const rows = asked.filter(({ answer }) => doesNotApply(answer)).map(({ topic, answer }) => [topic, reasonsOf(answer)]);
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
    onlyIf(selection => !selection.type)(types),
    ...[...seriesCards, ...profileCards, section, ...channelCards, observationMap].map(onlyIf(selection => selection.type)),
    ...[...countCards, monitored, stations, ...memberCards].map(onlyIf(isObserved)),
    notShown,
  ],
};

// Draws the file that `compare --out` writes: the Compare view alone, of the one comparison that the file holds.

/** @import { Selection } from './comparison.js' */

import { newAsker } from '../../api.js';
import { redrawCards, showCards } from '../../cards.js';
import { darkScheme } from '../../charts/style.js';
import { dropDown } from '../../controls.js';
import { readState } from '../../state.js';
import { compare } from './compare.js';
import { regionsIn } from './scorecard.js';

const answer = await newAsker()('compare');
const [report] = answer.rows;
const regions = regionsIn(report.rows);

async function render() {
  const state = readState();
  const region = regions.includes(state.region) ? state.region : regions[0];
  /** @type {Selection} */
  const selection = {
    state,
    region,
    type: null,
    choices: () => [],
    ask: async () => answer,
    withValues: () => selection,
  };
  const regionMenu = { name: 'region', title: 'Region', options: regions.map(name => [name, name]), value: region, also: {} };
  document.querySelector('#controls')?.replaceChildren(dropDown(regionMenu));
  showCards(compare.cards, await Promise.all(compare.cards.map(card => card.load(selection))), selection);
  document.querySelector('main')?.setAttribute('aria-busy', 'false');
  document.querySelector('.card.linked')?.scrollIntoView({ block: 'nearest' });
}

document.title = `${report.experiment} against ${report.control} · ensmon`;
addEventListener('hashchange', render);
addEventListener('resize', redrawCards);
darkScheme.addEventListener('change', render);
await render();

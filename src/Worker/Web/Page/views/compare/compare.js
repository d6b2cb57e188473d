/** @import { Selection } from './comparison.js' */

import { changes, profile, series } from './change-cards.js';
import { controlsOf } from './comparison.js';
import { scorecard } from './scorecard.js';
import { summary } from './summary-card.js';

const usualSkips = ['0', '4', '10', '20', '40', '100'];

/** The chosen stream is the experiment. */
export const compare = {
  id: 'compare',
  title: 'Compare',
  choices: ['region'],
  needsRange: true,
  cards: [summary, scorecard, changes, profile, series],
  /** @param {Selection} selection */
  menus(selection) {
    const controls = controlsOf(selection);
    const skips = controls.length ? [...new Set([...usualSkips, selection.state.skip ?? '0'])] : [];
    return [
      { name: 'control', title: 'Control', options: controls.map(name => [name, name]) },
      { name: 'skip', title: 'Spin-up', options: skips.map(cycles => [cycles, cycles === '0' ? 'none' : `skip ${cycles} cycles`]) },
    ];
  },
};

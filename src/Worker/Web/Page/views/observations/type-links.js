/** @import { Selection } from './detail-card.js' */

import { element } from '../../dom.js';
import { linkTo } from '../../state.js';

const mostLinks = 3;

/**
 * From a finding to the Observations view of the first types that it names.
 * @param {{ subjects: string[], region: string | null }} finding
 * @param {Selection} selection
 */
export function typeLinks({ subjects, region }, selection) {
  const types = subjects.filter(subject => selection.choices('type').includes(subject)).slice(0, mostLinks);
  const links = types.map(type => element('a', { href: linkTo({ view: 'observations', type, region }) }, type));
  return links.flatMap((link, index) => [index ? ', ' : ' See where in ', link, index === links.length - 1 ? '.' : '']);
}

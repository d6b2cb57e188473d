// A card is { id, title, about, size, csv, load }. Its load(selection) gives one of:
//   { chart: width => option, height, scope, onPick }   { node, scope }   { empty: why, and what to switch on }   null, to hide it
// Any of these may give a size of its own, menus for its heading, and the figures of its CSV. Without those, csv names their route.

import { baseOption } from './charts/style.js';
import { dropDown } from './controls.js';
import { csvButton } from './csv-download.js';
import { byId, element } from './dom.js';
import { emptyBody, withReasonsOnce } from './empty-cards.js';
import { svgLink } from './svg-download.js';

const mounted = new Map();

function mount(card) {
  const parts = {
    download: csvButton(card, () => parts),
    menus: element('div', { className: 'menus' }),
    body: element('div', { className: 'body' }),
    scope: element('p', { className: 'scope' }),
  };
  parts.frame = element('section', { id: `plot-${card.id}` },
    element('div', { className: 'heading' }, element('h2', {}, card.title), parts.menus, svgLink(card, () => parts), parts.download),
    element('p', { className: 'about' }, card.about), parts.body, parts.scope);
  return parts;
}

function newChart(parts, card) {
  const canvas = element('div', { className: 'chart', role: 'img', ariaLabel: card.title });
  parts.body.replaceChildren(canvas);
  const chart = echarts.init(canvas, null, { width: 1, height: 1 });
  chart.getZr().on('click', ({ offsetX, offsetY }) => {
    if (parts.content.onPick && chart.containPixel('grid', [offsetX, offsetY]))
      parts.content.onPick(...chart.convertFromPixel('grid', [offsetX, offsetY]));
  });
  return chart;
}

function draw(parts) {
  const { chart, content, body } = parts;
  const width = body.clientWidth;
  const option = content.chart(width);
  // What the reader has switched off stays off when a cycle lands.
  if (option.legend) option.legend.selected = chart.getOption()?.legend?.[0]?.selected;
  // ECharts would show an open tooltip again after the new option has destroyed it, and throw.
  chart.dispatchAction({ type: 'hideTip' });
  chart.resize({ width, height: typeof content.height === 'function' ? content.height(width) : content.height ?? 250 });
  chart.setOption({ ...baseOption(), ...option }, { notMerge: true });
}

// Rebuilding would close a menu that is open while a cycle lands.
function showMenus(parts, menus = []) {
  if (JSON.stringify(menus) === parts.shownMenus) return;
  parts.shownMenus = JSON.stringify(menus);
  const focused = parts.menus.querySelector(':focus')?.name;
  parts.menus.replaceChildren(...menus.map(dropDown));
  [...parts.menus.querySelectorAll('select')].find(menu => menu.name === focused)?.focus();
}

function fill(parts, card, content, selection) {
  showMenus(parts, content?.menus);
  parts.content = content;
  parts.selection = selection;
  parts.frame.hidden = !content;
  parts.frame.className = `card ${content?.size ?? card.size ?? ''}`;
  parts.frame.classList.toggle('linked', selection.state.plot === card.id);
  parts.scope.textContent = content?.scope ?? '';
  parts.download.hidden = !content || 'empty' in content;
  if (content?.chart) {
    parts.chart ??= newChart(parts, card);
    return;
  }
  parts.chart?.dispose();
  parts.chart = null;
  parts.body.replaceChildren(content?.node ?? emptyBody(content));
}

export function redrawCards() {
  [...mounted.values()].filter(parts => parts.chart).forEach(draw);
}

export function showCards(cards, contents, selection) {
  if (cards.length !== mounted.size || cards.some(card => !mounted.has(card))) {
    mounted.forEach(parts => parts.chart?.dispose());
    mounted.clear();
    cards.forEach(card => mounted.set(card, mount(card)));
    byId('cards').replaceChildren(...[...mounted.values()].map(parts => parts.frame));
  }
  withReasonsOnce(cards, contents).forEach((content, index) => fill(mounted.get(cards[index]), cards[index], content, selection));
  redrawCards();
}

/** @import { Option } from './charts/chart-parts.js' */

import { wrappedLegend } from './charts/chart-parts.js';
import { baseOption, colour } from './charts/style.js';
import { element } from './dom.js';
import { saveFile } from './save-file.js';

/**
 * @typedef {{ getWidth: () => number, getHeight: () => number, getOption: () => Option }} Chart
 * @typedef {{ chart?: Chart, content?: { chart: (width: number) => Option, scope?: string } }} Shown What a card holds at present.
 */

// Drawing programs know no system-ui, and ECharts would not escape the quotes around a name.
const fontFamily = 'Helvetica, Arial, sans-serif';
const svgNamespace = 'http://www.w3.org/2000/svg';

/**
 * XML cannot hold control characters, which names from users' files may have.
 * @param {string} text
 */
const printable = text => text.replace(/[^\P{Cc}\n\t]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD');

/**
 * Paper cannot scroll, so the legend wraps, and the plot moves down to make room.
 * @param {Option} option
 * @param {number} width
 * @returns {{ option: Option, added: number }}
 */
function withWholeLegend(option, width) {
  if (option.legend?.type !== 'scroll' || typeof option.grid?.top !== 'number') return { option, added: 0 };
  const names = option.legend.data.map((/** @type {any} */ entry) => entry.name ?? entry);
  const added = wrappedLegend(names, width).top - wrappedLegend([], width).top;
  const legend = { ...option.legend, type: 'plain', itemGap: 8, textStyle: { ...option.legend.textStyle, width: undefined } };
  return { option: { ...option, legend, grid: { ...option.grid, top: option.grid.top + added } }, added };
}

/**
 * Draws a chart anew in shapes and text, at the size that it has on the page.
 * @param {Chart} shown
 * @param {(width: number) => Option} optionFor
 * @returns {string}
 */
function vectorCopy(shown, optionFor) {
  const width = shown.getWidth();
  const { option, added } = withWholeLegend(optionFor(width), width);
  if (option.legend) option.legend.selected = shown.getOption().legend?.[0]?.selected;
  // A series that is drawn in steps would be cut off after the first.
  const series = option.series.map((/** @type {Option} */ own) => ({ ...own, progressive: 0, silent: true }));
  const { echarts } = /** @type {any} */ (globalThis);
  const copy = echarts.init(null, null, { renderer: 'svg', ssr: true, width, height: shown.getHeight() + added });
  try {
    copy.setOption({ ...baseOption(), ...option, series, tooltip: undefined, textStyle: { fontFamily }, backgroundColor: colour('card') });
    // Drawing programs and converters pass over dominant-baseline, and would set every label too high.
    return copy.renderToSVGString().replaceAll('<text dominant-baseline="central"', '<text dy="0.35em"');
  } finally {
    copy.dispose();
  }
}

/**
 * @param {'title' | 'desc'} tag
 * @param {string} text
 */
function note(tag, text) {
  const node = document.createElementNS(svgNamespace, tag);
  node.textContent = text;
  return new XMLSerializer().serializeToString(node);
}

/**
 * The link that saves a card's plot. The style sheet hides it where the card has no plot.
 * @param {{ id: string, title: string }} card
 * @param {() => Shown} shownNow
 */
export function svgLink({ id, title }, shownNow) {
  const save = () => {
    const { chart, content } = shownNow();
    if (!chart || !content) return;
    const notes = note('title', title) + note('desc', content.scope ?? '');
    const svg = vectorCopy(chart, content.chart).replace(/<svg[^>]*>/, opening => opening + notes);
    saveFile(`ensmon-${id}.svg`, new Blob([printable(svg)], { type: 'image/svg+xml' }));
  };
  return element('button', { type: 'button', className: 'svg', title: 'Download this plot as a vector picture', onclick: save }, 'SVG');
}

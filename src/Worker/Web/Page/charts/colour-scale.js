/** @import { Option } from './chart-parts.js' */

import { tick } from '../format.js';
import { colour, colourBar, darkScheme, sequential } from './style.js';

/**
 * @typedef {'signed' | 'size' | 'amount' | 'count'} ScaleKind
 *   Centred on 0; over the values' own range; from 0; or logarithmic.
 * @typedef {{ scale: ScaleKind, caption: string, reach?: number }} Legend A signed scale goes at least as far as `reach`.
 * @typedef {{ scaled: (value: number) => number, bar: Option, caption: Option }} ColourScale
 */

// The middle is near the card's colour, so that no bias is quiet, and yet apart from it, so that it differs from no data.
const divergingOnLight = ['#1d4f91', '#6aa6d2', '#e9e9e6', '#ea9273', '#a8202c'];
const divergingOnDark = ['#8fd0ff', '#3a7fb8', '#353c46', '#c0583f', '#ffb08f'];

// One wild cell must not flatten all the others.
const shareInRange = 0.98;

/**
 * To two digits.
 * @param {number} value
 * @param {(value: number) => number} round
 */
function rounded(value, round) {
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 1);
  return value === 0 ? 0 : Number((round(Number((value / unit).toPrecision(10))) * unit).toPrecision(2));
}

/**
 * @param {ScaleKind} kind
 * @param {number[]} values Without their signs, for a signed scale.
 * @param {number} share
 */
function rangeOf(kind, values, share) {
  const sorted = Float64Array.from(values).sort();
  const largest = sorted.at(-1) ?? 0;
  const high = rounded((kind === 'count' ? largest : sorted[Math.ceil(share * (sorted.length - 1))]) || largest, Math.ceil) || 1;
  const least = rounded(sorted[Math.floor((1 - share) * (sorted.length - 1))] ?? 0, Math.floor);
  if (kind === 'count') return [1, Math.max(high, 10)];
  const low = { signed: -high, size: least < high ? least : 0, amount: Math.min(0, least) }[kind];
  return [Math.min(low, high), Math.max(high, 0)];
}

/**
 * A colour bar with its caption. An end that some values pass is marked ≤ or ≥.
 * @param {Legend} legend
 * @param {number[]} values
 * @param {{ trusted?: number[], share?: number }} range The values that set the range, and the share of them that it holds.
 * @returns {ColourScale}
 */
export function colourScale({ scale, caption, reach = 0 }, values, { trusted = values, share = shareInRange } = {}) {
  const [low, high] = rangeOf(scale, scale === 'signed' ? trusted.map(value => Math.max(reach, Math.abs(value))) : trusted, share);
  /** @param {number} value */
  const scaled = value => (scale === 'count' ? Math.log10(Math.max(1, value)) : value);
  const diverging = darkScheme.matches ? divergingOnDark : divergingOnLight;
  const text = [
    `${values.some(value => value > high) ? '≥ ' : ''}${tick(high)}`,
    `${values.some(value => value < low) ? '≤ ' : ''}${tick(low)}`,
  ];
  const bar = colourBar(scaled(low), scaled(high), scale === 'signed' ? diverging : sequential);
  const style = { text: scale === 'count' ? `${caption}, logarithmic` : caption, fill: colour('muted'), fontSize: 12 };
  return { scaled, bar: { ...bar, text, bottom: 20 }, caption: { type: 'text', left: 'center', bottom: 3, silent: true, style } };
}

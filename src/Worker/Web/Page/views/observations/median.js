/** @param {(number | null)[]} values */
export function median(values) {
  const sorted = Float64Array.from(values.filter(value => value != null)).sort();
  return sorted.length ? (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2 : 0;
}

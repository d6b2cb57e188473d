// The figures that a card shows, for its CSV. They are worked out only when they are asked for.

/** @typedef {() => unknown[][]} Figures A line of headings, and then the rows. */

/**
 * @template T
 * @param {T[]} rows
 * @param {[string, (row: T, index: number) => unknown][]} columns Each with its heading.
 * @returns {Figures}
 */
export const tabulated = (rows, columns) => () => [
  columns.map(([heading]) => heading),
  ...rows.map((row, index) => columns.map(([, value]) => value(row, index))),
];

/**
 * Rows of the API, under the names of their fields.
 * @param {Record<string, unknown>[]} rows
 * @param {string[]} fields
 * @returns {Figures}
 */
export const fieldsOf = (rows, fields = Object.keys(rows[0] ?? {})) =>
  tabulated(
    rows,
    fields.map(field => [field, row => row[field]]),
  );

/**
 * A picture over time, with a row for each of its values.
 * @param {string[]} times
 * @param {{ name: string | number, values: (number | null)[] }[]} tracks
 * @param {string[]} headings Of the tracks' names, and of the values.
 * @returns {Figures}
 */
export const tracksTable = (times, tracks, headings) => () => [
  ['Time', ...headings],
  ...times.flatMap((time, index) => tracks.flatMap(({ name, values }) => (values[index] == null ? [] : [[time, name, values[index]]]))),
];

/**
 * A column for each line of a chart.
 * @template T
 * @param {{ name: string, value: (row: T) => unknown }[]} lines
 * @returns {[string, (row: T) => unknown][]}
 */
export const lineColumns = lines => lines.map(({ name, value }) => [name, value]);

/**
 * Series that have a value for each name.
 * @param {string} heading Of the names.
 * @param {(string | number)[]} names
 * @param {{ name: string, values: unknown[] }[]} series
 * @returns {Figures}
 */
export const seriesTable = (heading, names, series) => () => [
  [heading, ...series.map(({ name }) => name)],
  ...names.map((name, index) => [name, ...series.map(({ values }) => values[index])]),
];

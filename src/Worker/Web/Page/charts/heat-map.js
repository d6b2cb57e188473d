import { tabulated } from '../figure-table.js';
import { number } from '../format.js';
import { axis, colourBar, diverging, tooltip } from './style.js';

const margins = { side: 56, below: 70 };

const sideOf = width => Math.min(width - margins.side - 10, 380);

/** A square matrix, given by rows, on a scale that is white at 0. */
export function heatMap(entries, names, { axisName, limit }) {
  const n = names.length;
  const largest = limit ?? (entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) || 1);
  const describe = ({ value: [column, row, entry] }) => [`${axisName}s ${names[row]} and ${names[column]}`, ['Entry', number(entry)]];
  return {
    figures: tabulated(entries, [
      ['Row', (_, index) => names[Math.floor(index / n)]], ['Column', (_, index) => names[index % n]], ['Entry', entry => entry],
    ]),
    height: width => sideOf(width) + margins.below + 4,
    chart: width => ({
      grid: { top: 4, left: (width - sideOf(width) + margins.side - 10) / 2, width: sideOf(width), height: sideOf(width),
        outerBoundsMode: 'none' },
      tooltip: tooltip('item', describe),
      xAxis: axis('category', { data: names, name: axisName }),
      yAxis: axis('category', { data: names, inverse: true }),
      visualMap: colourBar(-largest, largest, diverging, limit ? undefined : number),
      series: [{ type: 'heatmap', progressive: 20000, data: entries.map((entry, index) => [index % n, Math.floor(index / n), entry]) }],
    }),
  };
}

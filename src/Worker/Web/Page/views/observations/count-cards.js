import { hue } from '../../charts/style.js';
import { count } from '../../format.js';
import { detailCard, seriesChart } from './detail-card.js';
import { countLines, line } from './figures.js';

const fates = { route: 'rejections', names: ['region', 'type'] };
const perCycle = { format: count, yAxis: { name: 'Observations per cycle', minInterval: 1 } };

const reasons = () => [
  line('Outlier', 'outlier', hue(5)),
  line('Quality control', 'qualityControl', hue(4)),
  line('Not selected', 'notSelected', hue(8)),
  line('Forward operator failed', 'forwardOperatorFailed', hue(6)),
  line('Missing value', 'missingValue', hue(2)),
  line('Invalid error', 'invalidError', hue(7)),
];

export const countCards = [
  detailCard({ id: 'fates', title: 'Counts', about: 'Possible is all that the files hold.' }, fates, (answer, selection) =>
    seriesChart(answer, selection, { ...perCycle, lines: countLines(answer.rows) }),
  ),
  detailCard(
    {
      id: 'reasons',
      title: 'Rejected, by reason',
      about: 'An outlier failed the background check. Not selected means thinned, on a reject list or outside the domain.',
      follows: true,
    },
    fates,
    (answer, selection) => {
      const met = reasons().filter(({ value }) => answer.rows.some(row => value(row)));
      const lines = met.map(reason => ({ ...reason, stacked: true }));
      return seriesChart(answer, selection, { ...perCycle, lines }) ?? { empty: 'No observation was rejected.' };
    },
  ),
];

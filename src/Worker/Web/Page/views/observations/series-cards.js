/** @import { Line } from '../../charts/profile-chart.js' */
/** @import { Card, Heading } from './detail-card.js' */

import { alarms } from '../findings.js';
import { detailCard, seriesChart } from './detail-card.js';
import { biasLines, ownUnit, sizeLines, spreadRemark } from './figures.js';

/** @type {(heading: Heading, lines: () => Line[], name: string) => Card} */
const seriesCard = (heading, lines, name) =>
  detailCard({ ...heading, follows: true }, { route: 'observations', names: ['region', 'type'] }, async (answer, selection) => {
    /** @type {{ subjects: (string | null)[] }[]} */
    const all = await alarms(selection, heading.id);
    const episodes = all.filter(({ subjects }) => subjects.includes(selection.type));
    const content = seriesChart(answer, selection, { lines: lines(), episodes, yAxis: { name: `${name} (${ownUnit})` } });
    return content
      ? { ...content, remark: spreadRemark(lines(), answer.rows) }
      : { empty: 'No observation of this type is used or monitored with O−B.' };
  });

export const seriesCards = [
  seriesCard({ id: 'type-series', title: 'Bias', about: 'Mean departures, over all levels and channels.' }, biasLines, 'Bias'),
  seriesCard({ id: 'type-size', title: 'RMS and spread', about: 'O−B should follow the total spread, √(spread² + σ²).' }, sizeLines, 'RMS'),
];

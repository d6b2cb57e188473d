/** @import { Row } from '../../charts/profile-chart.js' */
/** @import { Report } from './comparison.js' */

import { element } from '../../dom.js';
import { count, span, time } from '../../format.js';
import { comparisonCard } from './comparison.js';

const mostTimes = 8;

/** @param {string[]} times */
function timeList(times) {
  const shown = times.slice(0, mostTimes).map(own => time(own));
  return shown.join(', ') + (times.length > mostTimes ? ` and ${count(times.length - mostTimes)} more` : '');
}

/** @param {Report} report */
function sampleText({ sample, observations }) {
  const total = (/** @type {string} */ field) => count(/** @type {Row[]} */ (observations).reduce((sum, type) => sum + type[field], 0));
  return sample === 'paired'
    ? `${total('paired')} observations that both used. Only the control used ${total('onlyControl')}, ` +
        `and only the experiment ${total('onlyExperiment')}.`
    : `Not paired. The control used ${total('control')} observations, and the experiment ${total('experiment')}.`;
}

/** @param {Row[]} settings */
function settingTexts(settings) {
  const changed = settings.filter(setting => setting.differs).map(setting => setting.text);
  return changed.length || !settings.length ? changed : [`The replay finds no setting that differs; ${settings[0].text}`];
}

/**
 * Each is a name and its text. One with no text is left out.
 * @param {Report} report
 * @returns {string[][]}
 */
const factsOf = report => [
  ['Control', report.control],
  ['Experiment', report.experiment],
  ['Cycles', span(/** @type {any} */ (report)) + (report.skippedCycles ? `, after ${count(report.skippedCycles)} of spin-up` : '')],
  ['Only in the control', timeList(report.cyclesOnlyInControl)],
  ['Only in the experiment', timeList(report.cyclesOnlyInExperiment)],
  ['Sample', sampleText(report)],
  ...settingTexts(report.settings).map(text => ['Filter', text]),
  ...report.notes.map((/** @type {Row} */ note) => [note.isWarning ? 'Warning' : 'Note', note.message]),
];

export const summary = comparisonCard(
  {
    id: 'comparison',
    title: 'Is the experiment better than the control?',
    about: 'Judged by the fit of the prior to the observations. O−B moves far less than the true error, since it holds their errors too.',
    size: 'whole',
    leads: true,
  },
  report => {
    const facts = factsOf(report).filter(([, text]) => text);
    const lines = facts.map(([name, text]) => element('tr', {}, element('th', { scope: 'row' }, name), element('td', {}, text)));
    const sentence = element('p', { className: `comparison-summary ${report.verdict}` }, report.summary);
    return {
      node: element('div', {}, sentence, element('table', { className: 'comparison-facts' }, element('tbody', {}, lines))),
      figures: () => [['Verdict', report.summary], ...facts],
    };
  },
);

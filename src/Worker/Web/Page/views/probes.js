import { columns, counting } from '../charts/bar-charts.js';
import { heatMap } from '../charts/heat-map.js';
import { tabulated } from '../figure-table.js';
import { count, number, place, plural, span, tick } from '../format.js';
import { whyAbsent } from './lacks.js';
import { levelText } from './level-text.js';

function probeName(probe, cycle) {
  const where = cycle.domain === 'periodic' ? `Position ${tick(probe.lon / 360)}` : place(probe);
  return probe.name ?? (probe.level == null ? where : `${where}, ${levelText(probe.level, cycle)}`);
}

/** Each with a label of its own, even where two lie too close for their places to tell them apart. */
export function namedProbes({ rows }, cycle) {
  const names = rows.map(probe => probeName(probe, cycle));
  return rows.map((probe, index) => {
    const namesakes = names.slice(0, index).filter(name => name === names[index]).length;
    return { ...probe, label: namesakes ? `${names[index]} (${namesakes + 1})` : names[index] };
  });
}

const withMatrix = (answer, cycle) => namedProbes(answer, cycle).filter(probe => probe.detail);

export async function probeMenu(selection) {
  const probes = withMatrix(await selection.ask('probes'), selection.cycle);
  return { name: 'probe', title: 'Probe', options: probes.map(({ label }) => [label, label]) };
}

const probeCard = (card, draw) => ({
  ...card,
  size: 'third',
  async load(selection) {
    const answer = await selection.ask('probes');
    const probes = withMatrix(answer, selection.cycle);
    const probe = probes.find(known => known.label === selection.state.probe) ?? probes[0];
    if (!probe) return whyAbsent(selection, answer, ['probes']);
    const { figure, ...content } = draw(probe);
    const level = probe.name != null && probe.level != null ? `, ${levelText(probe.level, selection.cycle)}` : '';
    return { ...content, scope: `${probe.label}${level} · ${figure} · ${span(answer)}` };
  },
});

const memberMap = (entries, probe) => heatMap(entries, counting(probe.spectrum), { axisName: 'Member' });

const matrix = probeCard(
  { id: 'matrix', title: 'The transform matrix T', about: 'A strong diagonal: each analysis member is mostly its own prior member.' },
  probe => ({
    ...memberMap(probe.detail.matrix, probe), figure: `${plural(probe.used, 'observation')}, DPP ratio ${number(probe.dppRatio)}`,
  }));

const residual = probeCard(
  { id: 'residual', title: 'T − λ̄I', about: 'What a diagonal ETKF, which only rescales the members, leaves out.' },
  probe => {
    const isDiagonal = index => index % (probe.spectrum.length + 1) === 0;
    const entries = probe.detail.matrix.map((entry, index) => (isDiagonal(index) ? entry - probe.meanLambda : entry));
    return { ...memberMap(entries, probe), figure: `λ̄ = ${number(probe.meanLambda)}` };
  });

const histogram = probeCard(
  { id: 'entries', title: 'Entries of T − λ̄I', about: 'Theory gives the off-diagonal ones a size of σλ/√K.' },
  ({ detail: { histogramEdges: edges, histogramCounts: counts, measuredOffDiagonal, predictedOffDiagonal } }) => {
    const describe = index => [`${number(edges[index])} to ${number(edges[index + 1])}`, ['Entries', count(counts[index])]];
    const decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(edges[1] - edges[0]))));
    const centres = counts.map((_, index) => ((edges[index] + edges[index + 1]) / 2).toFixed(decimals).replace(/^-(?=[0.]*$)/, ''));
    const figure = `measured ${number(measuredOffDiagonal)}, predicted ${number(predictedOffDiagonal)}`;
    const figures = tabulated(counts, [['From', (_, bin) => edges[bin]], ['To', (_, bin) => edges[bin + 1]], ['Entries', own => own]]);
    return { ...columns(centres, counts, { xName: 'Entry', describe }), height: 340, figure, figures };
  });

export const probeCards = [matrix, residual, histogram];

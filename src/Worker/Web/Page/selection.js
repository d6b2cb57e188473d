import { isReport, newAsker } from './api.js';
import { cyclesToPick, isBefore, withPickedCycle } from './range.js';
import { readState } from './state.js';
import { chooseStream } from './streams.js';

const defaultCycles = '120';

// These have no axis of time, so with a cycle picked they show that cycle alone.
const followPickedCycle = new Set([
  'cycle', 'types', 'ranks', 'state-profile', 'layers', 'channels', 'map', 'probes', 'covariance', 'desroziers', 'information', 'tuning',
]);

/** Sets the URL's state against what is stored. A choice that the stream does not have falls back to its default. */
export async function select() {
  const asked = readState();
  const asker = newAsker();
  const streams = (await asker('streams')).rows;
  const stream = chooseStream(streams, asked);
  const last = asked.last ?? defaultCycles;
  const chosenRange = { stream: stream?.name, to: asked.to, last: last === 'all' ? null : last };
  const { range, at } = await withPickedCycle(asker, chosenRange, stream && asked.at);
  const state = { ...asked, at };
  // An end beyond the latest cycle is the present, where a lost folder counts too.
  const pastTime = at ?? (isBefore(state.to, stream?.last) ? state.to : null);
  const pickable = stream ? await cyclesToPick(asker, range, state.to, at) : [];
  const refused = stream?.refusedFiles ? (await asker('refused', { stream: stream.name })).rows : [];
  const refusedCycles = [...new Set(refused.flatMap(file => (file.cycleTime ? [Date.parse(file.cycleTime)] : [])))].sort((a, b) => a - b);
  const { rows: offered, to: rangeEnd } = stream ? await asker('choices', range) : { rows: [] };
  const choices = name => offered.filter(choice => choice.parameter === name).map(choice => choice.value);
  const choose = (name, otherwise = choices(name)[0]) => (choices(name).includes(state[name]) ? state[name] : otherwise);
  const type = choose('type', null);
  const chosen = {
    type,
    region: isReport && type ? choices('region')[0] : choose('region'),
    estimator: choose('estimator'),
    variable: choose('variable'),
    matrix: choose('matrix'),
  };
  const parameters = (route, names, values) => ({
    ...(route === 'refused' ? { stream: stream.name } : range),
    ...(state.at && followPickedCycle.has(route) ? { to: state.at, last: '1' } : {}),
    ...Object.fromEntries(names.map(name => [name, values[name]])),
  });
  const selectionOf = values => ({
    ...values, state, streams, stream, last, choices, pickable, refusedCycles, rangeEnd, isPast: pastTime != null,
    /** Asks a route about the range, with the named choices. */
    ask: (route, ...names) => asker(route, parameters(route, names, values)),
    /** The stream's verdict, or that of the cycle that is picked, with the runs of findings in the range. */
    async askVerdict() {
      const [verdict, findings] = await Promise.all([asker('verdict', { stream: stream.name, to: pastTime }), asker('findings', range)]);
      return verdict.rows[0] && { ...verdict.rows[0], episodes: findings.rows };
    },
    withValues: others => selectionOf({ ...values, ...others }),
    withType: other => selectionOf({ ...values, type: other }),
  });
  return selectionOf(chosen);
}

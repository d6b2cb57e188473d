import { isReport, newAsker, urlOf } from './api.js';
import { readState } from './state.js';

const defaultCycles = '120';

// These describe one cycle or a few, so they follow the cycle that is picked rather than the end of the range.
const followPickedCycle =
  new Set(['cycle', 'types', 'ranks', 'state-profile', 'layers', 'channels', 'map', 'probes', 'covariance', 'desroziers']);

/** Sets the URL's state against what is stored. A choice that the stream does not have falls back to its default. */
export async function select() {
  const state = readState();
  const asker = newAsker();
  const streams = (await asker('streams')).rows;
  const stream = streams.find(known => known.name === state.stream) ?? streams.find(known => known.cycles) ?? streams[0];
  const last = state.last ?? defaultCycles;
  const range = { stream: stream?.name, to: state.to, last: last === 'all' ? null : last };
  const offered = stream ? (await asker('choices', range)).rows : [];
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
    ...(state.at && followPickedCycle.has(route) ? { to: state.at } : {}),
    ...Object.fromEntries(names.map(name => [name, values[name]])),
  });
  const selectionOf = values => ({
    ...values, state, streams, stream, last, choices,
    /** Asks a route about the range, with the named choices. */
    ask: (route, ...names) => asker(route, parameters(route, names, values)),
    /** The stream's verdict, or that of the cycle that is picked. */
    askVerdict: async () => (await asker('verdict', { stream: stream.name, to: state.at ?? state.to })).rows[0],
    csvUrl: (route, ...names) => urlOf(route, { ...parameters(route, names, values), format: 'csv' }),
    withValues: others => selectionOf({ ...values, ...others }),
    withType: other => selectionOf({ ...values, type: other }),
  });
  return selectionOf(chosen);
}

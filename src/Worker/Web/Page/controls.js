import { isReport } from './api.js';
import { endDateField } from './date-field.js';
import { byId, element } from './dom.js';
import { time } from './format.js';
import { setChildren } from './keep-place.js';
import { changeState, linkTo } from './state.js';

const ranges = [
  ['1', 'one cycle'], ...['20', '120', '500', '1500'].map(cycles => [cycles, `last ${cycles} cycles`]), ['all', 'all cycles'],
];
const titles = { region: 'Region', type: 'Type', estimator: 'DFS estimator', variable: 'State variable', matrix: 'Matrix' };

const shownMenus = new Map();

/** Options are [value, text]. `also` holds what else a change resets. */
const menu = (name, title, options, value, also = {}) => ({ name, title, options, value: value ?? '', also });

function choiceMenu(name, selection) {
  const options = selection.choices(name).map(value => [value, value]);
  // A report holds single types in the global region only.
  const ofReport = isReport ? { region: { type: null }, type: { region: null } }[name] : {};
  // A type that was chosen earlier would keep the estimate of another instrument beside the matrix.
  const also = name === 'matrix' ? { type: null } : ofReport;
  return menu(name, titles[name], name === 'type' && options.length ? [['', 'all types'], ...options] : options, selection[name], also);
}

function menus(view, selection, ownMenus) {
  const { streams, stream, last, pickable, state } = selection;
  if (!stream) return [];
  const cycleOptions = [['', last === '1' ? 'the last' : 'none picked'], ...pickable.map(cycle => [cycle, time(cycle)])];
  const rangeOptions = ranges.some(([value]) => value === last) ? ranges : [[last, `last ${last} cycles`], ...ranges];
  return [
    menu('stream', 'Stream', streams.map(({ name }) => [name, name]), stream.name, { at: null, to: null }),
    menu('last', 'Range', isReport ? [] : rangeOptions, last),
    menu('at', 'Cycle', pickable.length ? cycleOptions : [], state.at),
    ...view.choices.map(name => choiceMenu(name, selection)),
    ...ownMenus.map(({ name, title, options }) => menu(name, title, options, selection.state[name])),
  ].filter(({ options }) => options.length > 0);
}

export function dropDown({ name, title, options, value, also }) {
  const onchange = event => changeState({ ...also, [name]: event.target.value });
  const items = options.map(([own, text]) => element('option', { value: own, selected: own === value }, text));
  return element('label', {}, title, element('select', { name, onchange }, items));
}

/** A menu is made once, and only its options change: a new one would lose the focus, and close while a cycle lands. */
function keptDropDown(wanted) {
  const kept = shownMenus.get(wanted.name) ?? { node: dropDown(wanted) };
  const select = kept.node.querySelector('select');
  const options = JSON.stringify(wanted.options);
  if (kept.options !== options) select.replaceChildren(...dropDown(wanted).querySelectorAll('option'));
  select.selectedIndex = Math.max(0, wanted.options.findIndex(([own]) => own === wanted.value));
  shownMenus.set(wanted.name, { ...kept, options });
  return kept.node;
}

function wayBack(view, { state, last }) {
  const meaning = view.needsRange
    ? 'This view covers the range, whichever cycle is picked. '
    : `Plots over time mark ${time(state.at)}, and the other cards show that cycle alone. `;
  const picked = state.at && last !== '1' ? meaning : '';
  return element('span', {}, picked, element('a', { href: linkTo({ at: null, to: null }) }, 'Back to the latest'));
}

export function showControls(views, view, selection, ownMenus) {
  const { state, stream, streams } = selection;
  // A view's link must lead away from a stream that does not exist.
  const known = streams.some(({ name }) => name === state.stream) ? {} : { stream: null };
  byId('views').replaceChildren(...views.map(({ id, title }) =>
    element('a', { href: linkTo({ ...known, view: id }), ariaCurrent: id === view.id ? 'page' : null }, title)));
  const controls = menus(view, selection, ownMenus).flatMap(own => [keptDropDown(own), ...(own.name === 'last' ? [endDateField()] : [])]);
  setChildren(byId('controls'), stream && (state.at || state.to) ? [...controls, wayBack(view, selection)] : controls);
}

import { isReport } from './api.js';
import { byId, element } from './dom.js';
import { time } from './format.js';
import { changeState, linkTo } from './state.js';

const ranges = [...['20', '120', '500', '1500'].map(cycles => [cycles, `last ${cycles} cycles`]), ['all', 'all cycles']];
const titles = { region: 'Region', type: 'Type', estimator: 'DFS estimator', variable: 'State variable', matrix: 'Matrix' };

let shown;

/** Options are [value, text]. `also` holds what else a change resets. */
const menu = (name, title, options, value, also = {}) => ({ name, title, options, value: value ?? '', also });

function choiceMenu(name, selection) {
  const options = selection.choices(name).map(value => [value, value]);
  // A report holds single types in the global region only.
  const also = isReport ? { region: { type: null }, type: { region: null } }[name] : {};
  return menu(name, titles[name], name === 'type' && options.length ? [['', 'all types'], ...options] : options, selection[name], also);
}

function menus(view, selection, ownMenus) {
  const { streams, stream, last } = selection;
  const rangeOptions = ranges.some(([value]) => value === last) ? ranges : [[last, `last ${last} cycles`], ...ranges];
  return [
    menu('stream', 'Stream', streams.map(({ name }) => [name, name]), stream?.name, { at: null, to: null }),
    menu('last', 'Range', isReport || !stream ? [] : rangeOptions, last, { at: null }),
    ...view.choices.map(name => choiceMenu(name, selection)),
    ...ownMenus.map(({ name, title, options }) => menu(name, title, options, selection.state[name])),
  ].filter(({ options }) => options.length > 0);
}

export function dropDown({ name, title, options, value, also }) {
  const onchange = event => changeState({ ...also, [name]: event.target.value });
  const items = options.map(([own, text]) => element('option', { value: own, selected: own === value }, text));
  return element('label', {}, title, element('select', { name, onchange }, items));
}

function endDate(to) {
  const onchange = ({ target }) => changeState({ to: target.value && `${target.value}T23:59:59Z`, at: null });
  return element('label', {}, 'until', element('input', { type: 'date', name: 'to', value: to?.slice(0, 10) ?? '', onchange }));
}

export function showControls(views, view, selection, ownMenus) {
  const { state } = selection;
  const wanted = menus(view, selection, ownMenus);
  // Rebuilding would close a menu that is open while a cycle lands.
  const key = JSON.stringify([wanted, state]);
  if (key === shown) return;
  shown = key;
  byId('views').replaceChildren(...views.map(({ id, title }) =>
    element('a', { href: linkTo({ view: id }), ariaCurrent: id === view.id ? 'page' : null }, title)));
  const focused = document.activeElement?.name;
  const controls = wanted.flatMap(own => (own.name === 'last' ? [dropDown(own), endDate(state.to)] : [dropDown(own)]));
  if (state.at || state.to) {
    const picked = Date.parse(state.at) ? `Showing cycle ${time(state.at)}. ` : '';
    controls.push(element('span', {}, picked, element('a', { href: linkTo({ at: null, to: null }) }, 'Back to the latest')));
  }
  byId('controls').replaceChildren(...controls);
  [...byId('controls').querySelectorAll('[name]')].find(control => control.name === focused)?.focus();
}

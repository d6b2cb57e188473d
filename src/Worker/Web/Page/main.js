import { isReport, newAsker } from './api.js';
import { redrawCards, showCards } from './cards.js';
import { darkScheme } from './charts/style.js';
import { showControls } from './controls.js';
import { byId } from './dom.js';
import { plural, time } from './format.js';
import { keepingPlace } from './keep-place.js';
import { showLinkNotice } from './link-notice.js';
import { select } from './selection.js';
import { linkTo } from './state.js';
import { overview, showTroubleElsewhere } from './streams.js';
import { showNoAnswer, showOverviewVerdict, showVerdict } from './verdict.js';
import { compare } from './views/compare/compare.js';
import { errors } from './views/errors.js';
import { health } from './views/health.js';
import { information } from './views/information.js';
import { inputs, refusedFiles } from './views/inputs.js';
import { observations } from './views/observations/observations.js';
import { transform } from './views/transform.js';
import { tuning } from './views/tuning.js';

const views = [health, observations, information, transform, errors, tuning, compare, inputs];
const pollMilliseconds = 2000;
// A tab in the background still shows the verdict, in its title.
const hiddenPollMilliseconds = 30000;
const pollPatienceSeconds = 10;
const main = document.querySelector('main');

let latestRender = 0;
let finishedRender = 0;
let shownStreams = null;
let polledAt = 0;

function showTrouble(message) {
  byId('trouble').hidden = !message;
  byId('trouble').textContent = message ? `${message} What is shown may be out of date.` : '';
  main.classList.toggle('stale', Boolean(message));
  if (message) showNoAnswer();
}

async function load() {
  const selection = await select();
  const view = selection.stream ? views.find(known => known.id === selection.state.view) ?? health : overview;
  const cycle = selection.stream && (await selection.ask('cycle')).rows[0];
  const verdict = selection.stream && await selection.askVerdict();
  const ofView = () => (typeof view.cards === 'function' ? view.cards(selection) : view.cards);
  const cards = cycle || view === overview ? ofView() : selection.stream.refusedFiles ? [refusedFiles] : [];
  const contents = await Promise.all(cards.map(card => card.load({ ...selection, cycle })));
  const menus = cycle && view.menus ? await view.menus({ ...selection, cycle }) : [];
  return { selection, view, cycle, verdict, cards, contents, menus };
}

function show({ selection, view, cycle, verdict, cards, contents, menus }) {
  const { stream, streams, state } = selection;
  // The worst of several streams is opened, and must stay open when another becomes worse.
  if (streams.length > 1 && stream?.cycles && !state.stream)
    history.replaceState(null, '', linkTo({ stream: stream.name, plot: state.plot }));
  byId('simulated').hidden = !cycle?.notes.some(note => note.kind === 'simulated_data');
  byId('freshness').textContent = stream?.cycles
    ? `${plural(stream.cycles, 'cycle')} · ${isReport ? 'report written' : 'last stored'} ${time(stream.storedAt)}`
    : '';
  showLinkNotice(view, selection);
  showTroubleElsewhere(selection);
  showControls(streams.length > 1 ? [overview, ...views] : views, view, selection, menus);
  if (stream) showVerdict(verdict, cycle, selection, view === health);
  else showOverviewVerdict(selection);
  showCards(cards, contents, selection);
  shownStreams = JSON.stringify(selection.streams);
}

async function render() {
  const own = ++latestRender;
  main.ariaBusy = 'true';
  const loaded = await load().catch(failure => ({ failure }));
  // A slow answer must not paint over a later one.
  if (own !== latestRender) return;
  finishedRender = own;
  try {
    if (loaded.failure) throw loaded.failure;
    showTrouble(null);
    keepingPlace(() => show(loaded));
  } catch (failure) {
    showTrouble(failure.message);
    shownStreams = null;
  }
  main.ariaBusy = 'false';
}

async function renderAndScroll() {
  await render();
  document.querySelector('.card.linked')?.scrollIntoView({ block: 'nearest' });
}

async function poll() {
  const isDue = !document.hidden || Date.now() - polledAt > hiddenPollMilliseconds;
  if (isDue) polledAt = Date.now();
  const answer = !isDue ? null : await newAsker(pollPatienceSeconds)('streams').catch(failure => ({ failure }));
  if (answer?.failure) {
    showTrouble(answer.failure.message);
    shownStreams = null;
  } else if (answer && JSON.stringify(answer.rows) !== shownStreams && finishedRender === latestRender) {
    // It is not awaited: a daemon that freezes meanwhile must be noticed.
    render();
  }
  setTimeout(poll, pollMilliseconds);
}

addEventListener('hashchange', renderAndScroll);
addEventListener('resize', redrawCards);
darkScheme.addEventListener('change', render);
await renderAndScroll();
if (!isReport) setTimeout(poll, pollMilliseconds);

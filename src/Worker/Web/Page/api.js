import { byId } from './dom.js';

/** A report carries its answers with it, and asks no server. */
export const isReport = byId('recorded') !== null;

const recorded = isReport ? unpack(byId('recorded').textContent) : null;

function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

async function recall(route, parameters) {
  const matches = answer => Object.entries(answer.parameters).every(([name, value]) => (parameters[name] ?? null) === value);
  return (await recorded).find(answer => answer.route === route && matches(answer))?.body ?? { cycles: 0, rows: [] };
}

// A frozen daemon keeps its connections open, and never answers.
async function download(url, seconds = 120) {
  const signal = AbortSignal.timeout(1000 * seconds);
  const response = await fetch(url, { signal }).catch(() => Promise.reject(new Error('The daemon does not answer.')));
  if (response.ok) return response.json();
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The daemon answered with status ${response.status}.`);
}

export const urlOf = (route, parameters) =>
  `api/v1/${route}?${new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null))}`;

/** Gives a function that asks each question once, however many plots need its answer. */
export function newAsker(seconds) {
  const asked = new Map();
  return (route, parameters = {}) => {
    const url = urlOf(route, parameters);
    if (!asked.has(url)) asked.set(url, isReport ? recall(route, parameters) : download(url, seconds));
    return asked.get(url);
  };
}

let land;

export async function loadLand() {
  land ??= await (isReport ? recall('land.json', {}) : download('land.json'));
  return land;
}

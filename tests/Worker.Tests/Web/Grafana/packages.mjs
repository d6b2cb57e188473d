// Loads Grafana's packages without a browser. What only draws is replaced by an object that accepts any use.
import Module, { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const peers = ['@grafana/e2e-selectors', '@grafana/runtime', '@grafana/ui', 'react', 'react-router-dom'];
const absent = [...peers, ...Object.keys(require('./package.json').overrides)];

const inert = new Proxy(function () {}, {
  get: (_, key) => (key === Symbol.toPrimitive ? () => '' : inert),
  apply: () => inert,
});

// Node has no public hook for require.
const load = Module._load;
Module._load = (name, ...rest) => (absent.some(one => name === one || name.startsWith(`${one}/`)) ? inert : load(name, ...rest));

globalThis.window = { addEventListener() {}, localStorage: { getItem: () => null } };
globalThis.IntersectionObserver = inert;
globalThis.navigator ??= { languages: ['en-US'] };

export const data = require('@grafana/data');
export const scenes = require('@grafana/scenes');
export const rxjs = require('rxjs');

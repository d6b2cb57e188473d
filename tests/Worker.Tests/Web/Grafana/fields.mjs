// What a panel shows of its frames: each field's name, and each value's text, colour and links.
import * as schemes from 'd3-scale-chromatic';
import { data } from './packages.mjs';

const theme = data.createTheme();
const isNumber = field => field.type === 'number';

// The packages hold how each option is processed. Which fields it applies to is in the application's OptionsUI/registry.tsx.
const option = (id, process, shouldApply = () => true) => ({ id, path: id, name: id, process, shouldApply });
const fieldConfigRegistry = new data.FieldConfigOptionsRegistry(() => [
  ...['unit', 'noValue'].map(id => option(id, data.stringOverrideProcessor)),
  ...['min', 'max', 'decimals'].map(id => option(id, data.numberOverrideProcessor, isNumber)),
  option('fieldMinMax', data.booleanOverrideProcessor, isNumber),
  option('color', data.identityOverrideProcessor),
  option('links', data.dataLinksOverrideProcessor),
  option('mappings', data.valueMappingsOverrideProcessor, field => field.type !== 'time'),
  option('thresholds', data.thresholdsOverrideProcessor),
]);

function pluginDefaults(kind) {
  const steps = [
    { value: -Infinity, color: 'green' },
    { value: 80, color: 'red' },
  ];
  const mode = ['timeseries', 'trend', 'barchart'].includes(kind) ? 'palette-classic' : 'thresholds';
  return { color: { mode }, thresholds: { mode: 'absolute', steps } };
}

// A heat map has its own palette. As heatmap/palettes.ts has it, a diverging scheme is inverted before any 'reverse'.
function heatColor({ scheme, reverse, min, max }, value) {
  const share = Math.min(1, Math.max(0, (value - min) / (max - min)));
  return schemes[`interpolate${scheme}`](reverse ? share : 1 - share);
}

function describe(panel, field, frame, frames) {
  // The geomap's colour dimension takes its colours from this display too.
  const shown = field.values.map(value => field.display(value));
  const colorOf = (value, row) => (panel.type === 'heatmap' ? heatColor(panel.options.color, value) : shown[row].color);
  return {
    name: data.getFieldDisplayName(field, frame, frames),
    type: field.type,
    values: field.values,
    texts: shown.map(data.formattedValueToString),
    colors: isNumber(field) ? field.values.map((value, row) => data.colorManipulator.asHexString(colorOf(value, row))) : [],
    links: field.values.length > 0 ? field.getLinks({ valueRowIndex: 0 }).map(link => link.href) : [],
  };
}

export function showFields(panel, series, replaceVariables) {
  if (panel.transformations) throw new Error('transformations are not run');
  const { defaults, overrides } = panel.fieldConfig;
  const fieldConfig = { defaults: { ...pluginDefaults(panel.type), ...defaults }, overrides };
  const frames = data.applyFieldOverrides({ data: series, fieldConfig, fieldConfigRegistry, replaceVariables, theme, timeZone: 'utc' });
  const fields = frames.flatMap(frame => frame.fields.map(field => ({ field, frame })));
  return fields.map(({ field, frame }) => ({ times: timesOf(frame), ...describe(panel, field, frame, frames) }));
}

// A stat with no rows still paints its background.
export function colorWithoutData(panel) {
  const field = { type: 'number', values: [], config: { ...pluginDefaults(panel.type), ...panel.fieldConfig.defaults } };
  return data.colorManipulator.asHexString(data.getDisplayProcessor({ field, theme })(null).color);
}

const timesOf = frame => frame.fields.find(field => field.name === 'Time')?.values ?? [];

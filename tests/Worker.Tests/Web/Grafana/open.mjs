// Opens dashboards with Grafana's own logic. Each line of input is a request in JSON, and each line of output its answer.
import { readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { colorWithoutData, showFields } from './fields.mjs';
import { data, rxjs, scenes } from './packages.mjs';
import { connect } from './postgres.mjs';
import * as prometheus from './prometheus.mjs';

const POINTS_PER_PANEL = 1000;
const folder = process.argv[2];
const files = readdirSync(folder).filter(name => name.endsWith('.json'));
const boards = files.map(name => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')));

function queryVariable({ name, query, sort, skipUrlSync }, postgres) {
  async function metricFindQuery(sql, { range }) {
    const { fields } = await postgres.query(scenes.sceneGraph.interpolate(variable, sql), 'table', range);
    const [texts, values] = ['__text', '__value'].map(column => fields.find(field => field.name === column)?.values);
    if (texts && values) return texts.map((text, row) => ({ text, value: values[row] }));
    return fields.flatMap(field => field.values).map(text => ({ text }));
  }
  // A data source that has 'query' is taken as it is, and not looked up.
  const variable = new scenes.QueryVariable({ name, query, sort, skipUrlSync, datasource: { query: true, metricFindQuery } });
  return variable;
}

async function openScene(board, parameters, postgres) {
  const variables = board.templating.list.filter(({ type }) => type === 'query').map(model => queryVariable(model, postgres));
  const $timeRange = new scenes.SceneTimeRange({ ...board.time, timeZone: board.timezone });
  const scene = new scenes.EmbeddedScene({ $timeRange, $variables: new scenes.SceneVariableSet({ variables }) });
  $timeRange.updateFromUrl(parameters);
  for (const variable of variables) {
    if (!variable.state.skipUrlSync) variable.urlSync.updateFromUrl(parameters);
    await rxjs.lastValueFrom(variable.validateAndUpdate());
  }
  return scene;
}

async function showPanel(panel, scene, postgres, prometheusAddress) {
  const interpolate = (text, scopedVars, format) => scenes.sceneGraph.interpolate(scene, text, scopedVars, format);
  const range = scene.state.$timeRange.state.value;
  const { interval } = data.rangeUtil.calculateInterval(range, POINTS_PER_PANEL, '1m');
  const scopedVars = { __interval: { text: interval, value: interval } };

  const series = [];
  for (const target of panel.targets) {
    if (target.rawSql) {
      series.push(await postgres.query(interpolate(target.rawSql, scopedVars), target.format, range, interval));
    } else if (prometheusAddress) {
      const expression = interpolate(target.expr, scopedVars, prometheus.defaultEscape);
      series.push(...(await prometheus.query(prometheusAddress, expression, target, range)));
    }
  }
  return {
    title: interpolate(panel.title, {}, 'text'),
    kind: panel.type,
    fields: showFields(panel, series, interpolate),
    colorWithoutData: colorWithoutData(panel),
  };
}

async function open(request) {
  const url = new URL(request.url, 'http://localhost/');
  const board = boards.find(({ uid }) => url.pathname === `/d/${uid}`);
  const postgres = await connect(request.postgres);
  try {
    const scene = await openScene(board, Object.fromEntries(url.searchParams), postgres);
    const panels = [];
    for (const panel of board.panels) panels.push(await showPanel(panel, scene, postgres, request.prometheus));
    const { from, to } = scene.state.$timeRange.state.value;
    const variables = Object.fromEntries(scene.state.$variables.state.variables.map(one => [one.state.name, one.getValueText()]));
    return { from: from.toISOString(), to: to.toISOString(), variables, panels };
  } finally {
    await postgres.close();
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await open(JSON.parse(line)).catch(error => ({ error: error.stack }))));
}

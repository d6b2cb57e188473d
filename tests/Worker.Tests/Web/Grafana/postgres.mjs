// Grafana's PostgreSQL data source is in Go, so this follows its source: macros.go and sqleng/sql_engine.go.
import pg from 'pg';
import { data } from './packages.mjs';

const { BOOL, INT2, INT4, INT8, FLOAT4, FLOAT8, NUMERIC, TIMESTAMPTZ } = pg.types.builtins;
const NUMBERS = [INT2, INT4, INT8, FLOAT4, FLOAT8, NUMERIC];

// Macros are found in the whole text, quoted or not.
function expandMacros(sql, range, interval) {
  const from = `'${range.from.toISOString()}'`;
  const to = `'${range.to.toISOString()}'`;
  return sql.replaceAll('$__interval', interval).replace(/\$(\w+)\(([^)]*)\)/g, (call, name, list, at, text) => {
    const [column, width] = list.split(',').map(argument => argument.trim());
    if (name === '__timeFrom') return from;
    if (name === '__timeTo') return to;
    if (name === '__timeFilter') return `${column} BETWEEN ${from} AND ${to}`;
    if (name !== '__timeGroup') throw new Error(`unknown macro ${name}`);
    const seconds = data.rangeUtil.intervalToSeconds(width);
    const alias = text[at + call.length] === ',' ? ' AS "time"' : '';
    return `floor(extract(epoch from ${column})/${seconds})*${seconds}${alias}`;
  });
}

// A number is taken for seconds only if it has ten digits, which leaves out all times before September 2001.
const toMilliseconds = epoch => (Math.abs(epoch) >= 1e9 && Math.abs(epoch) < 1e10 ? epoch * 1000 : epoch);

function toField({ name, dataTypeID }, cells) {
  const field = (type, convert) => ({ name, type, config: {}, values: cells.map(cell => (cell === null ? null : convert(cell))) });
  if (dataTypeID === TIMESTAMPTZ) return field('time', Number);
  if (!NUMBERS.includes(dataTypeID)) return dataTypeID === BOOL ? field('boolean', Boolean) : field('string', String);
  return name === 'time' ? field('time', cell => toMilliseconds(Number(cell))) : field('number', Number);
}

// Rows of time, metric and value become a field for each metric, in the order of their names.
function toSeries([time, ...rest]) {
  if (time.name !== 'time') throw new Error('time column is missing');
  if (time.values.some((value, row) => value < time.values[row - 1])) throw new Error('times are not in ascending order');
  if (time.values.length === 0) return [];
  if (rest[0].name !== 'metric') return [{ ...time, name: 'Time' }, ...rest];

  const [metric, value] = rest;
  const times = [...new Set(time.values)];
  const cells = new Map(value.values.map((cell, row) => [`${time.values[row]} ${metric.values[row]}`, cell]));
  const fieldOf = name => ({ name, type: 'number', config: {}, values: times.map(at => cells.get(`${at} ${name}`) ?? null) });
  return [{ ...time, name: 'Time', values: times }, ...[...new Set(metric.values)].sort().map(fieldOf)];
}

export async function connect({ host, port, user, database }) {
  const client = new pg.Client({ host, port, user, database });
  await client.connect();
  await client.query('SET ROLE ensmon_reader');
  return {
    close: () => client.end(),
    async query(sql, format, range, interval = '1m') {
      const { fields, rows } = await client.query({ text: expandMacros(sql, range, interval), rowMode: 'array' });
      const cellsOf = column => rows.map(row => row[column]);
      const table = fields.map((field, column) => toField(field, cellsOf(column)));
      return data.createDataFrame({ fields: format === 'time_series' ? toSeries(table) : table });
    },
  };
}

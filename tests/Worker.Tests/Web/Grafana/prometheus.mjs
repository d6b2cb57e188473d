// Grafana's Prometheus data source, as far as the dashboards use it.
import { data } from './packages.mjs';

// What it does to a variable that names no format. It leaves a double quote as it is.
export const defaultEscape = value => value.replaceAll('\\', '\\\\').replaceAll("'", "\\\\'");

export async function query(address, expression, { instant, legendFormat }, range) {
  const [start, end] = [range.from / 1000, range.to / 1000];
  const step = Math.max(1, Math.round((end - start) / 1000));
  // Steps count back from the end, so that a Prometheus that has only just started gives a point.
  const times = instant ? { time: end } : { start: end - step * Math.floor((end - start) / step), end, step };
  const parameters = new URLSearchParams({ query: expression.replace(/\$__(interval|range)/g, `${step}s`), ...times });
  const answer = await (await fetch(`${address}/api/v1/${instant ? 'query' : 'query_range'}?${parameters}`)).json();
  if (answer.status !== 'success') throw new Error(answer.error);

  return answer.data.result.map(({ metric, value, values = [value] }) => {
    const config = { displayNameFromDS: data.renderLegendFormat(legendFormat, metric) };
    return data.createDataFrame({
      fields: [
        { name: 'Time', type: 'time', values: values.map(([time]) => time * 1000) },
        { name: 'Value', type: 'number', config, values: values.map(([, figure]) => Number(figure)) },
      ],
    });
  });
}

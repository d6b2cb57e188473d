/** Makes an element. Strings among the children become text nodes, so names from users' files are never parsed as markup. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter(child => child != null && child !== false));
  return node;
}

export const byId = id => document.getElementById(id);

export const badge = severity => element('span', { className: `badge ${severity}` }, severity);

/** A message whose `quoted parts` are set as code. */
export const withCode = text => text.split('`').map((part, index) => (index % 2 ? element('code', {}, part) : part));

/** Each column has a title, a cell(row) and a kind: text, short or number. */
export function table(columns, rows) {
  const cell = (tag, column, content) => {
    const node = element(tag, { className: column.kind }, content);
    node.dataset.title = column.title;
    return node;
  };
  const line = (tag, content) => element('tr', {}, columns.map(column => cell(tag, column, content(column))));
  return element('table', {},
    element('thead', {}, line('th', column => column.title)),
    element('tbody', {}, rows.map(row => line('td', column => column.cell(row)))));
}

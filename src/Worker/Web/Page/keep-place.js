// The page is drawn anew whenever a cycle lands. The reader's focus and scrolling must outlive that.

/**
 * Gives a function that finds what has taken an element's place: the one like it, under the same parent with an id.
 * @param {Element} node
 * @returns {() => HTMLElement | undefined}
 */
function successorOf(node) {
  const parent = node.parentElement?.closest('[id]')?.id ?? '';
  const label = (/** @type {Element} */ one) => one.getAttribute('name') ?? (one.matches('a, button') ? one.textContent : one.className);
  const kin = () => /** @type {HTMLElement[]} */ ([...(document.getElementById(parent)?.querySelectorAll(node.localName) ?? [])]);
  const alike = () => kin().filter(other => label(other) === label(node));
  const isNode = (/** @type {Element} */ other) => other === node;
  const [amongAlike, amongKin] = [alike().findIndex(isNode), kin().findIndex(isNode)];
  return () => alike()[amongAlike] ?? kin()[amongKin];
}

/** @param {() => void} redraw */
export function keepingPlace(redraw) {
  const focused = document.activeElement ?? document.body;
  const findFocused = successorOf(focused);
  const scrolled = [...document.querySelectorAll('.long-table, textarea')]
    .filter(box => box.scrollTop > 0 || box.scrollLeft > 0)
    .map(box => ({ find: successorOf(box), top: box.scrollTop, left: box.scrollLeft }));
  redraw();
  for (const { find, top, left } of scrolled) find()?.scrollTo(left, top);
  if (!focused.isConnected) findFocused()?.focus({ preventScroll: true });
}

/**
 * As `replaceChildren`, but those that stay are not touched, since a move would close a menu or end the typing of a date.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function setChildren(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

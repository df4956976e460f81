// Builds and updates elements. Strings only ever become text nodes, so no id can become markup.

const SVG = new Set(["svg", "polyline", "polygon", "line", "circle", "rect"]);
const HANDLERS = ["onclick", "onchange", "oninput"];

const nodes = (children) =>
  children
    .flat(Infinity)
    .filter((child) => child || child === 0)
    .map((child) => (child instanceof Node ? child : document.createTextNode(child)));

/** An element, from a tag with optional classes such as "p.soft", attributes and children. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".").filter(Boolean);
  const element = SVG.has(tag) ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (HANDLERS.includes(name) || name === "key") element[name] = value;
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...nodes(children));
  return element;
}

/**
 * Gives an element these children, changing only what differs. A child with a `key` stays the same
 * element wherever it moves, so that the focus and an opened record stay with what they belong to.
 */
export function render(parent, ...children) {
  const focused = document.activeElement;
  update(parent, nodes(children));
  if (focused === document.activeElement) return;
  if (!focused.isConnected) parent.tabIndex = -1;
  (focused.isConnected ? focused : parent).focus({ preventScroll: true });
}

function update(parent, wanted) {
  const identity = (node) => `${node.nodeName} ${node.key}`;
  const spare = new Map();
  for (const old of [...parent.childNodes].reverse()) {
    if (!spare.has(identity(old))) spare.set(identity(old), []);
    spare.get(identity(old)).push(old);
  }
  const next = wanted.map((node) => patch(spare.get(identity(node))?.pop(), node));
  for (const old of [...spare.values()].flat()) old.remove();
  let at = parent.firstChild;
  for (const node of next) {
    if (node === at) at = at.nextSibling;
    else parent.insertBefore(node, at);
  }
}

function patch(old, node) {
  if (!old) return node;
  if (old instanceof Text) {
    if (old.data !== node.data) old.data = node.data;
    return old;
  }
  for (const name of old.getAttributeNames()) {
    // Whether a <details> is open is the reader's choice.
    if (!node.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  for (const name of HANDLERS) old[name] = node[name];
  if (old instanceof HTMLInputElement) old.checked = node.checked;
  update(old, [...node.childNodes]);
  return old;
}

/** `aside` stands at the right of the heading: a link, or controls. */
export const card = ({ title, note, aside, id }, ...body) =>
  h("section.card", { id }, h("header.row.spread", h("div", h("h2", title), note && h("p", note)), aside), body);

/** The top of a page. */
export const heading = (title, note, ...controls) =>
  h("div.row.spread", h("div", h("h1", title), h("p.soft", note)), h("div.row", controls));

export const tile = (tone, name, value, note, href) =>
  h(`${href ? "a" : "div"}.tile.${tone}`, { href, key: name }, h("span", name), h("strong", value), h("small", note));

/** A table that scrolls sideways where it must. Headings are text, or th elements. */
export const table = (label, headings, rows) =>
  h(
    "div.scroll",
    { role: "group", "aria-label": label, tabindex: 0, key: label },
    h("table", h("thead", h("tr", headings.map((heading) => (heading instanceof Node ? heading : h("th", heading))))), h("tbody", rows)),
  );

/** A list of terms, from [term, description] pairs. A pair with no description is left out. */
export const terms = (pairs) =>
  h("dl.terms", pairs.filter(([, text]) => text).map(([term, text]) => [h("dt", term), h("dd", text)]));

export const button = (text, onclick, attributes) => h("button", { type: "button", key: text, onclick, ...attributes }, text);

/** Buttons of which some are pressed. Options are [value, text] pairs; `chosen` is a value or a list. */
export const choices = (label, options, chosen, choose) =>
  h(
    "div.choices",
    { role: "group", "aria-label": label, key: label },
    options.map(([value, text]) =>
      h("button", { key: value, "aria-pressed": String([chosen].flat().includes(value)), onclick: () => choose(value) }, text),
    ),
  );

/** A labelled drop-down list. Options are [value, text] pairs. */
export const select = (label, options, chosen, choose) =>
  h(
    "label.field",
    { key: label },
    h("span", label),
    h(
      "select",
      { onchange: (event) => choose(event.target.value) },
      options.map(([value, text]) => h("option", { value, key: value, selected: value === chosen }, text)),
    ),
  );

/** Calls `task` once typing has paused. */
export function debounced(task) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(task, 200);
  };
}

/** The box that the key "/" leads to. */
export function searchBox(label, value, search) {
  const oninput = debounced(() => input.isConnected && search(input.value.trim()));
  const input = h("input", { id: "search", type: "search", placeholder: label, "aria-label": label, maxlength: 256, value, oninput });
  return input;
}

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
  const element = SVG.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (HANDLERS.includes(name)) element[name] = value;
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...nodes(children));
  return element;
}

/** Gives an element these children, changing only what differs, so that focus survives updates. */
export function render(parent, ...children) {
  const wanted = nodes(children);
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
  wanted.forEach((node, i) => {
    const old = parent.childNodes[i];
    if (!old) parent.append(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (node instanceof Element) patch(old, node);
    else if (old.data !== node.data) old.data = node.data;
  });
}

function patch(old, node) {
  for (const name of old.getAttributeNames()) {
    // Whether a <details> is open is the reader's choice.
    if (!node.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  for (const name of HANDLERS) old[name] = node[name];
  render(old, [...node.childNodes]);
}

export const card = (title, note, ...body) =>
  h("section.card", h("header", h("h2", title), note && h("p", note)), body);

/** A table that scrolls sideways where it must. Headings are text, or th elements. */
export const table = (label, headings, rows) =>
  h(
    "div.scroll",
    { role: "group", "aria-label": label, tabindex: 0 },
    h(
      "table",
      h("thead", h("tr", headings.map((heading) => (heading instanceof Node ? heading : h("th", heading))))),
      h("tbody", rows),
    ),
  );

/** Buttons of which one is pressed. Options are [value, text] pairs. */
export const choices = (label, options, chosen, choose) =>
  h(
    "div.choices",
    { role: "group", "aria-label": label },
    options.map(([value, text]) =>
      h("button", { "aria-pressed": String(value === chosen), onclick: () => choose(value) }, text),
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

// What is wrong with the service or with a series, above every page.

import { call, json, remove } from "./api.js";
import { h, render } from "./dom.js";

const EVERY_MS = 10_000;
const MOST = 20;

const useRule = (series) =>
  call("observations", {}, { method: "POST", body: JSON.stringify({ series, transform: "rule", observations: [] }) });
const erase = async (series) => confirm(`Delete ${series} and all its values?`) && remove(series);
const REMEDIES = {
  "transform-overridden": ["Use the configuration's", useRule],
  "series-damaged": ["Delete the series", erase],
  "series-frozen": ["Delete the series", erase],
};

function item({ code, series, message, command }) {
  const [label, mend] = REMEDIES[code] ?? [];
  const onclick = () => mend(series).then(() => setTimeout(update, 1000), (error) => alert(error.message));
  return h("li", h("p", message), command && h("pre", h("code", command)), mend && h("button", { onclick }, label));
}

async function update() {
  // A page that cannot reach the service says so by itself.
  const answer = await json("warnings", { limit: MOST }).catch(() => null);
  if (!answer) return;
  const { warnings, total } = answer;
  const element = document.getElementById("warnings");
  element.hidden = total === 0;
  render(
    element,
    h("summary", h("strong", total === 1 ? "1 warning" : `${total} warnings`), h("span", warnings[0]?.message)),
    h("ul", warnings.map(item), total > warnings.length && h("li", `And ${total - warnings.length} more.`)),
  );
}

export async function showWarnings() {
  for (;;) {
    if (!document.hidden) await update();
    await new Promise((resolve) => setTimeout(resolve, EVERY_MS));
  }
}

// What is wrong with the service or with a series, and how to mend it.

import { attempt, erase } from "./actions.js";
import { json, setTransform } from "./api.js";
import { button, h, render } from "./dom.js";
import { count } from "./format.js";

const MOST = 20;
const REMEDIES = {
  "transform-overridden": ["Use the configuration's", (series) => setTransform(series, "rule")],
  "series-damaged": ["Delete the series", erase],
  "series-frozen": ["Delete the series", erase],
};

/** A warning's sentence, its command, and a button where the page can mend it. */
export function explained({ code, series, message, command }) {
  const [label, mend] = REMEDIES[code] ?? [];
  const onclick = attempt(async () => {
    await mend(series);
    await showWarnings();
  });
  return [h("p", message), command && h("pre", h("code", command)), mend && button(label, onclick)];
}

/** Brings the list above every page up to date. */
export async function showWarnings() {
  const { warnings, total } = await json("warnings", { limit: MOST });
  const element = document.getElementById("warnings");
  element.hidden = total === 0;
  render(
    element,
    h("summary", h("strong", count(total, "warning")), h("span", warnings[0]?.message)),
    h(
      "ul",
      warnings.map((warning) => h("li", { key: `${warning.code} ${warning.series}` }, explained(warning))),
      total > warnings.length && h("li", `And ${total - warnings.length} more.`),
    ),
  );
}

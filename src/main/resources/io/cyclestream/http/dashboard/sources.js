// How the configured sources fare, and what their publishers ask to be shown.

import { json } from "./api.js";
import { h, render } from "./dom.js";
import { time } from "./format.js";

// In the order in which they are listed.
const STATES = { failing: ["slowdown", "Failing"], waiting: ["", "Waiting"], ok: ["expansion", "OK"] };
const MOST_WELL = 6;

function item({ name, status, lastError, lastSuccess, lastChange, nextPoll }) {
  const [tone, text] = STATES[status];
  const times = Object.entries({ "Last read": lastSuccess, "New data": lastChange, "Next poll": nextPoll }).filter(([, at]) => at);
  return h(
    "li",
    { key: name },
    h("div.row.spread", h("span.name", name), h(`span.tag.${tone}`, text)),
    status === "failing" && h("p", lastError),
    h("small", times.map(([what, at]) => `${what}: ${time(at)}`).join(" · ")),
  );
}

/** All that fail, and the first few of the others. */
export function sourceList(sources) {
  const [failing, ...others] = Object.keys(STATES).map((state) => sources.filter(({ status }) => status === state).map(item));
  const well = others.flat();
  return [
    h("ul.feed", failing, well.slice(0, MOST_WELL)),
    well.length > MOST_WELL && h("details", h("summary", `${well.length - MOST_WELL} more`), h("ul.feed", well.slice(MOST_WELL))),
  ];
}

/** Puts each distinct credit and notice at the foot of every page. */
export async function showCredits() {
  const { sources } = await json("sources");
  const texts = new Set(sources.flatMap(({ credit, notice }) => [credit, notice]).filter(Boolean));
  render(document.getElementById("credits"), [...texts].map((text) => h("p", text)));
}

// The pages of alerts and of rejects, newest first.

import { json } from "./api.js";
import { alertTag, seriesLink } from "./badges.js";
import { button, choices, h, heading, render, searchBox, select } from "./dom.js";
import { capital, time } from "./format.js";
import { PAGE, pager } from "./pager.js";

const KINDS = {
  live: ["Live", { historical: "false" }],
  open: ["Open now", { open: true }],
  historical: ["Historical", { historical: "true" }],
  all: ["All", {}],
};
const RULES = [["", "Any"], ...["turn", "downturn", "threshold", "recession", "overdue"].map((rule) => [rule, capital(rule)])];

const alertItem = (alert) =>
  h(
    "li",
    { key: `${alert.id} ${alert.status} ${alert.detected}` },
    h(
      "div.row",
      seriesLink(alert.series),
      alertTag(alert),
      h("small", capital(alert.status), alert.historical && ", historical", alert.cause === "revision" && ", by a revision"),
      h("small.when", `Data to ${alert.detected}`, alert.time && h("span.roomy", ` · ${time(alert.time)}`)),
    ),
    h("p", alert.message),
    alert.suspect && h("p.caution", alert.suspect),
  );

export const alertList = (alerts) => h("ul.feed", alerts.map(alertItem));

const rejectItem = (reject) =>
  h(
    "li",
    { key: `${reject.topic} ${reject.partition} ${reject.offset}` },
    h("div.row", reject.series && h("span.name", reject.series), h("span.tag.slowdown", reject.code), reject.time && h("small.when", time(reject.time))),
    h("p", reject.reason),
    reject.text &&
      h(
        "details",
        h("summary", "The record"),
        reject.topic && h("small", `${reject.topic}, partition ${reject.partition}, offset ${reject.offset}`),
        h("pre", reject.text),
      ),
  );

export const rejectList = (rejects) => h("ul.feed", rejects.map(rejectItem));

/** A searchable, paged feed. `narrowing` gives its own parameters, and `controls` what sets them. */
function feedPage({ view, change, refresh }, { topic, note, list, nothing, narrowing, controls }) {
  const narrow = (changes) => (change({ offset: 0, ...changes }), refresh());
  const [bar, body] = [h("div.row"), h("section.card")];
  return {
    title: capital(topic),
    nodes: [heading(capital(topic), note, searchBox(`Search ${topic}`, view.q, (q) => narrow({ q }))), bar, body],
    affectedBy: ({ topics }) => topics.includes(topic),
    async load() {
      const { q, series, since, offset } = view;
      render(
        bar,
        controls?.(narrow),
        series && button(`Only ${series} ✕`, () => narrow({ series: "" })),
        since && button(`Since ${Date.parse(since) ? time(since) : since} ✕`, () => narrow({ since: "" })),
      );
      const page = await json(topic, { q, series, since, offset, limit: PAGE, ...narrowing?.() });
      const found = page[topic];
      render(body, found.length > 0 ? list(found) : h("p.empty", q ? "Nothing matches." : nothing()), pager(page, (offset) => narrow({ offset })));
    },
  };
}

export function alertsPage(address) {
  const { view } = address;
  const kind = () => (Object.hasOwn(KINDS, view.show) ? view.show : "live");
  return feedPage(address, {
    topic: "alerts",
    note: "Turns, downturns and crossed levels. Historical ones were found in data that came in bulk, too late to act on.",
    list: alertList,
    nothing: () => (kind() === "live" ? "No live alert lately. What was found in loaded data is under Historical." : "There are none."),
    narrowing: () => ({ rule: view.rule, ...KINDS[kind()][1] }),
    controls: (narrow) => [
      choices("Which alerts", Object.entries(KINDS).map(([show, [text]]) => [show, text]), kind(), (show) => narrow({ show })),
      select("Rule", RULES, view.rule, (rule) => narrow({ rule })),
    ],
  });
}

export const rejectsPage = (address) =>
  feedPage(address, {
    topic: "rejects",
    note: "Records that could not be used, and how to mend them. None of them changed a series.",
    list: rejectList,
    nothing: () => "No record was rejected lately.",
  });

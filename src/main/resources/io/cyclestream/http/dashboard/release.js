// One release: every value that it changed, what that did to each filter, and the way to undo it.

import { ask, attempt } from "./actions.js";
import { link } from "./address.js";
import { json, undo } from "./api.js";
import { button, card, h, heading, render, table } from "./dom.js";
import { changes, number, signed, time } from "./format.js";
import { PAGE, pager } from "./pager.js";
import { cycleIn, MEANING, releaseTags } from "./releases.js";

const figures = (...names) => names.map((name) => h("th.number", name));

function valueRow({ period, previous, observed }) {
  const revised = previous != null && observed != null;
  return h(
    "tr",
    { key: period },
    h("td", period),
    h("td.number.soft", previous == null ? "new" : number(previous)),
    h("td.number", observed == null ? "removed" : number(observed)),
    h("td.number", revised && [observed > previous && "+", number(Number((observed - previous).toPrecision(5)))]),
    h("td.number.wide", revised && previous > 0 && `${signed(100 * (observed / previous - 1), 2)}%`),
  );
}

const filterTable = (release) =>
  table(
    "Filters",
    ["Filter", ...figures("Before", "Revision", "News", "After")],
    Object.entries(release.filters).map(([label, { before, revision, news, after }]) =>
      h("tr", h("td.name", label), [before, revision, news, after].map((value) => h("td.number", cycleIn(release)(value)))),
    ),
  );

export function releasePage({ id, view, change, refresh }) {
  const body = h("div.stack", heading("Release", "Loading"));
  const takeBack = attempt(async (release) => {
    if (!(await ask("Undo this release?", h("p", `${release.series} gets back the values that it had before.`), "Undo"))) return;
    await undo(id);
    refresh();
    return "The release is undone.";
  });

  function show(release) {
    const { series, title, received, vintage, added, revised, withdrawn } = release;
    const page = { ...release, total: added + revised + withdrawn };
    render(
      body,
      heading(
        `Release of ${title ?? series}`,
        [[title && series, time(received), vintage && `vintage ${vintage}`].filter(Boolean).join(" · "), " ", releaseTags(release)],
        h("a", { href: link("series", series) }, "The series"),
        vintage && h("a", { href: link("series", series, { "as-of": vintage }) }, "As it stood then"),
        release.alerts.length > 0 && h("a", { href: link("alerts", "", { series, show: "all" }) }, "Its alerts"),
        release.newest && !release.derived && button("Undo this release", () => takeBack(release)),
      ),
      h(
        "div.pair",
        card(
          { title: "Values", note: changes(release) || "None changed." },
          table("Values", ["Period", ...figures("Was", "Became", "Change"), h("th.number.wide", "Percent")], release.values.map(valueRow)),
          pager(page, (offset) => (change({ offset }), refresh())),
        ),
        card({ title: "The newest cycle", note: MEANING }, filterTable(release)),
      ),
    );
  }

  return {
    title: "Release",
    nodes: [body],
    affectedBy: ({ topics }) => topics.includes("estimates"),
    async load() {
      try {
        show(await json(`releases/${encodeURIComponent(id)}`, { offset: view.offset, limit: PAGE }));
      } catch (error) {
        if (error.status !== 404 && error.status !== 400) throw error;
        render(body, heading("Release", error.message));
      }
    },
  };
}

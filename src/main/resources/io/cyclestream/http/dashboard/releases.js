// Releases in a table, each with what it did to the cycle, and the page that lists them all.

import { link } from "./address.js";
import { json } from "./api.js";
import { named } from "./badges.js";
import { choices, h, heading, render, searchBox, table } from "./dom.js";
import { changes, count, cycle, sigmas, time } from "./format.js";
import { PAGE, pageButton } from "./pager.js";

export const MEANING = "Revision is what revised values did to the cycle of the period before. News is the rest of the move.";

/** Formats a cycle in the units of the transform that the release was filtered under. */
export const cycleIn = ({ rule }) => (value) => cycle(value, rule.preparation.split(" ")[0]);

export const releaseTags = ({ alerts, undo, undone }) => [
  alerts.length > 0 && h("span.tag.downturn", count(alerts.length, "alert")),
  undo && h("span.tag", "Undo"),
  undone && h("span.tag", "Undone"),
];

function row(release, { label = release.filter, alone, seen }) {
  const { after, revision, news } = release.filters[label] ?? Object.values(release.filters)[0] ?? {};
  const format = cycleIn(release);
  const fresh = Date.parse(release.received) > seen;
  return h(
    "tr",
    { key: release.id },
    !alone && h("td.text", fresh && h("span.fresh", { role: "img", "aria-label": "New" }), named(release)),
    h("td.wide", time(release.received), h("small", release.vintage && `Vintage ${release.vintage.slice(0, 10)}`)),
    h(
      "td.values",
      h("a", { href: link("releases", release.id) }, changes(release) || "No value changed"),
      " ",
      releaseTags(release),
      h("small", release.period && `To ${release.period}`),
    ),
    h("td.number.wide", format(revision)),
    h("td.number.wide", format(news)),
    h("td.number", h("b", format(after)), h("small.narrow", news != null && [`revision ${format(revision)}`, h("br"), `news ${format(news)}`])),
    !alone && h("td.number.wide", Math.abs(release.sigmas) >= 1 ? h("b", sigmas(release.sigmas)) : sigmas(release.sigmas)),
  );
}

/** Options: the filter's `label`, whether the series is `alone`, and the time up to which all was `seen`. */
export const releaseTable = (releases, options = {}) =>
  table(
    "Releases",
    [
      !options.alone && "Series",
      h("th.wide", "Received"),
      "Values",
      h("th.number.wide", "Revision"),
      h("th.number.wide", "News"),
      h("th.number", "Cycle"),
      !options.alone && h("th.number.wide", { title: "The move of the cycle, over its usual size" }, "Move"),
    ].filter(Boolean),
    releases.map((release) => row(release, options)),
  );

export function releasesPage({ view, change, refresh }) {
  const narrow = (changes) => (change({ before: "", ...changes }), refresh());
  const [bar, list] = [h("div.row"), h("section.card")];
  const kinds = [["", "All"], ["true", "Each series' newest"]];
  return {
    title: "Releases",
    nodes: [heading("Releases", MEANING, searchBox("An id, or a pattern: GDP*", view.series, (series) => narrow({ series }))), bar, list],
    affectedBy: ({ topics }) => topics.includes("estimates"),
    async load() {
      const { series, newest = "", before } = view;
      render(bar, choices("Which releases", kinds, newest, (newest) => narrow({ newest })));
      // Old vintages of one series would crowd out all the others.
      const { releases, next, notes } = await json("releases", { series, newest, before, backfill: String(Boolean(series)), limit: PAGE });
      render(
        list,
        releases.length > 0 ? releaseTable(releases) : h("p.empty", series ? "No series with a release has such an id." : "No release yet."),
        notes.map((note) => h("p.soft", note)),
        (before || next) && h("div.row.end.pager", pageButton("Newest", before, () => narrow({})), pageButton("Older", next, () => narrow({ before: next }))),
      );
    },
  };
}

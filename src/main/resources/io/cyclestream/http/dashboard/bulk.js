// What can be done with all the series that a search or a tag has found: export them, or delete them.

import { ask, attempt, download } from "./actions.js";
import { json } from "./api.js";
import { button, h, select } from "./dom.js";
import { count } from "./format.js";

const FIELDS = [["", "Cycle"], ["trend", "Trend"], ["observed", "Published value"], ["adjusted", "Adjusted value"]];
const NAMED = 12;

async function deleteAll(selection) {
  const { total, series } = await json("series", { ...selection, "dry-run": true }, { method: "DELETE" });
  if (total === 0) return "These series are derived. Remove them from the configuration.";
  const names = series.slice(0, NAMED).join(", ") + (total > NAMED ? ` and ${count(total - NAMED, "other")}.` : ".");
  const agreed = await ask(`Delete ${count(total, "series", "series")}?`, [h("p", names), h("p", "This cannot be undone.")], "Delete");
  if (agreed) return `Deleted ${count((await json("series", selection, { method: "DELETE" })).total, "series", "series")}.`;
}

export function bulkActions({ q, tags, phase, direction, field = "" }, total, change) {
  // The service chooses series for these by their names and tags, not by their cycles.
  if (phase || direction) return h("p.soft", "To export or delete series, choose them by a search or a tag alone.");
  const save = (format) => attempt(() => download(`cyclestream.${format}`, "export", { q, tags, field, format }));
  return h(
    "div.row.spread",
    h("div.row", select("Export", FIELDS, field, (field) => change({ field })), button("CSV", save("csv")), button("Excel", save("xlsx"))),
    (q || tags) && button(`Delete ${count(total, "series", "series")}`, attempt(() => deleteAll({ q, tags })), { key: "delete" }),
  );
}

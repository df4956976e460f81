// The list of series as a table.

import { cycleSparkline, named, phaseTag, sigmaOf, stateTags } from "./badges.js";
import { h, table } from "./dom.js";
import { capital, cycle, number, sigmas, tidy, time } from "./format.js";

/** Cycles are in many units, so they are ranked in sigmas. */
export const SORTS = { id: "Series", period: "Newest", sigmas: "Cycle", change: "Change", phase: "Phase", alerts: "Alerts", updated: "Updated" };
const LARGEST_FIRST = ["period", "alerts", "updated"];
const COLUMNS = [
  ["th", "id"],
  ["th.number.wide", "period"],
  ["th.number", "sigmas", "In sigmas: the cycle over its usual size"],
  ["th.number.wide", "change", "What the newest release did to the cycle"],
  ["th"],
  ["th.wide", "phase"],
  ["th.wide", "alerts"],
  ["th.number.wide", "updated"],
];

function row(series) {
  const { series: id, observed, transform, warning, derived } = series;
  const inUnits = (value) => cycle(tidy(value, observed), transform);
  const states = () => [stateTags(series), warning && h("span.tag.downturn", { title: warning.message }, "Warning")];
  const recent = (series.sparkline ?? []).map((value) => tidy(value, observed));
  return h(
    "tr",
    { key: id },
    h(
      "td.text",
      named(series),
      derived && [" ", h("span.tag", { title: derived.definition }, derived.definition.startsWith("basket of ") ? "Basket" : "Derived")],
      h("small.wide", [capital(series.frequency), series.units, series.tags?.join(", ")].filter(Boolean).join(" · ")),
      h("div.narrow.badges", h("small.inline", series.period), " ", phaseTag(series, series.inverted), states()),
    ),
    h("td.number.wide", number(observed), h("small", series.period)),
    h("td.number", h("b", sigmas(series.sigmas)), h("small", inUnits(series.cycle), h("span.roomy", " ", series.filter))),
    h("td.number.wide", inUnits(series.change)),
    h("td", cycleSparkline(recent, `Recent cycle of ${id}`, sigmaOf(series))),
    h("td.wide", phaseTag(series, series.inverted)),
    h("td.badges.wide", states()),
    h("td.number.wide.soft", time(series.updated)),
  );
}

/** `sortBy` gets the {sort, order} that the reader asks for. */
export function seriesTable(rows, current, sortBy) {
  const heading = ([selector, sort, title]) => {
    if (!sort) return h(selector, { title: "Up to ten years, cut off at three sigmas" }, "Recent", h("span.roomy", " cycle"));
    const now = current.sort === sort ? current.order : null;
    const order = now ? { asc: "desc", desc: "asc" }[now] : LARGEST_FIRST.includes(sort) ? "desc" : "asc";
    return h(selector, { "aria-sort": now && `${now}ending`, title }, h("button", { onclick: () => sortBy({ sort, order }) }, SORTS[sort]));
  };
  return table("Series", COLUMNS.map(heading), rows.map(row));
}

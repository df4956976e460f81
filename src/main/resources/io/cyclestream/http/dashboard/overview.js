// The list of all series. The service searches, sorts and pages, so the page holds 50 rows at most.

import { link } from "./address.js";
import { json } from "./api.js";
import { bulkActions } from "./bulk.js";
import { choices, h, heading, render, searchBox, select } from "./dom.js";
import { capital, count, number, PHASES } from "./format.js";
import { heatMap } from "./heatmap.js";
import { PAGE, pager } from "./pager.js";
import { seriesTable, SORTS } from "./rows.js";

const LAYOUTS = [["", "Table"], ["heat", "Heat map"]];
const ORDERS = Object.entries(SORTS).flatMap(([sort, name]) => [[`${sort} asc`, `${name} ↑`], [`${sort} desc`, `${name} ↓`]]);

export function overviewPage({ view, change, refresh }) {
  const redo = (changes) => (change(changes), refresh());
  const narrow = (changes) => redo({ offset: 0, ...changes });
  const [summary, filters, controls, list, actions] = [h("span", { role: "status" }, "Loading"), h("div.row"), h("div.row"), h("section.card"), h("div")];

  /** Buttons that each narrow the list to one value of a parameter, or widen it again. */
  const facet = (label, name, values, counts, text) =>
    values.length > 0 &&
    choices(
      label,
      values.map((value) => [value, [text(value), h("span.count", number(counts[value] ?? 0))]]),
      view[name],
      (value) => narrow({ [name]: view[name] === value ? "" : value }),
    );

  function show(page, tags, order) {
    const narrowed = view.q || view.tags || view.phase || view.direction;
    render(summary, count(page.total, "series", "series") + (narrowed ? " found" : " watched"), page.pending > 0 && `, ${number(page.pending)} still being worked out`);
    render(
      filters,
      facet("Tag", "tags", [...new Set([...Object.keys(tags), view.tags].filter(Boolean))].sort(), tags, String),
      facet("Phase", "phase", Object.keys(PHASES), page.phases, capital),
      facet("Direction", "direction", ["improving", "worsening"], page.directions, capital),
    );
    render(
      controls,
      choices("Layout", LAYOUTS, view.layout ?? "", (layout) => redo({ layout })),
      // Where the table's headings are not there to sort by.
      h(view.layout ? "div" : "div.narrow", select("Sort", ORDERS, `${order.sort} ${order.order}`, (both) => narrow({ sort: both.split(" ")[0], order: both.split(" ")[1] }))),
    );
    if (page.total === 0) {
      render(list, h("p.empty", narrowed ? "No series matches." : ["No series yet. Drop a file on this page, or ", h("a", { href: link("add") }, "choose one"), "."]));
    } else {
      render(list, view.layout ? heatMap(page.series, view.by, (by) => redo({ by })) : seriesTable(page.series, order, narrow), pager(page, (offset) => narrow({ offset })));
    }
    render(actions, page.total > 0 && bulkActions(view, page.total, redo));
  }

  return {
    title: "Series",
    nodes: [heading("Series", summary, searchBox("Search ids and titles", view.q, (q) => narrow({ q })), controls), filters, list, actions],
    affectedBy: ({ topics }) => topics.some((topic) => topic !== "rejects"),
    async load() {
      const { q, tags, phase, direction, offset } = view;
      const order = { sort: view.sort || "id", order: view.order || "asc" };
      // The other groups stay on offer while one is chosen.
      const [page, ungrouped] = await Promise.all([json("series", { q, tags, phase, direction, offset, ...order, limit: PAGE }), tags && json("series", { q, limit: 1 })]);
      if (page.total > 0 && page.offset >= page.total) return narrow({});
      show(page, (ungrouped || page).tags, order);
      return page.pending > 0;
    },
  };
}

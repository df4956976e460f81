// The table of all series. The service searches, sorts and pages, so the page holds 50 rows at most.

import { json } from "./api.js";
import { card, debounced, h, render, table } from "./dom.js";
import { alertList } from "./feeds.js";
import * as format from "./format.js";

const PAGE = 50;
const COLUMNS = [
  ["th", "Series", "id"],
  ["th.wide", "Newest", "period"],
  ["th.number.wide", "Value"],
  ["th.number", "Cycle", "cycle"],
  ["th", "Recent cycle"],
  ["th", "Phase", "phase"],
  ["th.wide", "Open alerts", "alerts"],
];

// Kept between visits, so that coming back from a series finds the table as it was left.
const view = { q: "", phase: "", sort: "id", order: "asc", offset: 0 };

function row(series) {
  const overdue = () => series.overdue && h("span.overdue", { title: "The next value is overdue" }, "overdue");
  const alerts = () => series.alerts.map(format.alertTag);
  return h(
    "tr",
    h(
      "td.name",
      format.seriesLink(series.series),
      h("small.wide", series.frequency),
      h("small.narrow", series.period, " ", overdue()),
    ),
    h("td.wide", series.period, h("small", overdue())),
    h("td.number.wide", format.number(series.observed)),
    h("td.number", h("b", format.cycle(series.cycle, series.transform)), h("small", series.filter)),
    h("td", format.sparkline(series.sparkline ?? [], `Recent cycle of ${series.series}`)),
    h("td.badges", format.phaseTag(series.phase, series.inverted), h("div.narrow", alerts())),
    h("td.badges.wide", alerts()),
  );
}

export function overviewPage(refresh) {
  const change = (changes) => {
    Object.assign(view, { offset: 0 }, changes);
    refresh();
  };
  const search = h("input", {
    id: "search",
    type: "search",
    placeholder: "Search series",
    "aria-label": "Search series",
    maxlength: 256,
    value: view.q,
    oninput: debounced(() => change({ q: search.value.trim() })),
  });
  const [summary, tiles, list, feed] = [h("p.soft", "Loading"), h("div.tiles"), h("div"), h("div")];

  function heading([selector, text, sort]) {
    const order = view.sort === sort ? view.order : null;
    const next = order ? { asc: "desc", desc: "asc" }[order] : sort === "alerts" ? "desc" : "asc";
    return h(
      selector,
      { "aria-sort": order && `${order}ending` },
      sort ? h("button", { onclick: () => change({ sort, order: next }) }, text) : text,
    );
  }

  const tile = (phase, count) =>
    h(
      `button.tile.${phase}`,
      { "aria-pressed": String(view.phase === phase), onclick: () => change({ phase: view.phase === phase ? "" : phase }) },
      h("span", format.capital(phase)),
      h("strong", format.number(count)),
      h("small", format.PHASES[phase]),
    );

  function pager({ offset, total, series }) {
    const step = (text, by, disabled) => h("button", { disabled, onclick: () => change({ offset: offset + by }) }, text);
    return h(
      "div.row.spread.pager",
      h("span.soft", `${format.number(offset + 1)} to ${format.number(offset + series.length)} of ${format.number(total)}`),
      h("div.row", step("Previous", -PAGE, offset === 0), step("Next", PAGE, offset + PAGE >= total)),
    );
  }

  function show(page) {
    const narrowed = view.q || view.phase;
    if (page.total > 0 && page.series.length === 0) change({});
    render(
      summary,
      format.count(page.total, "series", "series") + (narrowed ? " found" : " watched"),
      page.pending > 0 && `, ${format.number(page.pending)} still being worked out`,
    );
    render(tiles, Object.keys(format.PHASES).map((phase) => tile(phase, page.phases[phase] ?? 0)));
    if (page.total > 0) {
      render(list, table("Series", COLUMNS.map(heading), page.series.map(row)), page.total > PAGE && pager(page));
    } else if (narrowed) {
      render(list, h("p.empty", "No series matches."));
    } else {
      render(list, h("p.empty", "No series yet. Drop a file on this page, or ", h("a", { href: "#/add" }, "choose one"), "."));
    }
  }

  return {
    title: "Series",
    nav: "series",
    nodes: [
      h("div.row.spread", h("div", h("h1", "Where each series stands"), summary), search),
      tiles,
      h("div.beside", h("section.card", list), card("Latest alerts", null, feed)),
    ],
    affectedBy: ({ topics }) => topics.some((topic) => topic !== "rejects"),
    async load() {
      const page = await json("series", { ...view, limit: PAGE });
      show(page);
      // About as many alerts as fit beside the rows.
      const limit = innerWidth > 1000 ? Math.max(4, Math.floor(0.6 * page.series.length)) : 4;
      render(feed, alertList((await json("alerts", { limit })).alerts));
      return page.pending > 0;
    },
  };
}

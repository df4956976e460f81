// One series' page. Its view has `filter`, `views`, `as-of`, `calls`, `quarter`, and what zoom.js keeps.

import { attempt, download } from "./actions.js";
import { link } from "./address.js";
import { history, json } from "./api.js";
import { basketSection, breadthOf } from "./basket.js";
import { callsTable } from "./calls.js";
import * as charts from "./charts.js";
import { button, card, choices, debounced, h, render } from "./dom.js";
import * as facts from "./facts.js";
import { count, position } from "./format.js";
import { savePicture } from "./picture.js";
import { Plot } from "./plot.js";
import { releaseTable } from "./releases.js";
import { ruleTerms } from "./rule.js";
import { explained } from "./warnings.js";
import { Zoom } from "./zoom.js";

const RELEASES = 8;
const VIEW_NAMES = Object.entries(charts.VIEWS).map(([name, { label }]) => [name, label]);

export function seriesPage({ id, view, change, refresh }) {
  let series, answers, breadth, releases, zoom, closed;
  const reload = (changes) => (change(changes), refresh());
  function redraw(changes) {
    change(changes);
    draw();
    if (lacksOlder(series) || shownViews().some((name) => !answers[name])) refresh();
  }
  const onZoom = (range) => redraw(zoom.viewOf(range));
  const label = () => (Object.hasOwn(series.filters, view.filter) ? view.filter : Object.keys(series.filters)[0]);
  const lacksOlder = ({ omitted, estimates, frequency }) =>
    omitted && (view.span === "all" || position(view.from, frequency) < position(estimates[0].period, frequency));
  // Without vintages, first releases mostly repeat the one-sided line.
  const shownViews = ({ vintage } = series) =>
    Object.keys(charts.VIEWS).filter((name) => (view.views ? view.views.split(",").includes(name) : name !== "first-release" || vintage));
  const toggle = (name) => redraw({ views: (shownViews().includes(name) ? shownViews().filter((each) => each !== name) : [...shownViews(), name]).join() || name });

  const plots = { views: new Plot(320, onZoom), level: new Plot(220, onZoom), filters: new Plot(220, onZoom), fan: new Plot(302) };
  const basket = basketSection(onZoom, (quarter) => redraw({ quarter }));
  const [title, caption, formula, actions, notices] = [h("h1", id), h("p.soft", "Loading"), h("p.soft"), h("div.row"), h("div.stack")];
  const [tiles, controls, zoomControls, note, units] = [h("div.tiles"), h("div.row"), h("div.row"), h("span"), h("span")];
  const [calls, log, rule, filters] = [h("div.parts"), h("div"), h("div.parts"), h("div")];
  const noFan = h("p.empty", "There is no forecast: the series is too short, or its rule turns nowcasts off.");
  const asOf = h("input", {
    id: "as-of",
    type: "date",
    min: "1000-01-01",
    max: "9999-12-31",
    value: view["as-of"]?.slice(0, 10),
    oninput: debounced(() => asOf.validity.valid && reload({ "as-of": asOf.value })),
  });
  const body = h(
    "div.stack",
    { hidden: true },
    basket.element,
    tiles,
    h("div.row.spread", controls, zoomControls),
    h(
      "div.beside.even",
      card({ title: "Cycle", note, id: "cycle" }, plots.views.element),
      card({ title: "Forecast", note: "The one-sided estimates to expect next." }, plots.fan.element, noFan),
    ),
    h("div.pair", card({ title: "Value and trend", note: units }, plots.level.element), card({ title: "The filters compared", note: "Each one-sided." }, plots.filters.element)),
    h(
      "div.pair",
      card({ title: "Turns and downturns" }, calls),
      card({ title: "Releases", aside: h("a", { href: link("releases", "", { series: id }) }, "All its releases") }, log),
    ),
    h("div.pair", card({ title: "Rule", id: "rule" }, rule), card({ title: "Filters" }, filters)),
  );

  const saveCsv = (name, wanted) => attempt(() => download(`${name}.csv`, "series/-", { id, "as-of": view["as-of"], format: "csv", history: "all", ...wanted }));
  const savePng = () =>
    savePicture(plots.views.drawing(), {
      name: id,
      title: series.title ?? id,
      subtitle: `The ${label()} cycle, ${facts.CYCLE_UNITS[series.transform]}${series.asOf ? `, as known on ${series.asOf}` : ""}`,
      source: [series.source, `${id} to ${series.period}`, series.filters[label()].spec].filter(Boolean).join(" · "),
    });

  function showTop(...messages) {
    const leave = () => ((asOf.value = ""), asOf.focus(), reload({ "as-of": "" }));
    const past = view["as-of"] && h("div.notice.past.row.spread", { key: "past" }, `As it was known on ${view["as-of"]}, under today's rule.`, button("Back to today", leave));
    render(notices, past, messages);
  }

  function draw() {
    const filter = label();
    const observed = series.seasonal ? "observed,adjusted" : "observed";
    zoom = new Zoom(series, view);
    body.hidden = false;
    document.title = `${series.title ?? id} · cyclestream`;
    render(title, series.title ?? id);
    // The series remembers its last vintage even after values that came without one.
    render(caption, facts.caption(series, (releases[0] ?? series).vintage));
    render(formula, facts.derivation(series));
    showTop(facts.notices(series));
    render(
      actions,
      button("Download CSV", saveCsv(id, { columns: `${observed},hindsight` })),
      shownViews().includes("first-release") && button("First-release CSV", saveCsv(`${id}-first-release`, { view: "first-release", columns: observed })),
      button("Save picture", savePng),
    );
    render(
      controls,
      choices("Filter", Object.keys(series.filters).map((each) => [each, each]), filter, (filter) => redraw({ filter })),
      choices("Views", VIEW_NAMES, shownViews(), toggle),
    );
    render(zoomControls, zoom.controls(redraw));
    render(
      note,
      `The ${filter} filter, ${facts.CYCLE_UNITS[series.transform]}. `,
      series.turns.length > 0 && "Triangles mark turns, hollow until confirmed. ",
      series.omitted && `“All” adds ${count(series.omitted, "older period")}. `,
      h("span.mouse", "Drag to zoom."),
      h("span.keys", "Arrow keys read, + and − zoom, Esc resets."),
    );
    render(units, series.units ?? "The trend as it looked in each period.");
    render(tiles, facts.tiles(series, filter));
    render(calls, callsTable(series, view.calls, (calls) => redraw({ calls })));
    render(log, releases.length > 0 ? releaseTable(releases, { label: filter, alone: true }) : h("p.empty", series.asOf ? "None of the latest was known then." : "No release is logged."));
    render(rule, ruleTerms(series, refresh));
    render(filters, facts.filterTable(series));
    basket.show(series, breadth, { range: zoom.range, zoomControls: zoom.controls(redraw), quarter: view.quarter });
    const shown = Object.fromEntries(shownViews().filter((name) => answers[name]).map((name) => [name, answers[name]]));
    plots.views.show(charts.viewsChart(series, Object.keys(shown).length > 0 ? shown : { "one-sided": series }, filter, zoom.range));
    plots.level.show(charts.levelChart(series, filter, zoom.range));
    plots.filters.show(charts.filtersChart(series, zoom.range));
    const fan = charts.fanChart(series, filter);
    plots.fan.element.hidden = !fan;
    noFan.hidden = Boolean(fan);
    if (fan) plots.fan.show(fan);
  }

  /** A series that is absent, damaged or frozen. */
  async function explain({ status, message }) {
    const { warnings } = await json("warnings", { series: id });
    body.hidden = true;
    render(actions);
    render(caption, warnings.length === 0 && [message, status === 404 && !view["as-of"] && " It will appear here when its first value arrives."]);
    showTop(warnings.map((warning) => h("div.notice", explained(warning))));
  }

  async function load() {
    const wanted = { "as-of": view["as-of"], history: view.span === "all" && "all" };
    let latest;
    try {
      latest = await history(id, wanted);
      if (lacksOlder(latest)) latest = await history(id, Object.assign(wanted, { history: "all" }));
    } catch (error) {
      if (![400, 404, 409].includes(error.status)) throw error;
      return explain(error);
    }
    const others = shownViews(latest).filter((name) => name !== "one-sided");
    const [itsBreadth, logged, ...more] = await Promise.all([
      breadthOf(latest),
      json("releases", { series: id, limit: RELEASES }),
      ...others.map(async (name) => [name, await history(id, { ...wanted, view: name })]),
    ]);
    if (closed) return;
    [series, breadth, answers] = [latest, itsBreadth, { "one-sided": latest, ...Object.fromEntries(more) }];
    // An id may hold a wildcard, and so fit others.
    const own = logged.releases.filter((release) => release.series === id);
    releases = own.filter(({ vintage, received }) => !series.asOf || (vintage ?? received).slice(0, series.asOf.length) <= series.asOf);
    draw();
  }

  return {
    title: id,
    nodes: [h("div.row.spread.title", h("div", title, caption, formula), h("div.row", h("label.field", h("span", "As of"), asOf), actions)), notices, body],
    affectedBy: (change) => change.more || change.series.includes(id) || change.series.includes(`${id}.breadth`),
    load,
    close() {
      closed = true;
      basket.close();
      Object.values(plots).forEach((plot) => plot.close());
    },
  };
}

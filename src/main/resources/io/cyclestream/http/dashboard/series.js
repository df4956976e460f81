// One series' page.

import { history, json, remove } from "./api.js";
import { basketSection } from "./basket.js";
import * as charts from "./charts.js";
import { card, choices, h, render } from "./dom.js";
import * as facts from "./facts.js";
import { Plot } from "./plot.js";

async function download(id) {
  const url = URL.createObjectURL(await (await history(id, { format: "csv" })).blob());
  h("a", { href: url, download: `${id}.csv` }).click();
  URL.revokeObjectURL(url);
}

async function erase(id) {
  if (!confirm(`Delete ${id} and all its values?`)) return;
  await remove(id);
  location.hash = "#/";
}

export function seriesPage(id) {
  let series, breadth, hindsight, label, closed;
  // Years, a range, or null for all. Until the reader chooses, it suits the series and the screen.
  let chosenZoom;
  const setZoom = (value) => ((chosenZoom = value), draw());
  const setLabel = (value) => ((label = value), draw());

  const plots = { cycles: new Plot(292, setZoom), level: new Plot(230, setZoom), hindsight: new Plot(230, setZoom), fan: new Plot(270) };
  const basket = basketSection(setZoom);
  const [caption, controls, tiles] = [h("p.soft", "Loading"), h("div.row"), h("div.tiles")];
  const [filters, turns, revisions] = [h("div"), h("div"), h("div")];
  const action = (text, run) => h("button", { onclick: () => run(id).catch((error) => alert(error.message)) }, text);
  const [key, notices] = [h("span"), h("div.stack")];
  const noFan = h("p.empty", "There is no forecast: the series is too short, or its rule turns nowcasts off.");
  const body = h(
    "div.stack",
    { hidden: true },
    notices,
    basket.element,
    tiles,
    h(
      "div.beside.even",
      card("Cycles in real time", key, plots.cycles.element),
      card("Forecast", "The estimates to expect next.", plots.fan.element, noFan),
    ),
    h(
      "div.pair",
      card("Value and trend", "The trend as it looked in each period.", plots.level.element),
      card("Real time beside hindsight", "Hindsight also uses all later periods.", plots.hindsight.element),
    ),
    h(
      "div.trio",
      card("Filters", null, filters),
      card("Latest turns", null, turns),
      card("Recent revisions", null, revisions),
    ),
    h("div", action("Delete this series", erase)),
  );

  function draw() {
    const labels = Object.keys(series.filters);
    if (!labels.includes(label)) label = labels[0];
    const spans = charts.spans(series).map((years) => [years, `${years}y`]);
    const usual = series.estimates.length > 150 ? spans[innerWidth > 700 ? 1 : 0]?.[0] : null;
    const zoom = chosenZoom === undefined ? (usual ?? null) : chosenZoom;
    body.hidden = controls.hidden = false;
    render(caption, facts.caption(series));
    render(
      controls,
      choices("Filter", labels.map((each) => [each, each]), label, setLabel),
      choices("Span", [...spans, [null, "All"]], zoom, setZoom),
      action("Download CSV", download),
    );
    basket.show(series, breadth, zoom);
    render(key, facts.key(series));
    render(notices, facts.notices(series));
    notices.hidden = !notices.firstChild;
    render(tiles, facts.tiles(series, label));
    render(filters, facts.filterTable(series));
    render(turns, facts.turnTable(series));
    plots.cycles.show(charts.cyclesChart(series, zoom));
    plots.level.show(charts.levelChart(series, label, zoom));
    plots.hindsight.show(charts.hindsightChart(series, hindsight, label, zoom));
    const fan = charts.fanChart(series, label);
    plots.fan.element.hidden = !fan;
    noFan.hidden = Boolean(fan);
    if (fan) plots.fan.show(fan);
  }

  const view = async (name) => (await history(id, { view: name })).json();

  return {
    title: id,
    nav: "series",
    nodes: [h("div.row.spread", h("div", h("h1", id), caption), controls), body],
    affectedBy: (change) => change.more || change.series.includes(id) || change.series.includes(`${id}.breadth`),
    async load() {
      try {
        [series, hindsight] = await Promise.all([view("real-time"), view("two-sided")]);
      } catch (error) {
        if (error.status !== 404 && error.status !== 409) throw error;
        body.hidden = controls.hidden = true;
        if (error.status === 409) return render(caption, error.message);
        return render(caption, "There is no such series. It will appear here when its first value arrives.");
      }
      breadth = series.basket && (await history(`${id}.breadth`).then((answer) => answer.json(), () => null));
      if (closed) return;
      draw();
      render(revisions, facts.revisionTable((await json("revisions", { series: id, limit: 6 })).revisions));
    },
    close() {
      closed = true;
      basket.close();
      Object.values(plots).forEach((plot) => plot.close());
    },
  };
}

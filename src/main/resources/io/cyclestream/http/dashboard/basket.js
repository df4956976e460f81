// What the page of a basket's index shows first: recessions, breadth, members and the target's nowcast.
// `series` is the API's view of the index, which has the field `basket`; `breadth` is that of its breadth, or null.

import { history } from "./api.js";
import { seriesLink } from "./badges.js";
import { card, choices, h, render, table, tile } from "./dom.js";
import { count, position, signed } from "./format.js";
import { Plot } from "./plot.js";

const MOST_ROWS = 8;

const points = (value) => signed(value, 2);
const growth = (value) => `${value.toFixed(1).replace(/^-0\.0$/, "0.0").replace("-", "−")}%`;

/** The breadth of the basket whose index this is, if it has one yet. */
export const breadthOf = async (series) => series.basket && history(`${series.series}.breadth`).catch(() => null);

export function basketTiles({ basket, alerts, nowcast }, breadth) {
  const firing = alerts.find(({ rule }) => rule === "recession");
  const next = nowcast?.target?.[0];
  const [filter, gap] = Object.entries(next?.filters ?? {})[0] ?? [];
  const fall = `${basket.fall.toFixed(2)} under its high`;
  return [
    basket.threshold == null
      ? tile("", "Recession", "Alert off", fall)
      : firing
        ? tile("slowdown", "Recession", `Since ${firing.period}`, fall)
        : tile("expansion", "Recession", "No signal", `${fall}; ${basket.threshold.toFixed(2)} fires the alert`),
    tile("", "Members getting worse", breadth ? `${Math.round(breadth.observed)}%` : "–", breadth && `Over the three months to ${breadth.period}`),
    next && tile("", `${next.series} growth, ${next.period}`, growth(next.growth), `A year; 90% between ${growth(next.low)} and ${growth(next.high)}`),
    gap && tile("", `Output gap, ${next.period}`, points(gap.cycle), `The ${filter} cycle of ${next.series} at that growth`),
  ];
}

/** A monthly series, shaded while the basket's rule fired. */
function monthsChart({ series: id, estimates }, { recessions, period: newest }, range, label, format) {
  const at = (period) => position(period, "monthly");
  const x = estimates.map((row) => at(row.period));
  return {
    label: `${label} of ${id}`,
    dated: true,
    periods: estimates.map((row) => row.period),
    x,
    range,
    shades: [{ label: "Recession rule firing", colour: "shade", spans: recessions.map(({ from, to }) => [at(from), at(to ?? newest)]) }],
    lines: [{ label, values: estimates.map((row) => row.observed ?? null), colour: "line-0", width: 1.3 }],
    format,
  };
}

/** A release is known by its vintage or, with none, by the newest month that a member had. */
const releaseName = (move) => move.vintage?.slice(0, 10) ?? move.month;

function movesChart(moves, published) {
  const column = (field) => moves.map((move) => move[field]);
  const outcome = published == null ? [] : [{ label: "Published", values: moves.map(() => published), colour: "ink", dashed: true }];
  return {
    label: `The nowcast of ${moves[0].period} after each release`,
    dated: false,
    periods: moves.map(releaseName),
    x: moves.map((_, i) => i + 1),
    range: moves.length > 1 ? [1, moves.length] : [0, 2],
    zero: true,
    unit: "%",
    format: growth,
    lines: [{ label: "Nowcast", values: column("growth"), colour: "line-1" }, ...outcome],
    band: { label: "90% interval", low: column("low"), high: column("high"), colour: "line-1" },
  };
}

const movesTable = (moves) =>
  table(
    "Releases that moved the nowcast",
    [moves.at(-1).vintage ? "Vintage" : "Data to", h("th.number", "Nowcast"), h("th.number", "Change"), "Mostly from"],
    moves
      .map((move, i) =>
        h(
          "tr",
          h("td", releaseName(move)),
          h("td.number", growth(move.growth)),
          h("td.number", i > 0 ? points(move.growth - moves[i - 1].growth) : "–"),
          h("td.badges", move.news.filter((part) => Math.abs(part.growth) >= 0.005).map((part) => `${part.series} ${points(part.growth)}`).join(", ")),
        ),
      )
      .slice(-MOST_ROWS)
      .reverse(),
  );

function bar(value, largest) {
  const width = largest > 0 ? (40 * Math.abs(value)) / largest : 0;
  const fill = `var(--${value < 0 ? "slowdown" : "expansion"})`;
  return h(
    "svg",
    { width: 80, height: 10, "aria-hidden": "true" },
    h("rect", { x: value < 0 ? 40 - width : 40, width, height: 10, fill }),
    h("rect", { x: 39.5, width: 1, height: 10, fill: "var(--soft)" }),
  );
}

function membersTable({ members, omitted }) {
  const reasons = new Map(omitted.map(({ series, reason }) => [series, reason]));
  const largest = Math.max(...members.map((member) => Math.abs(member.quarter)));
  const rows = members
    .toSorted((a, b) => a.quarter - b.quarter)
    .map(({ series, period, month, quarter, year }) =>
      h(
        "tr",
        h("td.name", seriesLink(series), h("small", `To ${period}`)),
        h("td.number", reasons.has(series) ? h("span.tag", { title: `It ${reasons.get(series)}` }, "Late") : points(month)),
        h("td.number", points(quarter)),
        h("td.wide", bar(quarter, largest)),
        h("td.number", points(year)),
      ),
    );
  const absent = omitted.filter(({ series }) => !members.some((member) => member.series === series));
  return [
    table("Members", ["Member", h("th.number", "Month"), h("th.number", "3 months"), h("td.wide"), h("th.number", "Year")], rows),
    absent.map(({ series, reason }) => h("p.soft", `Left out: ${series} ${reason}.`)),
  ];
}

/** `onZoom` gets the range that the reader asks for, and `onQuarter` the quarter whose nowcasts they choose. */
export function basketSection(onZoom, onQuarter) {
  const plots = { index: new Plot(260, onZoom), breadth: new Plot(150, onZoom), moves: new Plot(250) };
  const [figures, members, quarters, releases] = [h("div.tiles"), h("div.members"), h("div.row"), h("div")];
  const target = h(
    "div.pair",
    card({ title: "How the nowcast has moved", note: "Growth in percent a year, after each release.", aside: quarters }, plots.moves.element),
    card({ title: "What moved it", note: "The latest releases, and the largest parts of each change." }, releases),
  );
  const [size, zoom] = [h("span"), h("div.row")];
  const element = h(
    "div.stack",
    { hidden: true },
    figures,
    h(
      "div.beside.even.broad",
      card({ title: "Composite index and breadth", note: "On today's data.", aside: zoom }, plots.index.element, plots.breadth.element),
      card({ title: "Each member's part", note: size }, members),
    ),
    target,
    h("h2", "The index as a series"),
  );

  function drawTarget({ basket, nowcast }, chosen) {
    const periods = [...new Set(basket.nowcasts.map((move) => move.period))].sort();
    target.hidden = periods.length === 0;
    if (target.hidden) return;
    const period = [chosen, nowcast?.target?.[0]?.period, periods.at(-1)].find((each) => periods.includes(each));
    const moves = basket.nowcasts.filter((move) => move.period === period);
    render(quarters, choices("Quarter", periods.slice(-6).map((each) => [each, each]), period, onQuarter));
    plots.moves.show(movesChart(moves, basket.published[period]));
    render(releases, movesTable(moves));
  }

  return {
    element,
    show(series, breadth, { range, zoomControls, quarter }) {
      element.hidden = !series.basket?.members;
      if (element.hidden) return;
      render(zoom, zoomControls);
      render(figures, basketTiles(series, breadth));
      render(size, `Points that ${count(series.basket.members.length, "member")} added to the index.`);
      render(members, membersTable(series.basket));
      plots.index.show(monthsChart(series, series.basket, range, "Index", (value) => value.toFixed(2)));
      plots.breadth.element.hidden = !breadth;
      if (breadth) plots.breadth.show({ ...monthsChart(breadth, series.basket, range, "Getting worse", (value) => `${Math.round(value)}%`), unit: "%" });
      drawTarget(series, quarter);
    },
    close: () => Object.values(plots).forEach((plot) => plot.close()),
  };
}

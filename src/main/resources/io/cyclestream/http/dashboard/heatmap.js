// The list of series as a heat map: each one's recent cycle in sigmas, period by period.

import { named, sigmaOf } from "./badges.js";
import { choices, h, table } from "./dom.js";
import { position, signed } from "./format.js";

const DAY = 86_400_000;
const MONTHS = { annual: 12, semiannual: 6, quarterly: 3, monthly: 1 };
const DAYS = { weekly: 7, daily: 1, "business-daily": 1 };
const STEPS = [0.5, 1, 2];

const monthOf = (date) => 12 * date.getUTCFullYear() + date.getUTCMonth();
const byMonths = (size, name) => ({ index: (date) => Math.floor(monthOf(date) / size), name });
// What a column may be. Each numbers the dates, and names a column in two lines.
const UNITS = {
  Weeks: {
    // Day 4 was a Monday.
    index: (date) => Math.floor((date / DAY - 4) / 7),
    name: (i) => new Date((7 * i + 4) * DAY).toUTCString().split(" ").slice(1, 3).reverse(),
  },
  Months: byMonths(1, (i) => [Math.floor(i / 12), new Date(Date.UTC(2000, i % 12)).toUTCString().split(" ")[2]]),
  Quarters: byMonths(3, (i) => [Math.floor(i / 4), `Q${(i % 4) + 1}`]),
  Years: byMonths(12, (i) => ["", i]),
};

/** The first and last day of each period of a row's sparkline, newest first. Empty without a calendar. */
function periodsOf({ period, frequency, sparkline = [] }) {
  if (!MONTHS[frequency] && !DAYS[frequency]) return [];
  let day = new Date(1000 * position(period, frequency));
  const newest = monthOf(day);
  return sparkline.map((_, back) => {
    if (MONTHS[frequency]) {
      const [year, month] = [Math.floor(newest / 12), (newest % 12) - back * MONTHS[frequency]];
      return [new Date(Date.UTC(year, month)), new Date(Date.UTC(year, month + MONTHS[frequency], 0))];
    }
    const each = day;
    do day = new Date(day - DAYS[frequency] * DAY);
    while (frequency === "business-daily" && day.getUTCDay() % 6 === 0);
    return [each, each];
  });
}

/** A row's cycles by column. A long period fills several columns, and short ones share one. */
function columnsOf(row, unit) {
  const columns = new Map();
  periodsOf(row).forEach(([first, last], back) => {
    const value = row.sparkline.at(-1 - back);
    for (let i = unit.index(first); value != null && i <= unit.index(last); i++) columns.set(i, [...(columns.get(i) ?? []), value]);
  });
  return columns;
}

function cell(values, row) {
  if (!values) return h("td");
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const z = Math.round((10 * mean) / sigmaOf(row)) / 10;
  const tone = z > 0 !== Boolean(row.inverted) ? "good" : "bad";
  return h(`td.${tone}-${STEPS.filter((step) => Math.abs(z) >= step).length}`, signed(z, Math.abs(z) < 9.95 ? 1 : 0));
}

/** The unit that suits the finest series, or a longer one if most series would end before the first column. */
function usualUnit(rows, width) {
  const dated = rows.filter(({ frequency }) => MONTHS[frequency] || DAYS[frequency]);
  const finest = Math.min(...dated.map(({ frequency }) => MONTHS[frequency] ?? 1));
  const first = dated.every(({ frequency }) => DAYS[frequency]) ? 0 : finest === 1 ? 1 : finest < 12 ? 2 : 3;
  const showsMost = ([, unit]) => {
    const ends = dated.map(({ period, frequency }) => unit.index(new Date(1000 * position(period, frequency))));
    return 2 * ends.filter((end) => end > Math.max(...ends) - 0.75 * width).length > ends.length;
  };
  return Object.entries(UNITS).slice(first).find(showsMost)?.[0] ?? "Years";
}

export function heatMap(rows, chosen, choose) {
  const width = Math.max(6, Math.min(30, Math.floor((innerWidth - (innerWidth > 700 ? 340 : 160)) / 34)));
  const by = Object.hasOwn(UNITS, chosen) ? chosen : usualUnit(rows, width);
  const cycles = rows.map((row) => (sigmaOf(row) && !row.noise ? columnsOf(row, UNITS[by]) : new Map()));
  const newest = Math.max(...cycles.map((columns) => Math.max(...columns.keys())));
  const shown = Number.isFinite(newest) ? Array.from({ length: width }, (_, i) => newest - width + 1 + i) : [];
  const heading = (column, i) => {
    const [above, below] = UNITS[by].name(column);
    return h("th", h("b", (i === 0 || UNITS[by].name(column - 1)[0] !== above) && above), below);
  };
  const line = (row, i) =>
    h(
      "tr",
      { key: row.series },
      h("th", { scope: "row", title: row.title }, named(row)),
      shown.some((column) => cycles[i].has(column))
        ? shown.map((column) => cell(cycles[i].get(column), row))
        : h("td.soft", { colspan: width }, row.noise ? "No cycle" : cycles[i].size > 0 ? `Ends in ${row.period}` : "Too short, or without a calendar"),
    );
  return [
    h(
      "header.row.spread",
      h("p", "The one-sided cycle in sigmas, as each column's mean. Blue is better than trend and red is worse."),
      choices("Columns", Object.keys(UNITS).map((name) => [name, name]), by, choose),
    ),
    h("div.heat", table("Heat map", ["Series", ...shown.map(heading)], rows.map(line))),
  ];
}

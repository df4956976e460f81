// Describes a series' charts for plot.js. `series` is the API's one-sided view, and `range` is on the time axis.

import { capital, cycle, number, position, tidy } from "./format.js";

export const VIEWS = {
  "one-sided": { label: "One-sided", colour: "line-0", width: 1.8 },
  "first-release": { label: "First release", colour: "line-1", width: 1.4 },
  "two-sided": { label: "Hindsight", colour: "ink", width: 1.1 },
};

const cycles = (rows, label) => rows.map((row) => tidy(row?.filters?.[label]?.cycle, row?.value));

function frame({ frequency }, periods, range) {
  const x = periods.map((period) => position(period, frequency));
  // Holidays would make a daily line look dashed.
  return { dated: frequency !== "index", spanGaps: frequency.endsWith("daily"), periods, x, range: range ?? [x[0], x.at(-1)] };
}

const firing = ({ spells, frequency, period: newest }) => ({
  label: `${capital([...new Set(spells.map(({ rule }) => rule))].join(" or ") || "an")} alert firing`,
  colour: "shade",
  spans: spells.map(({ period, status, detected }) => [period, status === "firing" ? newest : detected].map((end) => position(end, frequency))),
});

// Each run of excluded periods, out to halfway to its neighbours so that a single one shows too.
function exclusions({ estimates, frequency }) {
  const edge = (i, beside) => (position(estimates[i].period, frequency) + position((estimates[beside] ?? estimates[i]).period, frequency)) / 2;
  const runs = [];
  estimates.forEach((row, i) => {
    if (!row.excluded) return;
    if (!estimates[i - 1]?.excluded) runs.push([edge(i, i - 1)]);
    runs.at(-1)[1] = edge(i, i + 1);
  });
  return runs;
}

const history = (series, range) => ({
  ...frame(series, series.estimates.map((row) => row.period), range),
  shades: [firing(series), { label: "Excluded", colour: "excluded", spans: exclusions(series) }],
});

const aboutZero = ({ transform }) => ({ zero: true, unit: transform === "log100" ? "%" : "", format: (value) => cycle(value, transform) });

/** One filter's cycle in each of the API's answers that `views` holds by name. Turns are marked on the first. */
export function viewsChart(series, views, label, range) {
  const chart = history(series, range);
  const lines = Object.entries(views).map(([name, { estimates }]) => {
    const rows = new Map(estimates.map((row) => [row.period, row]));
    return { ...VIEWS[name], values: cycles(chart.periods.map((period) => rows.get(period)), label) };
  });
  const marks = series.turns.map((turn) => ({ ...turn, x: position(turn.period, series.frequency), y: lines[0]?.values[chart.periods.indexOf(turn.period)] }));
  return { ...chart, ...aboutZero(series), label: `The ${label} cycle of ${series.series}`, lines, marks: marks.filter(({ y }) => y != null) };
}

export const filtersChart = (series, range) => ({
  ...history(series, range),
  ...aboutZero(series),
  label: `One-sided cycles of ${series.series}`,
  lines: Object.keys(series.filters).map((label, i) => ({ label, values: cycles(series.estimates, label), colour: `line-${i % 6}`, width: 1.4 })),
});

/** The trend is taken back out of logarithms, so that the chart is in the publisher's units. */
export function levelChart(series, label, range) {
  const undo = { none: (y) => y, log: Math.exp, log100: (y) => Math.exp(y / 100) }[series.transform];
  const trend = series.estimates.map((row) => (row.filters[label] ? undo(row.filters[label].trend) : null));
  const field = (name) => series.estimates.map((row) => row[name] ?? null);
  const values =
    series.seasonal === "adjust"
      ? [
          { label: "Published", values: field("observed"), colour: "soft", width: 0.7 },
          { label: "Adjusted", values: field("adjusted"), colour: "ink", width: 1.3 },
        ]
      : [{ label: "Value", values: field("observed"), colour: "ink", width: 1.3 }];
  return {
    ...history(series, range),
    label: `Value and ${label} trend of ${series.series}`,
    format: number,
    lines: [...values, { label: `Trend (${label})`, values: trend, colour: "line-0" }],
    marks: series.estimates.filter((row) => row.suspect).map((row) => ({ kind: "suspect", x: position(row.period, series.frequency), y: row.observed })),
  };
}

/** Null where the series has no forecast for this filter. */
export function fanChart(series, label) {
  const ahead = series.nowcast?.filters[label]?.ahead ?? [];
  if (ahead.length === 0) return null;
  // The forecast starts before any excluded periods at the end.
  const known = series.estimates.slice(0, series.estimates.findLastIndex((row) => !row.excluded) + 1);
  const rows = known.slice(-Math.max(8, 2 * ahead.length));
  const past = cycles(rows, label);
  const onward = (field) => [...past.map((y, i) => (i === past.length - 1 ? y : null)), ...ahead.map((step) => tidy(step[field], rows.at(-1).value))];
  return {
    ...frame(series, [...rows, ...ahead].map((row) => row.period)),
    ...aboutZero(series),
    label: `Forecast of the ${label} cycle of ${series.series}`,
    lines: [
      { label: "One-sided", values: [...past, ...ahead.map(() => null)], colour: "line-0" },
      { label: "Forecast", values: onward("cycle"), colour: "line-0", dashed: true },
    ],
    band: { label: "90% interval", low: onward("low"), high: onward("high"), colour: "line-0" },
  };
}

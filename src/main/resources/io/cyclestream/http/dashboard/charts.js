// Describes a series' four charts for plot.js. `series` and `hindsight` are the API's two views.

import { cycle, number, position, YEAR } from "./format.js";

const colourOf = (series, label) => `line-${Object.keys(series.filters).indexOf(label) % 6}`;
const column = (rows, label, field) => rows.map((row) => row.filters?.[label]?.[field] ?? null);

function frame(series, periods, zoom) {
  const x = periods.map((period) => position(period, series.frequency));
  const [first, last] = [x[0], x.at(-1)];
  const from = typeof zoom === "number" ? Math.max(first, last - zoom * YEAR) : first;
  const whole = last > from ? [from, last] : [from - 1, last + 1];
  const dated = series.frequency !== "index";
  // Holidays would make a daily line look dashed.
  const spanGaps = series.frequency.endsWith("daily");
  return { dated, spanGaps, periods, x, range: Array.isArray(zoom) ? zoom : whole, rest: x.length - 1 };
}

const shades = ({ spells, frequency, period: newest }) =>
  spells.map(({ period, status, detected }) => [period, status === "firing" ? newest : detected].map((end) => position(end, frequency)));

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

const history = (series, zoom) => ({
  ...frame(series, series.estimates.map((row) => row.period), zoom),
  shades: shades(series),
  excluded: exclusions(series),
});

const aboutZero = ({ transform }) => ({
  zero: true,
  unit: transform === "log100" ? "%" : "",
  format: (value) => cycle(value, transform),
});

/** The spans, in years, that are worth offering for a series. */
export function spans(series) {
  const { x, dated } = history(series, null);
  const years = dated ? (x.at(-1) - x[0]) / YEAR : 0;
  return [1, 5, 10, 25, 50].filter((span) => span < years && (span / years) * x.length >= 16).slice(-3);
}

/** The trend is taken back out of logarithms, so that the chart is in the publisher's units. */
export function levelChart(series, label, zoom) {
  const undo = { none: (y) => y, log: Math.exp, log100: (y) => Math.exp(y / 100) }[series.transform];
  const trend = column(series.estimates, label, "trend").map((y) => (y == null ? null : undo(y)));
  const field = (name) => series.estimates.map((row) => row[name] ?? null);
  return {
    ...history(series, zoom),
    label: `Value and ${label} trend of ${series.series}`,
    format: number,
    lines: [
      ...(series.seasonal === "adjust"
        ? [
            { label: "Published", values: field("observed"), colour: "soft", width: 0.7 },
            { label: "Adjusted", values: field("adjusted"), colour: "ink", width: 1.3 },
          ]
        : [{ label: "Value", values: field("observed"), colour: "ink", width: 1.3 }]),
      { label: `Trend (${label})`, values: trend, colour: colourOf(series, label) },
    ],
  };
}

export function cyclesChart(series, zoom) {
  const rows = new Map(series.estimates.map((row) => [row.period, row]));
  return {
    ...history(series, zoom),
    ...aboutZero(series),
    label: `Real-time cycles of ${series.series}`,
    lines: Object.keys(series.filters).map((label) => ({
      label,
      values: column(series.estimates, label, "cycle"),
      colour: colourOf(series, label),
    })),
    marks: series.turns
      .map((turn) => ({
        ...turn,
        x: position(turn.period, series.frequency),
        y: rows.get(turn.period)?.filters?.[turn.filter]?.cycle,
      }))
      .filter((mark) => mark.y != null),
  };
}

export function hindsightChart(series, hindsight, label, zoom) {
  const later = new Map(hindsight.estimates.map((row) => [row.period, row]));
  const aligned = series.estimates.map((row) => later.get(row.period) ?? {});
  return {
    ...history(series, zoom),
    ...aboutZero(series),
    label: `The ${label} cycle of ${series.series} in real time and in hindsight`,
    lines: [
      { label: "Hindsight", values: column(aligned, label, "cycle"), colour: "ink", width: 1.1 },
      { label: "Real time", values: column(series.estimates, label, "cycle"), colour: colourOf(series, label) },
    ],
  };
}

/** Null where the series has no forecast for this filter. */
export function fanChart(series, label) {
  const ahead = series.nowcast?.filters[label]?.ahead ?? [];
  if (ahead.length === 0) return null;
  // The forecast starts before any excluded periods at the end.
  const known = series.estimates.slice(0, series.estimates.findLastIndex((row) => !row.excluded) + 1);
  const rows = known.slice(-Math.max(8, 2 * ahead.length));
  const past = column(rows, label, "cycle");
  const onward = (field) => [...past.map((y, i) => (i === past.length - 1 ? y : null)), ...ahead.map((step) => step[field] ?? null)];
  const colour = colourOf(series, label);
  return {
    ...frame(series, [...rows, ...ahead].map((row) => row.period), null),
    ...aboutZero(series),
    label: `Forecast of the ${label} cycle of ${series.series}`,
    lines: [
      { label: "Cycle", values: [...past, ...ahead.map(() => null)], colour },
      { label: "Forecast", values: onward("cycle"), colour, dashed: true },
    ],
    band: { label: "90%", low: onward("low"), high: onward("high"), colour },
  };
}

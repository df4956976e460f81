// Where a chart's time axis has its ticks, and what they say.

import { YEAR } from "./format.js";

/** Ticks on multiples of their step. uPlot's own count from the first year, as in 1948, 1958. */
function yearTicks(_chart, _axis, from, to, seconds) {
  const step = Math.max(1, Math.round(seconds / YEAR));
  const ticks = [];
  for (let year = Math.floor(new Date(from * 1000).getUTCFullYear() / step) * step; Date.UTC(year) <= to * 1000; year += step) {
    if (Date.UTC(year) >= from * 1000) ticks.push(Date.UTC(year) / 1000);
  }
  return ticks;
}

const FEW = 14;
const DAY = 86_400;
// For each size of step: a tick's text, then its text where a year, a month or a day begins.
const DATE_FORMATS = [
  [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [60, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  [0, "{HH}:{mm}:{ss}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
];

const inView = ({ x, range: [from, to] }) => x.filter((each) => each >= from && each <= to);

/** With few periods in view, ticks are periods: a quarter has no days, and an index no halves. */
export function ticksOf(spec) {
  if (inView(spec).length <= FEW && spec.periods[0].length <= 10) return "periods";
  return !spec.dated ? "numbers" : spec.range[1] - spec.range[0] > 6 * YEAR ? "years" : "dates";
}

/** uPlot's options for a kind of ticks. `current` gives the chart's description as it is when drawn. */
export function timeAxis(ticks, current) {
  const splits = (chart) => {
    const all = inView(current());
    const step = Math.ceil((80 * all.length) / Math.max(80, chart.width - 60));
    return all.filter((_, i) => i % step === step >> 1);
  };
  return {
    periods: { splits, values: (_, at) => at.map((x) => current().periods[current().x.indexOf(x)]) },
    years: { splits: yearTicks },
    dates: { values: DATE_FORMATS },
  }[ticks];
}

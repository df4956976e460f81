// Numbers, periods and times, as text.

export const YEAR = 365.25 * 86_400;

export const PHASES = {
  expansion: "Above trend, rising",
  downturn: "Above trend, falling",
  slowdown: "Below trend, falling",
  recovery: "Below trend, rising",
};

export const capital = (word) => word[0].toUpperCase() + word.slice(1);

function digits(value, options) {
  if (value == null) return "–";
  const size = Math.abs(value);
  const extreme = size >= 1e12 || (size > 0 && size < 1e-5);
  const style = extreme ? { notation: "scientific", maximumSignificantDigits: 3, signDisplay: options.signDisplay } : options;
  return value.toLocaleString("en-US", style).replaceAll("-", "−");
}

/** A level, to about six digits. */
export const number = (value) =>
  digits(value, Math.abs(value) >= 1e5 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 6 });

/** Under 100 times the logarithm, a cycle reads as percent of trend. */
export function cycle(value, transform) {
  const percent = value != null && transform === "log100";
  const size = Math.abs(value);
  const places = size >= 1000 ? 0 : size >= 0.1 || size === 0 || percent ? 2 : Math.min(7, 1 - Math.floor(Math.log10(size)));
  const options = { minimumFractionDigits: places, maximumFractionDigits: places, signDisplay: "exceptZero" };
  return percent ? `${digits(Math.round(value * 100) / 100, options)}%` : digits(value, options);
}

export const count = (n, one, many = `${one}s`) => `${n.toLocaleString("en-US")} ${n === 1 ? one : many}`;

/** Where a period lies on a chart: seconds since 1970, or its own number in an index series. */
export function position(period, frequency) {
  if (frequency === "index") return Number(period);
  const [, year, unit, part] = /^(\d{4})-([SQ])(\d)$/.exec(period) ?? [];
  return (year ? Date.UTC(year, (part - 1) * (unit === "S" ? 6 : 3)) : Date.parse(period)) / 1000;
}

export const signed = (value, places) =>
  digits(value == null ? null : Number(value.toFixed(places)), { minimumFractionDigits: places, maximumFractionDigits: places, signDisplay: "exceptZero" });

export const sigmas = (value) => (value == null ? "–" : `${signed(value, 1)}σ`);

/** A cycle that is only rounding error beside its series' level, as a constant's is, counts as 0. */
export const tidy = (value, level) => (value != null && Math.abs(value) < 1e-9 * Math.abs(level) ? 0 : (value ?? null));

/** A moment by the reader's clock: the time today, the day too in this year, and else the date. */
export function time(instant) {
  if (!instant) return "–";
  const [at, now] = [new Date(instant), new Date()];
  const clock = at.toLocaleTimeString("en-GB", { timeStyle: "short" });
  const day = at.toLocaleDateString("en-GB", { day: "numeric", month: "short" });
  if (at.toDateString() === now.toDateString()) return `Today ${clock}`;
  return `${day} ${at.getFullYear() === now.getFullYear() ? clock : at.getFullYear()}`;
}

/** What a release did, or would do, to a series' values. */
export const changes = ({ added, revised, withdrawn }) =>
  Object.entries({ added, revised, removed: withdrawn })
    .filter(([, n]) => n > 0)
    .map(([verb, n]) => `${number(n)} ${verb}`)
    .join(", ");

export const TRANSFORMS = { log100: "100 × log", log: "Log", none: "None" };

// Numbers, periods and the small pieces that several pages show.

import { h } from "./dom.js";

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
  return value.toLocaleString("en-US", style).replace("-", "−");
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

export const seriesLink = (id) => h("a.name", { href: `#/series/${encodeURIComponent(id)}` }, id);

/** Falling unemployment is no "slowdown", so an inverted series gets the plain description. */
export function phaseTag(phase, inverted) {
  if (!phase) return h("span.soft", "–");
  return inverted ? h("span.tag", PHASES[phase].replace(" trend", "")) : h(`span.tag.${phase}`, { title: PHASES[phase] }, capital(phase));
}

/** What an alert is about, coloured for as long as it holds. */
export function alertTag({ rule, kind, status }) {
  const over = status === "resolved" || status === "retracted";
  const tone = over ? "" : rule !== "turn" ? "slowdown" : kind === "peak" ? "downturn" : "recovery";
  const text = rule === "turn" ? kind : rule === "threshold" ? `${kind} level` : `${rule} alert`;
  return h(`span.tag.${tone}`, { title: capital(status) }, capital(text));
}

/** A small line. A cycle is drawn about its zero line. */
export function sparkline(values, label, aboutZero = true) {
  const known = values.flatMap((value, i) => (value == null ? [] : [[i, value]]));
  if (known.length < 2) return null;
  const levels = known.map(([, value]) => value).concat(aboutZero ? [0] : []);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const y = (value) => (high > low ? 33 - (30 * (value - low)) / (high - low) : 18).toFixed(1);
  const points = known.map(([i, value]) => [((147 * i) / (values.length - 1)).toFixed(1), y(value)]);
  const [cx, cy] = points.at(-1);
  return h(
    "svg.spark",
    { viewBox: "0 0 150 36", preserveAspectRatio: "none", role: "img", "aria-label": label },
    aboutZero && [
      h("polygon", { points: [[points[0][0], y(0)], ...points, [cx, y(0)]].join(" ") }),
      h("line", { x1: 0, x2: 150, y1: y(0), y2: y(0) }),
    ],
    h("polyline", { points: points.join(" "), "vector-effect": "non-scaling-stroke" }),
    h("circle", { cx, cy, r: 2.5 }),
  );
}

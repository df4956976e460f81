// The small pieces that several pages show: links, tags and sparklines.

import { link } from "./address.js";
import { h } from "./dom.js";
import { capital, PHASES } from "./format.js";

export const seriesLink = (id, text = id) => h("a.name", { href: link("series", id), key: id }, text);

export const named = ({ series, title }) => [seriesLink(series), title && [" ", h("span", title)]];

/** Falling unemployment is no "slowdown", so an inverted series gets the plain description. */
export function phaseTag({ phase, noise, direction }, inverted) {
  if (!phase) return h("span.soft", noise ? "No cycle" : "–");
  if (inverted) return h(`span.tag.${direction ?? ""}`, { title: "For this series, a rise is bad news" }, PHASES[phase].replace(" trend", ""));
  return h(`span.tag.${phase}`, { title: PHASES[phase] }, capital(phase));
}

/** What an alert is about, coloured for as long as it holds. */
export function alertTag({ rule, kind, status }, prefix = "") {
  const over = status === "resolved" || status === "retracted";
  const tone = over ? "" : rule !== "turn" ? "slowdown" : kind === "peak" ? "downturn" : "recovery";
  const text = rule === "turn" ? kind : rule === "threshold" ? `${kind} level` : `${rule} alert`;
  return h(`span.tag.${tone}`, { title: capital(status) }, capital(prefix + text));
}

/** Data that was already old when it arrived is history, and nobody is waiting for its next value. */
const isAwaited = ({ overdue, updated, due, alerts }) =>
  overdue && !(Date.parse(updated) > Date.parse(due)) && !alerts.some(({ rule }) => rule === "overdue");

/** A series' open alerts, and whether it is late. */
export const stateTags = (series) => [
  series.alerts.map((alert) => alertTag(alert, alert.status === "provisional" ? "possible " : "")),
  isAwaited(series) && h("span.tag.downturn", "Overdue"),
];

/** A row's usual size of cycle; undefined in the warm-up. */
export const sigmaOf = ({ cycle, sigmas }) => (sigmas ? cycle / sigmas : undefined);

const CLIP = 3;

/** A cycle about its zero line. Given a sigma, it is cut off at three, so that one shock flattens no others. */
export function cycleSparkline(values, label, sigma) {
  const reach = Math.min(sigma ? CLIP * sigma : Infinity, Math.max(...values.map(Math.abs)));
  return sparkline(values, label, [-reach, reach]);
}

/** A small line, within a range about zero or else within its own. */
export function sparkline(values, label, range) {
  const known = values.flatMap((value, i) => (value == null ? [] : [[i, value]]));
  if (known.length < 2) return null;
  const [low, high] = range ?? [Math.min, Math.max].map((pick) => pick(...known.map(([, value]) => value)));
  const y = (value) => (high > low ? 33 - (30 * (Math.min(high, Math.max(low, value)) - low)) / (high - low) : 18).toFixed(1);
  const points = known.map(([i, value]) => [((147 * i) / (values.length - 1)).toFixed(1), y(value)]);
  const [cx, cy] = points.at(-1);
  return h(
    "svg.spark",
    { viewBox: "0 0 150 36", preserveAspectRatio: "none", role: "img", "aria-label": label },
    range && [h("polygon", { points: [[points[0][0], 18], ...points, [cx, 18]].join(" ") }), h("line", { x1: 0, x2: 150, y1: 18, y2: 18 })],
    h("polyline", { points: points.join(" "), "vector-effect": "non-scaling-stroke" }),
    h("circle", { cx, cy, r: 2.5 }),
  );
}

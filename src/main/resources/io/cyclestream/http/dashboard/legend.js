// A chart's key, which also reads out one period.

import { h } from "./dom.js";

/** Each line, band and shade in view as {label, colour, area?, dashed?, reading}, with its value at an index. */
export function entriesOf({ lines, band, shades = [], range: [from, to], format }, i) {
  return [
    ...lines.map((line) => ({ ...line, reading: line.values[i] != null && format(line.values[i]) })),
    ...(band ? [{ ...band, area: 0.25, reading: band.low[i] < band.high[i] && `${format(band.low[i])} to ${format(band.high[i])}` }] : []),
    ...shades.filter(({ spans }) => spans.some(([left, right]) => left < to && right > from)).map((shade) => ({ ...shade, area: 1 })),
  ];
}

const swatch = ({ colour, area, dashed }) =>
  area
    ? h("rect", { width: 16, height: 10, fill: `var(--${colour})`, opacity: area })
    : h("line", { x2: 16, y1: 6, y2: 6, stroke: `var(--${colour})`, "stroke-width": 2, "stroke-dasharray": dashed && "4 2" });

export const legend = (period, entries) => [
  h("b", period),
  entries.map((entry) => h("span", h("svg", { "aria-hidden": "true" }, swatch(entry)), entry.label, " ", h("b", entry.reading))),
];

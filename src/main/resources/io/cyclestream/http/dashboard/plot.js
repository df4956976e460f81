// One chart, drawn by uPlot from a plain description:
// {label, dated, spanGaps, periods, x, range, rest, lines, band?, marks?, shades?, excluded?, zero?, unit?, format}.
// A line is {label, values, colour, dashed?, width?}; `rest` is the index read out while nothing is pointed at.

import { h, render } from "./dom.js";
import { number, YEAR } from "./format.js";
import uPlot from "./uplot.js";

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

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
function ticksOf(spec) {
  if (inView(spec).length <= FEW && spec.periods[0].length <= 10) return "periods";
  return !spec.dated ? "numbers" : spec.range[1] - spec.range[0] > 6 * YEAR ? "years" : "dates";
}

export class Plot {
  #legend = h("div.row.legend");
  #canvas = h("div.plot", { role: "img" });
  #resize = new ResizeObserver(() => this.#chart?.setSize(this.#size()));
  #repaint = () => this.#chart?.redraw(false, true);
  #chart;
  #shape;
  #spec;
  #height;
  #onZoom;

  element = h("div", this.#legend, this.#canvas);

  /** `onZoom` gets the range that the reader drags over, and null on a double click. */
  constructor(height, onZoom) {
    this.#height = height;
    this.#onZoom = onZoom;
    this.#resize.observe(this.#canvas);
    this.#canvas.ondblclick = () => onZoom?.(null);
    addEventListener("themechange", this.#repaint);
  }

  show(spec) {
    this.#spec = spec;
    this.#canvas.ariaLabel = spec.label;
    const band = spec.band ? [spec.band.high, spec.band.low] : [];
    const data = [spec.x, ...spec.lines.map((line) => line.values), ...band];
    const ticks = ticksOf(spec);
    const shape = JSON.stringify([spec.dated, spec.spanGaps, ticks, band.length, spec.lines.map((line) => [line.label, line.colour])]);
    if (shape === this.#shape) {
      this.#chart.setData(data);
    } else {
      this.#shape = shape;
      this.#chart?.destroy();
      this.#chart = new uPlot(this.#options(spec, ticks), data, this.#canvas);
    }
    this.#readOut();
  }

  close() {
    removeEventListener("themechange", this.#repaint);
    this.#resize.disconnect();
    this.#chart?.destroy();
  }

  #size = () => ({ width: this.#canvas.clientWidth, height: this.#height });

  #options({ dated, spanGaps, lines, band }, ticks) {
    const axis = {
      stroke: () => colour("soft"),
      font: `11px ${getComputedStyle(document.body).fontFamily}`,
      ticks: { show: false },
      grid: { stroke: () => colour("rule"), width: 1 },
    };
    const edge = { width: 0, points: { show: false } };
    const widest = (labels) => Math.max(...(labels ?? [""]).map((label) => label.length));
    return {
      ...this.#size(),
      padding: [14, ticks === "periods" ? 32 : 16, 0, 0],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      legend: { show: false },
      cursor: { y: false, drag: { x: Boolean(this.#onZoom), setScale: false }, bind: { dblclick: () => null } },
      scales: {
        x: { time: dated, range: () => this.#spec.range },
        y: { range: (_, low, high) => this.#levels(low, high) },
      },
      axes: [
        { ...axis, size: 36, space: 64, grid: { show: false }, ...this.#timeAxis(ticks) },
        { ...axis, space: 36, values: (_, levels) => levels.map((tick) => number(tick) + (this.#spec.unit ?? "")), size: (_, labels) => 16 + 6.8 * widest(labels) },
      ],
      series: [
        {},
        ...lines.map((line) => ({
          stroke: () => colour(line.colour),
          spanGaps,
          width: line.width ?? 1.6,
          dash: line.dashed ? [5, 4].map((length) => length * devicePixelRatio) : [],
          points: { show: () => this.#spec.x.length < 12 },
        })),
        ...(band ? [edge, edge] : []),
      ],
      bands: band ? [{ series: [lines.length + 1, lines.length + 2], fill: () => `${colour(band.colour)}33` }] : [],
      hooks: {
        drawClear: [(chart) => this.#drawShades(chart)],
        drawAxes: [(chart) => this.#drawZero(chart)],
        draw: [(chart) => this.#drawMarks(chart)],
        setCursor: [() => this.#readOut()],
        setSelect: [(chart) => this.#zoom(chart)],
      },
    };
  }

  #timeAxis(ticks) {
    const splits = (chart) => {
      const all = inView(this.#spec);
      const step = Math.ceil((80 * all.length) / Math.max(80, chart.width - 60));
      return all.filter((_, i) => i % step === step >> 1);
    };
    return {
      periods: { splits, values: (_, at) => at.map((x) => this.#spec.periods[this.#spec.x.indexOf(x)]) },
      years: { splits: yearTicks },
      dates: { values: DATE_FORMATS },
    }[ticks];
  }

  #levels(low, high) {
    if (low == null) return [-1, 1];
    const [from, to] = this.#spec.zero ? [Math.min(low, 0), Math.max(high, 0)] : [low, high];
    const margin = (to - from || Math.abs(to) || 1) * 0.08;
    return [from - margin, to + margin];
  }

  #zoom(chart) {
    const { left, width } = chart.select;
    chart.setSelect({ width: 0, height: 0 }, false);
    if (width > 8) this.#onZoom([chart.posToVal(left, "x"), chart.posToVal(left + width, "x")]);
  }

  #drawShades(chart) {
    const { ctx, bbox } = chart;
    const [from, to] = this.#spec.range;
    const place = (x) => Math.round(chart.valToPos(Math.min(to, Math.max(from, x)), "x", true));
    ctx.save();
    for (const [spans, fill] of [[this.#spec.shades, `${colour("soft")}24`], [this.#spec.excluded, "#e69f0040"]]) {
      ctx.fillStyle = fill;
      for (const [left, right] of (spans ?? []).map((span) => span.map(place))) {
        ctx.fillRect(left, bbox.top, right - left, bbox.height);
      }
    }
    ctx.restore();
  }

  #drawZero(chart) {
    if (!this.#spec.zero) return;
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.fillStyle = colour("soft");
    ctx.fillRect(bbox.left, Math.round(chart.valToPos(0, "y", true)), bbox.width, 1);
    ctx.restore();
  }

  /** A triangle points down at each peak and up at each trough. It is hollow while provisional. */
  #drawMarks(chart) {
    const { ctx } = chart;
    const [from, to] = this.#spec.range;
    ctx.save();
    ctx.setLineDash([]);
    ctx.lineWidth = 1.2 * devicePixelRatio;
    for (const mark of (this.#spec.marks ?? []).filter(({ x }) => x >= from && x <= to)) {
      const [x, y] = [chart.valToPos(mark.x, "x", true), chart.valToPos(mark.y, "y", true)];
      const step = (mark.kind === "peak" ? -3.5 : 3.5) * devicePixelRatio;
      ctx.strokeStyle = colour("ink");
      ctx.fillStyle = mark.status === "confirmed" ? ctx.strokeStyle : colour("card");
      ctx.beginPath();
      ctx.moveTo(x, y + step);
      ctx.lineTo(x - step, y + 2.8 * step);
      ctx.lineTo(x + step, y + 2.8 * step);
      ctx.closePath();
      ctx.fill();
      ctx.stroke();
    }
    ctx.restore();
  }

  #readOut() {
    const { periods, lines, band, rest, format } = this.#spec;
    const i = this.#chart?.cursor.idx ?? rest;
    const entry = (swatch, label, text) => h("span", h("svg", { "aria-hidden": "true" }, swatch), label, " ", h("b", text));
    render(
      this.#legend,
      h("b", periods[i]),
      lines.map(({ label, values, colour, dashed }) => {
        const stroke = { stroke: `var(--${colour})`, "stroke-width": 2, "stroke-dasharray": dashed && "4 2" };
        return entry(h("line", { x2: 16, y1: 6, y2: 6, ...stroke }), label, values[i] != null && format(values[i]));
      }),
      band &&
        entry(
          h("rect", { width: 16, height: 10, fill: `var(--${band.colour})`, opacity: 0.25 }),
          band.label,
          band.low[i] < band.high[i] && `${format(band.low[i])} to ${format(band.high[i])}`,
        ),
    );
  }
}

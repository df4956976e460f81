// One chart, drawn by uPlot from a plain description:
// {label, dated, spanGaps, periods, x, range, lines, band?, marks?, shades?, zero?, unit?, format}.
// A line is {label, values, colour, dashed?, width?}, and a shade is {label, colour, spans}.

import { h, render } from "./dom.js";
import { number } from "./format.js";
import { acceptKeys, acceptTouch } from "./gestures.js";
import { entriesOf, legend } from "./legend.js";
import { drawMarks, drawShades, drawZero } from "./overlays.js";
import { colour } from "./theme.js";
import { ticksOf, timeAxis } from "./ticks.js";
import uPlot from "./uplot.js";

export class Plot {
  #legend = h("div.row.legend");
  // To a screen reader it is a slider over the periods, whose value is the legend.
  #canvas = h("div.plot", { role: "slider", tabindex: 0, "aria-valuemin": 0, "aria-valuenow": 0 });
  #resize = new ResizeObserver(() => this.#chart?.setSize(this.#size()));
  #repaint = () => this.#chart?.redraw(false, true);
  #chart;
  #shape;
  #spec;
  #height;
  #onZoom;
  /** The place on the time axis that a key or a finger points at. */
  #held = null;

  element = h("div", this.#legend, this.#canvas);

  /** `onZoom` gets the range that the reader asks for, or null to undo that. */
  constructor(height, onZoom) {
    this.#height = height;
    this.#onZoom = onZoom;
    this.#resize.observe(this.#canvas);
    const handle = {
      spec: () => this.#spec,
      index: () => this.#index(),
      indexOf: (value) => this.#nearest(value),
      valueAt: (clientX) => this.#chart.posToVal(clientX - this.#chart.over.getBoundingClientRect().left, "x"),
      point: (i) => this.#hold(this.#spec.x[i]),
      zoom: (range) => onZoom?.(range),
    };
    acceptKeys(this.#canvas, handle);
    acceptTouch(this.#canvas, handle);
    this.#canvas.ondblclick = () => onZoom?.(null);
    this.#canvas.onblur = () => this.#hold(null);
    this.#canvas.onpointermove = ({ pointerType }) => pointerType === "mouse" && (this.#held = null);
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
    // uPlot takes up its new scales in a microtask of its own.
    if (this.#held != null) queueMicrotask(() => this.#hold(this.#held));
  }

  /** What a picture of it needs. */
  drawing() {
    return { canvas: this.#chart.ctx.canvas, entries: entriesOf(this.#spec, 0) };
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
    const hook = (draw) => [(chart) => draw(chart, this.#spec)];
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
        { ...axis, size: 36, space: 64, grid: { show: false }, ...timeAxis(ticks, () => this.#spec) },
        { ...axis, space: 36, values: (_, levels) => levels.map((tick) => number(tick) + (this.#spec.unit ?? "")), size: (_, labels) => 16 + 6.8 * widest(labels) },
      ],
      series: [
        {},
        ...lines.map((line) => ({
          stroke: () => colour(line.colour),
          spanGaps,
          width: line.width ?? 1.6,
          dash: line.dashed ? [5, 4].map((length) => length * devicePixelRatio) : [],
          points: { show: () => line.values.filter((value) => value != null).length < 12 && !line.dashed && !band },
        })),
        ...(band ? [edge, edge] : []),
      ],
      bands: band ? [{ series: [lines.length + 1, lines.length + 2], fill: () => `${colour(band.colour)}33` }] : [],
      hooks: {
        drawClear: hook(drawShades),
        drawAxes: hook(drawZero),
        draw: hook(drawMarks),
        setCursor: [() => this.#readOut()],
        setSelect: [(chart) => this.#zoom(chart)],
      },
    };
  }

  #levels(low, high) {
    if (low == null) return [-1, 1];
    const [from, to] = this.#spec.zero ? [Math.min(low, 0), Math.max(high, 0)] : [low, high];
    const spread = to - from > 1e-10 * Math.abs(to) ? to - from : Math.abs(to) || 1;
    return [from - 0.08 * spread, to + 0.08 * spread];
  }

  #zoom(chart) {
    const { left, width } = chart.select;
    chart.setSelect({ width: 0, height: 0 }, false);
    if (width > 8) this.#onZoom([chart.posToVal(left, "x"), chart.posToVal(left + width, "x")]);
  }

  /** The index of the period in view that is nearest to a place on the time axis. */
  #nearest(value) {
    const { x, range: [from, to] } = this.#spec;
    const distance = (each) => (each < from || each > to ? Infinity : Math.abs(each - value));
    return x.reduce((best, each, i) => (distance(each) < distance(x[best]) ? i : best), x.length - 1);
  }

  /** The period that is read out: the one pointed at, or else the last in view. */
  #index() {
    return this.#nearest(this.#held ?? this.#spec.x[this.#chart?.cursor.idx] ?? this.#spec.range[1]);
  }

  #hold(value) {
    this.#held = value;
    const [left, top] = value == null ? [-10, -10] : [this.#chart.valToPos(this.#spec.x[this.#index()], "x"), 10];
    this.#chart.setCursor({ left, top });
    this.#readOut();
  }

  #readOut() {
    const i = this.#index();
    const period = this.#spec.periods[i];
    const entries = entriesOf(this.#spec, i);
    render(this.#legend, legend(period, entries));
    const spoken = entries.filter(({ reading }) => reading).map(({ label, reading }) => `${label} ${reading}`);
    Object.assign(this.#canvas, { ariaValueMax: this.#spec.x.length - 1, ariaValueNow: i, ariaValueText: [period, ...spoken].join(", ") });
  }
}

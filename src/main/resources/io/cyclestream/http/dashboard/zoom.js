// Which periods a series' charts show. In the address that is `from` and `to`, or a `span` of years or "all".

import { button, choices, h } from "./dom.js";
import { position, YEAR } from "./format.js";
import { scaled } from "./gestures.js";

const FEWEST = 4;

export class Zoom {
  #periods;
  #x;
  #spans;
  #span;
  /** On the time axis. */
  range;

  constructor({ estimates, frequency, omitted }, view) {
    this.#periods = estimates.map((row) => row.period);
    const x = (this.#x = this.#periods.map((period) => position(period, frequency)));
    const [first, last] = [x[0], x.at(-1)];
    const years = frequency === "index" ? 0 : (last - first) / YEAR;
    this.#spans = [1, 5, 10, 25, 50].filter((span) => span < years && (span / years) * x.length >= 16).slice(0, 3).map(String);
    const asked = [Math.max(first, position(view.from, frequency)), Math.min(last, position(view.to, frequency))];
    // Until the reader chooses, the span suits the series and the screen. "All" would need older periods.
    const usual = (x.length > 150 && this.#spans[innerWidth > 700 ? this.#spans.length - 1 : 0]) || (omitted ? "recent" : "all");
    this.#span = asked[0] < asked[1] ? null : view.span || usual;
    const from = this.#span > 0 && years > 0 ? Math.max(first, last - this.#span * YEAR) : first;
    this.range = !this.#span ? asked : last > from ? [from, last] : [from - 1, last + 1];
  }

  /** The view for a range, moved inside the series and out to whole periods. Null undoes the zoom. */
  viewOf(range) {
    if (!range) return { from: "", to: "" };
    const x = this.#x;
    const shift = Math.max(0, x[0] - range[0]) || Math.min(0, x.at(-1) - range[1]);
    const nearest = (value) => x.reduce((best, each, i) => (Math.abs(each - value) < Math.abs(x[best] - value) ? i : best), 0);
    const [left, right] = range.map((end) => nearest(end + shift));
    const from = Math.max(0, Math.min(left, right - FEWEST + 1));
    return { from: this.#periods[from], to: this.#periods[Math.min(x.length - 1, Math.max(right, from + FEWEST - 1))] };
  }

  /** `change` gets the view that the reader asks for. */
  controls(change) {
    const [from, to] = this.range;
    const step = (text, label, range) => button(text, () => change(this.viewOf(range)), { "aria-label": label, title: label });
    const moved = (part) => [from, to].map((end) => end + part * (to - from));
    return [
      !this.#span && button("Reset zoom", () => change(this.viewOf(null))),
      choices("Span", [...this.#spans.map((span) => [span, `${span}y`]), ["all", "All"]], this.#span, (span) => change({ span, from: "", to: "" })),
      h(
        "div.choices",
        { role: "group", "aria-label": "Zoom", key: "Zoom" },
        step("←", "Earlier", moved(-0.5)),
        step("−", "Zoom out", scaled(this.range, 2)),
        step("+", "Zoom in", scaled(this.range, 0.5)),
        step("→", "Later", moved(0.5)),
      ),
    ];
  }
}

// Reads and zooms a chart by keyboard and by touch. `chart` is what plot.js offers for that:
// {spec, index, point(index), valueAt(clientX), indexOf(value), zoom(range)}.

const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -12, PageUp: 12 };
const FACTORS = { "+": 0.5, "=": 0.5, "-": 2 };

/** A range made wider or narrower by a factor, about a value that keeps its place in it. */
export const scaled = (range, factor, about = (range[0] + range[1]) / 2) => range.map((end) => about + factor * (end - about));

export function acceptKeys(element, chart) {
  element.onkeydown = (event) => {
    const { key } = event;
    const { x, range } = chart.spec();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in STEPS) {
      const i = Math.max(0, Math.min(x.length - 1, chart.index() + STEPS[key]));
      const beyond = Math.max(0, x[i] - range[1]) + Math.min(0, x[i] - range[0]);
      if (beyond) chart.zoom(range.map((end) => end + beyond));
      chart.point(i);
    } else if (key === "Home" || key === "End") {
      chart.point(chart.indexOf(range[key === "Home" ? 0 : 1]));
    } else if (key in FACTORS) {
      chart.zoom(scaled(range, FACTORS[key], x[chart.index()]));
    } else if (key === "Escape") {
      chart.zoom(null);
    } else {
      return;
    }
    event.preventDefault();
  };
}

/** One finger reads, and two pinch. */
export function acceptTouch(element, chart) {
  let pinch;
  const onTouch = ({ touches, type }) => {
    const values = [...touches].map(({ clientX }) => chart.valueAt(clientX));
    if (values.length === 1 && !pinch) chart.point(chart.indexOf(values[0]));
    if (values.length === 2) pinch = { from: type === "touchstart" ? values : pinch?.from, to: values };
  };
  element.addEventListener("touchstart", onTouch, { passive: true });
  element.addEventListener("touchmove", onTouch, { passive: true });
  element.addEventListener("touchend", () => {
    const { from, to } = pinch ?? {};
    pinch = null;
    const factor = from && (from[1] - from[0]) / (to[1] - to[0]);
    // What lay under each finger at the start comes to lie under it at the end.
    if (factor > 0 && Number.isFinite(factor)) chart.zoom(chart.spec().range.map((end) => from[0] + factor * (end - to[0])));
  });
}

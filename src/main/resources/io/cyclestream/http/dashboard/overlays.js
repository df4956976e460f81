// What a chart draws besides its lines: shaded spans, the zero line, and marks. Each takes uPlot and the description.

import { colour } from "./theme.js";

export function drawShades(chart, { shades = [], range: [from, to] }) {
  const { ctx, bbox } = chart;
  const place = (x) => Math.round(chart.valToPos(Math.min(to, Math.max(from, x)), "x", true));
  ctx.save();
  for (const shade of shades) {
    ctx.fillStyle = colour(shade.colour);
    for (const [left, right] of shade.spans.map((span) => span.map(place))) ctx.fillRect(left, bbox.top, right - left, bbox.height);
  }
  ctx.restore();
}

export function drawZero(chart, { zero }) {
  if (!zero) return;
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.fillStyle = colour("soft");
  ctx.fillRect(bbox.left, Math.round(chart.valToPos(0, "y", true)), bbox.width, 1);
  ctx.restore();
}

/** A triangle points down at a peak and up at a trough, hollow while provisional. A ring is a suspect value. */
export function drawMarks(chart, { marks = [], range: [from, to] }) {
  const { ctx } = chart;
  ctx.save();
  ctx.setLineDash([]);
  ctx.lineWidth = 1.2 * devicePixelRatio;
  for (const mark of marks.filter(({ x }) => x >= from && x <= to)) {
    const [x, y] = [chart.valToPos(mark.x, "x", true), chart.valToPos(mark.y, "y", true)];
    const step = (mark.kind === "peak" ? -3.5 : 3.5) * devicePixelRatio;
    ctx.strokeStyle = colour(mark.kind === "suspect" ? "slowdown" : "ink");
    ctx.fillStyle = mark.status === "confirmed" ? ctx.strokeStyle : colour("card");
    ctx.beginPath();
    if (mark.kind === "suspect") {
      ctx.arc(x, y, 1.5 * step, 0, 2 * Math.PI);
    } else {
      ctx.moveTo(x, y + step);
      ctx.lineTo(x - step, y + 2.8 * step);
      ctx.lineTo(x + step, y + 2.8 * step);
      ctx.closePath();
      ctx.fill();
    }
    ctx.stroke();
  }
  ctx.restore();
}

// Saves a chart as a PNG that can stand alone: with its title, its key and its source.

import { save } from "./actions.js";
import { h } from "./dom.js";
import { colour } from "./theme.js";

const MARGIN = 16;
const LINE = 20;

export async function savePicture({ canvas: chart, entries }, { name, title, subtitle, source }) {
  const scale = devicePixelRatio;
  const [width, height] = [chart.width / scale, chart.height / scale];
  const picture = h("canvas");
  const pen = picture.getContext("2d");
  const font = (style) => (pen.font = `${style} ${getComputedStyle(document.body).fontFamily}`);
  const write = (text, x, y, ink) => ((pen.fillStyle = colour(ink)), pen.fillText(text, x, y, width - x));

  font("12px");
  let [x, y] = [0, 3 * LINE];
  const placed = entries.map((entry) => {
    const size = 38 + pen.measureText(entry.label).width;
    if (x > 0 && x + size > width) [x, y] = [0, y + LINE];
    x += size;
    return { ...entry, x: x - size, y };
  });

  picture.width = scale * (width + 2 * MARGIN);
  picture.height = scale * (y + height + LINE + 2 * MARGIN);
  pen.fillStyle = colour("card");
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.setTransform(scale, 0, 0, scale, scale * MARGIN, scale * MARGIN);
  font("600 16px");
  write(title, 0, 0.8 * LINE, "ink");
  font("12px");
  write(subtitle, 0, 1.8 * LINE, "soft");
  for (const entry of placed) {
    pen.fillStyle = colour(entry.colour);
    pen.fillRect(entry.x, entry.y - (entry.area ? 9 : 5), 16, entry.area ? 10 : 2);
    write(entry.label, entry.x + 22, entry.y, "ink");
  }
  pen.drawImage(chart, 0, y + 4, width, height);
  write(source, 0, y + height + LINE, "soft");
  save(await new Promise((resolve) => picture.toBlob(resolve)), `${name}.png`);
}

// Shows how a file was read, from the receipt of a dry run.

import { h, table } from "./dom.js";
import { capital, count, number, sparkline } from "./format.js";

const MOST_SKIPPED = 3;
const MOST_SERIES = 8;

const entry = (term, text, reason, code) => [
  h("dt", term),
  h("dd", h("span", text), h("small", reason, code && [" ", h("code", code)])),
];
const guess = ({ topic, choice, reason, flag }) => entry(capital(topic), choice, capital(reason), flag);
const skip = ({ where, text, reason }) => entry("Skipped", where, capital(reason), text);

const row = (series) =>
  h(
    "tr",
    h("td.name", series.id, h("small", series.frequency, series.vintages > 0 && `, ${count(series.vintages, "vintage")}`)),
    h("td", series.first),
    h("td", series.last),
    h("td.number", number(series.values), series.gaps > 0 && h("small", `${number(series.gaps)} missing`)),
    h("td.wide", sparkline(series.sparkline, `Values of ${series.id}`, false)),
  );

export const preview = ({ guesses, skipped, warnings, series, total }) => [
  h(
    "dl.reading",
    guesses.map(guess),
    skipped.slice(0, MOST_SKIPPED).map(skip),
    skipped.length > MOST_SKIPPED && entry("Skipped", "more", "To list it all:", "cyclestream inspect"),
    warnings.map((line) => [h("dt", "Warning"), h("dd.overdue", line)]),
  ),
  table("Series in the file", ["Series", "From", "To", h("th.number", "Values"), h("th.wide", "Shape")], series.slice(0, MOST_SERIES).map(row)),
  total > MOST_SERIES && h("p.soft", `And ${number(total - MOST_SERIES)} more.`),
];

// Shows how a file was read, from the receipt of a dry run.

import { h, table } from "./dom.js";
import { capital, count, number, sparkline } from "./format.js";

const MOST_SKIPPED = 5;

const guess = ({ topic, choice, reason, flag }) => [
  h("dt", capital(topic)),
  h("dd", choice, " ", h("small", reason, flag && [" ", h("code", flag)])),
];

const skip = ({ where, text, reason }) => [h("dt", "Skipped"), h("dd", `${where} `, h("small", reason, " ", h("code", text)))];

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
    skipped.length > MOST_SKIPPED && [h("dt", "Skipped"), h("dd", "More, which cyclestream inspect lists")],
    warnings.map((line) => [h("dt", "Warning"), h("dd.overdue", line)]),
  ),
  table("Series in the file", ["Series", "From", "To", h("th.number", "Values"), h("th.wide", "Shape")], series.map(row)),
  total > series.length && h("p.soft", `And ${number(total - series.length)} more.`),
];

// What the top of a series' page says in words and figures.

import { link } from "./address.js";
import { phaseTag, seriesLink, stateTags } from "./badges.js";
import { h, table, tile } from "./dom.js";
import * as format from "./format.js";
import { explained } from "./warnings.js";

const MOST_SUSPECTS = 3;

export const CYCLE_UNITS = { none: "in the series' own units", log: "in logs", log100: "in percent of trend" };

export const caption = (series, vintage) => [
  [
    series.title && series.series,
    series.units,
    `${format.capital(series.frequency)}, ${series.omitted ? "" : `${series.estimates[0].period} `}to ${series.period}`,
    series.seasonal === "adjust" && "Seasonally adjusted here",
    vintage && `Vintage ${vintage}`,
    series.source,
  ]
    .filter(Boolean)
    .join(" · "),
  " ",
  h("span.badges", series.tags?.map((tag) => h("a.tag", { href: link("series", "", { tags: tag }) }, tag)), stateTags(series)),
];

/** A derived series' formula, and links to its inputs. */
export function derivation({ derived, basket }) {
  const input = (id) => (/[*?]/.test(id) ? h("a", { href: link("series", "", { q: id }) }, id) : seriesLink(id));
  return derived && [!basket && h("code", derived.definition), " Inputs: ", derived.inputs.map((id, i) => [i > 0 && ", ", input(id)])];
}

export function notices({ warning, warnings = [], derived, estimates }) {
  const suspects = estimates.filter((row) => row.suspect && !warnings.some((line) => line.includes(row.suspect)));
  const lines = [
    ...warnings,
    derived?.error,
    derived?.missing.length > 0 && `These inputs have no values: ${derived.missing.join(", ")}.`,
    ...suspects.slice(-MOST_SUSPECTS).map((row) => `A suspect value: ${row.suspect}`),
    suspects.length > MOST_SUSPECTS && `${format.count(suspects.length - MOST_SUSPECTS, "earlier value")} also ringed on the chart of values.`,
  ];
  return [warning && explained(warning), ...lines.filter(Boolean).map((line) => h("p", line))].filter(Boolean).map((content) => h("div.notice", { role: "note" }, content));
}

function phaseTile({ phase, noise, direction }, inverted) {
  if (!phase) return tile("", "Phase", noise ? "No cycle" : "–", noise && "Only a trend and noise");
  if (inverted) return tile(direction ?? "", "Phase", format.capital(direction ?? "–"), `${format.PHASES[phase]}; a rise is bad news`);
  return tile(phase, "Phase", format.capital(phase), format.PHASES[phase]);
}

const newestCycle = ({ estimates }, label) => format.tidy(estimates.at(-1).filters[label]?.cycle, estimates.at(-1).value);

export function tiles(series, label) {
  const newest = series.estimates.at(-1);
  const cycle = (value) => format.cycle(format.tidy(value, newest.value), series.transform);
  const now = newestCycle(series, label);
  const reading = series.filters[label];
  const hindsight = series.nowcast?.filters[label]?.hindsight;
  const turn = series.turns.at(-1);
  const none = newest.excluded ? "This period is excluded" : "The filter has no estimate yet";
  return [
    tile("", `Value, ${series.period}`, format.number(series.observed), newest.adjusted != null ? `${format.number(newest.adjusted)} adjusted` : series.updated && `Received: ${format.time(series.updated)}`),
    tile(
      "",
      `Cycle (${label})`,
      [cycle(now), reading.sigmas != null && [" ", h("span.soft", format.sigmas(reading.sigmas))]],
      now == null ? none : hindsight && `Hindsight may say ${cycle(hindsight.low)} to ${cycle(hindsight.high)}`,
    ),
    phaseTile(reading, series.inverted),
    turn ? tile("", `Last ${turn.kind} (${turn.filter})`, turn.period, `${format.capital(turn.status)} with data to ${turn.detected}`) : tile("", "Last turn", "–", "None found"),
  ];
}

export const filterTable = (series) =>
  table(
    "Filters",
    ["Filter", h("th.number", "Cycle"), h("th.number", "Sigmas"), "Phase"],
    Object.entries(series.filters).map(([label, reading]) =>
      h(
        "tr",
        h("td.text", h("b", label), h("small", reading.spec.replace(/[:,]/g, "$& "))),
        h("td.number", format.cycle(newestCycle(series, label), series.transform)),
        h("td.number", format.sigmas(reading.sigmas)),
        h("td", phaseTag(reading, series.inverted)),
      ),
    ),
  );

// What a series' page says in words and tables.

import { h, table } from "./dom.js";
import * as format from "./format.js";

const TRANSFORMS = { none: "filtered as published", log: "filtered in logs", log100: "cycles in percent of trend" };

const tile = (tone, name, value, note) => h(`div.tile.${tone}`, h("span", name), h("strong", value), h("small", note));

export const caption = (series) => [
  `${format.capital(series.frequency)}, ${series.estimates[0].period} to ${series.period}, ${TRANSFORMS[series.transform]}`,
  series.seasonal === "adjust" && ", seasonally adjusted",
  series.vintage && `, vintage ${series.vintage}`,
  series.overdue && [" ", h("span.tag.downturn", "Next value overdue")],
  series.alerts.map((alert) => [" ", format.alertTag(alert)]),
];

export const notices = ({ warnings = [] }) => warnings.map((line) => h("p.banner", { role: "note" }, line));

export const key = ({ turns, spells, estimates }) => [
  turns.length > 0 && "Triangles mark turns, hollow until confirmed. ",
  spells.length > 0 && `Shaded while a ${[...new Set(spells.map(({ rule }) => rule))].join(" or ")} alert fired. `,
  estimates.some((row) => row.excluded) && "Amber periods are excluded. ",
  h("span.mouse", "Drag to zoom."),
];

export function tiles(series, label) {
  const cycle = (value) => format.cycle(value, series.transform);
  const now = series.estimates.at(-1).filters?.[label]?.cycle;
  const { phase } = series.filters[label];
  const hindsight = series.nowcast?.filters[label]?.hindsight;
  const turn = series.turns.at(-1);
  const note = hindsight ? `Hindsight may say ${cycle(hindsight.low)} to ${cycle(hindsight.high)}` : series.period;
  return [
    tile("", "Newest value", format.number(series.observed), series.period),
    tile("", `Cycle (${label})`, cycle(now), now == null ? (series.estimates.at(-1).excluded ? "This period is excluded" : "The filter has no estimate yet") : note),
    phase && series.inverted
      ? tile("", "Phase", format.PHASES[phase], "For this series, a rise is bad news")
      : tile(phase ?? "", "Phase", phase ? format.capital(phase) : "–", format.PHASES[phase]),
    turn
      ? tile("", `Last ${turn.kind} (${turn.filter})`, turn.period, `${format.capital(turn.status)} as of ${turn.detected}`)
      : tile("", "Last turn", "–", "None found"),
  ];
}

export const filterTable = (series) =>
  table(
    "Filters",
    ["Filter", h("th.number", "Cycle"), "Phase"],
    Object.entries(series.filters).map(([label, { spec, phase }]) =>
      h(
        "tr",
        h("td.name", label, h("small", spec.replace(/[:,]/g, "$& "))),
        h("td.number", format.cycle(series.estimates.at(-1).filters?.[label]?.cycle, series.transform)),
        h("td", format.phaseTag(phase, series.inverted)),
      ),
    ),
  );

export const turnTable = ({ turns }) =>
  turns.length === 0
    ? h("p.empty", "No turn was found.")
    : table(
        "Turns",
        ["Turn", "Dated", "Status", "As of"],
        turns
          .slice(-5)
          .reverse()
          .map((turn) =>
            h("tr", [format.alertTag(turn), turn.period, turn.status, turn.detected].map((cell) => h("td", cell))),
          ),
      );

export const revisionTable = (revisions) =>
  revisions.length === 0
    ? h("p.empty", "No value was revised lately.")
    : table(
        "Revisions",
        ["Period", "Vintage", h("th.number", "Was"), h("th.number", "Now")],
        revisions.map(({ period, vintage, previous, observed, kind }) =>
          h(
            "tr",
            h("td", period),
            h("td", vintage ?? "–"),
            h("td.number.soft", format.number(previous)),
            h("td.number", kind === "withdrawn" ? "withdrawn" : format.number(observed)),
          ),
        ),
      );

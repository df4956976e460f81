// A series' turns and downturns, with when each was called: at the time, or by today's data.

import { link } from "./address.js";
import { alertTag } from "./badges.js";
import { choices, h, table } from "./dom.js";
import { capital, position } from "./format.js";

const KINDS = [["then", "At the time"], ["today", "On today's data"]];

/** A spell keeps its colour after its end, since the table is all about the past. */
const eventTag = (event) => alertTag({ ...event, status: event.status === "resolved" ? "firing" : event.status });

/** A vintage is a day, and leads to the series as it stood then. An arrival tells nothing of old data. */
const asOfLink = (id, known) => known.length === 10 && h("small", "on ", h("a", { href: link("series", id, { "as-of": known }) }, known));

function calledRow(id, call) {
  const last = call.steps.at(-1);
  const moved = call.status !== call.steps[0].status;
  return h(
    "tr",
    { key: call.id },
    h("td", eventTag(call)),
    h("td", call.period, call.steps[0].period !== call.period && h("small", `at first ${call.steps[0].period}`)),
    h("td", call.detected, asOfLink(id, call.called)),
    h("td.text", capital(call.status), moved && [` ${last.detected}`, asOfLink(id, last.published)]),
  );
}

function foundRow(found) {
  return h(
    "tr",
    h("td", eventTag(found)),
    h("td", found.period),
    h("td", found.firstDetected),
    h("td.text", capital(found.status), (found.status === "resolved" || found.status === "confirmed") && ` ${found.detected}`),
  );
}

export function callsTable(series, chosen, choose) {
  const calls = series.calls.filter(({ rule }) => rule !== "overdue");
  const found = [...series.turns, ...series.spells];
  // History that came in one piece was never called at the time.
  const then = calls.length > 0 && (chosen ? chosen === "then" : 2 * calls.length > found.length);
  const at = ({ period }) => position(period, series.frequency);
  const events = (then ? calls : found).toSorted((a, b) => at(b) - at(a));
  const rows = events.map((event) => (then ? calledRow(series.series, event) : foundRow(event)));
  return [
    calls.length > 0 ? choices("Which calls", KINDS, then ? "then" : "today", choose) : h("small", "As its rules find them in today's data, period by period."),
    rows.length === 0
      ? h("p.empty", "None was found.")
      : h("div.tall", table("Turns and downturns", ["Call", "Dated", h("th.text", "First called, with data to"), "Outcome"], rows)),
    then && series.logNote && h("small", series.logNote),
  ];
}

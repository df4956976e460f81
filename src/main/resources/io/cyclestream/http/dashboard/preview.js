// Shows how a file was read, from the receipt of a dry run, and offers the answers to its doubts.

import { choices, h, terms } from "./dom.js";
import { capital } from "./format.js";

const MOST_SKIPPED = 3;
const QUESTIONS = { "date-order": "Order of dates", decimal: "Decimal mark", century: "Century", duplicates: "Repeated periods" };
const ANSWERS = { dmy: "Day first", mdy: "Month first", point: "Point: 1.5", comma: "Comma: 1,5" };

/** The service's messages end with the flag to give, for which the page has buttons. */
export const withoutFlag = (message, choice) =>
  choice ? message.split(/(?<=\.) (?=[A-Z])/).filter((sentence, i) => i === 0 || !sentence.includes(`--${choice.parameter}`)).join(" ") : message;

/** Buttons for a doubt, which is {parameter, values}. `answer` gets the value that is chosen. */
export function question({ parameter, values }, chosen, answer) {
  const name = QUESTIONS[parameter] ?? capital(parameter.replace("-", " "));
  return h("div.row", { key: parameter }, h("b", name), choices(name, values.map((value) => [value, ANSWERS[value] ?? value]), chosen, answer));
}

const reasoned = (text, reason, code) => [h("b", text), " ", h("small", reason, code && [" ", h("code", code)])];

export function preview({ guesses = [], skipped = [], warnings = [], choices = [] }) {
  const told = (line) => withoutFlag(line, choices.find(({ warning }) => warning === line));
  return terms([
    ...guesses.map(({ topic, choice, reason, flag }) => [capital(topic), reasoned(choice, capital(reason), flag)]),
    ...skipped.slice(0, MOST_SKIPPED).map(({ where, text, reason }) => ["Skipped", reasoned(where, capital(reason), text)]),
    ["Skipped", skipped.length > MOST_SKIPPED && reasoned("more", "To list it all:", "cyclestream inspect")],
    ...warnings.map((line) => ["Warning", h("span.caution", told(line))]),
  ]);
}

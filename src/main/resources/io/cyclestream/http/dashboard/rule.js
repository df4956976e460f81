// The rule that a series is filtered under, and what the reader can change of it from its page.

import { attempt, erase } from "./actions.js";
import { link } from "./address.js";
import { setTransform } from "./api.js";
import { button, choices, h, terms } from "./dom.js";
import { count, TRANSFORMS } from "./format.js";
import { showWarnings } from "./warnings.js";

const alertRule = ({ rule, filter, settings }) => h("div", rule, rule !== "overdue" && ` on ${filter}`, settings && [" ", h("code", settings)]);

/** `refresh` is called after a change. */
export function ruleTerms({ series: id, rule, transform, seasonal, inverted, derived, asOf }, refresh) {
  const editable = !derived && !asOf;
  const choose = attempt(async (other) => {
    // Going back to the configured one leaves the series to follow the configuration.
    await setTransform(id, other === rule.transform ? "rule" : other);
    refresh();
    await showWarnings();
    return `The transform of ${id} is now: ${TRANSFORMS[other]}.`;
  });
  const remove = attempt(async () => {
    if (!(await erase(id))) return;
    location.hash = link("series");
    return `Deleted ${id}.`;
  });
  return [
    terms([
      ["Matches", h("code", rule.match.join(", "))],
      [
        "Transform",
        [
          editable ? choices("Transform", Object.entries(TRANSFORMS), transform, (other) => other === transform || choose(other)) : TRANSFORMS[transform],
          transform !== rule.transform && h("small", ` In place of the configuration's: ${TRANSFORMS[rule.transform]}`),
        ],
      ],
      ["Season", seasonal === "adjust" && "Adjusted, from past years only"],
      ["Excluded", rule.exclude.join(", ")],
      ["Inverted", inverted && "A rise is bad news"],
      ["Window", `${count(rule.window, "period")}; the last ${count(rule.history, "period")} are restated`],
      ["Slips", rule.suspect === "reject" ? "Rejected unless confirmed" : "Applied, and marked as suspect"],
      ["Alerts", rule.alerts.length > 0 ? rule.alerts.map(alertRule) : "None"],
    ]),
    editable && button("Delete this series", remove),
  ];
}

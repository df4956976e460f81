// The feeds of alerts and of rejects, newest first.

import { json } from "./api.js";
import { choices, h, render } from "./dom.js";
import { alertTag, capital, seriesLink } from "./format.js";

const LIMIT = 200;

const alertItem = (alert) =>
  h(
    "li",
    h(
      "div.row",
      seriesLink(alert.series),
      alertTag(alert),
      h("small", capital(alert.status), alert.historical && ", historical"),
      h("small", { title: "The newest period at the time" }, alert.detected),
    ),
    h("p", alert.message),
  );

export const alertList = (alerts) =>
  alerts.length ? h("ul.feed", alerts.map(alertItem)) : h("p.empty", "No recent alerts.");

const rejectItem = (reject) =>
  h(
    "li",
    h(
      "div.row",
      reject.series && h("span.name", reject.series),
      h("span.tag.slowdown", reject.code),
      reject.topic && h("small", `${reject.topic}, partition ${reject.partition}, offset ${reject.offset}`),
    ),
    h("p", reject.reason),
    reject.text && h("details", h("summary", "The record"), h("pre", reject.text)),
  );

export const rejectList = (rejects) =>
  rejects.length ? h("ul.feed", rejects.map(rejectItem)) : h("p.empty", "No record was rejected lately.");

export function alertsPage(refresh) {
  const [controls, list] = [h("div"), h("section.card")];
  const options = [
    ["", "All"],
    ["false", "Live only"],
  ];
  let historical = "";
  const choose = (value) => {
    historical = value;
    refresh();
  };
  const note = "Turns, downturns and crossed levels. Historical ones were found in data that came in bulk.";
  return {
    title: "Alerts",
    nav: "alerts",
    nodes: [h("div.row.spread", h("div", h("h1", "Alerts"), h("p.soft", note)), controls), list],
    affectedBy: ({ topics }) => topics.includes("alerts"),
    async load() {
      render(controls, choices("Which alerts", options, historical, choose));
      render(list, alertList((await json("alerts", { historical, limit: LIMIT })).alerts));
    },
  };
}

export function rejectsPage() {
  const list = h("section.card");
  const note = "Records that could not be used, and how to mend them. None of them changed a series.";
  return {
    title: "Rejects",
    nav: "rejects",
    nodes: [h("div", h("h1", "Rejects"), h("p.soft", note)), list],
    affectedBy: ({ topics }) => topics.includes("rejects"),
    async load() {
      render(list, rejectList((await json("rejects", { limit: LIMIT })).rejects));
    },
  };
}

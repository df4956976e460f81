// The first page: what has happened since the reader last looked.

import { link } from "./address.js";
import { history, json } from "./api.js";
import { seriesLink } from "./badges.js";
import { basketTiles, breadthOf } from "./basket.js";
import { button, card, h, heading, render, tile } from "./dom.js";
import { alertList } from "./feeds.js";
import { count, number, time } from "./format.js";
import { MEANING, releaseTable } from "./releases.js";
import { sourceList } from "./sources.js";

const RELEASES = 15;
const ALERTS = 6;
const COUNTED = 99;

// The browser remembers the service's time of the newest thing that was shown. A tab goes on
// counting from the visit before its own, until the reader marks all as seen.
function lastLook() {
  if (sessionStorage.getItem("seen") === null) sessionStorage.setItem("seen", localStorage.getItem("shown") ?? 0);
  return Number(sessionStorage.getItem("seen"));
}

async function readBasket(id) {
  const series = await history(id).catch((problem) => (problem.status === 404 || problem.status === 409 ? { problem } : Promise.reject(problem)));
  return { id, series, breadth: await breadthOf(series) };
}

const basketCard = ({ id, series, breadth }) =>
  card(
    { title: seriesLink(id, `Basket ${id}`), aside: series.basket?.members && h("small", `${count(series.basket.members.length, "member")}, to ${series.period}`) },
    series.basket?.members ? h("div.tiles.bare", basketTiles(series, breadth)) : h("p.soft", series.problem?.message ?? "It is being worked out."),
  );

const welcome = (sources) =>
  h(
    "p.empty",
    sources.length > 0 ? "No series yet: the sources have sent nothing. You can also drop a file on this page, or " : "No series yet. Drop a file on this page, or ",
    h("a", { href: link("add") }, "choose one"),
    ".",
  );

export function todayPage({ refresh }) {
  const body = h("div.stack", heading("Today", "Loading"));
  const markSeen = () => (sessionStorage.setItem("seen", localStorage.getItem("shown")), refresh());

  async function load() {
    const seen = lastLook();
    const since = seen > 0 ? new Date(seen + 1).toISOString() : "";
    const [list, { releases, next }, firing, turning, raised, refused, { sources }, baskets] = await Promise.all([
      json("series", { limit: 1 }),
      json("releases", { newest: true, limit: RELEASES }),
      ...["firing", "provisional"].map((status) => json("alerts", { open: true, status, limit: ALERTS })),
      json("alerts", { historical: "false", since, limit: COUNTED }),
      json("rejects", { since, limit: COUNTED }),
      json("sources"),
      json("baskets").then(({ baskets }) => Promise.all(baskets.map(readBasket))),
    ]);
    const times = [releases[0]?.received, raised.alerts[0]?.time, refused.rejects[0]?.time].filter(Boolean).map(Date.parse);
    if (body.isConnected && !document.hidden) localStorage.setItem("shown", Math.max(seen, ...times));
    const updated = releases.filter(({ received }) => Date.parse(received) > seen).length;
    const open = [...firing.alerts, ...turning.alerts];
    const fresh = times.some((at) => at > seen);
    const failing = sources.filter(({ status }) => status === "failing").length;
    const atLeast = (n, more) => number(n) + (more ? "+" : "");
    const { improving = 0, worsening = 0 } = list.directions;
    const span = since ? "Since you last looked" : "So far";
    render(
      body,
      heading("Today", since ? `${fresh ? "What has happened" : "Nothing new"} since ${time(seen).replace("Today ", "")}.` : "What has happened so far.", fresh && button("Mark as seen", markSeen)),
      h(
        "div.tiles",
        tile("", "Series updated", since ? atLeast(updated, next && updated === RELEASES) : number(list.total), span, link("releases", "", { newest: true })),
        tile("", "Alerts", atLeast(raised.alerts.length, raised.more), span, link("alerts", "", { since })),
        tile(refused.rejects.length > 0 ? "slowdown" : "", "Rejects", atLeast(refused.rejects.length, refused.more), span, link("rejects", "", { since })),
        tile("", "Getting worse", `${number(worsening)} of ${number(list.total)}`, `${number(improving)} improving`, link("series", "", { direction: "worsening" })),
        failing > 0 && tile("slowdown", "Sources failing", `${failing} of ${sources.length}`, "Their series may be out of date"),
      ),
      baskets.map(basketCard),
      h(
        "div.beside",
        { key: "news" },
        card(
          { title: "Newest releases", note: MEANING, aside: h("a", { href: link("releases") }, "All releases") },
          releases.length > 0 ? releaseTable(releases, { seen }) : list.total > 0 ? h("p.empty", "No release is logged yet.") : welcome(sources),
        ),
        h(
          "div.stack",
          card(
            { title: "Open alerts", id: "open", aside: h("a", { href: link("alerts", "", { show: "open" }) }, "All open alerts") },
            open.length > 0 ? alertList(open.slice(0, ALERTS)) : h("p.empty", "None is open."),
          ),
          sources.length > 0 && card({ title: "Sources", id: "sources" }, sourceList(sources)),
        ),
      ),
    );
    return list.pending > 0 || sources.some(({ status }) => status === "waiting");
  }

  return { title: "Today", nodes: [body], affectedBy: () => true, load };
}

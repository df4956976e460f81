// Watches the series of a file that was sent come out of the pipeline, or be rejected by it.

import { json } from "./api.js";
import { h, render, table } from "./dom.js";
import { rejectList } from "./feeds.js";
import * as format from "./format.js";

const WATCHED = 12;

const origin = ({ topic, partition, offset }) => `${topic} ${partition} ${offset}`;
const rejects = async () => (await json("rejects", { limit: 200 })).rejects;

async function find(id) {
  return (await json("series", { id })).series[0];
}

export class Arrivals {
  element = h("section.card", { id: "arrivals", hidden: true, tabindex: -1 });
  #receipt;
  #earlier;

  /** Runs `send`, which returns the API's receipt, and watches its series from then on. */
  async watch(send) {
    this.#earlier = new Set((await rejects()).map(origin));
    this.#receipt = await send();
    render(this.element, h("p.empty", "Kafka has the data."));
    this.element.hidden = false;
    this.element.focus();
  }

  async load() {
    if (this.element.hidden) return false;
    const { total, observations, series: sent } = this.#receipt;
    const watched = sent.slice(0, WATCHED);
    const [recent, ...found] = await Promise.all([rejects(), ...watched.map(({ id }) => find(id))]);
    const refused = recent.filter((reject) => !this.#earlier.has(origin(reject)));
    const rows = watched.map(({ id, frequency, last }, i) => {
      const now = found[i];
      const reached = now && !(format.position(now.period, now.frequency) < format.position(last, frequency));
      const [tone, state] = refused.some((reject) => reject.series === id)
        ? ["slowdown", "Rejected"]
        : reached
          ? ["expansion", "Arrived"]
          : ["", "On its way"];
      return h(
        "tr",
        h("td.name", format.seriesLink(id)),
        h("td", h(`span.tag.${tone}`, state)),
        h("td.wide", now?.period),
        h("td.number", format.cycle(now?.cycle, now?.transform)),
        h("td", format.sparkline(now?.sparkline ?? [], `Recent cycle of ${id}`)),
      );
    });
    render(
      this.element,
      h("header", h("h2", `Sent ${format.count(observations, "value")} of ${format.count(total, "series", "series")}`)),
      table("Series sent", ["Series", "State", h("th.wide", "Newest"), h("th.number", "Cycle"), "Recent cycle"], rows),
      total > WATCHED && h("p", "The others are in the ", h("a", { href: "#/" }, "overview"), "."),
      refused.length > 0 && rejectList(refused),
    );
    return false;
  }
}

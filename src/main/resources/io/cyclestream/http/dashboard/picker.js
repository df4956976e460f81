// The series of a file, to search and tick, each with what sending it would change.

import { sparkline } from "./badges.js";
import { button, h, render, searchBox, table } from "./dom.js";
import { changes, count, number, TRANSFORMS } from "./format.js";
import { PAGE, pager } from "./pager.js";

/** Of a file with more series than this, only those that are stored already start ticked. */
const FEW = 20;

const COUNTRIES = new Intl.DisplayNames("en", { type: "region" });

/** Some publishers give codes only, so "Germany" also finds the DE in M.MCBY.DE. */
const searchText = ({ series, title = "" }) =>
  [series, title, ...(series.match(/\b[A-Z]{2}\b/g) ?? []).map((code) => COUNTRIES.of(code))].join(" ").toLowerCase();

/** What a dry run's change would take from the stored series, in sentences. */
export const losses = ({ withdrawn, older, revised, before, after }) =>
  [
    withdrawn > 0 && `Removes ${count(withdrawn, "value")}: ${before.first} to ${before.last} becomes ${after ? `${after.first} to ${after.last}` : "empty"}.`,
    older && `The file ends before the stored series does, and overwrites ${count(revised, "value")}. It may be an older download.`,
  ].filter(Boolean);

const doubts = ({ rejected, rejects, suspect, similar, setAside, before, after }) => [
  rejected > 0 && `${count(rejected, "release")} would be rejected. ${rejects[0].reason}`,
  before && after && before.transform !== after.transform && `Its transform changes from ${TRANSFORMS[before.transform]} to ${TRANSFORMS[after.transform]}.`,
  similar && `There is already a series ${similar}.`,
  setAside,
  ...suspect.slice(0, 2).map(({ period, reason }) => `${period}: ${reason}`),
];

const effect = (change) => [
  change.exists ? changes(change) || "No change" : change.after && `New, ${count(change.added, "value")}`,
  h("small", change.known > 0 && `${count(change.known, "vintage")} known already`),
  [...losses(change), ...doubts(change)].filter(Boolean).map((line) => h("p.caution", line)),
];

export class Picker {
  #changes = [];
  #outlines = new Map();
  #planned = new Map();
  #ticked = new Set();
  #query = "";
  #offset = 0;
  #onChange;
  #search = searchBox("Search the file's series", "", (query) => this.#turn(0, query.toLowerCase()));
  #buttons = h("div.row");
  #bar = h("div.row", this.#search, this.#buttons);
  #list = h("div");

  element = h("div.stack", this.#bar, this.#list);

  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** The ticked ids, in the file's order. */
  get ids() {
    return this.#changes.map(({ series }) => series).filter((id) => this.#ticked.has(id));
  }

  get whole() {
    return this.#ticked.size === this.#changes.length;
  }

  /** Takes a dry run of the whole file. Ticks stay if its series are the same. */
  offer({ changes, series }) {
    const idsOf = (list) => list.map((change) => change.series).join("\n");
    if (idsOf(changes) !== idsOf(this.#changes)) {
      this.#ticked = new Set(changes.filter(({ exists }) => exists || changes.length <= FEW).map((change) => change.series));
      this.#search.value = "";
      [this.#query, this.#offset] = ["", 0];
    }
    this.#changes = changes;
    this.#outlines = new Map(series.map((outline) => [outline.id, outline]));
    this.#bar.hidden = changes.length < 2;
    this.foresee([]);
  }

  /** Shows what the ticked series would do under the reader's options: one change for each of `ids`. */
  foresee(planned) {
    const { ids } = this;
    this.#planned = new Map(planned.map((change) => [ids.length === 1 ? ids[0] : change.series, change]));
    this.#draw();
  }

  #turn(offset, query = this.#query) {
    [this.#offset, this.#query] = [offset, query];
    this.#draw();
  }

  #tick(changes, on) {
    for (const { series } of changes) this.#ticked[on ? "add" : "delete"](series);
    this.#draw();
    this.#onChange();
  }

  #row(change) {
    const { series: id } = change;
    const { frequency, first, last, vintages, title = change.title, sparkline: values = [] } = { ...change.after, ...this.#outlines.get(id) };
    const box = h("input", { type: "checkbox", value: id, checked: this.#ticked.has(id), onchange: ({ target }) => this.#tick([change], target.checked) });
    return h(
      "tr",
      { key: id },
      h("td.text", h("label.tick", box, h("span", h("b", title ?? id), h("small", title && id)))),
      h("td.wide", first && `${first} to ${last}`, h("small", frequency, vintages > 0 && `, ${count(vintages, "vintage")}`)),
      h("td.wide", sparkline(values, `Values of ${id}`)),
      h("td.text", effect(this.#planned.get(id) ?? change)),
    );
  }

  #draw() {
    const words = this.#query.split(/\s+/);
    const found = this.#query ? this.#changes.filter((change) => words.every((word) => searchText(change).includes(word))) : this.#changes;
    const page = { offset: this.#offset, limit: PAGE, total: found.length };
    render(
      this.#buttons,
      button(this.#query ? `Tick the ${number(found.length)} found` : "Tick all", () => this.#tick(found, true), { key: "all" }),
      button("Untick all", () => this.#tick(this.#changes, false)),
      h("span.soft", { role: "status" }, `${number(this.#ticked.size)} of ${number(this.#changes.length)} ticked`),
    );
    const rows = found.slice(page.offset, page.offset + PAGE).map((change) => this.#row(change));
    render(
      this.#list,
      rows.length > 0 ? table("Series in the file", ["Series", h("th.wide", "Periods"), h("th.wide", "Shape"), "What would change"], rows) : h("p.empty", "No series matches."),
      pager(page, (offset) => this.#turn(offset)),
    );
  }
}

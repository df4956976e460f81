// Takes a file: shows how it reads, lets the reader choose a transform, sends it, and watches it arrive.

import { json } from "./api.js";
import { Arrivals } from "./arrivals.js";
import { card, debounced, h, render } from "./dom.js";
import { count } from "./format.js";
import { preview } from "./preview.js";

const FREQUENCIES = ["annual", "semiannual", "quarterly", "monthly", "weekly", "business-daily", "daily", "index"];
const TRANSFORMS = [
  ["", "As configured", "What the series already has, or else what its rule says."],
  ["log100", "100 × log", "For levels that grow, such as GDP. The cycle reads as percent of trend."],
  ["none", "None", "For rates, ratios and anything that can be negative."],
  ["log", "Log", "The natural logarithm."],
];

let dropped = null;

/** Lets a file be dropped on any page. `reopen` shows the current page afresh. */
export function acceptDrops(reopen) {
  const dragging = (on) => document.body.classList.toggle("dragging", on);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    dragging(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || dragging(false));
  addEventListener("drop", (event) => {
    dragging(false);
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    dropped = [...event.dataTransfer.files];
    if (location.hash === "#/add") reopen();
    else location.hash = "#/add";
  });
}

/** The reader's messages name flags of the command line, so the page takes them as they are named. */
function parseFlags(text) {
  const flags = text.split(/(?:^|\s)--/).map((flag) => /^([^\s=]+)[\s=]*"?(.*?)"?$/.exec(flag.trim()));
  return Object.fromEntries(flags.filter(Boolean).map(([, name, value]) => [name, value]));
}

export function uploadPage(refresh) {
  let file;
  let attempt = 0;
  const field = (name, control) => h("label", name, control);
  const frequency = h("select", { onchange: () => read() }, h("option", { value: "" }, "From the file"), FREQUENCIES.map((name) => h("option", name)));
  const series = h("input", { placeholder: "All, or a pattern: GDP*", oninput: debounced(() => read()) });
  const flags = h("input", { placeholder: "--sheet 2 --date-order dmy", oninput: debounced(() => read()) });
  const transforms = h(
    "fieldset",
    h("legend", "Transform"),
    TRANSFORMS.map(([value, name, note]) =>
      h("label", h("input", { type: "radio", name: "transform", value, checked: !value, onchange: () => read() }), " ", name, h("small", note)),
    ),
  );
  const send = h("button.primary", { id: "send", onclick: () => publish() }, "Send");
  const [title, result] = [h("span"), h("div", { id: "reading", "aria-live": "polite" })];
  const arrivals = new Arrivals();
  const work = h(
    "div.beside",
    { hidden: true },
    card(title, null, result),
    h("section.card.stack", transforms, h("div.stack.fields", field("Series", series), field("Frequency", frequency), field("Corrections", flags)), send),
  );
  const picker = h("input", { type: "file", hidden: true, onchange: () => take([...picker.files]) });
  const several = h("p.overdue", { hidden: true }, "Files are taken one at a time: this is the first of those dropped.");

  const post = (dryRun) => {
    const transform = transforms.querySelector(":checked").value;
    const options = { name: file.name, transform, series: series.value.trim(), frequency: frequency.value };
    return json("observations", { ...options, ...parseFlags(flags.value), "dry-run": dryRun }, { method: "POST", body: file });
  };
  const fail = (error) => render(result, h("p.error", error.status ? error.message : "The file could not be sent. Choose it again."));

  function take(files) {
    if (files.length === 0) return;
    [file] = files;
    picker.value = series.value = frequency.value = flags.value = "";
    several.hidden = files.length === 1;
    work.hidden = false;
    arrivals.element.hidden = true;
    render(title, `How ${file.name} was read`);
    render(result, h("p.empty", "Reading"));
    read();
  }

  async function read() {
    const mine = ++attempt;
    send.disabled = true;
    try {
      const reading = await post(true);
      if (mine !== attempt) return;
      render(result, preview(reading));
      render(send, `Send ${count(reading.total, "series", "series")}`);
      send.disabled = false;
    } catch (error) {
      if (mine === attempt) fail(error);
    }
  }

  async function publish() {
    send.disabled = true;
    try {
      await arrivals.watch(() => post(false));
      work.hidden = true;
      refresh();
    } catch (error) {
      fail(error);
    }
    send.disabled = false;
  }

  take(dropped ?? []);
  dropped = null;
  return {
    title: "Add data",
    nav: "add",
    nodes: [
      h("h1", "Add data"),
      h(
        "section.card.drop",
        h("h2", "Drop a file anywhere on the page"),
        h("p.soft", "A CSV, Excel or JSON file as its publisher issues it. You see how it was read before anything is sent."),
        h("button", { onclick: () => picker.click() }, "Choose a file"),
        picker,
        several,
      ),
      work,
      arrivals.element,
    ],
    affectedBy: () => true,
    load: () => arrivals.load(),
  };
}

// Takes a file: shows how it reads and what it would change, sends what the reader ticks, and shows the outcome.

import { ask } from "./actions.js";
import { Problem } from "./api.js";
import { button, card, debounced, h, render, select } from "./dom.js";
import { takeDropped } from "./drops.js";
import { changes, count } from "./format.js";
import { showOutcome } from "./outcome.js";
import { losses, Picker } from "./picker.js";
import { parseFlags, post } from "./posting.js";
import { preview, question, withoutFlag } from "./preview.js";

const FREQUENCIES = ["annual", "semiannual", "quarterly", "monthly", "weekly", "business-daily", "daily", "index"];
const TRANSFORMS = [
  ["", "As configured", "What the series already has, or else what its rule says."],
  ["log100", "100 × log", "For levels that grow, such as GDP. The cycle reads as percent of trend."],
  ["none", "None", "For rates, ratios and anything that can be negative."],
  ["log", "Log", "The natural logarithm."],
];
const MOST_NAMED = 5;

const sum = (planned) => Object.fromEntries(["added", "revised", "withdrawn"].map((kind) => [kind, planned.reduce((total, change) => total + change[kind], 0)]));

async function accepts(planned) {
  const lossy = planned.filter((change) => losses(change).length > 0);
  const lines = lossy.slice(0, MOST_NAMED).map((change) => h("p", h("b", change.series), " ", losses(change).join(" ")));
  const others = lossy.length > MOST_NAMED && h("p", `And ${count(lossy.length - MOST_NAMED, "other")}.`);
  return lossy.length === 0 || ask("Replace stored values?", [lines, others, h("p.soft", "You can undo this afterwards.")], "Send anyway");
}

/** All that is chosen for one file, so that nothing carries over to the next. */
function fileForm(file, onSent) {
  const answers = {};
  const doubts = new Map();
  let reading;
  let turn = 0;
  const field = (name, control) => h("label.field", h("span", name), control);
  const picker = new Picker(() => (forget(), soon()));
  const id = h("input", { id: "id", maxlength: 256, oninput: () => (forget(), soon()) });
  const flags = h("input", { id: "flags", placeholder: "--sheet 2", oninput: () => (forget(), (reading = null), soon()) });
  const reread = (changes) => (Object.assign(answers, changes), (reading = null), check());
  const transforms = h(
    "fieldset",
    h("legend", "Transform"),
    TRANSFORMS.map(([value, name, note]) =>
      h("label", h("input", { type: "radio", name: "transform", value, checked: !value, onchange: () => check() }), " ", name, h("small", note)),
    ),
  );
  const send = h("button.primary", { id: "send", onclick: () => guarded(publish) }, "Send");
  const [result, questions, total] = [h("div", { id: "reading" }, h("p.empty", "Reading")), h("div.stack"), h("p", { id: "total", role: "status" })];
  const idField = field("Id of the series", id);
  const list = card({ title: "Series in the file" }, picker.element);
  list.hidden = idField.hidden = true;

  const transform = () => transforms.querySelector(":checked").value;
  const options = () => ({ ...answers, ...parseFlags(flags.value) });
  const chosen = () => ({ ...options(), transform: transform(), ...(picker.ids.length === 1 && id.value.trim() && { id: id.value.trim() }) });

  /** The ticked series and the options as they are now, to try or to send. */
  function request() {
    const [parameters, ids] = [chosen(), picker.whole ? null : picker.ids];
    return {
      foresee: async () => (await post(file, { ...parameters, "dry-run": true }, ids)).flatMap((receipt) => receipt.changes),
      send: () => post(file, { ...parameters, wait: true }, ids),
    };
  }

  /** Drops what is under way. The button stays where the focus can rest on it. */
  function forget(text = "Send") {
    send.ariaDisabled = "true";
    render(send, text);
    render(total);
    return ++turn;
  }

  function offer(...more) {
    for (const doubt of more.filter(Boolean)) doubts.set(doubt.parameter, doubt);
    render(questions, [...doubts.values()].map((doubt) => question(doubt, answers[doubt.parameter], (value) => reread({ [doubt.parameter]: value }))));
  }

  async function guarded(task) {
    const running = task();
    const mine = turn;
    try {
      await running;
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (mine !== turn) return;
      forget();
      // Sending again is harmless, so a service that was away may simply be asked once more.
      if (reading && (error.status === 0 || error.status >= 500)) send.ariaDisabled = null;
      list.hidden = !reading;
      render(reading ? total : result, h("span.error", { role: "alert" }, withoutFlag(error.message, error.choice)));
      offer(error.choice);
    }
  }

  const check = () =>
    guarded(async () => {
      const mine = forget();
      if (!reading) {
        // A logarithm is tried on the ticked series only, since others may have negative values.
        const [whole] = await post(file, { ...options(), transform: transform() === "none" && "none", "dry-run": true });
        if (mine !== turn) return;
        picker.offer((reading = whole));
        render(result, preview(whole));
        offer(...(whole.choices ?? []));
        list.hidden = false;
      }
      const { ids } = picker;
      const ticked = new Set(ids);
      idField.hidden = ids.length !== 1;
      id.placeholder = ids[0] ?? "";
      const planned = transform() || chosen().id ? await request().foresee() : reading.changes.filter(({ series }) => ticked.has(series));
      if (mine !== turn) return;
      picker.foresee(planned);
      render(total, ids.length > 0 ? `Values: ${changes(sum(planned)) || "none would change"}.` : "Tick the series to send.");
      render(send, ids.length > 0 ? `Send ${count(ids.length, "series", "series")}` : "Send");
      send.ariaDisabled = ids.length > 0 ? null : "true";
    });
  const soon = debounced(check);

  async function publish() {
    if (send.ariaDisabled) return;
    forget("Sending");
    // The stored series may have changed since the preview.
    const upload = request();
    const planned = await upload.foresee();
    if (await accepts(planned)) onSent(await upload.send(), planned);
    else check();
  }

  check();
  return h(
    "div.beside",
    h("div.stack", card({ title: `How ${file.name} was read` }, h("div.stack", result, questions)), list),
    h(
      "section.card.stack.fields",
      transforms,
      idField,
      select("Frequency", [["", "From the file"], ...FREQUENCIES.map((name) => [name, name])], "", (frequency) => reread({ frequency })),
      field("Corrections, as flags", flags),
      total,
      send,
    ),
  );
}

export function uploadPage() {
  const work = h("div");
  const chooser = h("input", { type: "file", hidden: true, onchange: () => take([...chooser.files]) });
  const several = h("p.caution", { hidden: true }, "Files are taken one at a time: this is the first of those dropped.");

  function take(files) {
    if (files.length === 0) return;
    chooser.value = "";
    several.hidden = files.length === 1;
    const form = fileForm(files[0], (receipts, planned) => {
      const outcome = h("section.card", { id: "outcome", tabindex: -1 });
      showOutcome(outcome, files[0].name, receipts, planned);
      form.replaceWith(outcome);
      outcome.focus();
    });
    work.replaceChildren(form);
  }

  take(takeDropped());
  return {
    title: "Add data",
    nodes: [
      h("h1", "Add data"),
      h(
        "section.card.drop",
        h("h2", "Drop a file anywhere on the page"),
        h("p.soft", "A CSV, Excel, JSON, XML or Parquet file as its publisher issues it. You see what it would change before anything is sent."),
        button("Choose a file", () => chooser.click()),
        chooser,
        several,
      ),
      work,
    ],
  };
}

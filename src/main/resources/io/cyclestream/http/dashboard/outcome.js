// What became of a file that was sent, and the way to take it back.

import { ask, attempt } from "./actions.js";
import { link } from "./address.js";
import { forEach, Problem, remove, undo } from "./api.js";
import { seriesLink } from "./badges.js";
import { button, h, render, table } from "./dom.js";
import { rejectList } from "./feeds.js";
import { changes, count } from "./format.js";
import { PAGE, pager } from "./pager.js";

const MOST_REJECTS = 20;

const inWords = (n) => count(n, "series", "series");

function stateOf({ applied, rejected, release, change }) {
  if (rejected > 0) return applied > 0 ? ["downturn", "Partly rejected"] : ["slowdown", "Rejected"];
  return release || changes(change) ? ["expansion", "Applied"] : ["", "Unchanged"];
}

function row(result) {
  const { series, release, change, undone } = result;
  const [tone, state] = undone ? ["", "Undone"] : stateOf(result);
  const stored = change.exists || (!undone && result.applied > 0);
  return h(
    "tr",
    { key: series },
    h("td.text", stored ? seriesLink(series) : series),
    h("td", h(`span.tag.${tone}`, state)),
    h("td.text", !undone && release && h("a", { href: link("releases", release) }, changes(change) || "No value changed")),
  );
}

async function takeBack(results) {
  const created = results.filter(({ change }) => !change.exists).length;
  const explanation = [
    created < results.length && h("p", `The values from before this file return to ${inWords(results.length - created)}.`),
    created > 0 && h("p", `It created ${inWords(created)}, which will be deleted.`),
  ];
  if (!(await ask("Undo this upload?", explanation, "Undo"))) return;
  const problems = await forEach(results, async (result) => {
    await (result.change.exists ? undo(result.release, result.change.before?.release) : remove(result.series));
    result.undone = true;
  });
  if (problems.length > 0) throw new Problem(409, `Not undone for ${inWords(problems.length)}. ${problems[0].message}`);
  return "The upload is undone.";
}

/** Fills a card from the receipts of a send that waited, and from the changes that were foreseen. */
export function showOutcome(element, name, receipts, planned) {
  if (!receipts.every(({ done }) => done)) {
    const links = [h("a", { href: link("releases") }, "Releases"), " and ", h("a", { href: link("rejects") }, "Rejects")];
    return render(element, h("h2", `${name} is sent, but not yet applied`), h("p", "The service is still working through it. ", links, " will show the outcome."));
  }
  const foreseen = new Map(planned.map((change) => [change.series, change]));
  const results = receipts.flatMap((receipt) => receipt.results).map((result) => ({ ...result, change: foreseen.get(result.series) }));
  const rejects = receipts.flatMap((receipt) => receipt.rejects);
  results.sort((a, b) => b.rejected - a.rejected);
  const states = results.map((result) => stateOf(result)[1].toLowerCase());
  const summary = [...new Set(states)].map((state) => `${inWords(states.filter((each) => each === state).length)} ${state}`).join(", ");

  function draw(offset) {
    const undoable = results.filter(({ release, applied, change, undone }) => !undone && (change.exists ? release : applied > 0));
    const onUndo = attempt(() => takeBack(undoable).finally(() => draw(offset)));
    render(
      element,
      h("header.row.spread", h("h2", `${name}: ${results.some(({ undone }) => undone) && undoable.length === 0 ? "undone" : summary}`), undoable.length > 0 && button("Undo this upload", onUndo)),
      table("Series sent", ["Series", "Outcome", "Values"], results.slice(offset, offset + PAGE).map(row)),
      pager({ offset, limit: PAGE, total: results.length }, draw),
      rejects.length > 0 && rejectList(rejects.slice(0, MOST_REJECTS)),
      rejects.length > MOST_REJECTS && h("p", "The others are under ", h("a", { href: link("rejects") }, "Rejects"), "."),
    );
  }
  draw(0);
}

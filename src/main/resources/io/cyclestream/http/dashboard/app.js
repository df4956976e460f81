// Chooses the page from the address, and keeps it up to date.
// A page is made from {id, view, change, refresh}, and is {title, nodes, load?, affectedBy?, close?}.
// Its load returns true to be called again.

import { tell } from "./actions.js";
import { readAddress, turnPage } from "./address.js";
import { Problem } from "./api.js";
import { acceptDrops } from "./drops.js";
import { alertsPage, rejectsPage } from "./feeds.js";
import { follow } from "./live.js";
import { overviewPage } from "./overview.js";
import { releasePage } from "./release.js";
import { releasesPage } from "./releases.js";
import { seriesPage } from "./series.js";
import { showCredits } from "./sources.js";
import { setUpTheme } from "./theme.js";
import { todayPage } from "./today.js";
import { uploadPage } from "./upload.js";
import { showWarnings } from "./warnings.js";

const PAUSE_MS = 400;
const RETRY_MS = 1500;
const IDLE_MS = 30_000;
const STATUS_MS = 10_000;
// For each section: its page, and the page of one item in it.
const SECTIONS = {
  today: [todayPage],
  series: [overviewPage, seriesPage],
  releases: [releasesPage, releasePage],
  alerts: [alertsPage],
  rejects: [rejectsPage],
  add: [uploadPage],
};

const main = document.getElementById("page");
const trouble = document.getElementById("trouble");
let current;

/** Shows a page. Its loads never overlap, and however many changes arrive during one, one follows. */
function open(make, address, onLoaded) {
  current?.close();
  let wake = () => {};
  let stale, urgent, closed;
  const refresh = (now = true) => {
    stale = true;
    urgent ||= now;
    wake();
  };
  const sleep = (ms, until) =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, until() ? 0 : ms);
      wake = () => until() && (clearTimeout(timer), resolve());
    });
  const page = make({ ...address, change: (changes) => closed || address.change(changes), refresh });
  current = {
    changed: (change) => (!change || page.affectedBy?.(change)) && refresh(false),
    close: () => ((closed = true), page.close?.()),
  };
  document.title = `${page.title} · cyclestream`;
  trouble.hidden = true;
  main.replaceChildren(...page.nodes);
  (async () => {
    while (page.load && !closed) {
      stale = urgent = false;
      const began = performance.now();
      const again = await page.load().then(
        (unfinished) => ((trouble.hidden = true), unfinished),
        (error) => (closed || report(error), error.status !== 400),
      );
      if (!closed) onLoaded?.();
      onLoaded = null;
      // An open page takes at most a third of the time of a service that is slow to answer it.
      await sleep(Math.max(again ? RETRY_MS : PAUSE_MS, 2 * (performance.now() - began)), () => urgent);
      await sleep(IDLE_MS, () => stale || again);
    }
  })();
}

/** A service that does not answer has a banner of its own. */
function report(error) {
  if (!(error instanceof Problem)) console.error(error);
  else if (error.status) Object.assign(trouble, { textContent: error.message, hidden: false });
}

function route() {
  const address = readAddress();
  const section = Object.hasOwn(SECTIONS, address.page) ? address.page : "today";
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.dataset.page === section ? "page" : null;
  const [all, one = all] = SECTIONS[section];
  open(address.id ? one : all, address, turnPage());
}

addEventListener("hashchange", () => {
  if (document.getElementById("message").className) tell("");
  route();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
addEventListener("keydown", (event) => {
  const search = document.getElementById("search");
  if (event.key === "/" && search && !event.target.matches("input")) {
    event.preventDefault();
    search.focus();
  }
});
document.getElementById("skip").onclick = () => main.focus();
setUpTheme();
acceptDrops(route);
route();
follow((change) => current.changed(change));
(async () => {
  for (;;) {
    // A page that cannot reach the service says so by itself.
    if (!document.hidden) await Promise.allSettled([showWarnings(), showCredits()]);
    await new Promise((resolve) => setTimeout(resolve, STATUS_MS));
  }
})();

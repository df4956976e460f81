// Chooses the page from the address, and keeps it up to date.
// A page is {title, nav, nodes, load?, affectedBy?, close?}; load returns true to be called again.

import { Problem } from "./api.js";
import { alertsPage, rejectsPage } from "./feeds.js";
import { follow } from "./live.js";
import { overviewPage } from "./overview.js";
import { seriesPage } from "./series.js";
import { acceptDrops, uploadPage } from "./upload.js";
import { showWarnings } from "./warnings.js";

const PAUSE_MS = 400;
const RETRY_MS = 1500;
const IDLE_MS = 30_000;
const PAGES = { alerts: alertsPage, rejects: rejectsPage, add: uploadPage };

const main = document.getElementById("page");
const trouble = document.getElementById("trouble");
let current;

/** Shows a page. Its loads never overlap, and however many changes arrive during one, one follows. */
function open(make) {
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
  const page = make(refresh);
  current = {
    changed: (change) => (!change || page.affectedBy?.(change)) && refresh(false),
    close: () => ((closed = true), page.close?.()),
  };
  document.title = `${page.title} · cyclestream`;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.dataset.page === page.nav ? "page" : null;
  }
  trouble.hidden = true;
  main.replaceChildren(...page.nodes);
  (async () => {
    while (page.load && !closed) {
      stale = urgent = false;
      const again = await page.load().then(
        (unfinished) => ((trouble.hidden = true), unfinished),
        (error) => (closed || report(error), true),
      );
      await sleep(again ? RETRY_MS : PAUSE_MS, () => urgent);
      await sleep(IDLE_MS, () => stale || again);
    }
  })();
}

function report(error) {
  if (error instanceof Problem) {
    trouble.textContent = error.message;
    trouble.hidden = false;
  } else if (document.getElementById("connection").dataset.state === "live") {
    console.error(error);
  }
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function route() {
  const [, name, rest] = /^#\/(\w*)\/?(.*)$/.exec(location.hash) ?? [];
  if (name === "series" && rest) open((refresh) => seriesPage(decoded(rest), refresh));
  else open(Object.hasOwn(PAGES, name) ? PAGES[name] : overviewPage);
}

function setUpTheme() {
  const root = document.documentElement.dataset;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    root.theme = localStorage.getItem("theme") ?? (system.matches ? "dark" : "light");
    dispatchEvent(new Event("themechange"));
  };
  system.onchange = apply;
  document.getElementById("theme").onclick = () => {
    const dark = root.theme !== "dark";
    if (dark === system.matches) localStorage.removeItem("theme");
    else localStorage.setItem("theme", dark ? "dark" : "light");
    apply();
  };
  apply();
}

addEventListener("hashchange", () => {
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
setUpTheme();
acceptDrops(route);
route();
showWarnings();
follow((change) => current.changed(change));

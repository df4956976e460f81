// The address holds the whole view, as in #/series/GDPC1?filter=cf&from=2006-Q1&to=2010-Q4.

import { queryOf } from "./api.js";

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function link(page, id, view = {}) {
  const query = String(queryOf(view)).replaceAll("%2C", ",");
  return `#/${page}${id ? `/${encodeURIComponent(id)}` : ""}${query && `?${query}`}`;
}

/** The page, the id and the view that the address names. `change` alters the view and the address. */
export function readAddress() {
  const [, page = "", rest = "", query] = /^#\/(\w*)\/?([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  const id = decoded(rest);
  const view = Object.fromEntries(new URLSearchParams(query));
  const change = (changes) => history.replaceState(history.state, "", link(page, id, Object.assign(view, changes)));
  return { page, id, view, change };
}

const main = document.getElementById("page");
const places = new Map();
let visit;

const linksTo = (href) => [...main.querySelectorAll("a")].filter((each) => each.getAttribute("href") === href);

/**
 * Notes where the reader is on the page that is being left. Returns what puts them back where they
 * were on the page that is being opened, or null on a first visit to it.
 */
export function turnPage() {
  const href = document.activeElement.getAttribute("href");
  places.set(visit, { top: scrollY, href, nth: href ? linksTo(href).indexOf(document.activeElement) : -1 });
  visit = history.state ?? Math.random();
  history.replaceState(visit, "");
  history.scrollRestoration = "manual";
  const place = places.get(visit);
  if (!place) return null;
  return () => {
    linksTo(place.href)[place.nth]?.focus({ preventScroll: true });
    scrollTo(0, place.top);
  };
}

// Follows the service's event stream, and shows whether it is connected.
// It uses fetch, because EventSource cannot send a token.

import { call } from "./api.js";

const SILENCE_MS = 20_000;
const LABELS = { live: "Live", lost: "Disconnected", connecting: "Connecting" };

function show(state) {
  const status = document.getElementById("connection");
  status.dataset.state = state;
  status.textContent = LABELS[state];
  document.getElementById("lost").hidden = state !== "lost";
}

async function listen(onChange, abort) {
  const response = await call("events", { topics: "changes" }, { signal: abort.signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  let ready = false;
  for (;;) {
    // The service sends a comment every few seconds, so silence means a dead link.
    const watchdog = setTimeout(() => abort.abort(), SILENCE_MS);
    const { value, done } = await reader.read().finally(() => clearTimeout(watchdog));
    // A service that is starting ends the stream at once.
    if (done) return !ready;
    const events = (text + value).split("\n\n");
    text = events.pop();
    for (const event of events) {
      const [, name, data] = /^event: (\w+)\ndata: ([^]*)$/.exec(event) ?? [];
      if (name === "ready") show("live");
      ready ||= name === "ready";
      if (name) onChange(name === "change" ? JSON.parse(data) : null);
    }
  }
}

const visible = () =>
  new Promise((resolve) =>
    document.hidden ? document.addEventListener("visibilitychange", resolve, { once: true }) : resolve(),
  );

/** Calls `onChange` with each change, and with null when anything may have changed. */
export async function follow(onChange) {
  let abort;
  // A browser opens six connections to a host at most, so tabs in the background give theirs up.
  document.addEventListener("visibilitychange", () => document.hidden && abort?.abort());
  for (;;) {
    await visible();
    abort = new AbortController();
    const starting = await listen(onChange, abort).catch((error) => error.status === 503);
    show(document.hidden || starting ? "connecting" : "lost");
    if (!document.hidden) await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}

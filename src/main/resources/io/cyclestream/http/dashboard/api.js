// Calls the HTTP API, and asks for the token when the service wants one.

/** A request that failed, in words for the reader. The status is 0 if the service did not answer. */
export class Problem extends Error {
  constructor(status, detail, choice) {
    super(detail);
    this.status = status;
    this.choice = choice;
  }
}

const AT_ONCE = 4;
let signingIn = null;

/** Resolves to whether a token was given. */
function signIn(reason) {
  signingIn ??= new Promise((resolve) => {
    const [dialog, input, refused] = ["sign-in", "token", "sign-in-refused"].map((id) => document.getElementById(id));
    const say = (text) => Object.assign(refused, { textContent: text, hidden: !text });
    let given = false;
    say(reason);
    input.form.onsubmit = (event) => {
      given = /^[!-~]+$/.test(input.value.trim());
      if (given) return sessionStorage.setItem("token", input.value.trim());
      event.preventDefault();
      say("A token has no spaces or accents. Paste it alone, without “Bearer” or its variable's name.");
    };
    dialog.onclose = () => {
      input.value = "";
      signingIn = null;
      resolve(given);
    };
    dialog.showModal();
  });
  return signingIn;
}

/** A list repeats its parameter, and an empty value is left out. */
export const queryOf = (parameters) =>
  new URLSearchParams(Object.entries(parameters).flatMap(([name, values]) => [values].flat().filter(Boolean).map((value) => [name, value])));

/** The response to a request under /api/v1. */
export async function call(path, parameters = {}, init = {}) {
  for (;;) {
    const token = sessionStorage.getItem("token");
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    const response = await fetch(`api/v1/${path}?${queryOf(parameters)}`, { ...init, headers }).catch(() => {
      throw new Problem(0, "The service did not answer. Try again once it is back.");
    });
    if (response.ok) return response;
    const { detail, choice } = await response.json().catch(() => ({}));
    const problem = new Problem(response.status, detail ?? `The service answered ${response.status}.`, choice);
    if (response.status === 401) {
      if (token === sessionStorage.getItem("token")) await signIn(token ? "That token was refused." : "");
    } else if (!(response.status === 403 && token && init.method && (await signIn(problem.message)))) {
      throw problem;
    }
  }
}

export const json = async (...request) => (await call(...request)).json();

/** The id goes in the query, since a browser would take the id ".." in a path for a folder. */
export const history = (id, parameters) => json("series/-", { id, ...parameters });
export const remove = (id) => call("series/-", { id }, { method: "DELETE" });

/** Posts, and throws unless the service has applied it. */
async function apply(path, parameters, body) {
  const { done, rejects } = await json(path, { ...parameters, wait: true }, { method: "POST", body });
  if (!done) throw new Problem(202, "It was sent, but is not applied yet.");
  if (rejects.length > 0) throw new Problem(409, rejects[0].reason);
}

/** The transform "rule" gives the choice back to the configuration. */
export const setTransform = (series, transform) => apply("observations", {}, JSON.stringify({ series, transform, observations: [] }));
export const undo = (release, backTo) => apply(`releases/${release}/undo`, { "back-to": backTo });

/** Runs a request for each item, a few at a time, and gives the problems of those that failed. */
export async function forEach(items, request) {
  const left = items.values();
  const problems = [];
  const work = async () => {
    for (const item of left) await request(item).catch((problem) => problems.push(problem));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return problems;
}

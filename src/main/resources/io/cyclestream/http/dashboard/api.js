// Calls the HTTP API, and asks for the token when the service wants one.

/** An answer of the API that is not a success. The message is its problem's detail. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

let signingIn = null;

function signIn() {
  signingIn ??= new Promise((resolve) => {
    const dialog = document.getElementById("sign-in");
    const input = document.getElementById("token");
    document.getElementById("sign-in-refused").hidden = !sessionStorage.getItem("token");
    dialog.onclose = () => {
      sessionStorage.setItem("token", input.validity.valid ? input.value.trim() : "");
      input.value = "";
      signingIn = null;
      resolve();
    };
    dialog.showModal();
  });
  return signingIn;
}

/** The response to a request under /api/v1. Empty parameters are left out. */
export async function call(path, parameters = {}, init = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
  for (;;) {
    const token = sessionStorage.getItem("token");
    const headers = token ? { Authorization: `Bearer ${token}` } : {};
    const response = await fetch(`api/v1/${path}?${query}`, { ...init, headers });
    if (response.ok) return response;
    if (response.status !== 401) {
      const problem = await response.json().catch(() => ({}));
      throw new Problem(response.status, problem.detail ?? `The service answered ${response.status}.`);
    }
    if (token === sessionStorage.getItem("token")) await signIn();
  }
}

export const json = async (...request) => (await call(...request)).json();

/** The id goes in the query, since a browser would take the id ".." in a path for a folder. */
export const history = (id, parameters) => call("series/-", { id, ...parameters });
export const remove = (id) => call("series/-", { id }, { method: "DELETE" });

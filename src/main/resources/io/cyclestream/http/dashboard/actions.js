// What the reader's actions share: a question before, a message after, and files to save.

import { call, Problem, remove } from "./api.js";
import { button, h, render } from "./dom.js";

const SHOWN_MS = 6000;
const message = document.getElementById("message");
let timer;

/** Says something where it is seen however far the page is scrolled. A failure stays until dismissed. */
export function tell(text, failed = false) {
  clearTimeout(timer);
  message.hidden = !text;
  message.className = failed ? "failed" : "";
  render(message, h("span", text), failed && button("Dismiss", () => tell("")));
  if (!failed) timer = setTimeout(() => (message.hidden = true), SHOWN_MS);
}

/** A handler that runs a task, and tells what the task returns or why it failed. */
export const attempt = (task) => async (argument) => {
  tell("");
  try {
    tell(await task(argument));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    tell(error.message, true);
  }
};

/** Resolves to whether the reader agrees. */
export function ask(title, explanation, verb) {
  const dialog = document.getElementById("question");
  const answers = [h("button", { value: "no", autofocus: true }, "Cancel"), h("button.danger", { value: "yes" }, verb)];
  dialog.replaceChildren(h("form", { method: "dialog" }, h("h2", { id: "question-title" }, title), h("div.stack", explanation), h("div.row.end", answers)));
  dialog.returnValue = "no";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}

/** Deletes a series if the reader agrees, and resolves to whether it did. */
export async function erase(id) {
  const agreed = await ask(`Delete ${id}?`, h("p", "Its values and its log of releases go. This cannot be undone."), "Delete");
  if (agreed) await remove(id);
  return agreed;
}

export function save(blob, name) {
  const url = URL.createObjectURL(blob);
  h("a", { href: url, download: name }).click();
  URL.revokeObjectURL(url);
}

/** A plain link could not carry the token. */
export const download = async (name, path, parameters) => save(await (await call(path, parameters)).blob(), name);

// Files that are dropped on any page wait here for the page that adds data.

let dropped = [];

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

/** The files that were dropped, once. */
export const takeDropped = () => dropped.splice(0);

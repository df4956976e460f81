// Previous and Next, under a list.

import { button, h } from "./dom.js";
import { number } from "./format.js";

export const PAGE = 50;

/** A button that turns the page, and takes the reader to the top of the list that it stands under. */
export const pageButton = (text, possible, turn) =>
  button(
    text,
    ({ target }) => {
      const list = target.closest(".card");
      list.tabIndex = -1;
      list.focus({ preventScroll: true });
      if (list.getBoundingClientRect().top < 0) list.scrollIntoView();
      turn();
    },
    { disabled: !possible },
  );

/** Nothing if all is on one page. A list that does not know its total says whether there is `more`. */
export function pager({ offset, limit, total, more = offset + limit < total }, go) {
  if (offset === 0 && !more) return null;
  const place = total == null ? `Page ${number(Math.floor(offset / limit) + 1)}` : `${number(offset + 1)} to ${number(Math.min(total, offset + limit))} of ${number(total)}`;
  return h(
    "div.row.spread.pager",
    h("span.soft", place),
    h("div.row", pageButton("Previous", offset > 0, () => go(Math.max(0, offset - limit))), pageButton("Next", more, () => go(offset + limit))),
  );
}

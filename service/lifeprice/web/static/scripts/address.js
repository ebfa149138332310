// The page's address: a view and what its fields hold, as in `#quote?age=45`. It all follows the
// `#`, so none of it reaches a server or its logs.

import { replaceStoredText, storedText } from "./forms/values.js";

let lastChanged = null;

export const viewInAddress = () => location.hash.slice(1).split("?")[0];

export function linkTo(view, pairs = storedText()) {
  const query = String(new URLSearchParams(pairs));
  return query ? `#${view}?${query}` : `#${view}`;
}

export function readAddress() {
  lastChanged = null;
  replaceStoredText(new URLSearchParams(location.hash.replace(/^[^?]*/, "")));
}

/** A change to another field than the last is a step in the history, so Back undoes one field. */
export function writeAddress(changed = lastChanged) {
  history[changed === lastChanged ? "replaceState" : "pushState"](null, "", linkTo(viewInAddress() || "quote"));
  lastChanged = changed;
  for (const link of document.querySelectorAll("a[data-view]")) link.href = linkTo(link.dataset.view);
}

// The API key: asked for when the service wants one, and kept until the tab closes.

import { element } from "../display/dom.js";
import { button } from "../display/parts.js";
import { say } from "../text/language.js";
import { recall, remember } from "../storage.js";

let key = recall("sessionStorage", "key");
let asking = null;

export const apiKey = () => key;

/** Whether a key was given. Requests that are refused together share one question. */
export function askForKey() {
  asking ??= new Promise(openDialog).finally(() => (asking = null));
  return asking;
}

function openDialog(resolve) {
  const input = element("input", {
    id: "api-key",
    type: "password",
    autocomplete: "off",
    required: true,
    pattern: "[ -~]+",
    "aria-describedby": "api-key-why",
  });
  const form = element(
    "form",
    {
      onsubmit(event) {
        event.preventDefault();
        key = input.value.trim();
        remember("sessionStorage", "key", key);
        dialog.close("given");
      },
    },
    element("h2", { id: "api-key-title" }, say("key.title")),
    element("p", { id: "api-key-why", class: key ? "error" : "note" }, say(key ? "key.refused" : "key.why")),
    element("div", { class: "field" }, element("label", { for: input.id }, say("key.label")), input),
    element(
      "div",
      { class: "actions" },
      button(say("key.cancel"), () => dialog.close()),
      element("button", { class: "button primary" }, say("key.use")),
    ),
  );
  const dialog = element("dialog", { "aria-labelledby": "api-key-title" }, form);
  dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue === "given");
  });
  document.body.append(dialog);
  dialog.showModal();
}

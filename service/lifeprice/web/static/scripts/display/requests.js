// The requests behind a result, as commands to copy.

import { curlCommand } from "../service/curl.js";
import { apiKey } from "../service/key.js";
import { say } from "../text/language.js";
import { element } from "./dom.js";
import { button, disclosure } from "./parts.js";

function command(request) {
  const code = element("pre", { tabindex: 0 }, curlCommand(request));
  async function copy({ target }) {
    getSelection().selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(code.textContent);
      target.textContent = say("requests.copied");
    } catch {
      // There is no clipboard over plain HTTP, but the command is selected.
      target.textContent = say("requests.selected");
    }
  }
  return element("div", { class: "command" }, code, button(say("requests.copy"), copy));
}

export function requestsCard(requests) {
  const sendsFile = requests.some(({ file, form }) => file || form);
  const notes = [apiKey() && "key", sendsFile && "folder"]
    .filter(Boolean)
    .map((name) => element("p", { class: "note" }, say(`requests.${name}`)));
  return element("section", { class: "card requests" }, disclosure(say("requests.title"), notes, requests.map(command)));
}

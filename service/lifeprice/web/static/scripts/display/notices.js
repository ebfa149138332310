// Warnings, faults and failures. The service writes in English, and the page explains its codes.

import { labelOf } from "../forms/fields.js";
import { canSay, language, say } from "../text/language.js";
import { element } from "./dom.js";
import { button, disclosure } from "./parts.js";

export const inEnglish = (message) => element("span", { lang: "en" }, message);

function sentence(message) {
  const words = message.trim().replace(/^is /, "this is ");
  return words.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()) + (/[.?]$/.test(words) ? "" : ".");
}

/** A function that builds the message, since it is shown both beside its field and in the list. */
export function serviceError(code, message) {
  const lead = language() !== "en" && `${say(canSay(`refusal.${code}`) ? `refusal.${code}` : "refusal.other")} `;
  return () => [lead, inEnglish(sentence(message))];
}

export function warningsCard(warnings) {
  const messages = Map.groupBy(warnings, ({ code }) => code);
  const item = ([code, alike]) => {
    const own = [...new Set(alike.map(({ message }) => message))].map((each) => element("p", {}, inEnglish(each)));
    return element("li", {}, canSay(`warning.${code}`) ? disclosure(say(`warning.${code}`), own) : own);
  };
  return (
    messages.size > 0 &&
    element("section", { class: "card warnings" }, element("h2", {}, say("page.warnings")), element("ul", {}, [...messages].map(item)))
  );
}

export function faultsCard(faults, goTo) {
  const item = ({ field, message }) =>
    element("li", {}, field && [button(labelOf(field), () => goTo(field), "link"), ": "], message());
  return element(
    "section",
    { class: "card faults", role: "alert" },
    element("h2", {}, say("page.faults")),
    element("ul", {}, faults.map(item)),
  );
}

export function failureCard(failure, retry) {
  if (failure.status === undefined) console.error(failure);
  const key = `failure.${failure.status}`;
  return element(
    "section",
    { class: "card placeholder", role: "alert" },
    element("p", {}, say(canSay(key) ? key : "failure.other")),
    button(say("page.retry"), retry, "primary"),
  );
}

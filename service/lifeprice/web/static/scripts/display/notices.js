// Warnings, faults and failures.

import { labelOf } from "../forms/fields.js";
import { canSay, say } from "../text/language.js";
import { meaningOf, translated, withLabels } from "../text/phrasebook.js";
import { element } from "./dom.js";
import { button, card, disclosure } from "./parts.js";

/** Nothing is wrong with the input here. These say what a short history of rates cannot tell. */
const SHORT_HISTORY = ["kappa_not_significant", "parameters_bounded"];

function sentence(message) {
  const words = message.trim().replace(/^is /, "this is ");
  return words.replace(/^(a(?= )|[a-z](?=[a-z]+([ ,]|$)))/, (letter) => letter.toUpperCase()) + (/[.?]$/.test(words) ? "" : ".");
}

const inEnglish = (words) => element("span", { lang: "en" }, words);

/** A phrase of the service's in the page's language, or else as it came. */
export const phrase = (words) => translated(words) ?? inEnglish(words);

/** The same as a sentence. One that the page cannot word follows what its code means. */
export function worded(message, code) {
  const lead = meaningOf(code);
  const own = translated(message);
  return own ? sentence(own) : [lead && `${lead} `, inEnglish(sentence(withLabels(message)))];
}

/** A function that builds the message, since it is shown both beside its field and in the list. */
export const serviceError = (code, message, path) => () => [path && [element("code", {}, path), ": "], worded(message, code)];

export const refusalNote = ({ code, errors }) => errors.map(({ message }) => element("p", { class: "error" }, worded(message, code)));

/** `sequel(warning)` may give what follows a warning, such as a button that takes its advice. */
export function warningCards(warnings, sequel) {
  const distinct = [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
  const said = (tag) => (warning) => element(tag, {}, worded(warning.message, warning.code), sequel?.(warning));
  const { calm, amber } = Object.groupBy(distinct, ({ code }) => (SHORT_HISTORY.includes(code) ? "calm" : "amber"));
  return [
    amber && element("section", { class: "card warnings" }, element("h2", {}, say("page.warnings")), element("ul", {}, amber.map(said("li")))),
    calm && card({ title: say("page.short_history"), note: say("page.short_history.note") }, disclosure(say("page.details"), calm.map(said("p")))),
  ];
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

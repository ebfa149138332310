// The pieces that results are made of.

import { plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { element } from "./dom.js";

export const button = (label, onclick, style = "") =>
  element("button", { type: "button", class: `button ${style}`, onclick }, label);

export function card({ title, note, action, style = "" }, ...content) {
  const words = element("div", {}, element("h2", {}, title), note && element("p", { class: "note" }, note));
  return element("section", { class: `card ${style}` }, element("header", {}, words, action), content);
}

/** From pairs of a label and a figure. */
export function figureList(pairs) {
  const entry = ([label, figure]) => element("div", {}, element("dt", {}, label), element("dd", {}, figure));
  return element("dl", { class: "figures" }, pairs.filter(Boolean).map(entry));
}

/** A figure broken over two lines reads as a smaller one, so a long one shrinks to fit its box. */
export const leadFigure = (figure) =>
  element("p", { class: "lead", style: { fontSize: `min(var(--lead), ${150 / figure.length}cqi)` } }, figure);

/** The figure that a view is about, with a line beneath it, beside lesser ones. */
export function headline({ label, figure, details }, pairs) {
  const lead = element(
    "div",
    {},
    element("h2", {}, label),
    leadFigure(figure),
    details.filter(Boolean).map((line) => element("p", { class: "detail" }, line)),
  );
  return element("section", { class: "card headline" }, lead, figureList(pairs));
}

/** A page has many of these, so each names what it saves to those who cannot see where it stands. */
export const saveButton = (format, title, onclick) =>
  element("button", { type: "button", class: "button save", "aria-label": `${say(`save.${format}`)}: ${title}`, onclick }, say(`save.${format}`));

export const disclosure = (label, ...content) => element("details", {}, element("summary", {}, label), content);

export function progressCard() {
  const words = element("span", {}, say("progress.working"));
  const bar = element("progress");
  function update(stage, done, total) {
    const isInRows = ["reading", "pricing"].includes(stage) && Boolean(done || total);
    const rows = isInRows && say(total ? "progress.rows_of" : "progress.rows", { done: plain(done), total: plain(total) });
    words.textContent = `${say(`progress.${stage}`)} ${rows || (total ? plainPercent(Math.floor((100 * done) / total) / 100) : "")}`;
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
  }
  return { card: element("label", { class: "card placeholder waiting" }, words, bar), update };
}

// The pieces that results are made of.

import { plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { element } from "./dom.js";

export const button = (label, onclick, style = "") =>
  element("button", { type: "button", class: `button ${style}`, onclick }, label);

export function card({ title, note, action }, ...content) {
  const words = element("div", {}, element("h2", {}, title), note && element("p", { class: "note" }, note));
  return element("section", { class: "card" }, element("header", {}, words, action), content);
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

/** Each row's first cell is its heading. A table that scrolls can be reached by keyboard. */
export function table(label, headings, rows, style = "") {
  const row = ([first, ...rest]) =>
    element("tr", {}, element("th", { scope: "row" }, first), rest.map((cell) => element("td", {}, cell)));
  const head = element("tr", {}, headings.map((heading) => element("th", { scope: "col" }, heading)));
  return element(
    "div",
    { class: `table ${style}`, role: "region", "aria-label": label, tabindex: 0 },
    element("table", {}, element("thead", {}, head), element("tbody", {}, rows.map(row))),
  );
}

export const disclosure = (label, ...content) => element("details", {}, element("summary", {}, label), content);

export function progressCard() {
  const words = element("span", {}, say("progress.working"));
  const bar = element("progress");
  function update(stage, share) {
    const isKnown = Number.isFinite(share);
    words.textContent = `${say(`progress.${stage}`)} ${isKnown ? plainPercent(Math.floor(100 * share) / 100) : ""}`;
    if (isKnown) bar.value = share;
    else bar.removeAttribute("value");
  }
  return { card: element("label", { class: "card placeholder waiting" }, words, bar), update };
}

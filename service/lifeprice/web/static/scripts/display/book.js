// A file of policies: how it is read, the questions about it, and its rows once they are priced.

import { billedAmount, dayName, exact, exactPercent, plain, plainPercent } from "../text/figures.js";
import { canSay, say } from "../text/language.js";
import { element } from "./dom.js";
import { save } from "./downloads.js";
import { phrase, warningCards, worded } from "./notices.js";
import { button, card } from "./parts.js";
import { column, moneyColumns, table, textColumn } from "./tables.js";

const CELLS_SHOWN = 3;
const IGNORED = "ignore";
const USUAL_FIELDS = ["plan", "product", "start_date", "sex", "premium_frequency", "premium_term", "charged_premium"];

const nameOf = (group, word) => (canSay(`${group}.${word}`) ? say(`${group}.${word}`) : undefined);
const fieldName = (field) => nameOf("column_as", field) ?? nameOf("field", field);

/** A row's or a cell's faults, each after the name of its field. */
const faultLines = (message) =>
  message.split(/; (?=[\w.]+: )/).map((part) => {
    const [, field, fault] = /^([\w.]+): (.*)$/s.exec(part) ?? [];
    return element("p", {}, field ? [element("strong", {}, fieldName(field) ?? field), ": ", worded(fault)] : worded(part));
  });

/** A column whose cells are paragraphs. It is saved as it is shown, in the page's language. */
const proseColumn = (heading, cells) =>
  textColumn(heading, cells.map((lines) => lines.map(({ textContent }) => textContent.trim()).join(" ")), (_, row) => cells[row]);

function questionsCard({ questions }, page) {
  const answer = ({ value, label, options }) =>
    button(fieldName(value) ?? nameOf("answer", value) ?? phrase(label), () =>
      page.set(Object.fromEntries(Object.entries(options).map(([name, text]) => [`reading.${name}`, String(text)]))),
    );
  const question = ({ code, message, choices }) =>
    element(
      "li",
      {},
      // The buttons take the place of the advice on which option to set.
      element("p", {}, worded(choices.length ? message.replace(/; set \w+ to .*$/s, "") : message, code)),
      choices.length ? element("div", { class: "choices" }, choices.map(answer)) : element("p", { class: "note" }, say("book.correct_file")),
    );
  return element(
    "section",
    { class: "card questions" },
    element("h2", {}, say("book.questions")),
    element("ul", {}, questions.map(question)),
  );
}

/** An option such as `D=term_months;F=ignore`, with what it says of one column replaced. */
function restated(option, letter, word) {
  const others = (option ?? "").split(";").filter((part) => part.trim() && part.split("=")[0].trim() !== letter);
  return [...others, ...(word ? [`${letter}=${word}`] : [])].join(";");
}

/** Advice on what a column may hold comes with a button that takes it. */
function bookWarnings(warnings, { reading }, page) {
  function remedy({ message }) {
    const [, letter, field] = /^column ([A-Z]+) .* set columns to .*\b\1=([\w.]+)/s.exec(message) ?? [];
    const take = () => page.set({ "reading.columns": restated(reading.columns, letter, field) });
    return letter && element("div", { class: "choices" }, button(say("book.read_as", { letter, field: fieldName(field) ?? field }), take));
  }
  return warningCards(warnings, remedy);
}

/** A rate is shown in per cent, since "12 → 0.12" looks like a misreading. */
function asRead(value, { field, units }) {
  if (typeof value === "number") return units.includes("percent") && !field.endsWith("per_mille") ? exactPercent(value) : exact(value);
  return nameOf("sex", value) ?? nameOf("product", value) ?? nameOf("premium_frequency", value) ?? String(value);
}

/** The service takes hundreds of fields. The menu has those that the page can name, the usual ones first. */
function meanings({ fields, columns }) {
  const taken = columns.map(({ field }) => field ?? IGNORED);
  const all = [...new Set([IGNORED, "id", ...fields.filter(fieldName), ...taken])];
  const isUsual = (field) => canSay(`column_as.${field}`) || USUAL_FIELDS.includes(field);
  return all.toSorted((one, other) => isUsual(other) - isUsual(one)).map((field) => [field, fieldName(field) ?? field]);
}

function columnsCard({ file, reading, preview }, page) {
  const { columns, sheet, questions } = preview;
  if (!columns.length) return null;
  const isInQuestion = ({ column }) => questions.some((question) => question.column === column);
  const statedOf = ({ column }, option) => reading[option]?.match(new RegExp(`(?:^|;)\\s*${column}=([^;]*)`))?.[1];
  const menu = (option, { column: letter, header }, entries, chosen) =>
    element(
      "select",
      {
        "aria-label": say(`book.${option}_of`, { column: header || letter }),
        onchange: ({ target }) => page.set({ [`reading.${option}`]: restated(reading[option], letter, target.value) }),
      },
      entries.map(([value, label]) => element("option", { value, selected: value === chosen }, label)),
    );
  const offered = meanings(preview);
  function takenFor(_, row) {
    const own = columns[row];
    if (isInQuestion(own)) return element("div", { class: "menus" }, menu("columns", own, [["", say("blank.choose")], ...offered], ""));
    const units = [["", say("book.unit_as_found")], ...own.units.map((unit) => [unit, nameOf("answer", unit) ?? unit])];
    return element("div", { class: "menus" }, menu("columns", own, offered, own.field ?? IGNORED), own.units.length > 0 && menu("units", own, units, statedOf(own, "units")));
  }
  function firstCells(_, row) {
    const own = columns[row];
    const isUsed = Boolean(own.field) && !isInQuestion(own);
    const cell = ({ written, read, error }) =>
      element(
        "li",
        {},
        written || "–",
        isUsed && read !== null && asRead(read, own) !== written && [" → ", element("strong", {}, asRead(read, own))],
        isUsed && error && element("div", { class: "error" }, faultLines(error)),
      );
    return element("ul", { class: "cells" }, own.cells.slice(0, CELLS_SHOWN).map(cell));
  }
  const reason = (own) => {
    const { why, read_as, why_read_as, field, blanks } = own;
    if (isInQuestion(own)) return [element("p", {}, say("book.in_question"))];
    const grounds = [
      statedOf(own, "columns") ? say("book.you_said") : worded(why),
      read_as && why_read_as && (statedOf(own, "units") ? say("book.you_said_unit") : worded(why_read_as)),
      field && blanks > 0 && say("book.blanks", { count: plain(blanks) }),
    ];
    const note = element("p", { class: "note" }, grounds.filter(Boolean).map((each) => [each, " "]));
    return read_as ? [element("p", {}, canSay(`answer.${read_as}`) ? `${say(`answer.${read_as}`)}.` : worded(read_as)), note] : [note];
  };
  const title = say("book.columns");
  return card(
    { title, note: [file.name, sheet].filter(Boolean).join(" · "), style: "reading" },
    table(title, [
      textColumn(say("column.column"), columns.map(({ column, header }) => `${column} · ${header}`)),
      textColumn(say("column.field"), columns.map(({ field }) => field), takenFor),
      textColumn(say("column.cells"), columns.map(({ cells }) => cells.map(({ written }) => written).join(" | ")), firstCells),
      proseColumn(say("column.reason"), columns.map(reason)),
    ]),
  );
}

/** The first results named come first, after the policy's id, so that they show without scrolling. */
function rowsCard({ preview, priced: { columns, rows, summary } }, results) {
  const own = preview.columns.length;
  const values = (index) => rows.map((row) => row[index]);
  const indexOf = (name) => columns.findIndex((each, index) => index >= own && each.replace(/_\d+$/, "") === name);
  const figures = results
    .filter((name) => indexOf(name) >= 0)
    .map((name) => [name, say(`result.${name}`), values(indexOf(name))])
    .map(([name, heading, each]) =>
      name.endsWith("_used") ? column(heading, each, (value) => plain(value && Number(value.toFixed(2)))) : moneyColumns([[heading, each]], name === "payable" ? billedAmount : undefined)[0],
    );
  const given = columns.slice(0, own).map((header, index) => ({ ...textColumn(header || preview.columns[index].column, values(index)), isShort: true }));
  const [id] = given.splice(Math.max(0, preview.columns.findIndex(({ field }) => field === "id")), 1);
  const isPart = rows.length < summary.policies;
  const title = isPart ? say("book.rows.first", { count: plain(rows.length) }) : say("book.rows");
  return card({ title, note: isPart && say("book.rows.note") }, table(title, [id, ...figures, ...given]));
}

function badRowsCard({ failed, errors }) {
  if (!failed) return null;
  const title = say("book.bad", { count: plain(failed) });
  const note = say(errors.length < failed ? "book.bad.first" : "book.bad.all", { count: plain(errors.length) });
  const each = (name) => errors.map((error) => error[name]);
  return card(
    { title, note, style: "warnings" },
    table(title, [textColumn(say("column.row"), each("row"), String), textColumn(say("column.id"), each("id")), proseColumn(say("column.reason"), each("message").map(faultLines))]),
  );
}

/** Before pricing: the open questions, or else the button that starts it. */
export function previewCards(book, page, start) {
  const { preview } = book;
  const ready = { title: say("book.ready", { count: plain(preview.policies) }), note: say("book.ready.note") };
  return [
    preview.questions.length ? questionsCard(preview, page) : card({ ...ready, action: button(start, page.finish, "primary") }),
    bookWarnings(page.warnings, book, page),
    columnsCard(book, page),
  ];
}

/** After it: everything but the totals. A view's `own` cards follow what is wrong. */
export function pricedCards(book, page, results, ...own) {
  const { saveAs, priced, format } = book;
  const action = button(say(`book.download.${format}`), () => save(priced.file, saveAs), "primary");
  return [
    card({ title: saveAs, note: say("book.result"), action }),
    badRowsCard(priced.summary),
    bookWarnings(priced.summary.warnings, book, page),
    own,
    rowsCard(book, results),
    columnsCard(book, page),
  ];
}

/** The form's own answers for what no column gave. They decide premiums, though their section may be folded. */
export function suppliedLine({ defaults, preview: { columns } }) {
  const shown = { start_date: dayName, sex: (sex) => say(`sex.${sex}`), term: plain, loan_rate: plainPercent };
  const supplied = Object.entries(shown)
    .filter(([name]) => name in defaults && !columns.some(({ field, blanks }) => field === name && !blanks))
    .map(([name, show]) => `${fieldName(name)} ${show(defaults[name])}`);
  return supplied.length > 0 && `${say("section.shared")}: ${supplied.join(" · ")}`;
}

export const countLine = ({ file, priced: { summary } }) =>
  `${file.name} · ${say("book.priced", { priced: plain(summary.priced), policies: plain(summary.policies) })}`;

/** A small file in the page's language, to look at or to try. */
export function exampleFile(view) {
  const text = say(`${view}.example`);
  const download = () => save(new Blob([`${text}\n`], { type: "text/csv" }), say(`${view}.example_file`));
  return [element("p", { class: "note" }, say("book.example")), element("pre", {}, text), button(say("book.example.save"), download)];
}

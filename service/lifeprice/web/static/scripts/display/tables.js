// Tables. A column has a `heading` and `values`, and may say how to `show` one. Saving a table
// saves the values, with every digit, and not what is shown.

import { currencySign } from "../text/currency.js";
import { amount, plain } from "../text/figures.js";
import { say } from "../text/language.js";
import { element } from "./dom.js";
import { csvFile, fileName, save } from "./downloads.js";
import { disclosure, saveButton } from "./parts.js";

export const column = (heading, values, show = plain) => ({ heading, values, show: (value) => show(value) });
export const textColumn = (heading, values, show = (text) => text ?? "–") => ({ heading, values, show, isText: true });

/** Columns of money, from pairs of a heading and values. They share their decimals, and name their currency once. */
export function moneyColumns(pairs, show) {
  const largest = pairs.flatMap(([, values]) => values).reduce((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const inCurrency = (heading) => (currencySign() ? `${heading} (${currencySign()})` : heading);
  return pairs.map(([heading, values]) => column(inCurrency(heading), values, show ?? ((value) => amount(value, largest))));
}

const rowsOf = (columns) => columns[0].values.map((_, row) => columns.map(({ values }) => values[row]));

export const saveTableButton = (title, columns) =>
  saveButton("csv", title, () => save(csvFile([columns.map(({ heading }) => heading), ...rowsOf(columns)]), fileName(title, "csv")));

/** Each row's first cell is its heading. A table that scrolls can be reached by keyboard. */
export function table(title, columns) {
  const style = ({ isText, isShort }) => isText && (isShort ? "text short" : "text");
  const cell = (row) => (own, index) =>
    element(index ? "td" : "th", { scope: !index && "row", class: style(own) }, own.show(own.values[row], row));
  const head = element("tr", {}, columns.map((own) => element("th", { scope: "col", class: style(own) }, own.heading)));
  const rows = columns[0].values.map((_, row) => element("tr", {}, columns.map(cell(row))));
  const scrolling = element(
    "div",
    { class: "table", role: "region", "aria-label": title, tabindex: 0 },
    element("table", {}, element("thead", {}, head), element("tbody", {}, rows)),
  );
  return element("div", {}, scrolling, element("div", { class: "saving" }, saveTableButton(title, columns)));
}

/** The figures behind a chart. */
export const foldedTable = (title, columns, label = say("page.as_table")) => disclosure(label, table(title, columns));

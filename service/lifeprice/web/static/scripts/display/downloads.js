// Files for the user to keep.

import { decimalMark } from "../text/language.js";
import { element } from "./dom.js";

const BYTE_ORDER_MARK = "\ufeff";
const STARTS_FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

export const fileName = (title, extension) =>
  `${title.toLowerCase().normalize("NFKD").match(/[a-z\d]+/g)?.join("-").slice(0, 60) ?? "lifeprice"}.${extension}`;

export function save(file, name) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function cell(value) {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return String(value).replace(".", decimalMark());
  // A spreadsheet that expects the other separator ignores the quotes and splits the text there.
  const text = String(value).replace(/([,;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'");
  return `"${STARTS_FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

/** As a spreadsheet in the chosen language expects it. Text never becomes a formula. */
export function csvFile(rows) {
  const separator = decimalMark() === "," ? ";" : ",";
  const lines = rows.map((row) => `${row.map(cell).join(separator)}\r\n`);
  return new Blob([BYTE_ORDER_MARK, ...lines], { type: "text/csv" });
}

// Files, and what the service may need to be told about one. Its refusal names the option that it needs.

import { say } from "../text/language.js";
import { choice, file, fold, noOption, options, text } from "./fields.js";

const ANY_FILE = { sheet: null, decimal: ["point", "comma"], separator: ["comma", "semicolon", "tab", "pipe", "space"], encoding: null };
const RATE_UNITS = ["percent", "fraction", "basis_points"];
const SEXES = ["male", "female", "unisex"];
const DATE_ORDERS = ["day_first", "month_first", "year_first"];

/** For each kind of file, its options: each has choices, or is typed. */
export const OPTIONS = {
  mortality: {
    unit: ["fraction", "percent", "per_mille", "per_100000"],
    sex: SEXES,
    column: null,
    age_column: null,
    year: null,
    table: null,
    select_rows: ["issue_age", "attained_age"],
    ...ANY_FILE,
  },
  improvement: { unit: [...RATE_UNITS, "per_mille", "per_100000"], sex: SEXES, column: null, age_column: null, table: null, ...ANY_FILE },
  rates: { unit: RATE_UNITS, date_order: DATE_ORDERS, missing_months: ["carry_forward"], column: null, date_column: null, ...ANY_FILE },
  curve: { unit: RATE_UNITS, column: null, tenor_column: null, tenor_unit: ["years", "months", "weeks", "days"], date: null, date_order: DATE_ORDERS, ...ANY_FILE },
  policies: {
    columns: null,
    units: null,
    codes: null,
    date_order: DATE_ORDERS,
    rate_unit: ["percent", "fraction"],
    sex_letters: ["L/P", "P/W"],
    hidden_rows: ["skip", "price"],
    ...ANY_FILE,
  },
};

const under = (path, name) => (path ? `${path}.${name}` : name);

/** The field `file` of the object at `path`, and its options under `reading`. `owner` keeps them apart in the address. */
export function fileFields(kind, path, owner = path) {
  const reading = Object.entries(OPTIONS[kind]).map(([name, choices]) => {
    const settings = { key: `${owner}.reading.${name}`, label: `reading.${name}`, wide: ["columns", "units", "codes", "select_rows"].includes(name) };
    if (!choices) return text(under(path, `reading.${name}`), { ...settings, placeholder: name.endsWith("column") && say("blank.column") });
    const unsaid = noOption(say(name === "missing_months" ? "reading.refuse" : "reading.detect"));
    return choice(under(path, `reading.${name}`), [unsaid, ...options({ unit: "rate_unit", tenor_unit: "answer" }[name] ?? name, choices)], settings);
  });
  return [file(under(path, "file"), { key: `${owner}.file`, label: `${kind}_file` }), fold(`reading.${kind}`, reading)];
}

/** Where, among those fields, a fault of a request that carries the file belongs. */
export const pathAmongFileFields = (kind, path) => (field) => under(path, field in OPTIONS[kind] ? `reading.${field}` : "file");

export const importRequest = (kind, path, { file, reading }) => ({
  path: `v1/imports/${kind}`,
  query: reading,
  file,
  pathInForm: pathAmongFileFields(kind, path),
});

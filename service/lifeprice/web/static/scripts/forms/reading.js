// What the service may need to be told about a file. Its refusal names the field that it needs.

import { say } from "../text/language.js";
import { choice, noOption, options, text } from "./fields.js";

const CHOICES = {
  separator: ["comma", "semicolon", "tab", "pipe", "space"],
  decimal: ["point", "comma"],
  unit: ["percent", "fraction", "basis_points"],
  rate_unit: ["percent", "fraction"],
  sex_letters: ["L/P", "P/W"],
  date_order: ["day_first", "month_first", "year_first"],
  missing_months: ["carry_forward"],
};

/** The values are gathered under `reading`, and stored apart for each view. */
export function readingSection(view, names) {
  const fields = names.map((name) => {
    const settings = { key: `${name} in ${view}`, alsoFor: [name], wide: name === "columns" };
    if (!CHOICES[name]) return text(`reading.${name}`, settings);
    const unsaid = noOption(say(name === "missing_months" ? "reading.refuse" : "reading.detect"));
    return choice(`reading.${name}`, [unsaid, ...options(name === "unit" ? "rate_unit" : name, CHOICES[name])], settings);
  });
  return { name: "reading", folded: true, fields };
}

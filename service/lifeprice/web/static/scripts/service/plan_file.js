// A design as a plan file, which the service loads from `plans/` in its data folder.

import { pairs } from "../text/toml.js";

const FORMAT_VERSION = 1;

/**
 * `request` is the quote that was priced. Its `assumptions` give each rate model as figures, so that
 * a later history or curve of the same name cannot move the plan's premiums.
 */
export function planFile({ name, effective_from, min_age, max_age, terms }, request, assumptions) {
  const { age, sex, issue_year, sum_insured, annual_payment, reference, intervals, rating = {}, second_life, loan_rate, term_months, ...design } = request;
  const hasChoiceOfTerm = terms?.length > 1;
  const fixed = {
    ...design,
    term: hasChoiceOfTerm ? null : design.term,
    rate_model: assumptions.rate_model,
    experience: design.experience && { ...design.experience, rate_model: design.experience.rate_model && assumptions.experience.rate_model },
    // The size of the pool sets a percentile premium.
    intervals: design.principle?.type === "percentile" ? { ...intervals, parameters: null } : null,
  };
  const defaults = { term: hasChoiceOfTerm ? design.term : null, term_months, loan_rate, rating, second_life };
  const sections = { fixed, defaults, choices: hasChoiceOfTerm ? { term: terms } : {}, limits: { min_age, max_age } };
  const paragraphs = [
    pairs({ format_version: FORMAT_VERSION, name }),
    ["[[versions]]", `effective_from = ${effective_from}`],
    ...Object.entries(sections).flatMap(([title, entries]) => (pairs(entries).length ? [[`[versions.${title}]`, ...pairs(entries)]] : [])),
  ];
  return new Blob([paragraphs.map((lines) => `${lines.join("\n")}\n`).join("\n")], { type: "application/toml" });
}

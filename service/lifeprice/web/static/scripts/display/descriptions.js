// A priced policy and its basis, in a line each.

import { catalog } from "../service/catalog.js";
import { money, percent, plain } from "../text/figures.js";
import { say } from "../text/language.js";

const joined = (...parts) => parts.filter(Boolean).join(" · ");
const duration = (unit, count) => say(count === 1 ? `describe.${unit}.one` : `describe.${unit}`, { count: plain(count) });

export function policyLine({ product, sex, age, term, term_months, sum_insured, annual_payment }) {
  return joined(
    say(`product.${product}`),
    say("describe.life", { sex: say(`sex.${sex}`), age }),
    term && duration("years", term),
    term_months && duration("months", term_months),
    sum_insured ? money(sum_insured) : say("describe.yearly", { amount: money(annual_payment) }),
  );
}

export function basisLine({ mortality, rate_model: { type, rate } }) {
  const table = catalog.tables.find(({ id }) => id === (mortality.id ?? mortality));
  const interest = rate !== undefined ? `${say("model.constant")} ${percent(rate)}` : say(`model.${type}`);
  return joined(table?.name ?? (mortality === "sult" && say("mortality.sult")), interest);
}

/** What a file's rows took from the form, if they did not say for themselves. */
export function defaultsLine({ plan, product, ...basis }) {
  const shared = joined(
    catalog.plans.find(({ id }) => id === plan)?.name,
    product && say(`product.${product}`),
    !plan && basis.rate_model && basisLine(basis),
    basis.expenses && say("describe.expenses"),
  );
  return shared && `${say("section.shared")}: ${shared}`;
}

export const referenceLine = ({ reference }) => reference && `${say("field.reference")}: ${reference}`;

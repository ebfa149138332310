// A priced policy and its basis, in a line each.

import { catalog } from "../service/catalog.js";
import { money, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

export const joined = (...parts) => parts.filter(Boolean).join(" · ");
const duration = (unit, count) => say(count === 1 ? `describe.${unit}.one` : `describe.${unit}`, { count: plain(count) });

export function policyLine({ product, sex, age, term, term_months, sum_insured, annual_payment, second_life }) {
  return joined(
    say(`product.${product}`),
    say("describe.life", { sex: say(`sex.${sex}`), age }),
    second_life && say("describe.second_life", { sex: say(`sex.${second_life.sex}`), age: second_life.age }),
    term && duration("years", term),
    term_months && duration("months", term_months),
    sum_insured ? money(sum_insured) : say("describe.yearly", { amount: money(annual_payment) }),
  );
}

function mortalityName(mortality) {
  if (mortality.type === "by_sex") return mortalityName(mortality.male ?? mortality.female ?? mortality.unisex);
  const id = mortality.id ?? mortality;
  if (typeof id === "string") return catalog.tables.find((table) => table.id === id)?.name ?? say("mortality.sult");
  return say(mortality.type === "custom" ? "describe.own_table" : `law.${mortality.type}`);
}

export const interestName = ({ type, rate }) =>
  typeof rate === "number" ? `${say("model.constant")} ${plainPercent(rate)}` : say(`model.${type}`);

export const basisLine = ({ mortality, rate_model }) => joined(mortality && mortalityName(mortality), rate_model && interestName(rate_model));

/** What a file's rows took from the form, if they did not say for themselves. */
export function defaultsLine({ plan, product, ...basis }) {
  const shared = joined(
    catalog.plans.find(({ id }) => id === plan)?.name,
    product && say(`product.${product}`),
    basisLine(basis),
    basis.expenses && say("describe.expenses"),
  );
  return shared && say("describe.priced_on", { basis: shared });
}

export const referenceLine = ({ reference }) => reference && `${say("field.reference")}: ${reference}`;

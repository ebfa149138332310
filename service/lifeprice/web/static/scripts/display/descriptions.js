// A priced policy and its basis, in a line each.

import { catalog } from "../service/catalog.js";
import { billed, money, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

export const joined = (...parts) => parts.filter(Boolean).join(" · ");
const duration = (unit, count) => say(count === 1 ? `describe.${unit}.one` : `describe.${unit}`, { count: plain(count) });

/** The figure that a quote worked out: its premium, or the amount that a premium buys. */
export const soughtIn = ({ amount, premium, assumptions: { solve_for, premium_frequency } }) =>
  solve_for ? { label: say(`field.${solve_for}`), figure: money(amount) } : { label: say(`premium.${premium_frequency}`), figure: billed(premium.payable) };

/** A solved amount leaves the two premiums apart in their last digits, which is no loading. */
export const hasLoading = ({ net, gross }) => Math.abs(gross - net) > 1e-9 * gross;

function givenAmount({ solve_for, premium_frequency, charged_premium, sum_insured, annual_payment }) {
  if (solve_for) return `${say(`premium.${premium_frequency}`)} ${billed(charged_premium)}`;
  return sum_insured ? money(sum_insured) : say("describe.yearly", { amount: money(annual_payment) });
}

export function policyLine(assumptions) {
  const { product, sex, age, term, term_months, second_life } = assumptions;
  return joined(
    say(`product.${product}`),
    say("describe.life", { sex: say(`sex.${sex}`), age }),
    second_life && say("describe.second_life", { sex: say(`sex.${second_life.sex}`), age: second_life.age }),
    term && duration("years", term),
    term_months && duration("months", term_months),
    givenAmount(assumptions),
  );
}

/** The settings that move a premium from inside a folded section, where they are not the usual ones. */
export function termsLine(assumptions) {
  const { product, premium_timing, benefit_timing, method, rating, expenses, return_of_premium, principle, second_life } = assumptions;
  const isAny = (figures) => Object.values(figures ?? {}).flat().some(Boolean);
  const usualClaims = product === "credit_life" ? "end_of_month" : "end_of_year";
  const terms = {
    year_end: premium_timing === "year_end",
    stepped: assumptions.premium_factors,
    [benefit_timing]: benefit_timing && benefit_timing !== usualClaims,
    staged: assumptions.survival_benefits?.length,
    varying: assumptions.death_benefits,
    refund: isAny(return_of_premium),
    rated: [rating.multiplier].flat().some((each) => each !== 1),
    expenses: isAny(expenses),
    [principle?.type]: ["profit_margin", "percentile"].includes(principle?.type),
  };
  return joined(
    second_life && say(`status.${second_life.status}`),
    ...Object.keys(terms).map((name) => terms[name] && say(`describe.${name}`)),
    method && method !== "exact" && say(`method.${method}`),
  ).replace(/^./, (letter) => letter.toUpperCase());
}

function mortalityName(mortality) {
  if (mortality.type === "by_sex") return mortalityName(mortality.male ?? mortality.female ?? mortality.unisex);
  if (mortality.improvement) return say("describe.improving", { table: mortalityName({ ...mortality, improvement: null }), year: mortality.improvement.base_year });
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

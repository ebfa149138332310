// What the policies of a file share. Nothing is assumed about their product: the user says it.

import { say } from "../text/language.js";
import { basisFields } from "./basis.js";
import { choice, contentOf, date, fold, noOption, options, yearlyRate, years } from "./fields.js";
import { chosenPlan, planOptions, startDateField, underPlan } from "./plans.js";
import { PRODUCTS, expenseFields } from "./policy.js";

const IN_FILE = "as in the file";
const NO_PLAN = "no plan";
const FREQUENCIES = ["annual", "semiannual", "quarterly", "monthly", "single"];

const toChoose = (name, offered) =>
  choice(name, [noOption(say("blank.choose")), ...offered], { key: `book.${name}`, awaited: true, strict: true, wide: true });
const inFile = () => noOption(say("portfolio.in_file"), IN_FILE);
const planField = () => toChoose("plan", [...planOptions(), inFile(), noOption(say("plan.none"), NO_PLAN)]);

export const bookPlan = () => chosenPlan(planField());

/** Rows that name their own plans are sent no basis, since a plan fixes its own. */
export function pricingFields() {
  const plans = planField();
  const plan = chosenPlan(plans);
  const product = toChoose("product", [...options("product", PRODUCTS), inFile()]);
  if (plan) return [plans, ...basisFields(plan), !plan.fixed.product && !plan.defaults.product && underPlan(plan, product)];
  if (contentOf(plans) !== NO_PLAN) return [plans];
  return [plans, product, ...basisFields(), fold("expenses", expenseFields("expenses", true))];
}

/** New policies may start today, but the day on which a sold one started cannot be supposed. */
export function unsaidSection({ areNew }) {
  const plans = planField();
  const plan = chosenPlan(plans);
  const own = (name) => ({ key: `book.${name}`, optional: true });
  const orBlank = (name, values) => choice(name, [noOption("–"), ...options(name, values)], own(name));
  const fields = [
    orBlank("sex", ["male", "female"]),
    years("term", own("term")),
    yearlyRate("loan_rate", { ...own("loan_rate"), least: 0 }),
    !plan && orBlank("premium_frequency", FREQUENCIES),
  ].filter((field) => field && !(field.name in (plan?.fixed ?? {})));
  const start = areNew && contentOf(plans) !== NO_PLAN ? startDateField() : date("start_date", own("start_date"));
  return fold("shared", contentOf(plans) ? [start, ...fields] : []);
}

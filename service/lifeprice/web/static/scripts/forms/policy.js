// The fields of a policy, for the product that is chosen.

import { say } from "../text/language.js";
import { choice, contentOf, number, options, text, valueOf } from "./fields.js";
import { underPlan } from "./plans.js";

export const PRODUCTS = ["term", "whole_life", "endowment", "pure_endowment", "credit_life", "life_annuity"];
const REGULAR = ["annual", "semiannual", "quarterly", "monthly", "continuous"];
const LARGEST_AMOUNT = 1e18;

const years = (name, settings) => number(name, "whole", { unit: "years", least: 1, most: 150, ...settings });
const amount = (name, initial) => number(name, "amount", { initial, above: 0, most: LARGEST_AMOUNT, wide: true });
const productField = () => choice("product", options("product", PRODUCTS), { wide: true });
const deferralField = () => years("deferral", { initial: "0", least: 0 });

export const chosenProduct = (plan) => plan?.fixed.product ?? valueOf(underPlan(plan, productField()) || productField());

function frequencyField(plan) {
  const product = chosenProduct(plan);
  const isImmediate = !plan && product === "life_annuity" && /^0*$/.test(contentOf(deferralField()).trim());
  const isUsuallySingle = product === "life_annuity" || product === "credit_life";
  const frequencies = isUsuallySingle ? ["single", ...(isImmediate ? [] : REGULAR)] : [...REGULAR, "single"];
  const key = `premium_frequency, usually ${frequencies[0]}`;
  return choice("premium_frequency", options("premium_frequency", frequencies), { key });
}

export function chosenFrequency(plan) {
  const field = frequencyField(plan);
  const offered = underPlan(plan, field);
  return offered ? valueOf(offered) : (plan.fixed.premium_frequency ?? field.options[0].value);
}

function coverFields(product, plan) {
  const sumInsured = amount("sum_insured", "100,000,000");
  const term = years("term", { initial: "20" });
  if (product === "whole_life") return [sumInsured];
  if (product === "credit_life") {
    const isInYears = plan && [plan.fixed, plan.defaults, plan.choices].some((terms) => "term" in terms);
    return [
      { ...sumInsured, label: "loan" },
      isInYears ? term : number("term_months", "whole", { initial: "60", unit: "months", least: 1, most: 1800 }),
      number("loan_rate", "percent", { initial: "12", least: 0, below: 1 }),
    ];
  }
  if (product !== "life_annuity") return [sumInsured, term];
  return [
    amount("annual_payment", "12,000,000"),
    choice("payment_frequency", options("premium_frequency", REGULAR)),
    choice("payment_timing", options("payment_timing", ["advance", "arrears"])),
    deferralField(),
    years("guarantee", { initial: "0", least: 0 }),
    years("term", { key: "payment_term", label: "payment_term", optional: true, placeholder: say("blank.for_life") }),
  ];
}

export function policyFields(plan) {
  const product = chosenProduct(plan);
  const fields = [
    productField(),
    years("age", { initial: "30", least: 0, alsoFor: ["ages"] }),
    choice("sex", options("sex", ["male", "female"])),
    ...coverFields(product, plan),
    frequencyField(plan),
    chosenFrequency(plan) !== "single" &&
      years("premium_term", { optional: true, placeholder: say("blank.throughout") }),
  ];
  return fields.map((field) => underPlan(plan, field));
}

export function expenseFields(plan, paysOnDeath) {
  const cost = (name, notation, settings) =>
    number(`expenses.${name}`, notation, { optional: true, least: 0, placeholder: "0", byYear: true, ...settings });
  const fields = [
    cost("premium_share", "percent", { below: 2, wide: true }),
    cost("per_policy", "amount", { most: LARGEST_AMOUNT, wide: true }),
    cost("per_mille", "decimal", { most: 1000, unit: "per_mille" }),
    paysOnDeath && cost("per_claim", "amount", { most: LARGEST_AMOUNT, byYear: false }),
  ];
  return fields.map((field) => underPlan(plan, field));
}

export const paysOnDeath = (plan) => !["pure_endowment", "life_annuity"].includes(chosenProduct(plan));

export function furtherFields(plan) {
  const timings = ["end_of_year", "end_of_month", "moment_of_death"];
  const offered = chosenProduct(plan) === "credit_life" ? timings.slice(1) : timings;
  const fields = [
    paysOnDeath(plan) && choice("benefit_timing", options("benefit_timing", offered), { wide: true }),
    number("rating.multiplier", "percent", { optional: true, placeholder: "100", least: 0, most: 1000, wide: true }),
    text("reference"),
  ];
  return fields.map((field) => underPlan(plan, field));
}

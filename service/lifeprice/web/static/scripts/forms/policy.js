// The fields of a policy, for the product that is chosen.

import { say } from "../text/language.js";
import { LARGEST_AMOUNT, choice, contentOf, isFilledIn, noOption, number, options, optionsAfterDefault, stages, text, valueOf, yearlyRate, years } from "./fields.js";
import { underPlan } from "./plans.js";

export const PRODUCTS = ["term", "whole_life", "endowment", "pure_endowment", "credit_life", "life_annuity"];
const REGULAR = ["annual", "semiannual", "quarterly", "monthly", "continuous"];

const amount = (name, initial) => number(name, "amount", { initial, above: 0, most: LARGEST_AMOUNT, wide: true });
const productField = () => choice("product", options("product", PRODUCTS), { wide: true });
const deferralField = () => years("deferral", { initial: "0", least: 0 });

export const chosenProduct = (plan) => plan?.fixed.product ?? valueOf(underPlan(plan, productField()) || productField());

function frequencyField(plan) {
  const product = chosenProduct(plan);
  const isImmediate = !plan && product === "life_annuity" && /^0*$/.test(contentOf(deferralField()).trim());
  const isUsuallySingle = product === "life_annuity" || product === "credit_life";
  const frequencies = isUsuallySingle ? ["single", ...(isImmediate ? [] : REGULAR)] : [...REGULAR, "single"];
  const key = isUsuallySingle ? `${product}.premium_frequency` : "premium_frequency";
  return choice("premium_frequency", options("premium_frequency", frequencies), { key });
}

export function chosenFrequency(plan) {
  const field = frequencyField(plan);
  const offered = underPlan(plan, field);
  return offered ? valueOf(offered) : (plan.fixed.premium_frequency ?? field.options[0].value);
}

function unknownField(plan) {
  const name = chosenProduct(plan) === "life_annuity" ? "annual_payment" : "sum_insured";
  return choice("solve_for", [noOption(say("solve_for.premium")), { id: "amount", label: say(`solve_for.${name}`), value: name }], { wide: true });
}

const solvesForAmount = (plan) => contentOf(unknownField(plan)) !== "";

function coverFields(product, plan) {
  const unlessSought = (field) => (solvesForAmount(plan) ? { ...amount("charged_premium", ""), awaited: true, alsoFor: [field.name] } : field);
  const sumInsured = unlessSought({ ...amount("sum_insured", "100,000,000"), ...(product === "credit_life" && { label: "loan" }) });
  const term = years("term", { initial: "20" });
  if (product === "whole_life") return [sumInsured];
  if (product === "credit_life") {
    const isInYears = plan && [plan.fixed, plan.defaults, plan.choices].some((terms) => "term" in terms);
    return [
      sumInsured,
      isInYears ? term : number("term_months", "whole", { initial: "60", unit: "months", least: 1, most: 1800 }),
      yearlyRate("loan_rate", { initial: "12", least: 0 }),
    ];
  }
  if (product !== "life_annuity") return [sumInsured, term];
  return [
    unlessSought(amount("annual_payment", "12,000,000")),
    choice("payment_frequency", options("premium_frequency", REGULAR)),
    choice("payment_timing", options("payment_timing", ["advance", "arrears"])),
    deferralField(),
    years("guarantee", { initial: "0", least: 0 }),
    years("term", { key: "payment_term", label: "payment_term", optional: true, placeholder: say("blank.for_life"), wide: true }),
  ];
}

export function policyFields(plan) {
  const product = chosenProduct(plan);
  const fields = [
    productField(),
    years("age", { initial: "30", least: 0 }),
    choice("sex", options("sex", ["male", "female"])),
    ...coverFields(product, plan),
    frequencyField(plan),
    chosenFrequency(plan) !== "single" &&
      years("premium_term", { optional: true, placeholder: say("blank.throughout") }),
  ];
  return fields.map((field) => underPlan(plan, field));
}

export function expenseFields(path, paysOnDeath, hint = say("hint.expenses")) {
  const blank = path === "expenses" && { placeholder: "0" };
  const cost = (name, notation, settings) =>
    number(`${path}.${name}`, notation, { label: `expenses.${name}`, optional: true, least: 0, scale: true, wide: true, ...blank, ...settings });
  return [
    cost("premium_share", "percent", { below: 2, hint }),
    cost("per_policy", "amount", { most: LARGEST_AMOUNT }),
    cost("per_mille", "decimal", { most: 1000, unit: "per_mille" }),
    paysOnDeath && cost("per_claim", "amount", { most: LARGEST_AMOUNT, scale: false }),
  ];
}

export const paysOnDeath = (plan) => !["pure_endowment", "life_annuity"].includes(chosenProduct(plan));

export function benefitFields(plan) {
  const product = chosenProduct(plan);
  const share = (name, unit, settings) => number(name, "percent", { optional: true, unit, least: 0, most: 1000, wide: true, ...settings });
  const timings = ["end_of_year", "end_of_month", "moment_of_death"].slice(product === "credit_life" ? 1 : 0);
  const refund = share("return_of_premium.on_death", "percent_of_premiums", { placeholder: "0" });
  const factors = share("death_benefits.factors", "percent_of_sum", { list: true, placeholder: "100" });
  const schedule = [factors, isFilledIn(factors) && choice("death_benefits.every", options("every", ["year", "month"]), { wide: true })];
  const hasStages = !["credit_life", "life_annuity"].includes(product);
  return [
    hasStages && stages("survival_benefits"),
    ...(hasStages && paysOnDeath(plan) ? schedule : []),
    refund,
    isFilledIn(refund) && years("return_of_premium.death_years", { optional: true, placeholder: say("blank.throughout"), wide: true }),
    !["whole_life", "life_annuity"].includes(product) && share("return_of_premium.on_maturity", "percent_of_premiums", { placeholder: "0" }),
    product === "life_annuity" && yearlyRate("payment_growth", { optional: true, placeholder: "0", wide: true }),
    paysOnDeath(plan) && choice("benefit_timing", optionsAfterDefault("benefit_timing", timings), { wide: true }),
  ];
}

function principleField() {
  const charged = solvesForAmount() ? [] : [noOption(say("principle.charged"), "charged")];
  const principles = [noOption(say("principle.equivalence")), ...options("principle", ["profit_margin", "percentile"]), ...charged];
  return choice("principle.type", principles, { key: "principle", wide: true });
}

const timingField = () => choice("premium_timing", optionsAfterDefault("premium_timing", ["advance", "year_end"]), { wide: true });

export const paysAtYearEnd = (plan) => (plan ? plan.fixed.premium_timing : contentOf(timingField())) === "year_end";
export const solvesForMargin = (plan) => !plan && contentOf(principleField()) === "profit_margin";

export function premiumFields(plan) {
  const frequency = chosenFrequency(plan);
  const principle = plan ? "" : contentOf(principleField());
  const rounding = number("rounding.unit", "amount", { optional: true, above: 0, most: LARGEST_AMOUNT });
  return [
    frequency === "annual" && timingField(),
    unknownField(plan),
    !plan && principleField(),
    principle === "profit_margin" && number("principle.margin", "percent", { initial: "5", unit: "percent_of_premiums", above: -1, below: 1, wide: true }),
    principle === "percentile" && number("principle.probability", "percent", { initial: "95", least: 0.5, below: 1, wide: true }),
    principle === "charged" && amount("charged_premium", ""),
    frequency !== "single" &&
      number("premium_factors", "percent", { optional: true, scale: true, placeholder: "100", unit: "percent_of_premium", least: 0, most: 1000, wide: true }),
    ["semiannual", "quarterly", "monthly"].includes(frequency) &&
      number("modal_factor", "percent", { optional: true, unit: "percent_of_yearly", above: 0, most: 1, wide: true }),
    rounding,
    isFilledIn(rounding) && choice("rounding.mode", options("rounding", ["half_up", "up", "down"])),
  ];
}

export function livesFields(plan) {
  const isAnnuity = chosenProduct(plan) === "life_annuity";
  const statuses = ["single", "first_death", "last_survivor", ...(isAnnuity ? ["reversionary"] : [])];
  const status = choice("second_life.status", optionsAfterDefault("status", statuses), { wide: true });
  const second = [
    years("second_life.age", { initial: "28", least: 0 }),
    choice("second_life.sex", options("sex", ["female", "male"])),
    isAnnuity &&
      contentOf(status) === "last_survivor" &&
      number("second_life.survivor_share", "percent", { optional: true, placeholder: "100", unit: "percent_of_annuity", least: 0, most: 1, wide: true }),
  ];
  return [
    number("rating.multiplier", "percent", { optional: true, placeholder: "100", unit: "percent_of_table", least: 0, most: 1000, wide: true }),
    status,
    ...(contentOf(status) ? second : []),
    text("reference"),
  ];
}

// What the insurer expects to happen, beside the basis that it prices on.

import { say } from "../text/language.js";
import { LARGEST_AMOUNT, choice, fold, isFilledIn, number, optionsAfterDefault, yearlyRate } from "./fields.js";
import { interestFields } from "./interest.js";
import { mortalityFields } from "./mortality.js";
import { expenseFields } from "./policy.js";

const HELD_RESERVES = ["prospective", "gross_premium", "full_preliminary_term", "zeroised", "none"];

function decrementFields() {
  const scale = (name, settings) => number(`experience.${name}`, "percent", { scale: true, least: 0, wide: true, ...settings });
  const lapses = scale("lapses", { optional: true, placeholder: "0", unit: "percent_a_year", most: 1 });
  return [
    scale("mortality_multiplier", { optional: true, placeholder: "100", unit: "percent_of_table", most: 1000 }),
    lapses,
    isFilledIn(lapses) && scale("surrender_share", { initial: "100", unit: "percent_of_reserve", most: 1 }),
  ];
}

const runningExpenses = () =>
  fold("actual_expenses", [
    ...expenseFields("experience.expenses", true, say("hint.experience.expenses")),
    yearlyRate("experience.expense_inflation", { optional: true, placeholder: "0", wide: true }),
  ]);

function initialExpenses() {
  const cost = (name, notation, settings) =>
    number(`experience.initial_expenses.${name}`, notation, { optional: true, placeholder: "0", least: 0, wide: true, ...settings });
  return fold("initial_expenses", [
    cost("per_policy", "amount", { most: LARGEST_AMOUNT }),
    cost("premium_share", "percent", { below: 2 }),
    cost("per_mille", "decimal", { unit: "per_mille", most: 1000 }),
  ]);
}

export const hasOwnExperience = (plan) => Boolean(plan) && "experience" in { ...plan.fixed, ...plan.defaults };

const section = (fields) => ({ name: "experience", fields });

export const profitExperience = (plan) =>
  !hasOwnExperience(plan) &&
  section([
    yearlyRate("experience.hurdle_rate", { initial: "10", wide: true }),
    ...interestFields("experience.rate_model", { same: say("source.as_priced") }),
    ...decrementFields(),
    choice("experience.reserve.method", optionsAfterDefault("reserve", HELD_RESERVES), { wide: true }),
    initialExpenses(),
    runningExpenses(),
  ]);

export const valuationExperience = () =>
  section([...mortalityFields("experience.mortality", say("source.as_priced")), ...decrementFields(), runningExpenses()]);

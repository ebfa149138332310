// Choosing a plan, and what a plan leaves for the user to say.

import { catalog } from "../service/catalog.js";
import { canSay, say } from "../text/language.js";
import { choice, contentOf, date, noOption, option, valueOf } from "./fields.js";

const ALWAYS_OPEN = ["age", "sex", "term", "term_months", "sum_insured", "annual_payment", "loan_rate", "intervals", "reference"];

function today() {
  const now = new Date();
  return new Date(now - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export function planField() {
  const plans = catalog.plans.map(({ id, name }) => option(id, name));
  return choice("plan", [noOption(say("plan.none")), ...plans], { wide: true });
}

export const startDateField = () => date("start_date", { initial: today(), wide: true });

/** The chosen plan's version on the start date, if a plan is chosen. */
export function chosenPlan() {
  const plan = catalog.plans.find(({ id }) => id === valueOf(planField()));
  const day = contentOf(startDateField());
  return plan && (plan.versions.findLast(({ effective_from }) => effective_from <= day) ?? plan.versions[0]);
}

/** The field as the plan offers it: unchanged, narrowed to its choices, or not at all. */
export function underPlan(plan, field) {
  if (!plan || !field) return field;
  const [name] = field.name.split(".");
  if (name in plan.fixed) return false;
  const choices = plan.choices[name];
  if (!choices) return (ALWAYS_OPEN.includes(name) || name in plan.defaults) && field;
  if (name !== field.name) return false;
  const usualFirst = choices.toSorted((one, other) => (other === plan.defaults[name]) - (one === plan.defaults[name]));
  const offered = usualFirst.map((value) => {
    const known = field.options?.find((each) => each.value === value);
    return known ?? option(value, canSay(`${name}.${value}`) ? say(`${name}.${value}`) : String(value));
  });
  return choice(name, offered, { key: `${name} under a plan`, label: field.label, wide: field.wide });
}

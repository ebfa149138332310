// Choosing a plan, and what a plan leaves for the user to say.

import { catalog } from "../service/catalog.js";
import { canSay, say } from "../text/language.js";
import { choice, contentOf, date, noOption, option, valueOf } from "./fields.js";

const ALWAYS_OPEN = ["age", "sex", "term", "term_months", "sum_insured", "annual_payment", "loan_rate", "intervals", "reference"];

function today() {
  const now = new Date();
  return new Date(now - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export function planField(...others) {
  const plans = catalog.plans.map(({ id, name }) => option(id, name));
  return choice("plan", [noOption(say("plan.none")), ...plans, ...others], { wide: true });
}

export const startDateField = () => date("start_date", { initial: today(), wide: true });

/** The chosen plan's version on the start date, if a plan is chosen. */
export function chosenPlan() {
  const plan = catalog.plans.find(({ id }) => id === valueOf(planField()));
  const day = contentOf(startDateField()).trim();
  return plan && (plan.versions.findLast(({ effective_from }) => effective_from <= day) ?? plan.versions[0]);
}

/** A default that one field cannot hold, such as a set of expenses, is left as the plan has it. */
function startingAt(usual, field) {
  const isPart = field.name.includes(".");
  if (isPart || typeof usual === "object") return isPart && Object.keys(usual).length === 0 && field;
  const initial = String(field.notation === "percent" ? Number((100 * usual).toPrecision(15)) : usual);
  return { ...field, key: `${field.key}, by plan ${initial}`, initial };
}

/** The field as the plan offers it: as it is, from the plan's default, as a choice, or not at all. */
export function underPlan(plan, field) {
  if (!plan || !field) return field;
  const [name] = field.name.split(".");
  if (name in plan.fixed) return false;
  const choices = plan.choices[name];
  const usual = plan.defaults[name] ?? null;
  if (!choices) return usual === null ? ALWAYS_OPEN.includes(name) && field : startingAt(usual, field);
  if (name !== field.name) return false;
  const usualFirst = choices.toSorted((one, other) => (other === usual) - (one === usual));
  const offered = usualFirst.map((value) => {
    const known = field.options?.find((each) => each.value === value);
    return known ?? option(value, canSay(`${name}.${value}`) ? say(`${name}.${value}`) : String(value));
  });
  return choice(name, offered, { key: `${name}, by plan one of ${usualFirst}`, label: field.label, wide: field.wide });
}

// Choosing a plan, and what a plan leaves for the user to say.

import { catalog } from "../service/catalog.js";
import { canSay, say } from "../text/language.js";
import { choice, contentOf, date, noOption, option } from "./fields.js";

const ALWAYS_OPEN = ["age", "sex", "term", "term_months", "sum_insured", "annual_payment", "loan_rate", "solve_for", "charged_premium", "intervals", "reference"];

export function today() {
  const now = new Date();
  return new Date(now - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export const planOptions = () => catalog.plans.map(({ id, name }) => option(id, name));
export const planField = () => choice("plan", [noOption(say("plan.none")), ...planOptions()], { wide: true, strict: true });
export const startDateField = () => date("start_date", { initial: today(), pinned: true });

/** The version, on the start date, of the plan that is chosen in this field, if one is. */
export function chosenPlan(field = planField()) {
  const plan = catalog.plans.find(({ id }) => id === contentOf(field));
  const day = contentOf(startDateField()).trim();
  return plan && { id: plan.id, ...(plan.versions.findLast(({ effective_from }) => effective_from <= day) ?? plan.versions[0]) };
}

/** A default that one field cannot hold, such as a set of expenses, is left as the plan has it. */
function startingAt(plan, usual, field) {
  const isPart = field.name.includes(".");
  if (isPart || typeof usual === "object") return isPart && Object.keys(usual).length === 0 && field;
  const initial = String(field.notation === "percent" ? Number((100 * usual).toPrecision(15)) : usual);
  // An option that leaves the field out would now mean the plan's default, and not what it says.
  const options = field.options?.map((each) => (each.value === undefined ? option(each.unsaid, each.label) : each));
  return { ...field, key: `${plan.id}.${field.name}`, initial, options };
}

/** The field as the plan offers it: as it is, from the plan's default, as a choice, or not at all. */
export function underPlan(plan, field) {
  if (!plan || !field) return field;
  const [name] = field.name.split(".");
  if (name in plan.fixed) return false;
  const choices = plan.choices[name];
  const usual = plan.defaults[name] ?? null;
  if (!choices) return usual === null ? ALWAYS_OPEN.includes(name) && field : startingAt(plan, usual, field);
  if (name !== field.name) return false;
  const usualFirst = choices.toSorted((one, other) => (other === usual) - (one === usual));
  const offered = usualFirst.map((value) => {
    const known = field.options?.find((each) => each.value === value);
    return known ?? option(value, canSay(`${name}.${value}`) ? say(`${name}.${value}`) : String(value));
  });
  return choice(name, offered, { key: `${plan.id}.${name}`, label: field.label, wide: field.wide });
}

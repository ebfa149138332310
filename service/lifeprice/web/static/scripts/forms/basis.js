// The fields of a basis: mortality, interest, and how the figures are worked out.

import { choice, contentOf, flag, fold, number, optionsAfterDefault } from "./fields.js";
import { hasFittedParameters, hasRandomRates, interestFields, resolveInterest } from "./interest.js";
import { mortalityFields, resolveMortality, tableField } from "./mortality.js";
import { underPlan } from "./plans.js";

export const basisFields = (plan) =>
  plan ? [underPlan(plan, tableField())] : [...mortalityFields("mortality"), ...interestFields("rate_model")];

export const fractionalAgeField = () =>
  choice("fractional_age", optionsAfterDefault("fractional_age", ["udd", "constant_force", "balducci"]), { wide: true });

export const confidenceField = () => number("intervals.confidence", "percent", { initial: "95", least: 0.5, most: 0.9999 });

function methodFields() {
  const method = choice("method", optionsAfterDefault("method", ["exact", "monte_carlo", "expected_path", "average_rate"]), { wide: true });
  const whole = (name, settings) => number(`simulation.${name}`, "whole", { optional: true, ...settings });
  const simulation = [
    whole("paths", { unit: "paths", placeholder: "10000", least: 10 }),
    whole("seed", { unit: "none", placeholder: "0", least: 0 }),
    choice("simulation.scheme", optionsAfterDefault("scheme", ["exact", "euler"])),
    whole("steps_per_year", { unit: "a_year", least: 1 }),
  ];
  return [method, ...(contentOf(method) === "monte_carlo" ? simulation : [])];
}

export function calculationSection(plan) {
  // The size of the pool sets a percentile premium, so such a plan fixes it.
  const principle = plan?.fixed.principle;
  const intervals = [
    confidenceField(),
    number("intervals.lives", "whole", { initial: "10,000", unit: "policies", least: 1, most: 1e15 }),
    !plan && hasFittedParameters() && flag("intervals.parameters", { initial: "yes" }),
  ];
  const fields = [
    ...(hasRandomRates(plan) ? methodFields() : []),
    fractionalAgeField(),
    ...((principle?.type ?? principle) === "percentile" ? [] : intervals),
  ];
  return fold("calculation", fields.map((field) => underPlan(plan, field)));
}

/** What a form holds, as a request: each mortality and rate model in it, however deep, is resolved. */
export async function resolved(entered, ask, path = "") {
  const request = { ...entered };
  const onlyLife = entered.age !== undefined && !entered.second_life && entered.sex;
  if (entered.mortality) request.mortality = await resolveMortality(entered.mortality, `${path}mortality`, ask, onlyLife);
  if (entered.rate_model) request.rate_model = await resolveInterest(entered.rate_model, `${path}rate_model`, ask);
  for (const name of ["experience", "reserve", "valuation"]) {
    if (entered[name]) request[name] = await resolved(entered[name], ask, `${path}${name}.`);
  }
  return request;
}

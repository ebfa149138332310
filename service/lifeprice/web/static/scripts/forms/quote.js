// All the fields of a quote. Every view of one policy has them all, so none drops a setting.

import { basisFields, calculationSection } from "./basis.js";
import { profitExperience } from "./experience.js";
import { fold } from "./fields.js";
import { improvementSection } from "./improvement.js";
import { usesLaw } from "./mortality.js";
import { chosenPlan, planField, startDateField, underPlan } from "./plans.js";
import { benefitFields, expenseFields, livesFields, paysOnDeath, policyFields, premiumFields, solvesForMargin } from "./policy.js";

/** A view's `own` sections follow the policy. One that is `aboutProfit` brings the benefits and the margin into sight. */
export function quoteSections({ own = () => [], aboutProfit = false } = {}) {
  const plan = chosenPlan();
  const offered = (name, fields) => ({ name, fields: fields.map((field) => underPlan(plan, field)), folded: !aboutProfit });
  const design = [offered("benefits", benefitFields(plan)), offered("premium", premiumFields(plan))];
  return [
    { name: "policy", fields: [planField(), plan && startDateField(), ...policyFields(plan)] },
    ...own(plan),
    ...(aboutProfit ? design : []),
    { name: "basis", fields: basisFields(plan) },
    { ...offered("expenses", expenseFields("expenses", paysOnDeath(plan))), folded: true },
    fold("further", [
      ...(aboutProfit ? [] : design),
      { ...offered("lives", livesFields(plan)), folded: true },
      !plan && !usesLaw() && improvementSection(),
      calculationSection(plan),
    ]),
    (aboutProfit || solvesForMargin(plan)) && profitExperience(plan),
  ];
}

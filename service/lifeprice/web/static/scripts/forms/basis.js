// The fields of a basis: mortality, interest, and what the intervals cover.

import { catalog } from "../service/catalog.js";
import { say } from "../text/language.js";
import { choice, flag, noOption, number, option, options, valueOf } from "./fields.js";
import { underPlan } from "./plans.js";
import { store, stored } from "./values.js";

const USUAL_TABLE = "tmi-2019";
const ADOPTED = "adopted history";
const TYPICAL_SIGMA = { vasicek: "0.56", cir: "2.6" };

export function mortalityField() {
  const tables = catalog.tables.map(({ id, name }) => option(id, name));
  return choice("mortality", [...tables, option("sult", say("mortality.sult"))], { initial: USUAL_TABLE, wide: true });
}

const modelField = () => choice("rate_model.type", options("model", ["vasicek", "cir", "constant"]), { wide: true });

/** The loaded series, the history adopted from the Rates view if any, and then `others`. */
export function historyField(...others) {
  const adopted = stored(ADOPTED);
  const histories = [
    ...catalog.series.map(({ id, name }) => ({ id, label: name, value: { series: id } })),
    ...(adopted ? [{ id: ADOPTED, label: adopted.name, value: adopted.history }] : []),
  ];
  return choice("rate_model.calibrate", [...histories, ...others], { initial: "bi-7drr", wide: true });
}

/** Price from now on with this model, fitted to this history. */
export function adopt(model, name, history) {
  store(ADOPTED, { name, history });
  store("rate_model.calibrate", ADOPTED);
  store("rate_model.type", model);
  store("plan", "");
}

const sourceField = () => historyField(noOption(say("history.typed")));

function parameterFields(model) {
  const range = model === "cir" ? { least: 0, below: 1 } : { above: -1, below: 1 };
  if (model === "constant") return [number("rate_model.rate", "percent", { initial: "5", ...range })];
  return [
    number("rate_model.r0", "percent", { initial: "4.75", ...range }),
    number("rate_model.theta", "percent", { initial: "4.57", ...range }),
    number("rate_model.kappa", "decimal", { initial: "0.21", least: 0, most: 1000 }),
    number("rate_model.sigma", "percent", { key: `sigma of ${model}`, initial: TYPICAL_SIGMA[model], least: 0, below: 1 }),
  ];
}

const isFitted = () => valueOf(sourceField()) !== undefined;

export function hasRandomRates(plan) {
  const model = plan ? (plan.fixed.rate_model ?? plan.defaults.rate_model) : valueOf(modelField());
  return ["vasicek", "cir"].includes(model?.type ?? model);
}

export function basisFields(plan) {
  const parameters = isFitted() ? [] : parameterFields(valueOf(modelField()));
  return [mortalityField(), modelField(), sourceField(), ...parameters].map((field) => underPlan(plan, field));
}

export const confidenceField = () => number("intervals.confidence", "percent", { initial: "95", least: 0.5, most: 0.9999 });

export function uncertaintyFields(plan) {
  const isRandom = hasRandomRates(plan);
  const methods = options("method", ["exact", "monte_carlo", "expected_path", "average_rate"]);
  const fields = [
    confidenceField(),
    number("intervals.lives", "whole", { initial: "10,000", least: 1, most: 1e15 }),
    isRandom && choice("method", methods, { wide: true }),
    isRandom && !plan && isFitted() && flag("intervals.parameters", { initial: true }),
  ];
  // The size of the pool sets a percentile premium, so such a plan fixes it.
  const isFixed = (plan?.fixed.principle ?? "equivalence") !== "equivalence";
  return isFixed ? [] : fields.map((field) => underPlan(plan, field));
}

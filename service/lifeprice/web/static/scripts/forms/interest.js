// Interest: a constant rate, a short-rate model that is typed or fitted, or a market curve.

import { catalog } from "../service/catalog.js";
import { monthName } from "../text/figures.js";
import { say } from "../text/language.js";
import { choice, contentOf, fold, isFilledIn, noOption, number, option, options, yearlyRate } from "./fields.js";
import { fileFields, importRequest } from "./reading.js";
import { store, stored } from "./values.js";

const MODELS = ["vasicek", "cir", "constant", "curve", "hull_white"];
const RANDOM = ["vasicek", "cir", "hull_white"];
const USUAL_SERIES = "bi-7drr";
const OWN_FILE = "own file";
const TYPED = "typed figures";
const WINDOW = /^(.+) (\d{4}-(?:0[1-9]|1[0-2])) (\d{4}-(?:0[1-9]|1[0-2])) (ols|mle)$/;
const HISTORY_FILE = "history from a file";

/** Price from now on with this model, fitted to a window of a series or to the rates of a file. */
export function adopt(model, name, history) {
  const { series, from, to, estimator } = history;
  store(HISTORY_FILE, series ? undefined : { name, history });
  store("rate_model.history", series ? `${series} ${from} ${to} ${estimator}` : OWN_FILE);
  store("rate_model", model);
  store("plan", undefined);
}

function adoptedHistories(key) {
  const file = stored(HISTORY_FILE);
  const [id, series, from, to, estimator] = WINDOW.exec(stored(key) ?? "") ?? [];
  const name = catalog.series.find((each) => each.id === series)?.name;
  return [
    file?.history && { id: OWN_FILE, label: file.name, value: file.history },
    name && { id, label: `${monthName(from)} – ${monthName(to)} · ${name}`, value: { series, from, to, estimator } },
  ].filter(Boolean);
}

export function historyField(name, settings, ...others) {
  const loaded = catalog.series.map(({ id, name }) => ({ id, label: name, value: { series: id } }));
  const offered = [...loaded, ...adoptedHistories(settings.key), ...others];
  return choice(name, offered, { initial: USUAL_SERIES, wide: true, strict: true, ...settings });
}

const modelField = (path, { same, initial } = {}) =>
  choice(`${path}.type`, [...(same ? [noOption(same)] : []), ...options("model", MODELS)], { key: path, label: path, initial, wide: true });

const fittedToField = (path, model) =>
  historyField(
    `${path}.calibrate`,
    model === "constant"
      ? { key: `${path}.mean_of`, label: "rate_model.mean_of", initial: "" }
      : { key: `${path}.history`, label: "rate_model.calibrate" },
    noOption(say("source.typed")),
  );

function parameterFields(path, model) {
  const at = (name) => [`${path}.${name}`, { key: `${path}.${model}.${name}`, label: `rate_model.${name}`, wide: true }];
  const rate = (name, initial) => yearlyRate(at(name)[0], { ...at(name)[1], initial, ...(model === "cir" && { least: 0 }) });
  const figure = (name, notation, settings) => number(at(name)[0], notation, { ...at(name)[1], least: 0, ...settings });
  if (model === "constant") return [rate("rate", "5")];
  const hint = say(`hint.sigma.${model}`);
  return [
    ...(model === "hull_white" ? [] : [rate("r0", "4.75"), rate("theta", "4.57")]),
    figure("kappa", "decimal", { initial: "0.21", unit: "a_year", most: 1000 }),
    model === "cir"
      ? figure("sigma", "decimal", { initial: "0.026", unit: "a_year", most: 2, hint })
      : figure("sigma", "percent", { initial: "0.56", unit: "percent_a_root_year", below: 1, hint }),
  ];
}

function curveFields(path) {
  const at = (name, settings) => ({ label: `curve.${name}`, alsoFor: [`${path}.${name}`], wide: true, ...settings });
  const named = (name) => `${path}.curve.${name}`;
  const loaded = catalog.curves.map(({ id, name }) => option(id, name));
  const sources = [...loaded, option(OWN_FILE, say("source.file")), option(TYPED, say("source.typed"))];
  const source = choice(named("id"), sources, at("id", { strict: true, pinned: true }));
  const kinds = [noOption(say("blank.choose")), ...options("curve", ["par", "spot", "forward"])];
  const kind = choice(named("kind"), kinds, at("kind", { awaited: true }));
  const own = [kind, contentOf(kind) === "par" && choice(named("coupons_per_year"), options("coupons", [2, 1, 4, 12]), at("coupons_per_year"))];
  const typed = [
    number(named("tenors"), "decimal", at("tenors", { initial: "1; 5; 10; 20", unit: "years", list: true, above: 0 })),
    yearlyRate(named("rates"), at("rates", { initial: "5; 5.5; 6; 6.5", list: true })),
  ];
  const ultimate = yearlyRate(named("smith_wilson.ufr"), at("smith_wilson.ufr", { optional: true }));
  const speed = number(named("smith_wilson.alpha"), "decimal", at("smith_wilson.alpha", { initial: "0.1", unit: "a_year", above: 0 }));
  return [
    source,
    ...(contentOf(source) === OWN_FILE ? [...fileFields("curve", `${path}.curve`), ...own] : []),
    ...(contentOf(source) === TYPED ? [...typed, ...own] : []),
    fold("extrapolation", [ultimate, isFilledIn(ultimate) && speed]),
  ];
}

/** The fields of the rate model at `path` in a request. With `same`, it may be left out, under that label. */
export function interestFields(path, settings) {
  const field = modelField(path, settings);
  const model = contentOf(field);
  if (!model) return [field];
  if (model === "curve") return [field, ...curveFields(path)];
  if (model === "hull_white") return [field, ...curveFields(path), ...parameterFields(path, model)];
  const fittedTo = fittedToField(path, model);
  return [field, fittedTo, ...(contentOf(fittedTo) ? [] : parameterFields(path, model))];
}

export function hasRandomRates(plan) {
  const model = plan ? (plan.fixed.rate_model ?? plan.defaults.rate_model) : contentOf(modelField("rate_model"));
  return RANDOM.includes(model?.type ?? model);
}

export function hasFittedParameters() {
  const model = contentOf(modelField("rate_model"));
  return ["vasicek", "cir"].includes(model) && contentOf(fittedToField("rate_model", model)) !== "";
}

async function resolveCurve({ id, file, reading, ...terms }, path, ask) {
  if (id !== OWN_FILE) return { type: "curve", ...(id !== TYPED && { id }), ...terms };
  const { tenors, rates } = await ask(importRequest("curve", `${path}.curve`, { file, reading }));
  return { type: "curve", tenors, rates, ...terms };
}

/** From what those fields hold to what a request takes. A curve's file is read on the way. */
export async function resolveInterest(entered, path, ask) {
  if (!entered?.curve) return entered;
  const curve = await resolveCurve(entered.curve, path, ask);
  return entered.type === "curve" ? curve : { ...entered, curve };
}

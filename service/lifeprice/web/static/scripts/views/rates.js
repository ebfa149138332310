// A history of rates, the model fitted to it, and that model's forecast.

import { COLOURS, INK, band, chart, line } from "../display/charts.js";
import { warningsCard } from "../display/notices.js";
import { button, card, figureList, table } from "../display/parts.js";
import { adopt } from "../forms/basis.js";
import { choice, file, noOption, number, option, options, valueOf } from "../forms/fields.js";
import { readingSection } from "../forms/reading.js";
import { catalog } from "../service/catalog.js";
import { fixed, monthName, percent, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { monthAt, monthNumber } from "../text/months.js";

const READING = ["unit", "decimal", "date_order", "missing_months", "column", "date_column", "sheet", "separator", "encoding"];
const QUANTILES = [0.025, 0.1, 0.25, 0.75, 0.9, 0.975];
const FAN_COLOURS = ["#dfeeed", "#b7d8d6", "#8ac0bd"];

function seriesField() {
  const loaded = catalog.series.map(({ id, name }) => option(id, name));
  return choice("series", [...loaded, noOption(say("history.file"))], { initial: "bi-7drr", wide: true });
}

function windowFields({ id, first_month, last_month, observations, observations_per_year }) {
  const months = Array.from({ length: observations }, (_, index) =>
    monthAt(monthNumber(first_month) + (12 * index) / observations_per_year),
  ).map((month) => option(month, monthName(month)));
  return [
    choice("from", months, { key: `from in ${id}` }),
    choice("to", months, { key: `to in ${id}`, initial: last_month }),
  ];
}

/** The rates to draw, and the `history` that names them in a request. */
async function loadHistory({ series, from, to, file, reading }, ask) {
  if (file) {
    const imported = await ask({ path: "v1/imports/rates", query: reading, file });
    const { rates, observations_per_year } = imported;
    return { ...imported, name: file.name, history: { rates, observations_per_year } };
  }
  const { name, credit, months, rates } = await ask({ path: `v1/rate-series/${encodeURIComponent(series)}` });
  const inWindow = (_, index) => from <= months[index] && months[index] <= to;
  const history = { series, from, to };
  return { name, credit, months: months.filter(inWindow), rates: rates.filter(inWindow), warnings: [], history };
}

function fanCard({ past, fit, forecast }) {
  const then = past.months.map((month) => monthNumber(month) / 12);
  const ahead = forecast.times.map((time) => then.at(-1) + time);
  const fan = FAN_COLOURS.map((colour, depth) => {
    const [lower, upper] = [forecast.quantiles[depth], forecast.quantiles.at(-1 - depth)];
    const name = say("rates.band", { confidence: plainPercent(upper.level - lower.level) });
    return band(name, colour, ahead, lower.rates, upper.rates);
  });
  const layers = [
    line(say("rates.history"), INK, then, past.rates, { width: 1.75 }),
    ...fan,
    line(say("rates.mean"), COLOURS[0], ahead, forecast.mean),
  ];
  const [first, last] = [past.months[0], past.months.at(-1)];
  function priceWithIt() {
    adopt(fit.rate_model.type, `${first} – ${last} · ${past.name}`, past.history);
    location.hash = "#quote";
  }
  const source = past.credit && say("rates.source", { credit: past.credit });
  return card(
    {
      title: past.name,
      note: [`${monthName(first)} – ${monthName(last)}`, source].filter(Boolean).join(" · "),
      action: button(say("rates.price"), priceWithIt, "primary"),
    },
    chart(
      say("rates.chart"),
      layers,
      { hover: (year) => monthName(monthAt(Math.round(12 * year))) },
      { tick: plainPercent, hover: percent },
    ),
  );
}

function parametersCard({ rate_model: model, std_errors: errors, ...fit }) {
  const row = (name, show) => [say(`field.rate_model.${name}`), show(model[name]), show(errors[name])];
  const rate = (value) => percent(value, 3);
  const title = say("rates.parameters", { model: say(`model.${model.type}`) });
  return card(
    { title, note: say(`rates.equation.${model.type}`) },
    table(
      title,
      [say("column.parameter"), say("column.estimate"), say("column.error")],
      [row("r0", rate), row("theta", rate), row("kappa", (value) => fixed(value, 4)), row("sigma", rate)],
    ),
    figureList([
      [say("rates.half_life"), say("describe.years", { count: fixed(fit.half_life, 1) })],
      [say("rates.mean_rate"), percent(fit.mean_rate)],
      [say("rates.mape"), percent(fit.mape)],
      [say("rates.observations"), plain(fit.observations)],
      [say("rates.aic"), fixed(fit.aic, 1)],
    ]),
  );
}

export const rates = {
  name: "rates",

  sections() {
    const series = catalog.series.find(({ id }) => id === valueOf(seriesField()));
    const source = series ? windowFields(series) : [file("file", { key: "rates file", label: "rates_file", alsoFor: ["", "rates"] })];
    const model = [
      choice("model", options("model", ["vasicek", "cir"]), { wide: true }),
      choice("estimator", options("estimator", ["ols", "mle"]), { wide: true }),
      number("years", "whole", { initial: "10", unit: "years", least: 1, most: 150 }),
    ];
    return [
      { name: "history", fields: [seriesField(), ...source] },
      readingSection("rates", series ? [] : READING),
      { name: "model", fields: model },
    ];
  },

  async load({ model, estimator, years, ...source }, ask) {
    const past = await loadHistory(source, ask);
    past.history.estimator = estimator;
    const fit = await ask({ path: "v1/calibrations", json: { model, ...past.history } });
    const json = { rate_model: fit.rate_model, years, quantiles: QUANTILES, paths: 0 };
    return { past, fit, forecast: await ask({ path: "v1/forecasts", json }) };
  },

  draw: (answer) => [
    fanCard(answer),
    warningsCard([answer.past, answer.fit, answer.forecast].flatMap(({ warnings }) => warnings)),
    parametersCard(answer.fit),
  ],
};

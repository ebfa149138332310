// A history of rates, the model fitted to it, and that model's forecast.

import { linkTo } from "../address.js";
import { COLOURS, INK, band, chart, line } from "../display/charts.js";
import { warningCards } from "../display/notices.js";
import { button, card, figureList } from "../display/parts.js";
import { column, foldedTable, table, textColumn } from "../display/tables.js";
import { choice, contentOf, noOption, option, options, years } from "../forms/fields.js";
import { adopt } from "../forms/interest.js";
import { fileFields, importRequest } from "../forms/reading.js";
import { catalog } from "../service/catalog.js";
import { fixed, monthName, percent, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { monthAt, monthNumber } from "../text/months.js";

const QUANTILES = [0.025, 0.1, 0.25, 0.75, 0.9, 0.975];
const FAN_COLOURS = ["#dfeeed", "#b7d8d6", "#8ac0bd"];

function seriesField() {
  const loaded = catalog.series.map(({ id, name }) => option(id, name));
  return choice("series", [...loaded, noOption(say("source.file"))], { initial: "bi-7drr", wide: true, strict: true });
}

function windowFields({ id, first_month, last_month, observations, observations_per_year }) {
  const months = Array.from({ length: observations }, (_, index) =>
    monthAt(monthNumber(first_month) + (12 * index) / observations_per_year),
  ).map((month) => option(month, monthName(month)));
  return [
    choice("from", months, { key: `${id}.from` }),
    choice("to", months, { key: `${id}.to`, initial: last_month }),
  ];
}

/** The rates to draw, and the `history` that names them in a request. */
async function loadHistory({ series, from, to, file, reading }, ask) {
  if (file) {
    const imported = await ask(importRequest("rates", "", { file, reading }));
    const { rates, observations_per_year } = imported;
    return { ...imported, name: file.name, history: { rates, observations_per_year } };
  }
  const { name, credit, months, rates } = await ask({ path: `v1/rate-series/${encodeURIComponent(series)}` });
  const inWindow = (_, index) => from <= months[index] && months[index] <= to;
  const history = { series, from, to };
  return { name, credit, months: months.filter(inWindow), rates: rates.filter(inWindow), history };
}

function ratesColumns(past, forecast, ahead) {
  const [before, after] = [past.months, ahead.slice(1)].map((rows) => rows.map(() => null));
  const future = (heading, rates) => column(heading, [...before, ...rates.slice(1)], percent);
  return [
    textColumn(say("column.month"), [...past.months, ...ahead.slice(1).map((year) => monthAt(Math.round(12 * year)))], monthName),
    column(say("rates.history"), [...past.rates, ...after], percent),
    future(say("rates.mean"), forecast.mean),
    ...forecast.quantiles.map(({ level, rates }) => future(say("column.quantile", { level: plainPercent(level) }), rates)),
  ];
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
    location.hash = linkTo("quote");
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
    foldedTable(say("rates.chart"), ratesColumns(past, forecast, ahead)),
  );
}

function parametersCard({ rate_model: model, std_errors: errors, ...fit }) {
  const names = ["r0", "theta", "kappa", "sigma"];
  const units = ["percent_a_year", "percent_a_year", "a_year", model.type === "cir" ? "a_year" : "percent_a_root_year"];
  const show = (value, row) => (units[row] === "a_year" ? fixed(value, 4) : percent(value, 3));
  const title = say("rates.parameters", { model: say(`model.${model.type}`) });
  return card(
    { title, note: say(`rates.equation.${model.type}`) },
    table(title, [
      textColumn(say("column.parameter"), names.map((name) => say(`field.rate_model.${name}`))),
      { heading: say("column.estimate"), values: names.map((name) => model[name]), show },
      { heading: say("column.error"), values: names.map((name) => errors[name]), show },
      textColumn(say("column.unit"), units.map((unit) => say(`unit.${unit}`).replace("% ", ""))),
    ]),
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
    const series = catalog.series.find(({ id }) => id === contentOf(seriesField()));
    const source = series ? windowFields(series) : fileFields("rates", "", "history");
    const model = [
      choice("model", options("model", ["vasicek", "cir"]), { wide: true }),
      choice("estimator", options("estimator", ["ols", "mle"]), { wide: true }),
      years("years", { initial: "10" }),
    ];
    return [
      { name: "history", fields: [seriesField(), ...source] },
      { name: "model", fields: model },
    ];
  },

  async load({ model, estimator, years, ...source }, ask) {
    const past = await loadHistory(source, ask);
    past.history.estimator = estimator;
    const fit = await ask({ path: "v1/calibrations", json: { model, ...past.history }, pathInForm: (field) => (field === "rates" ? "file" : field) });
    const json = { rate_model: fit.rate_model, years, quantiles: QUANTILES, paths: 0 };
    return { past, fit, forecast: await ask({ path: "v1/forecasts", json }) };
  },

  draw: (answer, { warnings }) => [fanCard(answer), warningCards(warnings), parametersCard(answer.fit)],
};

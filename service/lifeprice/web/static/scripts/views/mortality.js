// A mortality basis: its life table with commutation columns, and the four laws fitted to it.

import { linkTo } from "../address.js";
import { COLOURS, INK, chart, line } from "../display/charts.js";
import { basisLine, joined } from "../display/descriptions.js";
import { element } from "../display/dom.js";
import { refusalNote, warningCards } from "../display/notices.js";
import { button, card } from "../display/parts.js";
import { lawParameters } from "../display/sources.js";
import { column, foldedTable, table, textColumn } from "../display/tables.js";
import { fractionalAgeField } from "../forms/basis.js";
import { choice, number, options, yearlyRate, years } from "../forms/fields.js";
import { LAWS, fitRequest, fittedAgeFields, isLaw, mortalityFields, resolveMortality, tablesOf, usesLaw } from "../forms/mortality.js";
import { store } from "../forms/values.js";
import { Problem, orRefusal } from "../service/client.js";
import { change, fixed, significant } from "../text/figures.js";
import { say } from "../text/language.js";

/** Makeham's law is often Gompertz's, so it is dashed to let that show through. */
const DASHES = ["dot", undefined, "dash", "dashdot"];
const BY_AGE = () => ({ title: say("field.age"), hover: (age) => say("axis.age", { age }) });
const DEATH_RATES = { logarithmic: true, tick: (rate) => fixed(rate, Math.max(0, -Math.round(Math.log10(rate)))), hover: significant };

/** Each column's heading, as textbooks write it, and its decimals. */
const TABLES = {
  life_table: {
    q: ["qₓ", 6],
    p: ["pₓ", 6],
    l: ["lₓ", 2],
    d: ["dₓ", 2],
    force: ["μₓ", 6],
    expectation: ["e̊ₓ", 2],
    curtate_expectation: ["eₓ", 2],
  },
  commutation: { D: ["Dₓ", 4], N: ["Nₓ", 4], C: ["Cₓ", 4], M: ["Mₓ", 4] },
};

function tableCard(name, { request, lifeTable: { rows } }) {
  const title = say(`mortality.${name}`);
  const figures = Object.entries(TABLES[name]).map(([figure, [heading, places]]) =>
    column(heading, rows.map((row) => row[figure]), (value) => fixed(value, places)),
  );
  const basis = joined(say(`sex.${request.sex}`), basisLine(name === "commutation" ? request : { mortality: request.mortality }));
  return card(
    { title, note: `${basis}. ${say(`mortality.${name}.note`)}`, style: "by-age" },
    table(title, [column(say("field.age"), rows.map(({ age }) => age)), ...figures]),
  );
}

function deathRatesCard({ request, lifeTable: { rows } }) {
  const title = say("mortality.rates");
  const rates = line(basisLine({ mortality: request.mortality }), INK, rows.map(({ age }) => age), rows.map(({ q }) => q));
  return card({ title, note: say("mortality.rates.note") }, chart(title, [rates], BY_AGE(), DEATH_RATES));
}

const largest = (errors) => errors.toSorted((one, other) => Math.abs(one) - Math.abs(other)).at(-1);

function priceWith(law, { source, fitted_to }) {
  store("mortality.fitted_to", isLaw(source) ? fitted_to : source);
  store("mortality", law);
  store("plan", undefined);
  location.hash = linkTo("quote");
}

function fitsCard({ entered, fits }) {
  const title = say("mortality.fits");
  const found = fits.filter(({ fit }) => !(fit instanceof Problem));
  const refusals = fits
    .filter((each) => !found.includes(each))
    .map(({ law, fit }) => element("div", {}, element("h3", {}, say(`law.${law}`)), refusalNote(fit)));
  if (!found.length) return card({ title }, refusals);
  const each = (pick) => found.map(({ law, fit }) => pick(law, fit));
  const rows = found[0].fit.rates;
  const ages = rows.map(({ age }) => age);
  const observed = [say("mortality.table"), rows.map(({ q }) => q)];
  const fitted = each((law, fit) => [say(`law.${law}`), fit.rates.map((row) => row.fitted_q)]);
  const layers = fitted.map(([name, rates], index) => line(name, COLOURS[index], ages, rates, { dash: DASHES[index] }));
  const choose = (name, row) => [
    element("strong", {}, name),
    element("p", { class: "note" }, say(`law.${found[row].law}.formula`)),
    button(say("mortality.price", { law: name }), () => priceWith(found[row].law, entered), "link"),
  ];
  return card(
    { title, note: say("mortality.fits.note", entered), style: "laws" },
    chart(title, [line(observed[0], INK, ages, observed[1], { width: 3 }), ...layers], BY_AGE(), DEATH_RATES),
    table(say("mortality.parameters"), [
      textColumn(say("column.law"), each((law) => say(`law.${law}`)), choose),
      textColumn(say("mortality.parameters"), each((_, fit) => lawParameters(fit.mortality)), (text) => text.split("; ").map((part) => element("p", {}, part))),
      column(say("column.misfit"), each((_, fit) => fit.rms_log_error), (error) => fixed(error, 4)),
      column(say("column.premium_error"), each((_, fit) => largest(fit.premiums.map(({ error }) => error))), change),
    ]),
    refusals,
    foldedTable(title, [column(say("field.age"), ages), ...[observed, ...fitted].map(([name, rates]) => column(name, rates, significant))]),
  );
}

/** The file is read once, though both the life table and the fits need it. */
function askingOnce(ask) {
  let imported;
  return (request) => (request.file ? (imported ??= ask(request)) : ask(request));
}

export const mortality = {
  name: "mortality",

  sections: () => [
    { name: "mortality", fields: [...mortalityFields("mortality"), choice("sex", options("sex", ["male", "female"]), { wide: true })] },
    {
      name: "life_table",
      fields: [
        yearlyRate("rate_model.rate", { key: "rate_model.constant.rate", initial: "5", wide: true }),
        years("start_age", { optional: true, least: 0 }),
        number("radix", "whole", { initial: "100,000", unit: "lives", least: 1 }),
        fractionalAgeField(),
      ],
    },
    { name: "fit", fields: usesLaw() ? [] : fittedAgeFields("mortality") },
  ],

  async load({ mortality: entered, rate_model, ...settings }, askEachTime) {
    const ask = askingOnce(askEachTime);
    const request = { ...settings, mortality: await resolveMortality(entered, "mortality", ask, settings.sex), rate_model: { type: "constant", ...rate_model } };
    const lifeTable = await ask({ path: "v1/life-tables", json: request });
    const tables = entered.source !== "sult" && (await tablesOf(entered, "mortality", ask));
    const own = tables && (tables[settings.sex] ?? Object.values(tables)[0]);
    const fitOf = async (law) => ({ law, fit: await orRefusal(ask({ ...fitRequest(law, own, settings.sex, entered), isAside: true })) });
    return { entered, request, lifeTable, fits: own && (await Promise.all(Object.keys(LAWS).map(fitOf))) };
  },

  draw: (answer, { warnings }) => [
    Object.keys(TABLES).map((name) => tableCard(name, answer)),
    warningCards(warnings),
    answer.fits ? fitsCard(answer) : deathRatesCard(answer),
  ],
};

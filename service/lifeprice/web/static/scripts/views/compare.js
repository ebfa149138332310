// One quote, with every setting kept but its rate model: a constant rate, Vasicek and CIR, all
// fitted to one history, beside the quote's own model if that is none of them.

import { COLOURS, INK, chart, histogram, line } from "../display/charts.js";
import { basisLine, hasLoading, interestName, joined, policyLine, referenceLine, soughtIn, termsLine } from "../display/descriptions.js";
import { element } from "../display/dom.js";
import { warningCards } from "../display/notices.js";
import { card, figureList, leadFigure } from "../display/parts.js";
import { column, foldedTable, moneyColumns, saveTableButton, textColumn } from "../display/tables.js";
import { resolved } from "../forms/basis.js";
import { hasFittedParameters, historyField } from "../forms/interest.js";
import { quoteSections } from "../forms/quote.js";
import { isSame } from "../forms/values.js";
import { Problem, orRefusal } from "../service/client.js";
import { change, compactMoney, money, percent, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const FITTED = [
  { type: "constant", colour: COLOURS[2], style: { dash: "dot" } },
  { type: "vasicek", colour: COLOURS[0], style: {} },
  { type: "cir", colour: COLOURS[1], style: { dash: "dash" } },
];
const OWN = { type: "own", colour: INK, style: { dash: "dashdot" } };
const AGES = [20, 25, 30, 35, 40, 45, 50, 55, 60, 65];

const nameOf = ({ type }) => say(`model.${type}`);

/** Where the amount is solved for, every model has the same premium. */
const compared = ({ amount, premium, assumptions }) => (assumptions.solve_for ? amount : premium.gross);

function modelColumn(model, index, [baseline]) {
  const { premium, epv, intervals, assumptions } = model.quote;
  const spread = intervals?.interest_rate?.gross_premium;
  const { rate, theta } = assumptions.rate_model;
  const base = compared(baseline.quote);
  const difference = say("compare.difference", { change: change(base ? compared(model.quote) / base - 1 : null), baseline: nameOf(baseline) });
  const level = rate === undefined ? [say("compare.level"), percent(theta)] : [say("compare.rate"), percent(rate)];
  return element(
    "div",
    { class: "model", style: { borderColor: model.colour } },
    element("h3", {}, nameOf(model)),
    leadFigure(money(compared(model.quote))),
    element("p", { class: "note" }, index ? difference : say("compare.baseline")),
    figureList([
      model.type === "own" ? [say("field.rate_model"), interestName(assumptions.rate_model)] : level,
      hasLoading(premium) && [say("quote.net"), money(premium.net)],
      [say("quote.epv"), money(epv.benefits)],
      intervals && !assumptions.solve_for && [
        say("compare.interval", { confidence: plainPercent(intervals.confidence) }),
        spread ? `${money(spread.lower)} – ${money(spread.upper)}` : say("compare.certain"),
      ],
    ]),
  );
}

function modelsCard(models) {
  const { assumptions } = models[0].quote;
  const title = say(assumptions.solve_for ? "compare.amounts" : "compare.models");
  const each = (heading, pick) => [say(heading), models.map(({ quote }) => pick(quote))];
  const figures = moneyColumns([
    ...(assumptions.solve_for ? [each(`field.${assumptions.solve_for}`, compared)] : []),
    each("quote.mark", ({ premium }) => premium.gross),
    each("quote.net", ({ premium }) => premium.net),
    each("quote.epv", ({ epv }) => epv.benefits),
    ...["lower", "upper"].map((side) => each(`column.${side}`, ({ intervals }) => intervals?.interest_rate?.gross_premium[side])),
  ]);
  const basis = basisLine({ mortality: assumptions.mortality });
  return card(
    { title, note: joined(soughtIn(models[0].quote).label, policyLine(assumptions), basis, termsLine(assumptions), referenceLine(assumptions)) },
    element("div", { class: `models of-${models.length}` }, models.map(modelColumn)),
    element("div", { class: "saving" }, saveTableButton(title, [textColumn(say("field.rate_model"), models.map(nameOf)), ...figures])),
  );
}

function distributionCard(models) {
  const spread = models.filter(({ quote }) => quote.distribution?.counts.length > 1);
  if (!spread.length) return null;
  const layers = spread.map((model) => histogram(nameOf(model), model.colour, model.quote.distribution));
  const top = 1.05 * Math.max(...layers.flatMap(({ traces }) => traces[0].y));
  const marks = models
    .filter((model) => !spread.includes(model))
    .map((model) => line(nameOf(model), model.colour, [0, top].map(() => model.quote.premium.net), [0, top], model.style));
  for (const { traces } of marks) traces[0].hoverinfo = "skip";
  const title = say("compare.distribution");
  const paths = plain(spread[0].quote.assumptions.simulation.paths);
  return card(
    { title, note: say("compare.distribution.note", { paths }) },
    chart(title, [...marks, ...layers], { title: say("quote.net"), tick: compactMoney }, { hidden: true }),
  );
}

function byAgeCard(models) {
  if (!models.every(({ byAge }) => byAge)) return null;
  const ages = models[0].byAge.map(({ age }) => age);
  const premiums = models.map(({ byAge }) => byAge.map(({ premium }) => premium));
  const differences = premiums.map((own) => own.map((each, row) => (each && premiums[0][row] ? each / premiums[0][row] - 1 : null)));
  const lines = (columns) => models.map((model, index) => line(nameOf(model), model.colour, ages, columns[index], model.style));
  const xAxis = { title: say("field.age"), hover: (age) => say("axis.age", { age }) };
  const pane = (title, columns, yAxis) => element("div", {}, element("h3", {}, title), chart(title, lines(columns), xAxis, yAxis));
  const title = say("compare.by_age");
  return card(
    { title },
    element(
      "div",
      { class: "panes" },
      pane(say("quote.mark"), premiums, { fromZero: true }),
      pane(say("compare.against", { baseline: nameOf(models[0]) }), differences, { tick: plainPercent, hover: change }),
    ),
    foldedTable(title, [column(say("field.age"), ages), ...moneyColumns(models.map((model, index) => [nameOf(model), premiums[index]]))]),
  );
}

/** Premiums at other ages are an extra, so a quote that has no rate table is still compared. */
async function premiumsByAge({ assumptions: { age, include, ...anyAge }, amount }, ask) {
  if (anyAge.charged_premium) return null;
  const ages = [...new Set([...AGES, age])].sort((one, other) => one - other);
  const answer = await orRefusal(ask({ path: "v1/rate-tables", json: { quote: anyAge, ages }, isAside: true }));
  const thousands = (amount ?? anyAge.sum_insured ?? anyAge.annual_payment) / 1000;
  return answer instanceof Problem ? null : answer.rows.map((row) => ({ age: row.age, premium: row.gross && row.gross * thousands }));
}

export const compare = {
  name: "compare",

  sections() {
    const history = historyField("compared_on", { key: "compared_on" });
    return quoteSections({ own: (plan) => [{ name: "comparison", fields: [(plan || !hasFittedParameters()) && history] }] });
  },

  async load({ compared_on, ...entered }, ask) {
    const request = await resolved(entered, ask);
    const calibrate = compared_on ?? request.rate_model.calibrate;
    const fitted = FITTED.map((model) => ({ ...model, variant: { rate_model: { type: model.type, calibrate } } }));
    const isAmongThem = fitted.some(({ variant }) => isSame(variant.rate_model, request.rate_model));
    // A plan fixes its rate model, but the assumptions of its quote are the same policy with none fixed.
    const { rate_model, ...shared } = request.plan ? (await ask({ path: "v1/quotes", json: request })).assumptions : request;
    const models = isAmongThem ? fitted : [{ ...OWN, variant: { rate_model } }, ...fitted];
    const quote = { ...shared, intervals: shared.intervals && { ...shared.intervals, parameters: false }, include: ["distribution"] };
    const { results } = await ask({ path: "v1/comparisons", json: { quote, variants: models.map(({ variant }) => variant) } });
    return Promise.all(models.map(async (model, index) => ({ ...model, quote: results[index], byAge: await premiumsByAge(results[index], ask) })));
  },

  draw: (models, { warnings }) => [
    modelsCard(models),
    distributionCard(models),
    byAgeCard(models),
    // That a way of simulating does nothing to a constant rate is no news here.
    warningCards([...warnings, ...models.filter(({ type }) => type !== "constant").flatMap(({ quote }) => quote.warnings)]),
  ],
};

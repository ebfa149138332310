// One policy under a constant rate, Vasicek and CIR, all fitted to the same history.

import { COLOURS, chart, histogram, line } from "../display/charts.js";
import { policyLine, referenceLine } from "../display/descriptions.js";
import { element } from "../display/dom.js";
import { warningsCard } from "../display/notices.js";
import { card, disclosure, figureList, leadFigure, table } from "../display/parts.js";
import { confidenceField, historyField, mortalityField } from "../forms/basis.js";
import { furtherFields, policyFields } from "../forms/policy.js";
import { change, compact, money, percent, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const MODELS = [
  { type: "constant", colour: COLOURS[2], style: { dash: "dot" } },
  { type: "vasicek", colour: COLOURS[0], style: {} },
  { type: "cir", colour: COLOURS[1], style: { dash: "dash" } },
];
const AGES = [20, 25, 30, 35, 40, 45, 50, 55, 60, 65];

const nameOf = ({ type }) => say(`model.${type}`);

function modelColumn(model, index) {
  const { premium, differences, epv, intervals, assumptions } = model.quote;
  const spread = intervals.interest_rate?.net_premium;
  const { rate, theta } = assumptions.rate_model;
  const difference = say("compare.difference", { change: change(differences.net_premium.percent / 100) });
  return element(
    "div",
    { class: "model", style: { borderColor: model.colour } },
    element("h3", {}, nameOf(model)),
    leadFigure(money(premium.net)),
    element("p", { class: "note" }, index ? difference : say("compare.baseline")),
    figureList([
      [say(index ? "compare.level" : "compare.rate"), percent(rate ?? theta)],
      [say("quote.epv"), money(epv.benefits)],
      [
        say("compare.interval", { confidence: plainPercent(intervals.confidence) }),
        spread ? `${money(spread.lower)} – ${money(spread.upper)}` : say("compare.certain"),
      ],
    ]),
  );
}

function modelsCard(models) {
  const { assumptions } = models[0].quote;
  const lines = [say(`premium_frequency.${assumptions.premium_frequency}`), policyLine(assumptions), referenceLine(assumptions)];
  return card(
    { title: say("compare.models"), note: lines.filter(Boolean).join(" · ") },
    element("div", { class: "models" }, models.map(modelColumn)),
  );
}

function distributionCard(models) {
  const spread = models.filter(({ quote }) => quote.distribution?.counts.length > 1);
  if (!spread.length) return null;
  const layers = spread.map((model) => histogram(nameOf(model), model.colour, model.quote.distribution));
  const top = 1.05 * Math.max(...layers.flatMap(({ traces }) => traces[0].y));
  const [constant] = models;
  const { net } = constant.quote.premium;
  const mark = line(nameOf(constant), constant.colour, [net, net], [0, top], constant.style);
  mark.traces[0].hoverinfo = "skip";
  const title = say("compare.distribution");
  const paths = plain(spread[0].quote.assumptions.simulation.paths);
  return card(
    { title, note: say("compare.distribution.note", { paths }) },
    chart(title, [mark, ...layers], { title: say("quote.net"), tick: compact }, { hidden: true }),
  );
}

function byAgeCard(models) {
  const ages = models[0].byAge.map(({ age }) => age);
  const premiums = models.map(({ byAge }) => byAge.map(({ premium }) => premium));
  const differences = premiums.map((own) => own.map((each, row) => (premiums[0][row] ? each / premiums[0][row] - 1 : null)));
  const lines = (columns) => models.map((model, index) => line(nameOf(model), model.colour, ages, columns[index], model.style));
  const xAxis = { title: say("field.age"), hover: (age) => say("axis.age", { age }) };
  const pane = (title, columns, yAxis) => element("div", {}, element("h3", {}, title), chart(title, lines(columns), xAxis, yAxis));
  const rows = ages.map((age, row) => [plain(age), ...premiums.map((own) => money(own[row]))]);
  return card(
    { title: say("compare.by_age") },
    element(
      "div",
      { class: "panes" },
      pane(say("quote.net"), premiums, { fromZero: true }),
      pane(say("compare.against_constant"), differences, { tick: plainPercent, hover: change }),
    ),
    disclosure(say("page.as_table"), table(say("compare.by_age"), [say("field.age"), ...models.map(nameOf)], rows)),
  );
}

export const compare = {
  name: "compare",

  sections: () => [
    { name: "policy", fields: policyFields() },
    { name: "basis", fields: [mortalityField(), historyField()] },
    { name: "further", folded: true, fields: [...furtherFields(), confidenceField()] },
  ],

  async load({ rate_model: { calibrate }, intervals, ...policy }, ask) {
    const variants = MODELS.map(({ type }) => ({ rate_model: { type, calibrate } }));
    const quote = { ...policy, intervals, include: ["distribution"] };
    const { results } = await ask({ path: "v1/comparisons", json: { quote, variants } });
    const { age, ...anyAge } = policy;
    const ages = [...new Set([...AGES, age])].sort((one, other) => one - other);
    const thousands = (policy.sum_insured ?? policy.annual_payment) / 1000;
    const tables = await Promise.all(
      variants.map((variant) => ask({ path: "v1/rate-tables", json: { quote: { ...anyAge, ...variant }, ages } })),
    );
    return MODELS.map((model, index) => ({
      ...model,
      quote: results[index],
      byAge: tables[index].rows.map((row) => ({ age: row.age, premium: row.net && row.net * thousands })),
    }));
  },

  draw: (models) => [
    modelsCard(models),
    distributionCard(models),
    byAgeCard(models),
    warningsCard(models.flatMap(({ quote }) => quote.warnings)),
  ],
};

// A product's design: what it earns, what moves that, and its rate table and plan file.

import { COLOURS, bars, chart, line } from "../display/charts.js";
import { basisLine, policyLine, referenceLine, soughtIn, termsLine } from "../display/descriptions.js";
import { element } from "../display/dom.js";
import { fileName, save } from "../display/downloads.js";
import { refusalNote, warningCards, worded } from "../display/notices.js";
import { button, card, headline } from "../display/parts.js";
import { column, foldedTable, moneyColumns, table, textColumn } from "../display/tables.js";
import { resolved } from "../forms/basis.js";
import { date, number, text, years } from "../forms/fields.js";
import { chosenPlan, today } from "../forms/plans.js";
import { chosenProduct } from "../forms/policy.js";
import { quoteSections } from "../forms/quote.js";
import { Problem, orRefusal } from "../service/client.js";
import { planFile } from "../service/plan_file.js";
import { fixed, money, percent, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const SAVINGS_PLAN = {
  product: "endowment",
  age: "35",
  term: "15",
  survival_benefits: "5:10|10:20",
  "return_of_premium.on_death": "100",
  rate_model: "curve",
  "expenses.premium_share": "30; 10; 3",
  "expenses.per_policy": "60,000",
  principle: "profit_margin",
  "experience.mortality_multiplier": "85",
  "experience.lapses": "15; 8; 4",
  "experience.surrender_share": "0; 50; 75; 90",
  "experience.initial_expenses.per_policy": "500,000",
};
const LEDGER = ["opening_reserve", "premium", "expenses", "interest", "death_benefits", "claim_costs", "survival_benefits", "surrenders", "closing_reserve", "profit", "signature"];
/** A profit below this share of the premiums is only the error of the arithmetic. */
const RESIDUE = 1e-9;

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Of several rates at which the profits are worth nothing, none is the return. */
const returnOf = ({ irr }) => (irr.length === 1 ? percent(irr[0]) : say(irr.length ? "profit.several" : "profit.none"));

function profitCard(answer) {
  const { profit, intervals, assumptions } = answer;
  const spread = intervals?.profit;
  return headline(
    { ...soughtIn(answer), details: [policyLine(assumptions), basisLine(assumptions), termsLine(assumptions), referenceLine(assumptions)] },
    [
      [say("profit.margin"), percent(profit.margin)],
      [say("profit.npv", { rate: plainPercent(assumptions.experience.hurdle_rate) }), money(profit.npv, profit.pv_premiums)],
      spread && [say("compare.interval", { confidence: plainPercent(intervals.confidence) }), `${money(spread.npv.lower)} – ${money(spread.npv.upper)}`],
      spread && [say("profit.chance_of_loss"), percent(spread.probability_of_loss, 1)],
      [say("profit.irr"), returnOf(profit)],
      [say("profit.payback"), profit.payback === null ? say("profit.never") : say("describe.years", { count: plain(Number(profit.payback.toFixed(2))) })],
      [say("profit.strain"), money(profit.strain, profit.pv_premiums)],
    ],
  );
}

function signatureCard({ ledger, profit }) {
  const byYear = Map.groupBy(ledger, ({ time }) => Math.ceil(time - 1e-9) + 0);
  const yearEnds = [...byYear.keys()];
  const signature = [...byYear.values()].map((rows) => sum(rows.map((row) => row.signature)));
  const running = signature.map((_, index) => sum(signature.slice(0, index + 1)));
  const figures = (name) => ledger.map((row) => row[name]);
  const amounts = LEDGER.filter((name) => name === "signature" || figures(name).some(Boolean)).map((name) => [say(`ledger.${name}`), figures(name)]);
  const inForce = column(say("ledger.in_force"), figures("in_force"), (share) => fixed(share, 5));
  const title = say("profit.signature");
  const ledgerTable = foldedTable(say("profit.ledger"), [column(say("column.year"), figures("time")), inForce, ...moneyColumns(amounts)], say("profit.show_ledger"));
  if (signature.every((each) => Math.abs(each) <= RESIDUE * profit.pv_premiums)) return card({ title, note: say("profit.signature.flat") }, ledgerTable);
  return card(
    { title, note: say("profit.signature.note") },
    chart(
      title,
      [bars(say("profit.of_year"), COLOURS[0], yearEnds, signature), line(say("profit.running"), COLOURS[1], yearEnds, running)],
      { title: say("axis.years"), hover: (year) => say("axis.year", { year }) },
      { fromZero: true },
    ),
    ledgerTable,
  );
}

function sensitivitiesCard({ profit: { sensitivities } }) {
  const name = ({ parameter, change }) =>
    say(`sensitivity.${parameter}`, { change: (change > 0 ? "+" : "") + (parameter === "interest" ? plain(100 * change) : plainPercent(change)) });
  const figures = ["npv", "difference"].map((figure) => [say(`column.${figure}`), sensitivities.map((each) => each[figure])]);
  const title = say("profit.sensitivities");
  return card({ title, note: say("profit.sensitivities.note") }, table(title, [textColumn(say("column.change"), sensitivities.map(name)), ...moneyColumns(figures)]));
}

function presentValuesCard({ present_values }) {
  const kinds = Object.keys(present_values).filter((kind) => present_values[kind]);
  const { premiums, ...outgo } = present_values;
  const title = say("profit.values");
  return card(
    { title, note: say("profit.values.note") },
    table(title, [
      textColumn(say("column.kind"), [...kinds.map((kind) => say(`kind.${kind}`)), say("profit.left")]),
      ...moneyColumns([[say("column.value"), [...kinds.map((kind) => present_values[kind]), premiums - sum(Object.values(outgo))]]]),
    ]),
  );
}

/** A row for each age, and a column for each sex and term. */
function rateColumns(rows) {
  const hasTerms = new Set(rows.map(({ term }) => term)).size > 1;
  const heading = ({ sex, term }) => (hasTerms ? `${say(`sex.${sex}`)}, ${say("describe.years", { count: term })}` : say(`sex.${sex}`));
  const groups = [...Map.groupBy(rows, heading)];
  return [
    column(say("field.age"), groups[0][1].map(({ age }) => age)),
    ...groups.map(([name, own]) => column(name, own.map(({ gross }) => gross), (rate) => fixed(rate, 4))),
  ];
}

function rateTableCard({ test, request, offer, rateRequest, rates }, page) {
  const title = say("profit.rates");
  if (!rates) return card({ title, note: say("profit.rates.charged") });
  if (rates instanceof Problem) return card({ title }, refusalNote(rates));
  const name = offer.name ?? say("profit.unnamed");
  const workbook = { ...rateRequest, query: { format: "xlsx" }, saveAs: fileName(`${name} ${title}`, "xlsx") };
  const savePlan = () => save(planFile({ ...offer, name }, request, test.assumptions), fileName(name, "toml"));
  const action = element(
    "div",
    { class: "actions" },
    button(say("profit.download_rates"), () => page.download(workbook)),
    !request.plan && button(say("profit.download_plan"), savePlan, "primary"),
  );
  const gap = rates.rows.find(({ error }) => error);
  const premium = say(`premium.${test.assumptions.premium_frequency}`);
  return card(
    { title, note: say("profit.rates.note", { premium, amount: money(request.sum_insured ?? request.annual_payment) }), action },
    gap && element("p", { class: "note" }, say("profit.rates.gap", { age: gap.age }), " ", worded(gap.error)),
    table(title, rateColumns(rates.rows)),
    !request.plan && element("p", { class: "note" }, say("profit.plan.note"), request.issue_year && ` ${say("profit.plan.trend", { year: request.issue_year })}`),
  );
}

function offerSection(plan) {
  const hasTerm = !plan && ["term", "endowment", "pure_endowment"].includes(chosenProduct());
  const fields = [
    !plan && text("offer.name", { placeholder: say("profit.unnamed") }),
    years("offer.min_age", { initial: "20", least: 0 }),
    years("offer.max_age", { initial: "55", least: 0 }),
    hasTerm && number("offer.terms", "whole", { optional: true, list: true, unit: "years", least: 1, most: 150, wide: true }),
    !plan && date("offer.effective_from", { initial: today(), pinned: true }),
  ];
  return { name: "offer", fields };
}

function rateTableRequest({ age, sex, intervals, ...quote }, { min_age, max_age, terms }) {
  const ages = Array.from({ length: max_age - min_age + 1 }, (_, index) => min_age + index);
  const pool = quote.principle?.type === "percentile" && { intervals };
  return { path: "v1/rate-tables", json: { quote: { ...quote, ...pool }, ages, terms } };
}

export const profit = {
  name: "profit",
  startingPoint: () => SAVINGS_PLAN,

  sections: () => [...quoteSections({ aboutProfit: true }), offerSection(chosenPlan())],

  async load({ offer: { min_age, max_age, terms, ...named }, ...entered }, ask) {
    const request = await resolved(entered, ask);
    const test = await ask({ path: "v1/profit-tests", json: { ...request, include: ["sensitivities"] } });
    const offer = {
      ...named,
      min_age: Math.min(min_age, max_age),
      max_age: Math.max(min_age, max_age),
      terms: terms && [...new Set([request.term, ...terms])].sort((one, other) => one - other),
    };
    const rateRequest = rateTableRequest(request, offer);
    const rates = !request.charged_premium && (await orRefusal(ask({ ...rateRequest, isAside: true })));
    return { test, request, offer, rateRequest, rates };
  },

  draw: (answer, page) => [
    profitCard(answer.test),
    warningCards(page.warnings, ({ code }) => code === "several_irrs" && ` ${say("profit.irrs", { rates: answer.test.profit.irr.map((rate) => percent(rate)).join("; ") })}`),
    signatureCard(answer.test),
    element("div", { class: "beside" }, sensitivitiesCard(answer.test), presentValuesCard(answer.test)),
    rateTableCard(answer, page),
  ],
};

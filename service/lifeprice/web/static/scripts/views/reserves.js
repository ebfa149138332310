// A policy's reserves by year, under several methods at once.

import { COLOURS, band, chart, line, translucent } from "../display/charts.js";
import { basisLine, joined, policyLine, referenceLine, termsLine } from "../display/descriptions.js";
import { warningCards } from "../display/notices.js";
import { card } from "../display/parts.js";
import { column, moneyColumns, table, textColumn } from "../display/tables.js";
import { resolved } from "../forms/basis.js";
import { flag, number, options, several, tickedIn } from "../forms/fields.js";
import { chosenFrequency, chosenProduct, paysAtYearEnd } from "../forms/policy.js";
import { quoteSections } from "../forms/quote.js";
import { plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const UNMODIFIED = ["prospective", "retrospective", "fackler", "gross_premium"];
const MODIFIED = ["full_preliminary_term", "zillmer", "new_jersey"];
const AGAINST_WHOLE_LIFE = ["commissioners", "illinois", "canadian"];
const METHODS = [...UNMODIFIED, ...MODIFIED, ...AGAINST_WHOLE_LIFE];
const DASHES = [undefined, "dash", "dot", "dashdot"];

function methodFields(plan) {
  const canBeModified = chosenFrequency(plan) !== "single" && !paysAtYearEnd(plan);
  const applying = !canBeModified ? UNMODIFIED : chosenProduct(plan) === "life_annuity" ? [...UNMODIFIED, ...MODIFIED] : METHODS;
  const methods = several("reserve.method", options("reserve", applying), { initial: "prospective,full_preliminary_term" });
  const hasZillmer = tickedIn(methods).some(({ id }) => id === "zillmer");
  return [
    methods,
    hasZillmer && number("reserve.zillmer_per_mille", "decimal", { initial: "5", unit: "per_mille", least: 0, most: 1000, wide: true }),
    number("reserve.surrender_share", "percent", { initial: "100", unit: "percent_of_reserve", least: 0, most: 1, scale: true, wide: true }),
    flag("reserve.after_payments", { optional: true }),
    flag("reserve.floor", { optional: true }),
  ];
}

const methodOf = ({ assumptions }) => assumptions.reserve.method;
const nameOf = (answer) => say(`reserve.${methodOf(answer)}`);
const hasBand = ({ schedule }) => schedule.every(({ interval }) => interval);
const figures = ({ schedule }, name) => schedule.map((row) => row[name]);
const bound = ({ schedule }, side) => schedule.map(({ interval }) => interval[side]);

function curveCard(answers) {
  const [first] = answers;
  const years = figures(first, "time");
  const colourOf = (answer) => COLOURS[answers.indexOf(answer) % COLOURS.length];
  const layers = answers.map((answer, index) =>
    line(nameOf(answer), colourOf(answer), years, figures(answer, "reserve"), { dash: DASHES[index % DASHES.length] }),
  );
  if (hasBand(first)) {
    const name = say("reserves.band", { method: nameOf(first), confidence: plainPercent(first.intervals.confidence) });
    layers.unshift(band(name, translucent(colourOf(first), 0.16), years, bound(first, "lower"), bound(first, "upper")));
  }
  const { assumptions } = first;
  const title = say("reserves.curve");
  return card(
    { title, note: joined(policyLine(assumptions), basisLine(assumptions), termsLine(assumptions), referenceLine(assumptions)) },
    chart(title, layers, { title: say("axis.years"), hover: (year) => say("axis.year", { year: plain(year) }) }, { fromZero: true }),
  );
}

function scheduleCard(answers) {
  const [first] = answers;
  const columns = [
    ...answers.map((answer) => [nameOf(answer), figures(answer, "reserve")]),
    ...(hasBand(first) ? ["lower", "upper"].map((side) => [say(`column.${side}`), bound(first, side)]) : []),
    ...["cash_value", "paid_up_sum"].map((name) => [say(`column.${name}`), figures(first, name)]),
  ];
  const times = figures(first, "time");
  const reference = first.reference ? [textColumn(say("field.reference"), times.map(() => first.reference))] : [];
  const title = say("reserves.schedule");
  const moment = say(first.assumptions.reserve.after_payments ? "reserves.after" : "reserves.before");
  return card(
    { title, note: `${moment} ${say("reserves.schedule.note")}` },
    table(title, [column(say("column.year"), times), ...moneyColumns(columns), ...reference]),
  );
}

/** Under a modal factor, the reserves are those of the policy that is paid yearly. */
const levelPremium = ({ premium, assumptions: { modal_factor } }) => (modal_factor ? premium.net / modal_factor : premium.annual_net);

function premiumsCard(answers) {
  const modified = answers.filter(({ modified_premiums }) => modified_premiums);
  if (!modified.length) return null;
  const each = (name) => modified.map(({ modified_premiums }) => modified_premiums[name]);
  const level = [say("column.level"), modified.map(levelPremium)];
  const premiums = moneyColumns([...["first_year", "renewal"].map((name) => [say(`column.${name}`), each(name)]), level]);
  const title = say("reserves.premiums");
  return card({ title, note: say("reserves.premiums.note") }, table(title, [textColumn(say("column.method"), modified.map(nameOf)), ...premiums, column(say("column.modified_years"), each("years"))]));
}

export const reserves = {
  name: "reserves",

  sections: () => quoteSections({ own: (plan) => [{ name: "methods", fields: methodFields(plan) }] }),

  async load({ reserve: { method: methods, zillmer_per_mille, ...shared }, ...entered }, ask) {
    const policy = await resolved(entered, ask);
    const settings = (method) => ({ method, ...shared, ...(method === "zillmer" && { zillmer_per_mille }) });
    return Promise.all(methods.map((method) => ask({ path: "v1/reserves", json: { ...policy, reserve: settings(method) } })));
  },

  draw: (answers, { warnings }) => [curveCard(answers), scheduleCard(answers), premiumsCard(answers), warningCards(warnings)],
};

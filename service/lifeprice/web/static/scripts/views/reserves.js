// A policy's reserves by year, under several methods at once.

import { COLOURS, band, chart, line, translucent } from "../display/charts.js";
import { basisLine, policyLine, referenceLine } from "../display/descriptions.js";
import { csvFile, save } from "../display/downloads.js";
import { warningsCard } from "../display/notices.js";
import { button, card, table } from "../display/parts.js";
import { basisFields, confidenceField, hasRandomRates } from "../forms/basis.js";
import { contentOf, number, options, several } from "../forms/fields.js";
import { chosenPlan, planField, startDateField } from "../forms/plans.js";
import { chosenFrequency, chosenProduct, expenseFields, furtherFields, paysOnDeath, policyFields } from "../forms/policy.js";
import { money, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const UNMODIFIED = ["prospective", "gross_premium"];
const MODIFIED = ["full_preliminary_term", "zillmer", "new_jersey"];
const AGAINST_WHOLE_LIFE = ["commissioners", "illinois", "canadian"];
const METHODS = [...UNMODIFIED, ...MODIFIED, ...AGAINST_WHOLE_LIFE];
const DASHES = [undefined, "dash", "dot", "dashdot"];

function methodFields(plan) {
  const isAnnual = chosenFrequency(plan) === "annual";
  const applying = !isAnnual ? UNMODIFIED : chosenProduct(plan) === "life_annuity" ? [...UNMODIFIED, ...MODIFIED] : METHODS;
  const methods = several("reserve.method", options("reserve", applying), { initial: ["prospective", "full_preliminary_term"] });
  const hasZillmer = isAnnual && contentOf(methods).includes("zillmer");
  return [
    methods,
    hasZillmer && number("reserve.zillmer_per_mille", "decimal", { initial: "5", unit: "per_mille", least: 0, most: 1000 }),
    number("reserve.surrender_share", "percent", { initial: "100", least: 0, most: 1, byYear: true, wide: true }),
  ];
}

const methodOf = ({ assumptions }) => assumptions.reserve.method;
const nameOf = (answer) => say(`reserve.${methodOf(answer)}`);
const hasBand = ({ schedule }) => schedule.every(({ interval }) => interval);
const column = ({ schedule }, name) => schedule.map((row) => row[name]);
const bound = ({ schedule }, side) => schedule.map(({ interval }) => interval[side]);

function curveCard(answers) {
  const [first] = answers;
  const years = column(first, "time");
  const colourOf = (answer) => COLOURS[METHODS.indexOf(methodOf(answer))];
  const layers = answers.map((answer, index) =>
    line(nameOf(answer), colourOf(answer), years, column(answer, "reserve"), { dash: DASHES[index % DASHES.length] }),
  );
  if (hasBand(first)) {
    const name = say("reserves.band", { method: nameOf(first), confidence: plainPercent(first.intervals.confidence) });
    layers.unshift(band(name, translucent(colourOf(first), 0.16), years, bound(first, "lower"), bound(first, "upper")));
  }
  const { assumptions } = first;
  const title = say("reserves.curve");
  return card(
    { title, note: [policyLine(assumptions), basisLine(assumptions), referenceLine(assumptions)].filter(Boolean).join(" · ") },
    chart(title, layers, { title: say("axis.years"), hover: (year) => say("axis.year", { year: plain(year) }) }, { fromZero: true }),
  );
}

function scheduleCard(answers) {
  const [first] = answers;
  const columns = [
    ...answers.map((answer) => [nameOf(answer), column(answer, "reserve")]),
    ...(hasBand(first) ? ["lower", "upper"].map((side) => [say(`column.${side}`), bound(first, side)]) : []),
    ...["cash_value", "paid_up_sum"].map((name) => [say(`column.${name}`), column(first, name)]),
  ];
  const headings = [say("column.year"), ...columns.map(([heading]) => heading)];
  const rows = column(first, "time").map((time, row) => [time, ...columns.map(([, figures]) => figures[row])]);
  const largest = Math.max(...rows.flatMap(([, ...figures]) => figures.map(Math.abs)));
  const shown = rows.map(([time, ...figures]) => [plain(time), ...figures.map((figure) => money(figure, largest))]);
  function download() {
    const labelled = (row, text) => (first.reference ? [...row, text] : row);
    const lines = [labelled(headings, say("field.reference")), ...rows.map((row) => labelled(row, first.reference))];
    save(csvFile(lines), say("reserves.file"));
  }
  const title = say("reserves.schedule");
  return card(
    { title, note: say("reserves.schedule.note"), action: button(say("reserves.download"), download) },
    table(title, headings, shown),
  );
}

export const reserves = {
  name: "reserves",

  sections() {
    const plan = chosenPlan();
    return [
      { name: "policy", fields: [planField(), plan && startDateField(), ...policyFields(plan)] },
      { name: "methods", fields: methodFields(plan) },
      { name: "basis", fields: basisFields(plan) },
      { name: "expenses", folded: true, fields: expenseFields(plan, paysOnDeath(plan)) },
      { name: "further", folded: true, fields: [...furtherFields(plan), !plan && hasRandomRates() && confidenceField()] },
    ];
  },

  load({ reserve: { method: methods, zillmer_per_mille, surrender_share }, ...policy }, ask) {
    const settings = (method) => ({ method, surrender_share, ...(method === "zillmer" && { zillmer_per_mille }) });
    return Promise.all(methods.map((method) => ask({ path: "v1/reserves", json: { ...policy, reserve: settings(method) } })));
  },

  draw: (answers) => [curveCard(answers), scheduleCard(answers), warningsCard(answers.flatMap(({ warnings }) => warnings))],
};

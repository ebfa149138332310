// A file of policies: its totals, the rows that could not be priced, and the priced file.

import { defaultsLine } from "../display/descriptions.js";
import { element } from "../display/dom.js";
import { save } from "../display/downloads.js";
import { inEnglish, warningsCard } from "../display/notices.js";
import { button, card, headline, table } from "../display/parts.js";
import { basisFields } from "../forms/basis.js";
import { choice, contentOf, date, file, options } from "../forms/fields.js";
import { chosenPlan, planField, startDateField, underPlan } from "../forms/plans.js";
import { PRODUCTS, expenseFields } from "../forms/policy.js";
import { readingSection } from "../forms/reading.js";
import { money, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const READING = ["columns", "decimal", "date_order", "rate_unit", "sex_letters", "sheet", "separator", "encoding"];
const IN_FILE = "as in the file";
const TOTALS = ["sum_insured", "annual_payment", "annual_net", "annual_gross", "epv_benefits"];

function totalsCard({ name, defaults, summary: { policies, priced, totals, liability } }) {
  if (!priced) return null;
  const { basis, value, confidence, interval } = liability;
  const bounds = interval && { lower: money(interval.lower), upper: money(interval.upper) };
  return headline(
    {
      label: say(`portfolio.liability.${basis}`),
      figure: money(value),
      details: [
        interval && say("portfolio.interval", { ...bounds, confidence: plainPercent(confidence) }),
        `${name} · ${say("portfolio.priced", { priced: plain(priced), policies: plain(policies) })}`,
        defaultsLine(defaults),
      ],
    },
    TOTALS.filter((total) => totals[total] && total !== basis).map((total) => [say(`portfolio.total.${total}`), money(totals[total])]),
  );
}

function resultCard({ result, saveAs }) {
  const action = button(say("portfolio.download"), () => save(result, saveAs), "primary");
  return card({ title: saveAs, note: say("portfolio.result"), action });
}

function badRowsCard({ failed, errors }) {
  if (!failed) return null;
  const title = say("portfolio.bad", { count: plain(failed) });
  const note = say(errors.length < failed ? "portfolio.bad.first" : "portfolio.bad.all", { count: plain(errors.length) });
  const rows = errors.map(({ row, id, message }) => [String(row), id ?? "–", inEnglish(message)]);
  return card({ title, note }, table(title, [say("column.row"), say("column.id"), say("column.reason")], rows, "prose"));
}

function columnsCard({ columns, shortened }) {
  const title = say("portfolio.columns");
  const headings = ["column", "header", "field", "blanks"].map((name) => say(`column.${name}`));
  const rows = columns.map(({ column, header, field, read_as, blanks }) => [
    column,
    header,
    field ? inEnglish(read_as ? `${field} (${read_as})` : field) : say("portfolio.carried"),
    field ? plain(blanks) : "–",
  ]);
  return card({ title, note: shortened && say("portfolio.columns.shortened") }, table(title, headings, rows, "prose"));
}

/** A plan fixes its own basis, so rows that name their plans must be sent none. */
function sharedSections() {
  const inFile = { id: IN_FILE, label: say("portfolio.in_file"), value: undefined };
  const plans = planField(inFile);
  if (contentOf(plans) === IN_FILE) return [{ name: "shared", fields: [plans, startDateField()] }];
  const plan = chosenPlan();
  const product = choice("product", [...options("product", PRODUCTS), inFile], { key: "product of a file", wide: true });
  return [
    { name: "shared", fields: [plans, plan && startDateField(), underPlan(plan, product), ...basisFields(plan)] },
    { name: "expenses", folded: true, fields: expenseFields(plan, true) },
  ];
}

export const portfolio = {
  name: "portfolio",
  startsOn: "policies",
  example: () => element("pre", {}, say("portfolio.example")),

  sections() {
    const policies = [
      file("policies", { alsoFor: ["", "file"] }),
      choice("format", options("format", ["xlsx", "csv"]), { wide: true }),
      date("valuation_date", { optional: true, wide: true }),
    ];
    return [
      { name: "policies", fields: policies },
      ...sharedSections(),
      readingSection("portfolio", READING),
    ];
  },

  async load({ policies, format, reading, ...defaults }, ask) {
    const saveAs = `${policies.name.replace(/\.\w+$/, "")}-${say("portfolio.file")}.${format}`;
    const answer = await ask({ path: "v1/portfolios", query: { format, ...reading }, form: { policies, defaults }, saveAs });
    return { name: policies.name, defaults, saveAs, result: answer.file, summary: JSON.parse(answer.header("X-Summary")) };
  },

  draw: (answer) => [
    totalsCard(answer),
    resultCard(answer),
    badRowsCard(answer.summary),
    warningsCard(answer.summary.warnings),
    columnsCard(answer.summary),
  ],
};

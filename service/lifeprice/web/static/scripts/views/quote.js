// One policy: its premium, how far that could be out, and its cash flows.

import { COLOURS, bars, chart } from "../display/charts.js";
import { basisLine, hasLoading, policyLine, referenceLine, soughtIn, termsLine } from "../display/descriptions.js";
import { intervalBars } from "../display/intervals.js";
import { warningCards } from "../display/notices.js";
import { card, headline } from "../display/parts.js";
import { column, foldedTable, moneyColumns } from "../display/tables.js";
import { resolved } from "../forms/basis.js";
import { quoteSections } from "../forms/quote.js";
import { fixed, money, plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const SOURCES = ["interest_rate", "mortality", "parameters", "sampling"];

function premiumCard(answer) {
  const { premium, epv, assumptions } = answer;
  const frequency = assumptions.premium_frequency;
  const isInInstalments = premium.annual_gross !== premium.gross;
  return headline(
    { ...soughtIn(answer), details: [policyLine(assumptions), basisLine(assumptions), termsLine(assumptions), referenceLine(assumptions)] },
    [
      [say("quote.net"), money(premium.net)],
      hasLoading(premium) && [say("quote.loading"), money(premium.gross - premium.net)],
      isInInstalments && [say("quote.annual"), money(premium.annual_gross)],
      [say("quote.epv"), money(epv.benefits)],
      frequency !== "single" && [say("quote.annuity"), fixed(epv.premium_annuity, 4)],
    ],
  );
}

function intervalsCard({ premium, intervals }) {
  if (!intervals) return null;
  const facts = { confidence: plainPercent(intervals.confidence), lives: plain(intervals.mortality.lives) };
  const rows = SOURCES.filter((source) => intervals[source]).map((source) => ({
    ...intervals[source].gross_premium,
    title: say(`interval.${source}`),
    meaning: say(`interval.${source}.meaning`, facts),
  }));
  return card(
    { title: say("quote.intervals"), note: say("quote.intervals.note", facts) },
    intervalBars(say("quote.intervals"), rows, premium.gross, say("quote.mark")),
  );
}

function cashFlowsCard({ cash_flows }) {
  const byYear = Map.groupBy(cash_flows, ({ time }) => Math.floor(time + 1e-9));
  const years = [...byYear.keys()];
  const columns = ["premiums", "benefits", "expenses"]
    .map((name, index) => ({
      name: say(`flow.${name}`),
      colour: COLOURS[index],
      sums: years.map((year) => byYear.get(year).reduce((sum, row) => sum + row[name], 0)),
    }))
    .filter(({ sums }) => sums.some(Boolean));
  if (!columns.length) return null;
  const title = say("quote.flows");
  const sums = moneyColumns(columns.map(({ name, sums }) => [name, sums]));
  return card(
    { title, note: say("quote.flows.note") },
    chart(
      title,
      columns.map(({ name, colour, sums }) => bars(name, colour, years, sums)),
      { title: say("axis.years"), hover: (year) => say("axis.year", { year }) },
      { fromZero: true },
    ),
    foldedTable(title, [column(say("column.year"), years), ...sums]),
  );
}

export const quote = {
  name: "quote",

  sections: quoteSections,

  load: async (entered, ask) => ask({ path: "v1/quotes", json: { ...(await resolved(entered, ask)), include: ["cash_flows"] } }),

  draw: (answer, { warnings }) => [premiumCard(answer), intervalsCard(answer), warningCards(warnings), cashFlowsCard(answer)],
};

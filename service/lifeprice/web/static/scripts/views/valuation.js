// A book of sold policies at a date: its reserve, how rates could move that, and its cash flows.

import { countLine, exampleFile, previewCards, pricedCards, suppliedLine } from "../display/book.js";
import { COLOURS, INK, bars, chart, line } from "../display/charts.js";
import { basisLine, defaultsLine, joined } from "../display/descriptions.js";
import { card, headline } from "../display/parts.js";
import { column, foldedTable, moneyColumns } from "../display/tables.js";
import { resolved } from "../forms/basis.js";
import { bookPlan, pricingFields, unsaidSection } from "../forms/book.js";
import { hasOwnExperience, valuationExperience } from "../forms/experience.js";
import { choice, contentOf, date, flag, options } from "../forms/fields.js";
import { interestFields } from "../forms/interest.js";
import { mortalityFields } from "../forms/mortality.js";
import { fileFields } from "../forms/reading.js";
import { previewBook, priceBook } from "../service/book.js";
import { catalog } from "../service/catalog.js";
import { dayName, money, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";

const ON_GROSS_PREMIUMS = ["best_estimate", "gross_premium"];
const METHODS = [...ON_GROSS_PREMIUMS, "prospective", "full_preliminary_term", "commissioners"];
const OUTGO = ["death_benefits", "survival_benefits", "surrenders", "commission", "expenses"];
const TOTALS = ["sum_insured", "annual_payment", "annual_gross"];

const WEEK = 7 * 86_400_000;

const methodField = () => choice("reserve.method", options("reserve", METHODS), { key: "valuation.method", label: "valuation.method", wide: true });

/** The day of the curve that discounts, if it has one. */
const curveDate = ({ curve }, page) => (curve?.file ? page.readFrom(curve.file) : catalog.curves.find(({ id }) => id === curve?.id))?.date;

function staleCurveCard({ defaults }, day) {
  const isStale = day && Math.abs(new Date(day) - new Date(defaults.valuation_date)) > WEEK;
  return Boolean(isStale) && card({ title: say("valuation.stale"), note: say("valuation.stale.note", { date: dayName(day) }), style: "warnings" });
}

function reserveCard(book, day) {
  const { priced, totals, liability } = book.priced.summary;
  if (!priced) return null;
  const { valuation_date, reserve, ...pricing } = book.defaults;
  if (liability.basis !== "reserve") return card({ title: say("valuation.no_reserve"), note: say("valuation.no_reserve.note"), style: "warnings" });
  const { value, confidence, interval } = liability;
  const lapses = pricing.experience && say(pricing.experience.lapses ? "valuation.lapses" : "valuation.no_lapses");
  const isCharged = book.preview.columns.some(({ field }) => field === "charged_premium");
  const premiums = ON_GROSS_PREMIUMS.includes(reserve.method) && say(isCharged ? "valuation.charged" : "valuation.not_charged");
  const basis = joined(say(`reserve.${reserve.method}`), premiums, lapses, basisLine(reserve.valuation ?? {}), day && say("valuation.curve_date", { date: dayName(day) }));
  return headline(
    { label: say("valuation.reserve", { date: dayName(valuation_date) }), figure: money(value), details: [basis, countLine(book), defaultsLine(pricing), suppliedLine(book)] },
    [
      interval
        ? [say("compare.interval", { confidence: plainPercent(confidence) }), `${money(interval.lower)} – ${money(interval.upper)}`]
        : [say("valuation.interval"), say("valuation.certain")],
      ...TOTALS.filter((total) => totals[total]).map((total) => [say(`total.${total}`), money(totals[total])]),
    ],
  );
}

function projectionCard({ priced, projection }) {
  const title = say("valuation.flows");
  if (!projection?.length) return priced > 0 && card({ title, note: say("valuation.flows.none") });
  const years = projection.map(({ year }) => year);
  const figures = (kind) => projection.map((row) => row[kind]);
  const kinds = ["premiums", ...OUTGO].filter((kind) => figures(kind).some(Boolean));
  const net = projection.map((row) => OUTGO.reduce((left, kind) => left - row[kind], row.premiums));
  const signed = (kind) => figures(kind).map((figure) => (kind === "premiums" ? figure : -figure));
  const layers = kinds.map((kind) => bars(say(`kind.${kind}`), COLOURS[OUTGO.indexOf(kind) + 1], years, signed(kind)));
  return card(
    { title, note: say("valuation.flows.note") },
    chart(
      title,
      [...layers, line(say("valuation.net"), INK, years, net, { width: 1.5 })],
      { title: say("axis.years_from_valuation"), hover: (year) => say("axis.year", { year }) },
      { fromZero: true, stacked: true },
    ),
    foldedTable(title, [
      column(say("column.year"), years),
      ...moneyColumns([...kinds.map((kind) => [say(`kind.${kind}`), figures(kind)]), [say("valuation.net"), net]]),
    ]),
  );
}

export const valuation = {
  name: "valuation",
  example: () => exampleFile("valuation"),

  sections() {
    const isBestEstimate = contentOf(methodField()) === "best_estimate";
    const same = say("source.as_priced");
    const basis = [
      methodField(),
      ...interestFields("reserve.valuation.rate_model", { same, initial: "hull_white" }),
      ...(isBestEstimate ? [] : mortalityFields("reserve.valuation.mortality", same)),
      flag("reserve.floor", { optional: true }),
    ];
    const book = [
      date("valuation_date", { awaited: true }),
      ...fileFields("policies", "", "book"),
      choice("format", options("format", ["xlsx", "csv"]), { wide: true }),
    ];
    return [
      { name: "sold_as", fields: pricingFields() },
      { name: "policies", fields: book },
      { name: "valuation", fields: basis },
      isBestEstimate && valuationExperience(),
      unsaidSection({ areNew: false }),
    ];
  },

  async load({ file, reading, format, ...shared }, ask) {
    // A best estimate needs an experience. With its fields left blank, that is the plan's, or else the pricing basis.
    const experience = shared.reserve.method === "best_estimate" && !hasOwnExperience(bookPlan()) && { experience: {} };
    const book = await previewBook({ file, reading, format, defaults: await resolved({ ...experience, ...shared }, ask) }, ask);
    return { ...book, curve: shared.reserve.valuation?.rate_model?.curve };
  },

  finish: priceBook,

  draw(book, page) {
    const day = curveDate(book, page);
    if (!book.priced) return [staleCurveCard(book, day), previewCards(book, page, say("valuation.start"))];
    const flows = projectionCard(book.priced.summary);
    return [reserveCard(book, day), staleCurveCard(book, day), pricedCards(book, page, ["reserve", "duration_used", "payable"], flows)];
  },
};

// A file of new policies, such as a lender's loans of the month: each premium, and the total to bill.

import { countLine, exampleFile, previewCards, pricedCards, suppliedLine } from "../display/book.js";
import { defaultsLine } from "../display/descriptions.js";
import { headline } from "../display/parts.js";
import { resolved } from "../forms/basis.js";
import { pricingFields, unsaidSection } from "../forms/book.js";
import { choice, options } from "../forms/fields.js";
import { fileFields } from "../forms/reading.js";
import { previewBook, priceBook } from "../service/book.js";
import { billed, money } from "../text/figures.js";
import { say } from "../text/language.js";

const TOTALS = ["sum_insured", "annual_payment", "annual_net", "annual_gross", "epv_benefits"];

function totalsCard(book) {
  const { priced, totals } = book.priced.summary;
  if (!priced) return null;
  return headline(
    { label: say("portfolio.to_bill"), figure: billed(totals.payable), details: [countLine(book), defaultsLine(book.defaults), suppliedLine(book)] },
    TOTALS.filter((total) => totals[total]).map((total) => [say(`total.${total}`), money(totals[total])]),
  );
}

export const portfolio = {
  name: "portfolio",
  example: () => exampleFile("portfolio"),

  sections: () => [
    { name: "sold_as", fields: pricingFields() },
    { name: "policies", fields: [...fileFields("policies", "", "bill"), choice("format", options("format", ["xlsx", "csv"]), { wide: true })] },
    unsaidSection({ areNew: true }),
  ],

  load: async ({ file, reading, format, ...shared }, ask) => previewBook({ file, reading, format, defaults: await resolved(shared, ask) }, ask),

  finish: priceBook,

  draw: (book, page) =>
    book.priced ? [totalsCard(book), pricedCards(book, page, ["payable", "age_used"])] : previewCards(book, page, say("portfolio.start")),
};

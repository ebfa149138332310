// The two requests about a file of policies: how it would be read, and then its figures.

import { pathAmongFileFields } from "../forms/reading.js";
import { say } from "../text/language.js";

const pathInForm = (field) => (field.startsWith("defaults.") ? field.slice("defaults.".length) : pathAmongFileFields("policies", "")(field));

export async function previewBook({ file, reading = {}, format, defaults }, ask) {
  const form = { policies: file, defaults };
  return { file, reading, format, defaults, preview: await ask({ path: "v1/portfolios/preview", query: reading, form, pathInForm }) };
}

export async function priceBook(book, ask) {
  const { file, reading, format, defaults } = book;
  const saveAs = `${file.name.replace(/\.\w+$/, "")}-${say("portfolio.file")}.${format}`;
  const request = { path: "v1/portfolios", query: { format, ...reading }, form: { policies: file, defaults }, pathInForm };
  return { ...book, saveAs, priced: await ask({ ...request, saveAs, streamed: true }) };
}

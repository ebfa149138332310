// Reading typed numbers and dates. A number is kept with English marks whatever the language, so
// a change of language can change neither its value nor whether it is accepted.

import { decimalMark, say } from "./language.js";

const GROUPED = /^-?([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d+)?$/;
const UNGROUPED = /^-?(\d+(\.\d+)?|\.\d+)$/;
const SCIENTIFIC = /^-?(\d+(\.\d+)?|\.\d+)(e[-+]?\d{1,2})?$/i;
const LIKE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const EXACT_DIGITS = 15;

/** What is typed cannot be used; the message says why. */
export class Refusal extends Error {}

/** From the chosen language's marks to English ones, or back. */
export const swapMarks = (text) =>
  decimalMark() === "." ? text : text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));

/**
 * A `whole` number or an `amount` may have its thousands grouped, and then three decimals look too
 * much like another language's group. A `decimal` or a `percent` is small, so it has no groups.
 * A `scientific` number may have an exponent.
 */
export function readNumber(typed, notation) {
  let text = typed.trim().replace("−", "-");
  if (notation === "percent") text = text.replace(/\s*%$/, "");
  const isLarge = notation === "whole" || notation === "amount";
  const small = notation === "scientific" ? SCIENTIFIC : UNGROUPED;
  const isClear = isLarge ? GROUPED.test(text) && !LIKE_THOUSANDS.test(text) : small.test(text);
  if (!isClear || (notation === "whole" && text.includes("."))) throw new Refusal(say(`typed.${notation}`));
  if (text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "").length > EXACT_DIGITS) throw new Refusal(say("typed.long"));
  // An exponent, since dividing by 100 would turn 4.57 into 0.045700000000000005.
  return Number(text.replaceAll(",", "") + (notation === "percent" ? "e-2" : ""));
}

/** Year first. A browser's date field would order day and month by its own language, not the page's. */
export function readDate(typed) {
  const text = typed.trim();
  const isReal = /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
  if (!isReal) throw new Refusal(say("typed.date"));
  return text;
}

/** An accepted amount with its thousands grouped, which shows a missing zero at a glance. */
export const withGroups = (text) =>
  /^[1-9]\d{3,}(\.\d+)?$/.test(text) ? text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")) : text;

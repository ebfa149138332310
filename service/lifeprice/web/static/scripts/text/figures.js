// Numbers and months, as the chosen language writes them.

import { locale } from "./language.js";

const formats = new Map();

function format(value, options) {
  if (value === null || value === undefined) return "–";
  const key = JSON.stringify([locale(), options]);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(locale(), { signDisplay: "negative", ...options }));
  return formats.get(key).format(value).replace("-", "−");
}

const places = (count) => ({ minimumFractionDigits: count, maximumFractionDigits: count });

export const fixed = (value, count) => format(value, places(count));
export const plain = (value) => format(value, { maximumFractionDigits: 4 });
export const compact = (value) => format(value, { notation: "compact", maximumSignificantDigits: 6 });
export const percent = (value, count = 2) => format(value, { style: "percent", ...places(count) });
export const plainPercent = (value) => format(value, { style: "percent", maximumFractionDigits: 4 });
export const change = (value) => format(value, { style: "percent", signDisplay: "exceptZero", ...places(2) });

/** Large amounts are whole, and small ones keep their detail. Amounts `like` one value line up. */
export function money(value, like = value) {
  const size = Math.abs(like);
  return fixed(value, size >= 10_000 || size === 0 ? 0 : size >= 1 ? 2 : 6);
}

/** The amount to bill is already rounded, and is shown in full. */
export const billed = (value) =>
  format(value, { minimumFractionDigits: Number.isInteger(value) ? 0 : 2, maximumFractionDigits: 12 });

const monthFormats = new Map();

/** From "2025-12". */
export function monthName(month) {
  const options = { month: "short", year: "numeric", timeZone: "UTC" };
  if (!monthFormats.has(locale())) monthFormats.set(locale(), new Intl.DateTimeFormat(locale(), options));
  return monthFormats.get(locale()).format(new Date(`${month}-01`));
}

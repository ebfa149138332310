// Numbers and months, as the chosen language writes them.

import { currencySign } from "./currency.js";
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
export const exact = (value) => format(value, { maximumSignificantDigits: 15 });
export const exactPercent = (value) => format(value, { style: "percent", maximumSignificantDigits: 15 });
const compact = (value) => format(value, { notation: "compact", maximumSignificantDigits: 6 });
export const percent = (value, count = 2) => format(value, { style: "percent", ...places(count) });
export const plainPercent = (value) => format(value, { style: "percent", maximumFractionDigits: 4 });
export const change = (value) => format(value, { style: "percent", signDisplay: "exceptZero", ...places(2) });
export const significant = (value) =>
  format(value, { maximumSignificantDigits: 6, notation: value && Math.abs(value) < 1e-4 ? "scientific" : "standard" }).toLowerCase();

/** Large amounts are whole, and small ones keep their detail. Amounts `like` one value line up. */
export function amount(value, like = value) {
  const size = Math.abs(like);
  return fixed(value, size >= 10_000 || size === 0 ? 0 : size >= 1 ? 2 : 6);
}

const withCurrency = (figure) => figure.replace(/\d/, (digit) => currencySign() + digit);

export const money = (value, like = value) => withCurrency(amount(value, like));
export const compactMoney = (value) => withCurrency(compact(value));

/** An amount to bill is already rounded, and is shown in full. A sum of them may hold binary residue. */
export const billedAmount = (value) =>
  format(value && Number(value.toPrecision(15)), { minimumFractionDigits: 2, maximumFractionDigits: 12, trailingZeroDisplay: "stripIfInteger" });
export const billed = (value) => withCurrency(billedAmount(value));

const monthFormats = new Map();

/** From "2025-12". */
export function monthName(month) {
  const options = { month: "short", year: "numeric", timeZone: "UTC" };
  if (!monthFormats.has(locale())) monthFormats.set(locale(), new Intl.DateTimeFormat(locale(), options));
  return monthFormats.get(locale()).format(new Date(`${month}-01`));
}

/** From "2025-12-30". */
export const dayName = (day) => new Date(day).toLocaleDateString(locale(), { dateStyle: "long", timeZone: "UTC" });

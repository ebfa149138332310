// The sign before amounts. The service knows no currency, so choosing one converts nothing.

import { stored } from "../forms/values.js";

export const CURRENCIES = { IDR: "Rp", USD: "$", EUR: "€", GBP: "£", SGD: "S$", MYR: "RM", AUD: "A$", JPY: "¥", none: "" };

export const currency = () => (Object.hasOwn(CURRENCIES, stored("currency")) ? stored("currency") : "IDR");
export const currencySign = () => CURRENCIES[currency()];

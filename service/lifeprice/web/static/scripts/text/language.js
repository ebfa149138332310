// The chosen language, and its messages.

import { recall, remember } from "../storage.js";
import english from "./english.js";
import indonesian from "./indonesian/page.js";

export const LANGUAGES = {
  en: { name: "English", locale: "en-US", decimalMark: ".", messages: english },
  id: { name: "Bahasa Indonesia", locale: "id-ID", decimalMark: ",", messages: indonesian },
};

const wished = [recall("localStorage", "language"), ...navigator.languages.map((tag) => tag.split("-")[0])];
let chosen = wished.find((code) => Object.hasOwn(LANGUAGES, code)) ?? "en";

export const language = () => chosen;
export const locale = () => LANGUAGES[chosen].locale;
export const decimalMark = () => LANGUAGES[chosen].decimalMark;

export function setLanguage(code) {
  chosen = code;
  remember("localStorage", "language", code);
}

export const canSay = (key) => Object.hasOwn(LANGUAGES[chosen].messages, key);

export function say(key, values = {}) {
  if (!canSay(key)) throw new Error(`There is no message called ${key}`);
  return LANGUAGES[chosen].messages[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

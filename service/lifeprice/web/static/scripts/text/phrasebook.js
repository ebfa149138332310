// The service writes in English. For a reader of Indonesian, the page words each message again from
// phrases that it knows, with the same figures. Every word of a message must be accounted for, so one
// that the service has since changed is shown as it came, and never under a wrong translation.
//
// In a phrase, `{}` stands for another phrase, a figure, a quotation, a single name, or a list of
// those, within one clause. `{name}` takes no phrase, nor does a blank such as `{product}`, which
// gives a name of that kind its label on the page. `{verbatim}` takes any words, as they are. The
// Indonesian takes the blanks in order, or by number: `{1}`.

import codes from "./indonesian/codes.js";
import files from "./indonesian/files.js";
import policies from "./indonesian/policies.js";
import portfolios from "./indonesian/portfolios.js";
import { canSay, language, say } from "./language.js";
import { swapMarks } from "./typed.js";

export const PHRASES = { ...policies, ...files, ...portfolios };

const BLANK = /\{(\w*)\}/g;
const CLAUSES = { "{}: {}": "{}: {}", "{}. {}": "{}. {}" };
const LISTS = { "{} or {}": "{} atau {}", "{} and {}": "{} dan {}", "{} to {}": "{} sampai {}", "{}, {}": "{}, {}", "{} ({})": "{} ({})" };
const FIGURE = /^[-+]?\d[\d,]*(\.\d+)?(e[-+]?\d+)?%?$/;
/** The user's own words: in quotation marks, or a header after its column's letter. */
const QUOTATION = /^('[^']*'|"[^"]*"|[A-Z]{1,3} \(([^()]|\([^()]*\))*\))$/;
const NAME = /^[^\s;:]*[^\s;:,]$|^\S+=\S+$/;
const LONGEST_MESSAGE = 1000;

/** The page's messages that label each kind of name. */
const LABELS = {
  field: ["column_as", "field"],
  option: ["field.reading", "field"],
  answer: ["answer", "rate_unit", "select_rows", "sex", "premium_frequency", "premium_timing", "benefit_timing", "product"],
};

function labelled(kind, name) {
  const key = (LABELS[kind] ?? [kind]).map((group) => `${group}.${name}`).find(canSay);
  return key ? `“${say(key)}”` : name;
}

const compiled = (phrases) =>
  Object.entries(phrases).map(([english, indonesian]) => {
    const parts = english.split(BLANK);
    return { words: parts.filter((_, index) => index % 2 === 0), kinds: parts.filter((_, index) => index % 2), indonesian };
  });

const wordiestFirst = (one, other) => other.words.join("").length - one.words.join("").length;
const sentences = [...compiled(PHRASES).sort(wordiestFirst), ...compiled(CLAUSES)];
const lists = compiled(LISTS);

/** One message's translation. It remembers the parts that it has tried, or their number would explode. */
class Translation {
  #tried = new Map();

  /** Some phrases have several clauses, so each way to part the message at a semicolon is tried. */
  message(text) {
    const clauses = text.split("; ");
    for (let count = clauses.length; count > 0; count--) {
      const first = this.#phrase(clauses.slice(0, count).join("; "));
      if (first && count === clauses.length) return first;
      const rest = first && this.message(clauses.slice(count).join("; "));
      if (rest) return `${first}; ${rest}`;
    }
    return this.#placed(text);
  }

  /** A message may follow the place that it is about, such as a workbook's sheet. */
  #placed(text) {
    const [, place, rest] = /^([^;]+?): (.+)$/s.exec(text) ?? [];
    const where = place && this.#value(place, "");
    const what = where && this.message(rest);
    return what ? `${where}: ${what}` : null;
  }

  #phrase(text, phrases = sentences, kind = "") {
    for (const { words, kinds, indonesian } of phrases) {
      if (!text.startsWith(words[0]) || !text.endsWith(words.at(-1))) continue;
      const filled = this.#fill(text.slice(words[0].length), words.slice(1), kinds.map((own) => own || kind));
      let next = 0;
      if (filled) return indonesian.replace(BLANK, (_, number) => filled[number ? number - 1 : next++]);
    }
    return null;
  }

  /** What stands in each blank, if the text is blanks each followed by its words. */
  #fill(text, [words, ...laterWords], [kind, ...laterKinds]) {
    if (words === undefined) return text ? null : [];
    const ends = laterWords.length ? [...text.matchAll(/(?=.)/gs)].map(({ index }) => index) : [text.length - words.length];
    for (const end of ends.filter((each) => each > 0 && text.startsWith(words, each))) {
      const value = this.#value(text.slice(0, end), kind);
      const later = value !== null && this.#fill(text.slice(end + words.length), laterWords, laterKinds);
      if (later) return [value, ...later];
    }
    return null;
  }

  #value(text, kind) {
    if (QUOTATION.test(text) || kind === "verbatim") return text;
    if (FIGURE.test(text) && !text.endsWith(",")) return swapMarks(text);
    if (NAME.test(text)) return kind ? labelled(kind, text) : (PHRASES[text] ?? text);
    if (text.includes("; ")) return null;
    const key = `${kind} ${text}`;
    if (!this.#tried.has(key)) this.#tried.set(key, (kind ? null : this.#phrase(text)) ?? this.#phrase(text, lists, kind));
    return this.#tried.get(key);
  }
}

/** Null if the page is in English, or does not know the whole of the message. */
export const translated = (message) => (language() === "id" && message.length <= LONGEST_MESSAGE ? new Translation().message(message) : null);

const ADVICE = /\b(?:set|hold|give|leave|use(?! one of)) [^;]*/g;
/** A name with an underscore or a dot, or the option that is to be set, unless it is quoted or is to be typed. */
const NAME_IN_ADVICE = /(?<![\w.'"=(])(?:[a-z]+(?:[_.][a-z]+)+|(?<=\bset )[a-z]+|zeroised)(?![\w'"=)])/g;

/** A message in English, in whose advice the API's names give way to their labels on the page. */
export function withLabels(message) {
  const label = (name) => ["option", "answer", "reserve", "method", "missing_months"].map((kind) => labelled(kind, name)).find((each) => each !== name) ?? name;
  return message.replace(ADVICE, (advice) =>
    advice
      .replace(NAME_IN_ADVICE, label)
      .replace(/^set (“.*?”) to true/, "tick $1")
      .replace(/ to one$/, " to one of them"),
  );
}

/** What a code means, if the page is not in the service's language. */
export const meaningOf = (code) => language() === "id" && codes[code];

// The kinds of field, and the value that each gives to a request.
//
// `name` is the field's dotted path in the request, and names its messages unless `label` does.
// `key` is where its content is stored, by default the name. `alsoFor` lists other paths whose
// errors belong beside it. A `pinned` field's initial content changes with the day or the service,
// so it is stored as soon as it is shown. An `awaited` one is no fault while it is blank.

import { plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { Refusal, readDate, readNumber } from "../text/typed.js";
import { stored } from "./values.js";

const field = (kind, name, settings) => ({ kind, name, key: name, label: name, alsoFor: [], ...settings });

/** Bounds are `least`, `most`, `above` and `below`. A `scale` takes a list too, and a `list` is always one. */
export const number = (name, notation, settings) => field("number", name, { notation, initial: "", ...settings });
export const text = (name, settings) => field("text", name, { initial: "", optional: true, wide: true, ...settings });
export const date = (name, settings) => field("date", name, { initial: "", placeholder: say("blank.date"), wide: true, ...settings });
export const flag = (name, settings) => field("flag", name, { initial: "no", wide: true, ...settings });
export const file = (name, settings) => field("file", name, { wide: true, awaited: true, ...settings });

/** Payments as pairs of a year and a percentage, held as "5:20|10:30". */
export const stages = (name, settings) => field("stages", name, { initial: "", optional: true, wide: true, ...settings });

/**
 * Options have an `id`, a `label` and a `value`. The first stands until another is chosen, and in
 * place of one that no longer applies. But a link may name a table, a plan or a curve that this
 * service lacks, and then a `strict` choice is refused rather than replaced.
 */
export const choice = (name, options, settings) => field("choice", name, { options, ...settings });
export const several = (name, options, settings) => field("several", name, { options, wide: true, ...settings });

export const option = (id, label) => ({ id: String(id), label, value: id });
export const options = (group, ids) => ids.map((id) => option(id, say(`${group}.${id}`)));
export const noOption = (label, id = "") => ({ id, label, value: undefined });

/** Options whose first is the service's own default, and so stays out of the request. */
export const optionsAfterDefault = (group, [unsaid, ...others]) => [{ ...noOption(say(`${group}.${unsaid}`)), unsaid }, ...options(group, others)];

/** Further fields, out of sight until they are asked for. */
export const fold = (name, fields) => ({ name, fields, folded: true });

export const LARGEST_AMOUNT = 1e18;
export const years = (name, settings) => number(name, "whole", { unit: "years", least: 1, most: 150, ...settings });
export const yearlyRate = (name, settings) => number(name, "percent", { unit: "percent_a_year", above: -1, below: 1, ...settings });

export const labelOf = (field) => say(`field.${field.label}`);

/** What the field's control shows. */
export function contentOf(field) {
  const content = stored(field.key);
  if (field.kind === "file") return content instanceof File ? content : undefined;
  if (field.kind !== "choice") return typeof content === "string" ? content : field.initial;
  if (field.strict && typeof content === "string") return content;
  const offered = (wanted) => field.options.find(({ id }) => id === wanted);
  return (offered(content) ?? offered(field.initial) ?? field.options[0]).id;
}

export const isChanged = (field) => field.kind !== "file" && !field.pinned && contentOf(field) !== contentOf({ ...field, key: null });
export const isFilledIn = (field) => contentOf(field).trim() !== "";
export const tickedIn = (field) => field.options.filter(({ id }) => contentOf(field).split(",").includes(id));
export const stagesIn = (field) => contentOf(field).split("|").filter(Boolean).map((stage) => [...stage.split(":"), ""].slice(0, 2));

function refuse(why) {
  throw new Refusal(say(`typed.${why}`));
}

const unlessBlank = (read) => (field, content) => {
  if (content instanceof File || content?.trim()) return read(field, content);
  return field.optional ? undefined : refuse("required");
};

const READERS = {
  choice(field, content) {
    const { value } = field.options.find(({ id }) => id === content) ?? refuse("unavailable");
    return field.awaited && content === "" ? refuse("required") : value;
  },
  flag: (field, content) => content === "yes" || (field.optional ? undefined : false),
  several: (field) => (tickedIn(field).length ? tickedIn(field).map(({ value }) => value) : refuse("none_ticked")),
  file: unlessBlank((_, content) => content),
  text: unlessBlank((_, content) => content),
  date: unlessBlank((_, content) => readDate(content)),
  number: unlessBlank((field, content) => {
    const figures = (field.scale || field.list ? content.split(";") : [content]).map((each) => numberIn(field, each));
    return field.list || figures.length > 1 ? figures : figures[0];
  }),
  stages(field) {
    const read = stagesIn(field)
      .filter((stage) => stage.join("").trim())
      .map(([year, share]) => ({
        year: numberIn({ notation: "whole", least: 1, most: 150 }, year),
        factor: numberIn({ notation: "percent", above: 0, most: 1000 }, share),
      }));
    return read.length ? read : undefined;
  },
};

/** Undefined leaves the field out of the request. Throws a Refusal. */
export const valueOf = (field) => READERS[field.kind](field, contentOf(field));

const BREAKS = {
  least: (value, bound) => value < bound,
  most: (value, bound) => value > bound,
  above: (value, bound) => value <= bound,
  below: (value, bound) => value >= bound,
};

function numberIn(field, typed) {
  const value = readNumber(typed, field.notation);
  const show = field.notation === "percent" ? plainPercent : plain;
  for (const [side, breaks] of Object.entries(BREAKS)) {
    const bound = field[side];
    if (bound !== undefined && breaks(value, bound)) throw new Refusal(say(`typed.${side}`, { bound: show(bound) }));
  }
  return value;
}

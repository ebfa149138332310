// The kinds of field, and the value that each gives to a request.
//
// `name` is the field's dotted path in the request, and names its messages unless `label` does.
// `key` is where its content is stored, by default the name. `alsoFor` lists other paths whose
// errors belong beside it.

import { plain, plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { Refusal, readDate, readNumber } from "../text/typed.js";
import { stored } from "./values.js";

const field = (kind, name, settings) => ({ kind, name, key: name, label: name, alsoFor: [], ...settings });

/** Bounds are `least`, `most`, `above` and `below`. With `byYear`, a list is taken too. */
export const number = (name, notation, settings) => field("number", name, { notation, initial: "", ...settings });
export const text = (name, settings) => field("text", name, { initial: "", optional: true, wide: true, ...settings });
export const date = (name, settings) => field("date", name, { initial: "", placeholder: say("blank.date"), ...settings });
export const flag = (name, settings) => field("flag", name, { initial: false, wide: true, ...settings });
export const file = (name, settings) => field("file", name, { wide: true, ...settings });

/** Options have an `id`, a `label` and a `value`. The first stands until another is chosen. */
export const choice = (name, options, settings) => field("choice", name, { options, ...settings });
export const several = (name, options, settings) => field("several", name, { options, wide: true, ...settings });

export const option = (id, label) => ({ id: String(id), label, value: id });
export const options = (group, ids) => ids.map((id) => option(id, say(`${group}.${id}`)));
export const noOption = (label) => ({ id: "", label, value: undefined });

export const labelOf = (field) => say(`field.${field.label}`);

/** What the field's control shows. */
export function contentOf(field) {
  const content = stored(field.key) ?? field.initial;
  if (field.kind !== "choice") return content;
  return (field.options.find(({ id }) => id === content) ?? field.options[0]).id;
}

/** Undefined leaves the field out of the request. Throws a Refusal. */
export function valueOf(field) {
  const content = contentOf(field);
  if (field.kind === "choice") return field.options.find(({ id }) => id === content).value;
  if (field.kind === "flag") return content;
  if (field.kind === "several") return tickedIn(field);
  if (field.kind === "file" ? !content : !content.trim()) {
    if (field.optional) return undefined;
    throw new Refusal(say("typed.required"));
  }
  if (field.kind === "date") return readDate(content);
  if (field.kind !== "number") return content;
  const figures = (field.byYear ? content.split(";") : [content]).map((each) => numberIn(field, each));
  return figures.length > 1 ? figures : figures[0];
}

function tickedIn(field) {
  const ticked = field.options.filter(({ id }) => contentOf(field).includes(id));
  if (!ticked.length) throw new Refusal(say("typed.none_ticked"));
  return ticked.map(({ value }) => value);
}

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

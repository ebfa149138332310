// A form that shows the fields that apply, reads them into a request, and marks their faults.
//
// A section has a `name` and `fields`, which may hold further sections, and it may start `folded`.
// A fault has a `message()` and, unless it concerns the whole request, a `field`.

import { writeAddress } from "../address.js";
import { arrange, element, fill } from "../display/dom.js";
import { serviceError } from "../display/notices.js";
import { plainPercent } from "../text/figures.js";
import { say } from "../text/language.js";
import { Refusal } from "../text/typed.js";
import { fieldRow, idOf } from "./controls.js";
import { contentOf, isChanged, valueOf } from "./fields.js";
import { store, stored } from "./values.js";

const narrowScreen = matchMedia("(max-width: 860px)");
const openSections = new Map();

/** Where a request keeps a quote's fields when it carries more than one quote. */
const WRAPPER = /^(quote|defaults|variants\.\d+)(\.|$)/;

function setPath(target, [step, ...rest], value) {
  if (rest.length) setPath((target[step] ??= {}), rest, value);
  else target[step] = value;
}

const isWithin = (path, outer) => `${path}.`.startsWith(`${outer}.`);
const fieldsIn = (entries) => entries.filter(Boolean).flatMap((entry) => (entry.fields ? fieldsIn(entry.fields) : entry));

export class Form {
  #sections;
  #onChange;
  #fields = [];
  #parts = new Map();

  constructor(sections, onChange, onEnter) {
    this.#sections = sections;
    this.#onChange = onChange;
    this.element = element("form", {
      class: "card inputs",
      autocomplete: "off",
      novalidate: true,
      onsubmit: (event) => event.preventDefault(),
      onkeydown({ key, target }) {
        if (key === "Enter" && target.matches("input:not([type=file])")) onEnter();
      },
    });
    if (this.#update()) writeAddress();
  }

  read() {
    const entered = {};
    const faults = [];
    for (const field of this.#fields) {
      try {
        const value = valueOf(field);
        if (value !== undefined) setPath(entered, field.name.split("."), value);
      } catch (refusal) {
        if (!(refusal instanceof Refusal)) throw refusal;
        faults.push({ field, message: () => refusal.message, awaited: field.awaited && !contentOf(field) });
      }
    }
    return { entered, faults };
  }

  /** A request that is not made of the form's own paths says, with `pathInForm`, where its faults belong. */
  faultsIn({ code, errors, request }) {
    return errors.map((error) => {
      const path = request.pathInForm?.(error.field) ?? error.field.replace(WRAPPER, "");
      const field =
        this.#fields.find(({ name, alsoFor }) => [name, ...alsoFor].some((own) => isWithin(path, own))) ??
        this.#fields.find(({ name }) => isWithin(name, path));
      const said = serviceError(code, error.message, !field && path);
      // The service gives rates as fractions, where the field takes per cent.
      const inPerCent = field?.notation === "percent" && typeof error.limit === "number";
      return { field, message: () => [said(), inPerCent && ` ${say("typed.limit", { bound: plainPercent(error.limit) })}`] };
    });
  }

  mark(faults) {
    for (const field of this.#fields) {
      const control = this.#find(idOf(field));
      const fault = faults.find((each) => each.field?.name === field.name);
      control.setAttribute("aria-invalid", String(Boolean(fault)));
      fill(this.#find(`${idOf(field)}-error`), fault?.message());
      if (fault) this.#reveal(control);
    }
  }

  focus(field) {
    const control = this.#find(idOf(field));
    this.#reveal(control);
    control.focus();
  }

  /** Fill in fields on the user's behalf, from an object of contents by name. */
  set(contents) {
    const fields = this.#fields.filter(({ name }) => name in contents);
    for (const field of fields) {
      store(field.key, contents[field.name]);
      this.#parts.delete(JSON.stringify(field));
    }
    this.#changed(Symbol("a step of its own"));
  }

  #find(id) {
    return this.element.querySelector(`#${CSS.escape(id)}`);
  }

  #reveal(control) {
    for (const box of this.element.querySelectorAll("details")) box.open ||= box.contains(control);
  }

  /** What was said of one file, in its `reading` fields, is not taken as said of a different one. */
  #change(field, content) {
    const isAnotherFile = field.kind === "file" && contentOf(field) && contentOf(field).name !== content.name;
    store(field.key, content);
    if (!isAnotherFile) return this.#changed(field.key);
    const reading = this.#fields.filter(({ name }) => isWithin(name, field.name.replace(/\w+$/, "reading")));
    this.set(Object.fromEntries(reading.map(({ name }) => [name, undefined])));
  }

  #changed(key) {
    this.#update();
    writeAddress(key);
    this.mark([]);
    this.#onChange();
  }

  /** Elements that still apply stay in place, and so keep the focus. Returns whether any field was pinned. */
  #update() {
    const before = this.#parts;
    this.#parts = new Map();
    const part = (identity, create) => {
      this.#parts.set(identity, before.get(identity) ?? create());
      return this.#parts.get(identity);
    };
    const row = (field) => part(JSON.stringify(field), () => fieldRow(field, (content) => this.#change(field, content)));
    const box = (section, path) => {
      const details = part(path, () => sectionBox(section, path));
      details.classList.toggle("changed", fieldsIn(section.fields).some(isChanged));
      arrange(details.lastChild, parts(section.fields, path));
      return details;
    };
    const parts = (entries, outer) =>
      entries
        .filter((entry) => fieldsIn([entry]).length)
        .map((entry) => (entry.fields ? box(entry, `${outer}/${entry.name}`) : row(entry)));
    const sections = this.#sections();
    this.#fields = fieldsIn(sections);
    arrange(this.element, parts(sections, ""));
    const toPin = this.#fields.filter(({ pinned, key }) => pinned && stored(key) === undefined);
    for (const field of toPin) store(field.key, contentOf(field));
    return toPin.length > 0;
  }
}

/**
 * On a phone the sections start folded, to keep the results in sight, unless one waits for the user.
 * Elsewhere none starts folded over a setting that came from another view or from a link.
 */
function sectionBox({ name, folded, fields }, path) {
  const own = fieldsIn(fields);
  const isOpen = narrowScreen.matches
    ? own.some((field) => field.awaited) || openSections.get(path)
    : own.some(isChanged) || (openSections.get(path) ?? !folded);
  const box = element(
    "details",
    { open: Boolean(isOpen) },
    element(
      "summary",
      { onclick: () => openSections.set(path, !box.open) },
      say(`section.${name}`),
      element("span", { class: "badge" }, say("page.changed")),
    ),
    element("div", { class: "fields" }),
  );
  return box;
}

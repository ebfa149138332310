// A form that shows the fields that apply, reads them into a request, and marks their faults.
//
// A section has a `name` and `fields`, and may start `folded`. A fault has a `message()` and,
// unless it concerns the whole request, a `field`.

import { arrange, element, fill } from "../display/dom.js";
import { serviceError } from "../display/notices.js";
import { say } from "../text/language.js";
import { Refusal } from "../text/typed.js";
import { fieldRow, idOf } from "./controls.js";
import { contentOf, valueOf } from "./fields.js";
import { store } from "./values.js";

const narrowScreen = matchMedia("(max-width: 860px)");
const openSections = new Map();

/** Where a request keeps a quote's fields when it carries more than one quote. */
const WRAPPER = /^(quote|defaults|variants\.\d+)(\.|$)/;

function setPath(target, [step, ...rest], value) {
  if (rest.length) setPath((target[step] ??= {}), rest, value);
  else target[step] = value;
}

const isWithin = (path, outer) => `${path}.`.startsWith(`${outer}.`);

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
    this.#update();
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
        faults.push({ field, message: () => refusal.message, awaited: field.kind === "file" });
      }
    }
    return { entered, faults };
  }

  faultsIn(problem) {
    return problem.errors.map((error) => {
      const path = error.field.replace(WRAPPER, "");
      const field =
        this.#fields.find(({ name, alsoFor }) => [name, ...alsoFor].some((own) => isWithin(path, own))) ??
        this.#fields.find(({ name }) => isWithin(name, path));
      return { field, message: serviceError(problem.code, field ? error.message : `${path} ${error.message}`) };
    });
  }

  mark(faults) {
    for (const field of this.#fields) {
      const control = this.#find(idOf(field));
      const fault = faults.find((each) => each.field?.name === field.name);
      control.setAttribute("aria-invalid", String(Boolean(fault)));
      fill(this.#find(`${idOf(field)}-error`), fault?.message());
      if (fault) control.closest("details").open = true;
    }
  }

  focus(field) {
    this.#find(idOf(field)).focus();
  }

  #find(id) {
    return this.element.querySelector(`#${CSS.escape(id)}`);
  }

  #change(field, content) {
    store(field.key, content);
    this.#update();
    this.mark([]);
    this.#onChange(field);
  }

  /** Elements that still apply are left in place, and so keep the focus and the caret. */
  #update() {
    const before = this.#parts;
    this.#parts = new Map();
    const part = (identity, create) => {
      this.#parts.set(identity, before.get(identity) ?? create());
      return this.#parts.get(identity);
    };
    const row = (field) => part(JSON.stringify(field), () => fieldRow(field, (content) => this.#change(field, content)));
    const sections = this.#sections()
      .map((section) => ({ ...section, fields: section.fields.filter(Boolean) }))
      .filter(({ fields }) => fields.length);
    const boxes = sections.map((section) => {
      const box = part(section.name, () => sectionBox(section));
      arrange(box.lastChild, section.fields.map(row));
      return box;
    });
    arrange(this.element, boxes);
    this.#fields = sections.flatMap(({ fields }) => fields);
  }
}

/**
 * On a phone the sections start folded, to keep the results in sight, unless a file is needed.
 * None starts folded over an optional figure that was typed in another view.
 */
function sectionBox({ name, folded, fields }) {
  const needsRoom = narrowScreen.matches && !fields.some((field) => field.kind === "file");
  const isFilledIn = fields.some((field) => field.optional && contentOf(field));
  const box = element(
    "details",
    { open: isFilledIn || (openSections.get(name) ?? !(folded || needsRoom)) },
    element("summary", { onclick: () => openSections.set(name, !box.open) }, say(`section.${name}`)),
    element("div", { class: "fields" }),
  );
  return box;
}

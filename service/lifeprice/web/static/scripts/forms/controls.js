// A field on the page: its label, its control, a hint, and room for an error.

import { element } from "../display/dom.js";
import { canSay, say } from "../text/language.js";
import { swapMarks, withGroups } from "../text/typed.js";
import { contentOf, labelOf } from "./fields.js";

function numberControl(field, shared, change) {
  const input = element("input", {
    ...shared,
    value: swapMarks(contentOf(field)),
    placeholder: field.placeholder,
    // A phone's keypad for decimals may lack this language's mark, the minus and the semicolon.
    inputmode: field.notation === "whole" && "numeric",
    oninput: () => change(swapMarks(input.value)),
    onblur() {
      if (field.notation === "amount") input.value = swapMarks(withGroups(swapMarks(input.value)));
    },
  });
  const unit = field.notation === "percent" ? "%" : field.unit && say(`unit.${field.unit}`);
  return element("div", { class: "with-unit" }, input, unit && element("span", { id: `${shared.id}-unit` }, unit));
}

function textControl(field, shared, change) {
  const oninput = ({ target }) => change(target.value);
  return element("input", { ...shared, value: contentOf(field), placeholder: field.placeholder, oninput });
}

function choiceControl(field, shared, change) {
  const chosen = contentOf(field);
  return element(
    "select",
    { ...shared, onchange: ({ target }) => change(target.value) },
    field.options.map(({ id, label }) => element("option", { value: id, selected: id === chosen }, label)),
  );
}

function tickBox(label, attributes) {
  return element("label", { class: "tick" }, element("input", { ...attributes, type: "checkbox" }), label);
}

function flagControl(field, shared, change) {
  const onchange = ({ target }) => change(target.checked);
  return tickBox(labelOf(field), { ...shared, checked: contentOf(field), onchange });
}

function severalControl(field, shared, change) {
  const onchange = () => change([...group.querySelectorAll(":checked")].map(({ value }) => value));
  const group = element(
    "div",
    { ...shared, role: "group", "aria-label": labelOf(field), tabindex: -1, onchange },
    field.options.map(({ id, label }) => tickBox(label, { value: id, checked: contentOf(field).includes(id) })),
  );
  return group;
}

function fileControl(field, shared, change) {
  const name = element("strong", {}, contentOf(field)?.name ?? say("file.drop"));
  const offer = element("span", {}, say(contentOf(field) ? "file.another" : "file.choose"));
  const take = ([file]) => {
    if (!file) return;
    name.textContent = file.name;
    offer.textContent = say("file.another");
    change(file);
  };
  const input = element("input", {
    ...shared,
    type: "file",
    class: "unseen",
    onchange() {
      take(input.files);
      input.value = ""; // So that the same file, once corrected, can be chosen again.
    },
  });
  const zone = element(
    "div",
    {
      class: "drop",
      onclick: ({ target }) => target === input || input.click(),
      ondragover: () => zone.classList.add("over"),
      ondragleave: () => zone.classList.remove("over"),
      ondrop({ dataTransfer }) {
        zone.classList.remove("over");
        take(dataTransfer.files);
      },
    },
    input,
    name,
    offer,
  );
  return zone;
}

const CONTROLS = {
  number: numberControl,
  text: textControl,
  date: textControl,
  choice: choiceControl,
  flag: flagControl,
  several: severalControl,
  file: fileControl,
};

export const idOf = (field) => `field-${field.name}`;

export function fieldRow(field, change) {
  const id = idOf(field);
  const hint = field.hint ?? (canSay(`hint.${field.label}`) && say(`hint.${field.label}`));
  const shared = { id, "aria-describedby": `${id}-unit ${id}-error ${id}-hint` };
  return element(
    "div",
    { class: field.wide ? "field wide" : "field" },
    field.kind !== "flag" && element("label", { for: field.kind !== "several" && id }, labelOf(field)),
    CONTROLS[field.kind](field, shared, change),
    element("p", { class: "error", id: `${id}-error` }),
    hint && element("p", { class: "note", id: `${id}-hint` }, hint),
  );
}

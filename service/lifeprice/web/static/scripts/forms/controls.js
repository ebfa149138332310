// A field on the page: its label, its control, a hint, and room for an error.

import { element } from "../display/dom.js";
import { button } from "../display/parts.js";
import { currencySign } from "../text/currency.js";
import { canSay, say } from "../text/language.js";
import { swapMarks, withGroups } from "../text/typed.js";
import { contentOf, labelOf, stagesIn, tickedIn } from "./fields.js";

function withUnit(input, unit, comesFirst = false) {
  const sign = element("span", { id: input.id && `${input.id}-unit` }, unit);
  return element("div", { class: "with-unit" }, comesFirst ? [sign, input] : [input, sign]);
}

function numberControl(field, shared, change) {
  const shown = (content) => swapMarks(field.notation === "amount" ? withGroups(content) : content);
  const input = element("input", {
    ...shared,
    value: shown(contentOf(field)),
    placeholder: field.placeholder,
    // A phone's keypad for decimals may lack this language's mark, the minus and the semicolon.
    inputmode: field.notation === "whole" && !field.list && "numeric",
    oninput: () => change(swapMarks(input.value)),
    onblur: () => (input.value = shown(swapMarks(input.value))),
  });
  if (field.notation === "amount") return withUnit(input, currencySign(), true);
  return withUnit(input, say(`unit.${field.unit ?? field.notation}`));
}

function stagesControl(field, shared, change) {
  const rows = element("div", { class: "stages" });
  const typedIn = (row) => [...row.querySelectorAll("input")].map(({ value }) => swapMarks(value).replace(/[:|]/g, "?"));
  const report = () => change([...rows.children].map((row) => typedIn(row).join(":")).join("|"));
  const adding = button(say("stages.add"), () => add(["", ""]).querySelector("input").focus(), "small");
  function add([year, share]) {
    const input = (name, value) => element("input", { value: swapMarks(value), "aria-label": say(`stages.${name}`), oninput: report });
    function remove() {
      row.remove();
      adding.focus();
      report();
    }
    const row = element(
      "div",
      {},
      withUnit(input("year", year), say("unit.year"), true),
      withUnit(input("share", share), say("unit.percent_of_sum")),
      element("button", { type: "button", class: "button small", "aria-label": say("stages.remove"), onclick: remove }, "×"),
    );
    rows.append(row);
    return row;
  }
  stagesIn(field).forEach(add);
  return element("div", { ...shared, role: "group", "aria-label": labelOf(field), tabindex: -1 }, rows, adding);
}

function textControl(field, shared, change) {
  const oninput = ({ target }) => change(target.value);
  return element("input", { ...shared, value: contentOf(field), placeholder: field.placeholder, oninput });
}

function choiceControl(field, shared, change) {
  const chosen = contentOf(field);
  const missing = field.options.some(({ id }) => id === chosen) ? [] : [{ id: chosen, label: say("blank.unavailable") }];
  return element(
    "select",
    { ...shared, onchange: ({ target }) => change(target.value) },
    [...missing, ...field.options].map(({ id, label }) => element("option", { value: id, selected: id === chosen }, label)),
  );
}

function tickBox(label, attributes) {
  return element("label", { class: "tick" }, element("input", { ...attributes, type: "checkbox" }), label);
}

function flagControl(field, shared, change) {
  const onchange = ({ target }) => change(target.checked ? "yes" : "no");
  return tickBox(labelOf(field), { ...shared, checked: contentOf(field) === "yes", onchange });
}

function severalControl(field, shared, change) {
  const onchange = () => change([...group.querySelectorAll(":checked")].map(({ value }) => value).join());
  const group = element(
    "div",
    { ...shared, role: "group", "aria-label": labelOf(field), tabindex: -1, onchange },
    field.options.map((each) => tickBox(each.label, { value: each.id, checked: tickedIn(field).includes(each) })),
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
  stages: stagesControl,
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
    field.kind !== "flag" && element("label", { for: !["several", "stages"].includes(field.kind) && id }, labelOf(field)),
    CONTROLS[field.kind](field, shared, change),
    element("p", { class: "error", id: `${id}-error` }),
    hint && element("p", { class: "note", id: `${id}-hint` }, hint),
  );
}

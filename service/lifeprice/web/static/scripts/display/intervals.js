// Intervals as bars on one axis, each beside the sentence that explains it.

import { compactMoney, money } from "../text/figures.js";
import { say } from "../text/language.js";
import { COLOURS, rangesPictureButton } from "./charts.js";
import { element } from "./dom.js";
import { moneyColumns, saveTableButton, textColumn } from "./tables.js";
import { ticksAround } from "./ticks.js";

/** Each of `rows` has a `title`, a `meaning`, and a `lower` and an `upper` bound. */
export function intervalBars(heading, rows, mark, markName) {
  const ticks = ticksAround([mark, ...rows.flatMap(({ lower, upper }) => [lower, upper])], 3);
  const share = (value) => (100 * (value - ticks[0])) / (ticks.at(-1) - ticks[0]);
  const at = (style, value, ...content) => element("span", { class: style, style: { left: `${share(value)}%` } }, content);

  function row({ title, meaning, lower, upper }, index) {
    const extent = { left: `${share(lower)}%`, width: `${share(upper) - share(lower)}%`, background: COLOURS[index] };
    return element(
      "div",
      { class: "interval" },
      element(
        "div",
        {},
        element("h3", {}, title, element("span", { class: "bounds" }, `${money(lower, upper)} – ${money(upper)}`)),
        element("p", { class: "note" }, meaning),
      ),
      element(
        "div",
        { class: "track", "aria-hidden": "true" },
        ticks.map((tick) => at("rule", tick)),
        element("span", { class: "bar", style: extent }),
        at("mark", mark),
      ),
    );
  }

  const bounds = ["lower", "upper"].map((side) => [say(`column.${side}`), rows.map((each) => each[side])]);
  const columns = [textColumn(say("column.source"), rows.map(({ title }) => title)), ...moneyColumns(bounds)];
  const axis = (...labels) =>
    element("div", { class: "interval axis", "aria-hidden": "true" }, element("div"), element("div", { class: "track" }, labels));
  return element(
    "div",
    { class: "intervals" },
    axis(at("label named", mark, markName)),
    rows.map(row),
    axis(ticks.map((tick) => at("label", tick, compactMoney(tick)))),
    element("div", { class: "saving" }, saveTableButton(heading, columns), rangesPictureButton(heading, rows, mark)),
  );
}

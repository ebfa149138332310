// Intervals as bars on one axis, each beside the sentence that explains it.

import { compact, money } from "../text/figures.js";
import { COLOURS } from "./charts.js";
import { element } from "./dom.js";
import { ticksAround } from "./ticks.js";

/** Each of `rows` has a `title`, a `meaning`, and a `lower` and an `upper` bound. */
export function intervalBars(rows, mark, markName) {
  const ticks = ticksAround([mark, ...rows.flatMap(({ lower, upper }) => [lower, upper])], 4);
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

  const axis = (...labels) =>
    element("div", { class: "interval axis", "aria-hidden": "true" }, element("div"), element("div", { class: "track" }, labels));
  return element(
    "div",
    { class: "intervals" },
    axis(at("label named", mark, markName)),
    rows.map(row),
    axis(ticks.map((tick) => at("label", tick, compact(tick)))),
  );
}

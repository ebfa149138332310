// A trend in a table's death rates: one yearly fall, or a scale from the user's own file.

import { say } from "../text/language.js";
import { choice, contentOf, fold, noOption, number, option, yearlyRate } from "./fields.js";
import { today } from "./plans.js";
import { fileFields, importRequest } from "./reading.js";

const PATH = "mortality.improvement";

const calendarYear = (name, settings) => number(name, "whole", { unit: "calendar_year", least: 1900, most: 2200, ...settings });

export function improvementSection() {
  const kinds = [noOption(say("improvement.none")), option("rate", say("improvement.rate")), option("file", say("improvement.file"))];
  const kind = choice(`${PATH}.kind`, kinds, { key: PATH, wide: true });
  if (!contentOf(kind)) return fold("improvement", [kind]);
  return fold("improvement", [
    kind,
    ...(contentOf(kind) === "file" ? fileFields("improvement", PATH) : [yearlyRate(`${PATH}.rate`, { initial: "1", wide: true })]),
    calendarYear(`${PATH}.base_year`, { awaited: true, wide: true }),
    calendarYear("issue_year", { initial: today().slice(0, 4), pinned: true, wide: true }),
  ]);
}

/** From what those fields hold to what a table takes. A scale's file is read on the way. */
export async function resolveImprovement({ kind, base_year, rate, ...scale }, ask) {
  if (kind === "rate") return { base_year, rate };
  return { base_year, scale: (await ask(importRequest("improvement", PATH, scale))).scale };
}

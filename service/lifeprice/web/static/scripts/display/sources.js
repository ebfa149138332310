// What was made of the user's own files, and the laws that were fitted, on the way to a result.

import { dayName, percent, plain, plainPercent, significant } from "../text/figures.js";
import { say } from "../text/language.js";
import { COLOURS, chart, line } from "./charts.js";
import { card, figureList } from "./parts.js";
import { column, foldedTable } from "./tables.js";

export const lawParameters = ({ type, ...parameters }) =>
  Object.entries(parameters)
    .filter(([, value]) => typeof value === "number")
    .map(([name, value]) => `${name.replace("omega", "ω")} = ${significant(value)}`)
    .join("; ");

function tableCard({ request, answer: { tables } }) {
  const title = say("sources.table", { file: request.file.name });
  const each = Object.entries(tables).map(([sex, { start_age, qx }]) => ({ sex: say(`sex.${sex}`), first: start_age, last: start_age + qx.length - 1, qx }));
  const [youngest, oldest] = [Math.min(...each.map(({ first }) => first)), Math.max(...each.map(({ last }) => last))];
  const ages = Array.from({ length: oldest - youngest + 1 }, (_, index) => youngest + index);
  const rates = each.map(({ sex, first, qx }) => column(`q, ${sex}`, ages.map((age) => qx[age - first]), significant));
  return card(
    { title, note: each.map((facts) => say("sources.ages", facts)).join(" · ") },
    foldedTable(title, [column(say("field.age"), ages), ...rates]),
  );
}

function scaleCard({ request, answer: { scale } }) {
  const title = say("sources.scale", { file: request.file.name });
  const { start_age, start_year, rates } = scale;
  const ages = rates.map((_, row) => start_age + row);
  const heading = (index) => (start_year ? String(start_year + index) : say("field.mortality.improvement.rate"));
  const years = rates[0].map((_, index) => column(heading(index), rates.map((row) => row[index]), plainPercent));
  return card({ title, note: say("sources.scale.note") }, foldedTable(title, [column(say("field.age"), ages), ...years]));
}

function curveCard({ request, answer: { tenors, rates, date } }) {
  const title = say("sources.curve", { file: request.file.name });
  const name = say("field.curve.rates");
  return card(
    { title, note: date && dayName(date) },
    chart(
      say("model.curve"),
      [line(name, COLOURS[0], tenors, rates)],
      { title: say("axis.tenor"), hover: (count) => say("describe.years", { count: plain(count) }) },
      { tick: plainPercent, hover: percent },
    ),
    foldedTable(title, [column(say("axis.tenor"), tenors), column(name, rates, plainPercent)]),
  );
}

function fitsCard(fits) {
  const pair = ({ request: { json }, answer }) => [`${say(`law.${json.law}`)}, ${say(`sex.${json.sex ?? "unisex"}`)}`, lawParameters(answer.mortality)];
  return fits.length > 0 && card({ title: say("sources.fits") }, figureList(fits.map(pair)));
}

export function sourceCards(exchanges) {
  const to = (path) => exchanges.filter(({ request, answer }) => request.path === path && answer && !request.isAside);
  return [
    to("v1/imports/mortality").map(tableCard),
    to("v1/imports/improvement").map(scaleCard),
    fitsCard(to("v1/mortality-fits")),
    to("v1/imports/curve").map(curveCard),
  ];
}

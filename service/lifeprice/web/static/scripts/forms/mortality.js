// Mortality: a loaded table, the user's own file, or a law that is typed or fitted to a table.

import { catalog } from "../service/catalog.js";
import { say } from "../text/language.js";
import { choice, contentOf, flag, noOption, number, option, options, years } from "./fields.js";
import { resolveImprovement } from "./improvement.js";
import { fileFields, importRequest } from "./reading.js";

const USUAL_TABLE = "tmi-2019";
const OWN_FILE = "own file";
const SEXES = ["male", "female"];

/** Each law's parameters, with their units and a textbook's values. */
export const LAWS = {
  de_moivre: { omega: { unit: "years", initial: "100" } },
  gompertz: { B: { unit: "a_year", initial: "0.00005" }, c: { unit: "factor", initial: "1.1" } },
  makeham: { A: { unit: "a_year", initial: "0.00022" }, B: { unit: "a_year", initial: "2.7e-6" }, c: { unit: "factor", initial: "1.124" } },
  weibull: { k: { unit: "a_year", initial: "2e-11" }, n: { unit: "power", initial: "5" } },
};

export const isLaw = (source) => Object.hasOwn(LAWS, source);
const loadedTables = () => catalog.tables.map(({ id, name }) => option(id, name));
const ownFile = () => option(OWN_FILE, say("source.file"));
const builtIn = () => [...loadedTables(), option("sult", say("mortality.sult"))];

export const tableField = () => choice("mortality", builtIn(), { initial: USUAL_TABLE, wide: true, strict: true });

const sourceField = (path, same) =>
  choice(`${path}.source`, [...(same ? [noOption(same)] : []), ...builtIn(), ownFile(), ...options("law", Object.keys(LAWS))], {
    key: path,
    label: path,
    initial: same ? "" : USUAL_TABLE,
    wide: true,
    strict: true,
  });

export const usesLaw = () => isLaw(contentOf(sourceField("mortality")));

export const fittedAgeFields = (path) => [
  years(`${path}.from_age`, { label: "mortality.from_age", initial: "30", least: 0 }),
  years(`${path}.to_age`, { label: "mortality.to_age", initial: "80" }),
];

function lawFields(path, law) {
  const fittedTo = choice(`${path}.fitted_to`, [noOption(say("source.typed")), ...loadedTables(), ownFile()], {
    label: "mortality.fitted_to",
    hint: say(`law.${law}.formula`),
    wide: true,
    strict: true,
  });
  const parameter = ([name, settings]) =>
    number(`${path}.${name}`, "scientific", { key: `${path}.${law}.${name}`, label: `law.${name}`, least: 0, ...settings });
  return [
    fittedTo,
    ...(contentOf(fittedTo) === OWN_FILE ? fileFields("mortality", path) : []),
    ...(contentOf(fittedTo) ? fittedAgeFields(path) : Object.entries(LAWS[law]).map(parameter)),
    flag(`${path}.tabulated`, { label: "mortality.tabulated", optional: true }),
  ];
}

/** The fields of the mortality at `path` in a request. With `same`, it may be left out, under that label. */
export function mortalityFields(path, same) {
  const source = sourceField(path, same);
  if (isLaw(contentOf(source))) return [source, ...lawFields(path, contentOf(source))];
  if (contentOf(source) !== OWN_FILE) return [source];
  return [source, ...fileFields("mortality", path), flag(`${path}.close`, { label: "mortality.close", optional: true })];
}

const bySex = (each) => ({ type: "by_sex", ...each });

/** The table that was chosen, or that a law is fitted to: what to post for each sex that it has. */
export async function tablesOf(entered, path, ask) {
  const name = isLaw(entered.source) ? entered.fitted_to : entered.source;
  if (name !== OWN_FILE) return name && Object.fromEntries(SEXES.map((sex) => [sex, name]));
  const { tables } = await ask(importRequest("mortality", path, entered));
  return Object.fromEntries(Object.entries(tables).map(([sex, table]) => [sex, { ...table, ...(entered.close && { close: true }) }]));
}

export const fitRequest = (law, mortality, sex, { from_age, to_age }, path) => ({
  path: "v1/mortality-fits",
  json: { law, mortality, ...(SEXES.includes(sex) && { sex }), from_age, to_age },
  pathInForm: (field) => `${path}.${field.endsWith("_age") ? field : "source"}`,
});

async function resolveTable(entered, path, ask) {
  const trend = entered.improvement && { improvement: await resolveImprovement(entered.improvement, ask) };
  if (entered.source !== OWN_FILE) return trend ? { type: "table", id: entered.source, ...trend } : entered.source;
  const tables = Object.entries(await tablesOf(entered, path, ask));
  return bySex(Object.fromEntries(tables.map(([sex, table]) => [sex, { ...table, ...trend }])));
}

/**
 * From what those fields hold to what a request takes. A file is read, and a law is fitted, on the
 * way. It is fitted for each sex, but with `onlyLife` the other's fit is not worth remarking on.
 */
export async function resolveMortality(entered, path, ask, onlyLife) {
  if (typeof entered !== "object") return entered;
  const { source, fitted_to, tabulated } = entered;
  if (!isLaw(source)) return resolveTable(entered, path, ask);
  const yearly = tabulated && { tabulated };
  if (!fitted_to) return { type: source, ...Object.fromEntries(Object.keys(LAWS[source]).map((name) => [name, entered[name]])), ...yearly };
  async function fit([sex, table]) {
    const isAside = Boolean(onlyLife) && SEXES.includes(sex) && sex !== onlyLife;
    const { mortality } = await ask({ ...fitRequest(source, table, sex, entered, path), isAside });
    return [sex, { ...mortality, ...yearly }];
  }
  return bySex(Object.fromEntries(await Promise.all(Object.entries(await tablesOf(entered, path, ask)).map(fit))));
}

// The page: its masthead, and the view that the address names.

import { linkTo, readAddress, viewInAddress, writeAddress } from "./address.js";
import { element } from "./display/dom.js";
import { failureCard } from "./display/notices.js";
import { store } from "./forms/values.js";
import { loadCatalog } from "./service/catalog.js";
import { CURRENCIES, currency } from "./text/currency.js";
import { LANGUAGES, language, say, setLanguage } from "./text/language.js";
import { compare } from "./views/compare.js";
import { mortality } from "./views/mortality.js";
import { portfolio } from "./views/portfolio.js";
import { profit } from "./views/profit.js";
import { quote } from "./views/quote.js";
import { rates } from "./views/rates.js";
import { reserves } from "./views/reserves.js";
import { valuation } from "./views/valuation.js";
import { Workspace } from "./workspace.js";

const VIEWS = [quote, compare, reserves, profit, mortality, rates, portfolio, valuation];
const workspaces = new Map(VIEWS.map((view) => [view, new Workspace(view)]));
const main = document.querySelector("main");

function currencyMenu() {
  const entry = (code) => element("option", { value: code, selected: code === currency() }, CURRENCIES[code] ? code : "–");
  function onchange({ target }) {
    store("currency", target.value);
    writeAddress("currency");
    show();
  }
  const attributes = { id: "currency", "aria-label": say("page.currency"), title: say("page.currency.note"), onchange };
  return element("select", attributes, Object.keys(CURRENCIES).map(entry));
}

function masthead(current) {
  const tab = ({ name }) =>
    element(
      "a",
      { id: `tab-${name}`, href: linkTo(name), "data-view": name, "aria-current": name === current.name && "page" },
      say(`view.${name}`),
    );
  const languageButton = ([code, { name }]) =>
    element(
      "button",
      {
        id: `language-${code}`,
        lang: code,
        "aria-label": `${code.toUpperCase()}: ${name}`,
        "aria-pressed": String(code === language()),
        onclick() {
          setLanguage(code);
          show();
        },
      },
      code.toUpperCase(),
    );
  return [
    element("span", { class: "brand" }, element("img", { src: "assets/icon.svg", alt: "" }), "lifeprice"),
    element("nav", { "aria-label": say("page.views") }, VIEWS.map(tab)),
    element("a", { class: "to-reference", href: "docs" }, say("page.reference")),
    currencyMenu(),
    element(
      "div",
      { class: "languages", role: "group", "aria-label": say("page.language") },
      Object.entries(LANGUAGES).map(languageButton),
    ),
  ];
}

const currentView = () => VIEWS.find(({ name }) => name === viewInAddress()) ?? quote;

async function show() {
  const focused = document.activeElement.id;
  document.documentElement.lang = language();
  document.title = `${say(`view.${currentView().name}`)} · lifeprice`;
  document.querySelector(".masthead").replaceChildren(...masthead(currentView()));
  document.getElementById(focused || null)?.focus();
  try {
    await loadCatalog();
  } catch (failure) {
    main.replaceChildren(failureCard(failure, show));
    return;
  }
  workspaces.get(currentView()).openIn(main);
}

function openAddress() {
  readAddress();
  show();
}

addEventListener("hashchange", openAddress);
// A file dropped beside its field would otherwise replace the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
openAddress();

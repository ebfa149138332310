// A view's form beside its results, which are only ever those of what the form now holds.
//
// A view has a `name` and three functions: `sections()` lists the fields that apply now,
// `load(entered, ask)` makes its requests, and `draw(answer, page)` returns the elements to show.
// Work that is too costly to do on every key goes in `finish(answer, ask)`, which gives a fuller
// answer to draw. While a view waits for a file, it may show an `example()`.
//
// `page` has the `warnings` of all the answers, and four functions: `readFrom(file)` gives what the
// service made of a file, `set(contents)` fills in fields, `finish()` runs the view's own, and
// `download(request)` saves a file from the service.

import { linkTo } from "./address.js";
import { releaseCharts } from "./display/charts.js";
import { element, fill } from "./display/dom.js";
import { save } from "./display/downloads.js";
import { failureCard, faultsCard } from "./display/notices.js";
import { button, progressCard } from "./display/parts.js";
import { requestsCard } from "./display/requests.js";
import { sourceCards } from "./display/sources.js";
import { labelOf } from "./forms/fields.js";
import { Form } from "./forms/form.js";
import { isSame } from "./forms/values.js";
import { Problem, send } from "./service/client.js";
import { say } from "./text/language.js";

const TYPING_PAUSE = 300;

export class Workspace {
  #view;
  #form;
  #results = element("div", { class: "results", id: "results", tabindex: -1 });
  #status = element("p", { class: "unseen", role: "status" });
  #run = new AbortController();
  #entered;
  #finished = null;

  constructor(view) {
    this.#view = view;
  }

  openIn(main) {
    const { name, sections, startingPoint } = this.#view;
    this.#form = new Form(sections, () => this.#changed(), () => this.#start());
    const example = startingPoint && element("a", { href: linkTo(name, startingPoint()) }, say(`${name}.starting_point`));
    fill(
      main,
      element(
        "div",
        { class: "heading" },
        element("h1", {}, say(`${name}.title`)),
        element("p", {}, say(`${name}.purpose`), " ", example),
        button(say("page.skip"), () => this.#results.focus(), "skip"),
      ),
      this.#form.element,
      this.#results,
      this.#status,
    );
    this.#resume();
  }

  /** A run outlasts a visit to another view, unless its own fields were changed there. */
  #resume() {
    const { entered, faults } = this.#form.read();
    if (faults.length || !isSame(entered, this.#entered)) return this.#start();
    if (this.#finished) this.#showFinished();
  }

  /** A view that is left during the pause does not start, since its fields may no longer be those that apply. */
  #changed() {
    const signal = this.#reset();
    this.#showProgress();
    setTimeout(() => !signal.aborted && this.#results.isConnected && this.#start(), TYPING_PAUSE);
  }

  #reset() {
    this.#run.abort();
    this.#run = new AbortController();
    this.#entered = undefined;
    this.#finished = null;
    return this.#run.signal;
  }

  #start() {
    this.#reset();
    const { entered, faults } = this.#form.read();
    if (faults.length) return this.#showFaults(faults);
    this.#entered = entered;
    this.#carryOut((ask) => this.#view.load(entered, ask), []);
  }

  /** Each exchange is a `request` and, if it was not refused, its `answer`. */
  async #carryOut(work, exchanges) {
    const { signal } = this.#run;
    const onProgress = this.#showProgress();
    const outcome = { exchanges: [...exchanges] };
    const ask = async (request) => {
      const exchange = { request };
      outcome.exchanges.push(exchange);
      exchange.answer = await send(request, { signal, onProgress });
      return exchange.answer;
    };
    this.#finished = null;
    try {
      outcome.answer = await work(ask);
    } catch (failure) {
      outcome.failure = failure;
    }
    if (signal.aborted) return;
    this.#finished = outcome;
    this.#showFinished();
  }

  #showFinished() {
    const { answer, failure, exchanges } = this.#finished;
    const commands = requestsCard(exchanges.map(({ request }) => request));
    if (failure) return this.#showFailure(failure, commands);
    const page = {
      warnings: exchanges.flatMap(({ request, answer }) => (request.isAside ? [] : ((answer?.summary ?? answer)?.warnings ?? []))),
      readFrom: (file) => exchanges.find(({ request }) => request.file === file).answer,
      set: (contents) => this.#form.set(contents),
      finish: () => this.#carryOut((ask) => this.#view.finish(answer, ask), exchanges),
      download: (request) => this.#download(request),
    };
    try {
      this.#show(this.#view.draw(answer, page), sourceCards(exchanges), commands);
      this.#status.textContent = say("page.done");
    } catch (mistake) {
      this.#showFailure(mistake, commands);
    }
  }

  async #download(request) {
    const { signal } = this.#run;
    try {
      save((await send(request, { signal })).file, request.saveAs);
    } catch (failure) {
      if (!signal.aborted) this.#showFailure(failure);
    }
  }

  #showFailure(failure, ...more) {
    if (failure instanceof Problem && failure.isAboutInput) this.#showFaults(this.#form.faultsIn(failure), more);
    else this.#show(failureCard(failure, () => this.#start()), more);
  }

  #showFaults(faults, ...more) {
    const goTo = (field) => this.#form.focus(field);
    if (faults.every(({ awaited }) => awaited)) {
      const steps = faults.map(({ field }) => element("li", {}, button(labelOf(field), () => goTo(field), "link")));
      const invitation = [element("p", {}, say("page.awaited")), element("ul", {}, steps)];
      return this.#show(element("div", { class: "card placeholder" }, invitation, this.#view.example?.()));
    }
    this.#form.mark(faults);
    this.#show(faultsCard(faults, goTo), more);
  }

  /** The old results' height is kept meanwhile, so that the page does not jump. */
  #showProgress() {
    const height = this.#results.offsetHeight;
    const { card, update } = progressCard();
    this.#show(card);
    this.#results.style.minHeight = `${height}px`;
    this.#results.setAttribute("aria-busy", "true");
    return update;
  }

  #show(...content) {
    const hadFocus = this.#results.contains(document.activeElement);
    releaseCharts(this.#results);
    fill(this.#results, content);
    this.#results.style.minHeight = "";
    this.#results.setAttribute("aria-busy", "false");
    this.#status.textContent = "";
    if (hadFocus) this.#results.focus({ preventScroll: true });
  }
}

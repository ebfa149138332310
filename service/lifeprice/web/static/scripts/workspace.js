// A view's form beside its results, which are only ever those of what the form now holds.
//
// A view has a `name` and three functions: `sections()` lists the fields that apply now,
// `load(entered, ask)` makes its requests, and `draw(answer)` returns the elements to show.
// A view with a `startsOn` field is too costly to run on every key: it runs when that field
// changes, or on request. While it waits for a file, a view may show an `example()`.

import { releaseCharts } from "./display/charts.js";
import { element, fill } from "./display/dom.js";
import { failureCard, faultsCard } from "./display/notices.js";
import { button, progressCard } from "./display/parts.js";
import { requestsCard } from "./display/requests.js";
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
    const { name, sections } = this.#view;
    this.#form = new Form(sections, (field) => this.#changed(field), () => this.#start());
    fill(
      main,
      element(
        "div",
        { class: "heading" },
        element("h1", {}, say(`${name}.title`)),
        element("p", {}, say(`${name}.purpose`)),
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
    const isCurrent = !faults.length && isSame(entered, this.#entered);
    if (!isCurrent) return this.#view.startsOn ? this.#offerToStart() : this.#start();
    if (this.#finished) this.#showFinished();
  }

  #changed(field) {
    const { startsOn } = this.#view;
    if (startsOn && field.name !== startsOn) return this.#offerToStart();
    const signal = this.#reset();
    this.#showProgress();
    setTimeout(() => signal.aborted || this.#start(), TYPING_PAUSE);
  }

  #offerToStart() {
    this.#reset();
    const { faults } = this.#form.read();
    if (faults.length) return this.#showFaults(faults);
    const start = button(say(`${this.#view.name}.start`), () => this.#start(), "primary");
    this.#show(element("div", { class: "card placeholder" }, element("p", {}, say("page.ready")), start));
  }

  #reset() {
    this.#run.abort();
    this.#run = new AbortController();
    this.#entered = undefined;
    this.#finished = null;
    return this.#run.signal;
  }

  async #start() {
    const signal = this.#reset();
    const { entered, faults } = this.#form.read();
    if (faults.length) return this.#showFaults(faults);
    const onProgress = this.#showProgress();
    this.#entered = entered;
    const outcome = { requests: [] };
    const ask = (request) => {
      outcome.requests.push(request);
      return send(request, { signal, onProgress });
    };
    try {
      outcome.answer = await this.#view.load(entered, ask);
    } catch (failure) {
      outcome.failure = failure;
    }
    if (signal.aborted) return;
    this.#finished = outcome;
    this.#showFinished();
  }

  #showFinished() {
    const { answer, failure, requests } = this.#finished;
    if (failure instanceof Problem && failure.isAboutInput) {
      this.#showFaults(this.#form.faultsIn(failure), requestsCard(requests));
    } else if (failure) {
      this.#show(failureCard(failure, () => this.#start()), requestsCard(requests));
    } else {
      this.#showAnswer(answer, requestsCard(requests));
    }
  }

  #showAnswer(answer, ...more) {
    try {
      this.#show(this.#view.draw(answer), more);
      this.#status.textContent = say("page.done");
    } catch (failure) {
      this.#show(failureCard(failure, () => this.#start()), more);
    }
  }

  #showFaults(faults, ...more) {
    if (faults.length === 1 && faults[0].awaited) {
      const invitation = element("p", {}, say(`${this.#view.name}.empty`));
      return this.#show(element("div", { class: "card placeholder" }, invitation, this.#view.example?.()));
    }
    this.#form.mark(faults);
    this.#show(faultsCard(faults, (field) => this.#form.focus(field)), more);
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

// A portfolio as it is priced: a line of JSON for each step, then the results, then the file in pieces.

export class PricingStream {
  refusal;
  #onProgress;
  #position = 0;
  #priced;
  #pieces = [];
  #received = 0;

  constructor(onProgress) {
    this.#onProgress = onProgress;
  }

  /** `text` is all that has arrived so far, and may end within a line. */
  read(text) {
    for (let end; (end = text.indexOf("\n", this.#position)) >= 0; this.#position = end + 1) {
      this.#take(JSON.parse(text.slice(this.#position, end)));
    }
  }

  /** A connection that broke leaves a file short, and that must not pass for a result. */
  get isWhole() {
    return this.#received === this.#priced?.bytes;
  }

  get answer() {
    return { ...this.#priced, file: new Blob(this.#pieces) };
  }

  #take({ event, ...said }) {
    if (event === "progress") this.#onProgress(said.stage, said.rows, said.of);
    if (event === "priced") this.#priced = said;
    if (event === "refused") this.refusal = said;
    if (event !== "file") return;
    const letters = atob(said.base64);
    this.#pieces.push(new Uint8Array(letters.length).map((_, index) => letters.charCodeAt(index)));
    this.#received += letters.length;
    this.#onProgress("receiving", this.#received, this.#priced.bytes);
  }
}

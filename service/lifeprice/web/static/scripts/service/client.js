// Requests to the service. A request is a `path`, perhaps a `query`, and at most one body: `json`,
// a raw `file`, or a `form`. With `saveAs`, the answer is a file of that name. One that is
// `streamed` goes to the path's streaming twin, which reports its progress on the way. The
// warnings of one that `isAside` are left for the view to show or not.

import { apiKey, askForKey } from "./key.js";
import { PricingStream } from "./stream.js";

/** A refusal, from the service's problem document. The status is 0 if nothing answered. */
export class Problem extends Error {
  constructor(request, status, { code = "", detail = "", errors = [] } = {}) {
    super(detail);
    Object.assign(this, { request, status, code, errors });
  }

  get isAboutInput() {
    return [413, 422].includes(this.status) && this.errors.length > 0;
  }
}

/** The answer, or else the Problem if it is about the input: for a part of a view that may fail alone. */
export const orRefusal = (asked) =>
  asked.catch((failure) => (failure instanceof Problem && failure.isAboutInput ? failure : Promise.reject(failure)));

export function addressOf({ path, query = {} }) {
  const address = new URL(path, document.baseURI);
  address.search = new URLSearchParams(query);
  return address.href;
}

/** The answer's JSON; or its `file`, for a request with `saveAs`. */
export async function send(request, watchers = {}) {
  for (;;) {
    const key = apiKey();
    const stream = request.streamed && new PricingStream(watchers.onProgress);
    const exchange = await transmit(request, key, stream, watchers);
    const text = () => (stream ? exchange.response : exchange.response.text());
    if (exchange.status === 401 && (key !== apiKey() || (await askForKey()))) continue;
    if (exchange.status !== 200) {
      const isProblem = exchange.getResponseHeader("Content-Type")?.includes("problem+json");
      throw new Problem(request, exchange.status, isProblem ? JSON.parse(await text()) : {});
    }
    if (!stream) return request.saveAs ? { file: exchange.response } : JSON.parse(await text());
    stream.read(text());
    if (!stream.isWhole) throw new Problem(request, stream.refusal ? (stream.refusal.status ?? 422) : 0, stream.refusal);
    return stream.answer;
  }
}

function bodyOf({ json, file, form }) {
  if (json) return new Blob([JSON.stringify(json)], { type: "application/json" });
  if (!form) return file;
  const parts = new FormData();
  for (const [name, value] of Object.entries(form)) {
    parts.append(name, value instanceof File ? value : JSON.stringify(value));
  }
  return parts;
}

// XMLHttpRequest, because fetch does not report an upload's progress.
function transmit(request, key, stream, { signal, onProgress }) {
  return new Promise((resolve) => {
    signal?.throwIfAborted();
    const exchange = new XMLHttpRequest();
    const body = bodyOf(request);
    exchange.open(body ? "POST" : "GET", addressOf(stream ? { ...request, path: `${request.path}/stream` } : request));
    exchange.responseType = stream ? "text" : "blob";
    if (key) exchange.setRequestHeader("X-API-Key", key);
    if (request.form) {
      exchange.upload.onprogress = ({ loaded, total }) => onProgress("sending", loaded, total);
      exchange.upload.onload = () => onProgress("reading");
    }
    if (stream) exchange.onprogress = () => exchange.status === 200 && stream.read(exchange.response);
    exchange.onloadend = () => resolve(exchange);
    signal?.addEventListener("abort", () => exchange.abort());
    exchange.send(body);
  });
}

// Requests to the service. A request is a `path`, perhaps a `query`, and at most one body: `json`,
// a raw `file`, or a `form`. With `saveAs`, the answer is a file of that name.

import { apiKey, askForKey } from "./key.js";

/** A refusal, from the service's problem document. The status is 0 if nothing answered. */
export class Problem extends Error {
  constructor(status, { code = "", detail = "", errors = [] } = {}) {
    super(detail);
    Object.assign(this, { status, code, errors });
  }

  get isAboutInput() {
    return [413, 422].includes(this.status) && this.errors.length > 0;
  }
}

export function addressOf({ path, query = {} }) {
  const address = new URL(path, document.baseURI);
  address.search = new URLSearchParams(query);
  return address.href;
}

/** The answer's JSON; or, for a request with `saveAs`, its `file` and a `header` function. */
export async function send(request, watchers = {}) {
  for (;;) {
    const key = apiKey();
    const exchange = await transmit(request, key, watchers);
    if (exchange.status === 401 && (key !== apiKey() || (await askForKey()))) continue;
    if (exchange.status !== 200) throw new Problem(exchange.status, await problemIn(exchange));
    if (!request.saveAs) return JSON.parse(await exchange.response.text());
    return { file: exchange.response, header: (name) => exchange.getResponseHeader(name) };
  }
}

async function problemIn(exchange) {
  const isProblem = exchange.getResponseHeader("Content-Type")?.includes("problem+json");
  return isProblem ? JSON.parse(await exchange.response.text()) : {};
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
function transmit(request, key, { signal, onProgress }) {
  return new Promise((resolve) => {
    signal?.throwIfAborted();
    const exchange = new XMLHttpRequest();
    const body = bodyOf(request);
    exchange.open(body ? "POST" : "GET", addressOf(request));
    exchange.responseType = "blob";
    if (key) exchange.setRequestHeader("X-API-Key", key);
    if (request.saveAs) {
      exchange.upload.onprogress = ({ loaded, total }) => onProgress("sending", loaded / total);
      exchange.upload.onload = () => onProgress("working");
      exchange.onprogress = ({ loaded, total }) => onProgress("receiving", loaded / total);
    }
    exchange.onloadend = () => resolve(exchange);
    signal?.addEventListener("abort", () => exchange.abort());
    exchange.send(body);
  });
}

// A request as a command for a POSIX shell.

import { addressOf } from "./client.js";
import { apiKey } from "./key.js";

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

// The "./" keeps a file called "-" from meaning standard input.
const pathOf = (name) => `./${name}`;

function formPart([name, value]) {
  if (!(value instanceof File)) return `--form-string ${quoted(`${name}=${JSON.stringify(value)}`)}`;
  // Without inner quotes, curl reads a comma or a semicolon in the name as its own syntax.
  return `--form ${quoted(`${name}=@"${pathOf(value.name).replace(/["\\]/g, "\\$&")}"`)}`;
}

export function curlCommand(request) {
  const { json, file, form, saveAs } = request;
  const lines = [`curl ${quoted(addressOf(request))}`];
  if (apiKey()) lines.push('--header "X-API-Key: $LIFEPRICE_API_KEY"');
  if (json) lines.push("--header 'Content-Type: application/json'", `--data ${quoted(JSON.stringify(json))}`);
  if (file) lines.push(`--data-binary ${quoted(`@${pathOf(file.name)}`)}`);
  if (form) lines.push(...Object.entries(form).map(formPart));
  if (saveAs) lines.push("--dump-header -", `--output ${quoted(pathOf(saveAs))}`);
  return lines.join(" \\\n  ");
}

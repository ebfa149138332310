// Values as TOML writes them.

const BARE_KEY = /^[\w-]+$/;

// JSON's strings are TOML's too, but for the delete character and halves of a surrogate pair.
const string = (text) => JSON.stringify(text.toWellFormed()).replaceAll("\x7f", "\\u007f");

function inline(value) {
  if (typeof value === "string") return string(value);
  if (typeof value === "number") return Number.isInteger(value) && !Number.isSafeInteger(value) ? value.toExponential() : String(value);
  if (typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  return pairs(value).length ? `{ ${pairs(value).join(", ")} }` : "{}";
}

/** A line for each entry. TOML has no null, so an entry without a value is left out. */
export const pairs = (object) =>
  Object.entries(object)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([key, value]) => `${BARE_KEY.test(key) ? key : string(key)} = ${inline(value)}`);

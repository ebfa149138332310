// What the fields hold. The views share it, so a policy follows the user from one to the next.
//
// Whatever was typed or chosen is text, and belongs in the page's address. A file, and anything
// read from one, is not text: it stays in memory.

const values = new Map();
const isText = ([, value]) => typeof value === "string";

export const stored = (key) => values.get(key);
export const store = (key, value) => (value === undefined ? values.delete(key) : values.set(key, value));

export const storedText = () => [...values].filter(isText);

export function replaceStoredText(pairs) {
  for (const [key] of storedText()) values.delete(key);
  for (const [key, text] of pairs) if (!values.has(key)) values.set(key, text);
}

/** Whether two readings of a form agree. A file agrees only with itself. */
export function isSame(one, other) {
  if ([one, other].some((each) => typeof each !== "object" || each === null || each instanceof File)) return one === other;
  return Object.keys({ ...one, ...other }).every((key) => isSame(one[key], other[key]));
}

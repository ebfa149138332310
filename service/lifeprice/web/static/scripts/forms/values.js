// What the fields hold. The views share it, so a policy follows the user from one to the next.

const values = new Map();

export const stored = (key) => values.get(key);
export const store = (key, value) => values.set(key, value);

/** Whether two readings of a form agree. A file agrees only with itself. */
export function isSame(one, other) {
  if ([one, other].some((each) => typeof each !== "object" || each instanceof File)) return one === other;
  return Object.keys({ ...one, ...other }).every((key) => isSame(one[key], other[key]));
}

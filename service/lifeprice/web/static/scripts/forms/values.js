// What the fields hold. The views share it, so a policy follows the user from one to the next.

const values = new Map();
let changes = 0;

export const stored = (key) => values.get(key);

export function store(key, value) {
  values.set(key, value);
  changes += 1;
}

/** Equal revisions mean that nothing was changed in between. */
export const revision = () => changes;

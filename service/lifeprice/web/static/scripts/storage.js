// The browser's `localStorage` and `sessionStorage`, which a company's policy may switch off.

export function recall(storage, name) {
  try {
    return window[storage].getItem(`lifeprice.${name}`);
  } catch {
    return null;
  }
}

export function remember(storage, name, value) {
  try {
    window[storage].setItem(`lifeprice.${name}`, value);
  } catch {
    // The value then lasts until the page is reloaded.
  }
}

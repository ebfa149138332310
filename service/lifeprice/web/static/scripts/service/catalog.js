// What the service has loaded, fetched once.

import { send } from "./client.js";

const PATHS = ["v1/mortality-tables", "v1/rate-series", "v1/curves", "v1/plans"];

export const catalog = { tables: null, series: null, curves: null, plans: null };
let loading = null;

export async function loadCatalog() {
  loading ??= Promise.all(PATHS.map((path) => send({ path })));
  try {
    Object.assign(catalog, ...(await loading));
  } catch (failure) {
    loading = null;
    throw failure;
  }
}

// What the service has loaded, fetched once.

import { send } from "./client.js";

export const catalog = { tables: null, series: null, plans: null };

export async function loadCatalog() {
  if (catalog.tables) return;
  const paths = ["v1/mortality-tables", "v1/rate-series", "v1/plans"];
  Object.assign(catalog, ...(await Promise.all(paths.map((path) => send({ path })))));
}

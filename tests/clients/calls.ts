// Calls the service through the generated client, and prints what it read as JSON.

import { Configuration, DataApi, PricingApi, ProblemFromJSON, ResponseError } from "./index";
import type { QuoteRequest, RateModel } from "./index";

const vasicek: RateModel = { type: "vasicek", r0: 0.0475, kappa: 0.21, theta: 0.0457, sigma: 0.0056 };
const policy: QuoteRequest = {
  product: "term",
  age: 30,
  sex: "male",
  term: 20,
  sumInsured: 100_000_000,
  expenses: { premiumShare: [0.4, 0.05], perPolicy: 50_000 },
  simulation: { seed: 5_000_000_000 },
  rateModel: vasicek,
};

export async function main(basePath: string, table: string): Promise<void> {
  const configuration = new Configuration({ basePath });
  const pricing = new PricingApi(configuration);
  const quote = await pricing.createQuote({ quoteRequest: policy });
  const replayed = await pricing.createQuote({ quoteRequest: quote.assumptions });
  const { results } = await pricing.createBatch({
    batchRequest: { defaults: { ...policy, include: ["cash_flows"] }, items: [{ age: 40 }, { age: 140 }] },
  });
  const refusal = await pricing.createQuote({ quoteRequest: { ...policy, age: -1 } }).catch(
    async ({ response }: ResponseError) => [response.status, ProblemFromJSON(await response.json()).errors[0].field],
  );
  const { rows } = await pricing.createLifeTable({ lifeTableRequest: { sex: "male", rateModel: vasicek } });
  const { tables } = await new DataApi(configuration).importMortality({ file: new Blob([table]) });
  console.log(JSON.stringify({
    gross: quote.premium.gross,
    fingerprint: quote.fingerprint,
    replayed: replayed.fingerprint,
    item: results[0].premium?.gross,
    cash_flows: results[0].cashFlows?.length,
    failed_item: results[1].error?.code,
    refusal,
    d_and_D: [rows[30].d, rows[30]["D"]],
    imported: tables["male"].qx,
  }));
}

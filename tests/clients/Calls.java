import java.io.File;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.DataApi;
import org.openapitools.client.api.PricingApi;
import org.openapitools.client.model.*;

/** Calls the service through the generated client, and prints what it read as JSON. */
public class Calls {
    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient();
        client.updateBaseUri(arguments[0]);
        PricingApi pricing = new PricingApi(client);
        Map<String, Object> read = new LinkedHashMap<>();

        Quote quote = pricing.createQuote(policy());
        read.put("gross", quote.getPremium().getGross());
        read.put("fingerprint", quote.getFingerprint());
        read.put("replayed", pricing.createQuote(quote.getAssumptions()).getFingerprint());

        List<BatchResult> results = pricing.createBatch(new BatchRequest()
            .defaults(policy().addIncludeItem(QuoteRequest.IncludeEnum.CASH_FLOWS))
            .addItemsItem(new QuoteRequest().age(40))
            .addItemsItem(new QuoteRequest().age(140))).getResults();
        read.put("item", results.get(0).getPremium().getGross());
        read.put("cash_flows", results.get(0).getCashFlows().size());
        read.put("failed_item", results.get(1).getError().getCode());

        try {
            pricing.createQuote(policy().age(-1));
        } catch (ApiException refusal) {
            Problem problem = client.getObjectMapper().readValue(refusal.getResponseBody(), Problem.class);
            read.put("refusal", List.of(refusal.getCode(), problem.getErrors().get(0).getField()));
        }

        LifeTableRow row = pricing.createLifeTable(
            new LifeTableRequest().sex(LifeTableRequest.SexEnum.MALE).rateModel(vasicek()), null
        ).getRows().get(30);
        read.put("d_and_D", List.of(row.getD(), row.getAdditionalProperty("D")));

        read.put("imported", importedTables(client, new File(arguments[1])).get("male").getQx());
        System.out.println(client.getObjectMapper().writeValueAsString(read));
    }

    static RateModel vasicek() {
        return new RateModel(new VasicekModel()
            .type(VasicekModel.TypeEnum.VASICEK)
            .r0(new BigDecimal("0.0475"))
            .kappa(new BigDecimal("0.21"))
            .theta(new BigDecimal("0.0457"))
            .sigma(new BigDecimal("0.0056")));
    }

    static QuoteRequest policy() {
        return new QuoteRequest()
            .product(QuoteRequest.ProductEnum.TERM)
            .age(30)
            .sex(QuoteRequest.SexEnum.MALE)
            .term(20)
            .sumInsured(new BigDecimal("100000000"))
            .expenses(new Expenses().premiumShare(List.of(0.4, 0.05)).perPolicy(50000))
            .simulation(new SimulationSettings().seed(5_000_000_000L))
            .rateModel(vasicek());
    }

    /** The options are a parameter each, and none is needed here. */
    static Map<String, CustomTable> importedTables(ApiClient client, File file) throws Exception {
        for (var method : DataApi.class.getMethods()) {
            Object[] parameters = new Object[method.getParameterCount()];
            if (method.getName().equals("importMortality")) {
                parameters[0] = file;
                return ((ImportedTables) method.invoke(new DataApi(client), parameters)).getTables();
            }
        }
        throw new NoSuchMethodException("importMortality");
    }
}

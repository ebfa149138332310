"""A pricing actuary designs a savings product, as docs/guides/savings-product.md tells it."""

import httpx
import openpyxl
import pytest
from playwright.sync_api import expect

from tests.serving import serving
from tests.web.workbench import billed, guide, read_csv, rupiah

LIFE = {"age": 35, "sex": "male", "sum_insured": 100_000_000}
DESIGN = {
    "product": "endowment",
    "term": 15,
    "survival_benefits": [{"year": 5, "factor": 0.1}, {"year": 10, "factor": 0.2}],
    "return_of_premium": {"on_death": 1},
    "rate_model": {"type": "curve", "id": "igsyc-2025-12-30"},
    "expenses": {"premium_share": [0.3, 0.1, 0.03], "per_policy": 60_000},
    "experience": {
        "hurdle_rate": 0.1,
        "mortality_multiplier": 0.85,
        "lapses": [0.15, 0.08, 0.04],
        "surrender_share": [0, 0.5, 0.75, 0.9],
        "initial_expenses": {"per_policy": 500_000},
    },
}
AT_A_MARGIN = DESIGN | {"principle": {"type": "profit_margin", "margin": 0.05}}


def design(bench):
    bench.enter({"Product": "Endowment", "Age": "35", "Term": "15"})
    for year, share in [("5", "10"), ("10", "20")]:
        bench.press("Add a payment")
        bench.field("Year of the payment").last.fill(year)
        bench.field("Payment, in per cent of the sum").last.fill(share)
    bench.unfold("Expenses", "Costs of the sale")
    bench.enter(
        {
            "Refund on death": "100",
            "Rate model": "Yield curve",
            "Share of each premium": "30; 10; 3",
            "Per policy, each year": "60000",
            "Actual deaths": "85",
            "Lapses": "15; 8; 4",
            "Paid on surrender": "0; 50; 75; 90",
            "Per policy sold": "500000",
        }
    )


def test_a_design_is_tested_solved_and_sold_as_a_plan_at_the_same_premiums(visit, api, tmp_path):
    bench = visit("#profit", charts=True)
    design(bench)
    test = api("/v1/profit-tests", json=LIFE | DESIGN | {"include": ["sensitivities"]})
    expect(bench.figure("Value of profits at 10%")).to_have_text(rupiah(test["profit"]["npv"]))
    assert bench.traces("Profit signature")[0]["y"] == [row["signature"] for row in test["ledger"]]
    saved = read_csv(bench.download("Save CSV: Sensitivities"))
    moved = test["profit"]["sensitivities"]
    assert [float(row["Value (Rp)"]) for row in saved] == [each["npv"] for each in moved]

    bench.enter({"The premium is set": "To earn a profit margin", "Other terms on offer": "20"})
    bench.enter({"Plan's name": 'Dana "Pelajar"', "On sale from": "2027-01-01"})
    bench.enter({"Youngest entry": "33", "Oldest entry": "36"})
    payable = api("/v1/quotes", json=LIFE | AT_A_MARGIN)["premium"]["payable"]
    expect(bench.lead).to_have_text(billed(payable))
    expect(bench.figure("Profit margin")).to_have_text("5.00%")

    grid = {"ages": [33, 34, 35, 36], "terms": [15, 20]}
    request = grid | {"quote": AT_A_MARGIN | {"sum_insured": 100_000_000}}
    rates = [row["gross"] for row in api("/v1/rate-tables", json=request)["rows"]]
    with bench.download("Download the rate table").path().open("rb") as file:
        header, *rows = openpyxl.load_workbook(file).worksheets[0].values
    assert [row[header.index("gross")] for row in rows] == pytest.approx(rates, rel=1e-14)

    plans = [bench.download("Download the plan file")]
    bench.enter({"Plan's name": "Fitted", "Mortality table or law": "Makeham"})
    bench.enter({"Parameters from": "tmi-2011", "Rate model": "CIR", "Premiums paid": "Monthly"})
    plans.append(bench.download("Download the plan file"))
    fitted_premium = bench.lead.inner_text()
    bench.enter({"Plan's name": "Trend", "Mortality table or law": "tmi-2011"})
    bench.unfold("Further settings", "Mortality improvement")
    bench.enter({"Death rates fall": "rate", "The table's rates are for": "2011"})
    bench.enter({"The policy is issued in": "2027", "Premium, by year": "100; 120"})
    plans.append(bench.download("Download the plan file"))
    trend_premium = bench.lead.inner_text()
    for plan in plans:
        plan.save_as(tmp_path / "plans" / plan.suggested_filename)
    with (
        serving(LIFEPRICE_DATA_DIR=str(tmp_path)) as server,
        httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client,
    ):
        sale = LIFE | {"plan": "dana-pelajar", "start_date": "2027-01-01"}
        assert client.post("/v1/quotes", json=sale).json()["premium"]["payable"] == payable
        table = client.post("/v1/rate-tables", json=grid | {"quote": sale | {"sex": None}})
        assert [row["gross"] for row in table.json()["rows"]] == pytest.approx(rates, rel=1e-12)
        assert client.post("/v1/quotes", json=sale | {"age": 37}).json()["code"] == "outside_plan"
        fitted = client.post("/v1/quotes", json=sale | {"plan": "fitted"}).json()
        assert billed(fitted["premium"]["payable"]) == fitted_premium
        trend = client.post("/v1/quotes", json=sale | {"plan": "trend"}).json()
        assert billed(trend["premium"]["payable"]) == trend_premium


def test_the_starting_point_is_that_design(visit, api):
    bench = visit("#profit")
    bench.page.get_by_role("link", name="Start from a savings plan").click()
    payable = api("/v1/quotes", json=LIFE | AT_A_MARGIN)["premium"]["payable"]
    expect(bench.lead).to_have_text(billed(payable))
    assert billed(payable) in guide("savings-product")
    bench.go_to("quote")
    expect(bench.lead).to_have_text(billed(payable))


def test_a_design_that_breaks_even_says_why_it_has_no_profit(visit):
    expect(visit("#profit").card("Profit signature")).to_contain_text("No year makes a profit")


def test_monthly_rates_say_so_the_values_add_up_and_several_returns_are_no_figure(visit):
    bench = visit("#profit")
    bench.page.get_by_role("link", name="Start from a savings plan").click()
    expect(bench.field("Product")).to_have_value("endowment")
    bench.enter({"Premiums paid": "Monthly", "Premium term": "5", "Paid on surrender": "100"})
    expect(bench.card("Rate table")).to_contain_text("Monthly premium, gross, for each 1,000")
    expect(bench.figure("Internal rate of return")).to_have_text("No single rate")
    expect(bench.card("Worth knowing")).to_contain_text("The rates are −")

    saved = read_csv(bench.download("Save CSV: Where the premiums go"))
    premiums, *parts = (float(row["Value (Rp)"]) for row in saved)
    assert saved[-1]["Item"] == "Left for profit"
    assert sum(parts) == pytest.approx(premiums)

import json

import pytest
from playwright.sync_api import expect

from tests.web.workbench import MARKUP, OPENING_POLICY, billed, rupiah


def test_it_opens_with_a_premium_its_intervals_and_its_cash_flows(visit, api):
    extras = {"intervals": {"parameters": True}, "include": ["cash_flows"]}
    quote = api("/v1/quotes", json=OPENING_POLICY | extras)
    sources = ("interest_rate", "mortality", "parameters")
    spreads = [quote["intervals"][source]["gross_premium"] for source in sources]
    bench = visit(charts=True)

    expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))
    expect(bench.figure("Present value of benefits")).to_have_text(rupiah(quote["epv"]["benefits"]))
    bounds = [f"{rupiah(spread['lower'])} – {rupiah(spread['upper'])}" for spread in spreads]
    expect(bench.results.locator(".bounds")).to_have_text(bounds)

    expect(bench.card("About the history of rates")).to_contain_text("too short")
    expect(bench.results.locator(".warnings")).to_have_count(0)
    assert len(bench.labels()) == 11

    boxes = [bar.bounding_box() for bar in bench.results.locator(".bar").all()]
    scale = boxes[0]["width"] / (spreads[0]["upper"] - spreads[0]["lower"])
    for box, spread in zip(boxes, spreads, strict=True):
        ends = [scale * (spread[side] - spreads[0]["lower"]) for side in ("lower", "upper")]
        left = box["x"] - boxes[0]["x"]
        assert [left, left + box["width"]] == pytest.approx(ends, abs=1)

    premiums, benefits = bench.traces("Expected cash flows")
    assert premiums["y"] == [row["premiums"] for row in quote["cash_flows"]]
    assert benefits["y"] == [row["benefits"] for row in quote["cash_flows"]]


def test_each_product_shows_only_its_own_fields_and_is_priced(visit, api):
    life = {"age": 30, "sex": "male", "rate_model": "vasicek"}
    cover = {"sum_insured": 100_000_000}
    products = {
        "whole_life": (cover, {"Sum insured"}),
        "endowment": (cover | {"term": 20}, {"Sum insured", "Term"}),
        "pure_endowment": (cover | {"term": 20}, {"Sum insured", "Term"}),
        "credit_life": (cover | {"term_months": 60, "loan_rate": 0.12}, {"Loan", "Term"}),
        "life_annuity": ({"annual_payment": 12_000_000}, {"Deferral"}),
    }
    particular = set().union(*(labels for _, labels in products.values()))
    bench = visit()
    for product, (fields, labels) in products.items():
        bench.field("Product").select_option(product)
        quote = api("/v1/quotes", json=life | fields | {"product": product})
        expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))
        assert particular.intersection(bench.labels()) == labels


def test_typed_rates_and_expenses_reach_the_service_and_the_command(visit, api):
    bench = visit()
    bench.field("Parameters fitted to").select_option("")
    bench.field("Long-run level, θ").fill("6.57")
    bench.field("Premiums paid").select_option("monthly")
    bench.unfold("Expenses")
    bench.field("Share of each premium").fill("40; 7.5")
    bench.unfold("Further settings", "Benefits", "Rating and second life")
    bench.enter({"Death benefit, by year": "50; 100", "Lives insured": "first_death"})
    reference = f"{MARKUP} it's $HOME `id` \\n"
    bench.field("Reference").fill(reference)
    model = {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0657, "sigma": 0.0056}
    changes = {
        "rate_model": model,
        "death_benefits": {"every": "year", "factors": [0.5, 1]},
        "second_life": {"age": 28, "sex": "female", "status": "first_death"},
        "premium_frequency": "monthly",
        "expenses": {"premium_share": [0.4, 0.075]},
    }
    quote = api("/v1/quotes", json=OPENING_POLICY | changes)

    expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))
    expect(bench.results).to_contain_text(f"Reference: {reference}")
    (pasted,) = map(json.loads, bench.run_commands())
    assert (pasted["premium"], pasted["reference"]) == (quote["premium"], reference)


def test_a_plan_hides_what_it_fixes_and_its_limit_appears_beside_the_field(visit, api):
    bench = visit()
    bench.tolerate(422)
    bench.field("Plan").select_option("term-basic")
    bench.field("Start date").fill("2024-03-01")
    policy = {"age": 30, "sex": "male", "sum_insured": 100_000_000}
    quote = api("/v1/quotes", json=policy | {"plan": "term-basic", "start_date": "2024-03-01"})
    expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))
    assert not {"Product", "Mortality table or law", "Rate model"}.intersection(bench.labels())

    bench.field("Age").fill("17")
    expect(bench.error_beside("Age")).to_contain_text("18")
    expect(bench.field("Age")).to_have_attribute("aria-invalid", "true")
    expect(bench.lead).to_have_count(0)

    bench.field("Age").fill("30")
    expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))
    expect(bench.error_beside("Age")).to_be_empty()


def test_the_headline_names_the_folded_settings_that_move_the_premium(visit):
    bench = visit()
    expect(bench.results.locator(".detail")).to_have_count(2)
    bench = visit("#quote?premium_timing=year_end&rating.multiplier=150&method=average_rate")
    expect(bench.results.locator(".detail").last).to_have_text(
        "Premiums at the end of the year · rated mortality · The average expected rate"
    )


def test_mortality_improves_at_a_rate_or_by_a_scale_from_a_file(visit, api, tmp_path):
    trend = {"type": "table", "id": "tmi-2019", "improvement": {"base_year": 2019, "rate": 0.015}}
    quote = api("/v1/quotes", json=OPENING_POLICY | {"mortality": trend, "issue_year": 2027})
    bench = visit()
    bench.unfold("Further settings", "Mortality improvement")
    bench.enter({"Death rates fall": "rate", "Fall in death rates": "1.5"})
    expect(bench.results).to_contain_text("To begin, fill in:The table's rates are for")
    bench.enter({"The table's rates are for": "2019", "The policy is issued in": "2027"})
    expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))
    expect(bench.results).to_contain_text("(2019), improving from 2019")

    scale = tmp_path / "scale.csv"
    scale.write_text("Age,Improvement\n" + "".join(f"{age},1.5%\n" for age in range(20, 61)))
    bench.enter({"Death rates fall": "file", "File of the scale": scale})
    assert bench.rows("The scale read from scale.csv")[0] == ["20", "1.5%"]
    expect(bench.lead).to_have_text(billed(quote["premium"]["payable"]))


def test_the_sum_that_a_premium_buys_leads_the_quote_and_the_comparison(visit, api):
    sought = OPENING_POLICY | {"sum_insured": None, "solve_for": "sum_insured"}
    constant, vasicek, cir = (
        rupiah(api("/v1/quotes", json=sought | {"charged_premium": 5e5} | model)["amount"])
        for model in ({"rate_model": name} for name in ("constant", "vasicek", "cir"))
    )
    bench = visit()
    bench.unfold("Further settings", "Premium timing and margin")
    bench.enter({"Work out": "The sum insured that a premium buys", "Premium charged": "500000"})
    expect(bench.card("Sum insured").locator(".lead")).to_have_text(vasicek)
    expect(bench.results).to_contain_text("20 years · Yearly premium Rp500,000")
    assert "Sum insured" not in bench.labels()
    assert bench.figure("Loading").count() == 0

    bench.go_to("compare")
    expect(bench.lead).to_have_text([constant, vasicek, cir])
    expect(bench.field("Premium charged")).to_have_value("500,000")
    bench.go_to("profit")
    expect(bench.lead).to_have_text(vasicek)

    sale = {"plan": "term-basic", "start_date": "2026-01-01", "age": 30, "sex": "male"}
    spent = {"charged_premium": 5e5, "solve_for": "sum_insured"}
    bought = api("/v1/quotes", json=sale | spent)["amount"]
    bench = visit("#quote?plan=term-basic&start_date=2026-01-01&solve_for=amount")
    bench.enter({"Premium charged": "500000"})
    expect(bench.lead).to_have_text(rupiah(bought))


def test_stepped_premiums_and_a_survivors_annuity_reach_the_service(visit, api):
    stepped = api("/v1/quotes", json=OPENING_POLICY | {"premium_factors": [1, 1, 1.5]})
    bench = visit()
    bench.unfold("Further settings", "Premium timing and margin", "Rating and second life")
    bench.enter({"Premium, by year": "100; 100; 150"})
    expect(bench.lead).to_have_text(billed(stepped["premium"]["payable"]))

    annuity = {"product": "life_annuity", "sum_insured": None, "term": None, "annual_payment": 12e6}

    def premium(**status):
        second = {"second_life": {"age": 28, "sex": "female"} | status}
        quote = api("/v1/quotes", json=OPENING_POLICY | annuity | second)
        return billed(quote["premium"]["payable"])

    bench.enter({"Product": "Life annuity", "Lives insured": "last_survivor"})
    bench.enter({"The second life alone is paid": "60"})
    expect(bench.lead).to_have_text(premium(status="last_survivor", survivor_share=0.6))
    bench.enter({"Lives insured": "reversionary"})
    expect(bench.lead).to_have_text(premium(status="reversionary"))

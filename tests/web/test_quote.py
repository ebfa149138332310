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

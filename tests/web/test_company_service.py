import json

import httpx
import pytest
from playwright.sync_api import expect

from tests.web.workbench import billed, rupiah


@pytest.fixture
def bench(visit, company_service):
    bench = visit(url=company_service[0])
    bench.tolerate(401)
    return bench


def give(bench, key):
    bench.field("API key").fill(key)
    bench.page.keyboard.press("Enter")


def test_the_key_is_asked_for_until_it_is_right_and_stays_out_of_commands(bench, company_service):
    _, key = company_service
    bench.press("Cancel")
    expect(bench.page.get_by_role("alert")).to_contain_text("needs an API key")
    bench.press("Try again")
    give(bench, "not-the-key")
    expect(bench.page.get_by_role("dialog")).to_contain_text("did not accept")
    give(bench, key)
    expect(bench.lead).to_be_visible()

    bench.page.reload()
    (pasted,) = map(json.loads, bench.run_commands(LIFEPRICE_API_KEY=key))
    expect(bench.figure("Net premium")).to_have_text(rupiah(pasted["premium"]["net"]))
    kept = bench.page.evaluate("JSON.stringify(localStorage)")
    assert key not in bench.page.content() + bench.page.url + kept


def test_a_companys_plan_is_priced_on_its_own_defaults(bench, company_service):
    url, key = company_service
    policy = {"age": 30, "sex": "male", "sum_insured": 100_000_000, "term_months": 60}
    request = policy | {"plan": "loans", "start_date": "2026-01-01"}
    answer = httpx.post(
        f"{url}/v1/quotes", json=request, headers={"X-API-Key": key}, trust_env=False
    )
    give(bench, key)
    bench.field("Plan").select_option(label="Loans <i>2020</i>")
    bench.field("Start date").fill("2026-01-01")
    expect(bench.field("Loan rate")).to_have_value("7")
    expect(bench.lead).to_have_text(billed(answer.json()["premium"]["payable"]))

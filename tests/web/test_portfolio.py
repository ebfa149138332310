import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.web.workbench import AWKWARD_NAME, MARKUP, whole

POLICIES = f"""id,age,sex,term,sum_insured,<b>branch</b>
A-1,30,male,20,100000000,Bandung
{MARKUP},thirty,male,20,100000000,Medan
A-3,45,female,10,250000000,Ambon
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / AWKWARD_NAME
    path.write_text(POLICIES)
    return path


def summary_of(api, file, **defaults):
    query = {"format": "json", "defaults": json.dumps(defaults)}
    return api("/v1/portfolios", params=query, content=file.read_bytes())["summary"]


def test_a_dropped_file_gives_totals_bad_rows_and_a_result(visit, api, file):
    summary = summary_of(api, file, product="term", rate_model="vasicek")
    interval = summary["liability"]["interval"]
    bench = visit("#portfolio")
    bench.field("Result").select_option("csv")
    bench.drop(file)

    expect(bench.lead).to_have_text(whole(summary["liability"]["value"]))
    expect(bench.figure("Sums insured")).to_have_text("350,000,000")
    premiums = bench.figure("Net premiums, yearly or single")
    expect(premiums).to_have_text(whole(summary["totals"]["annual_net"]))
    expect(bench.results).to_contain_text(
        f"{whole(interval['lower'])} – {whole(interval['upper'])}"
    )
    expect(bench.results).to_contain_text(f"{AWKWARD_NAME} · Policies priced: 2 of 3")
    assert bench.rows("Rows not priced: 1") == [["3", MARKUP, summary["errors"][0]["message"]]]
    assert bench.rows("How the columns were read")[-1][1:3] == ["<b>branch</b>", "Not used"]

    downloaded = bench.download("Download the result").path().read_bytes()
    bench.run_commands(file.parent)
    assert downloaded == file.with_stem(f"{file.stem}-priced").read_bytes()
    assert b"Ambon" in downloaded


def test_a_run_shows_progress_and_outlasts_other_views_but_not_its_own_form(visit, api, file):
    bench = visit("#portfolio")
    held = []
    bench.page.route("**/v1/portfolios?*", lambda route: held.append(route), times=1)
    with bench.page.expect_request("**/v1/portfolios?*"):
        bench.field("File of policies").set_input_files(file)
    expect(bench.results.get_by_role("progressbar")).to_be_visible()
    bench.go_to("quote")
    bench.field("Age").fill("40")
    bench.go_to("portfolio")
    held[0].continue_()
    with bench.download("Download the result").path().open("rb") as workbook:
        assert openpyxl.load_workbook(workbook).worksheets[0]["A4"].value == "A-3"

    bench.field("Product").select_option("endowment")
    assert bench.lead.count() == 0
    bench.press("Price the file")
    summary = summary_of(api, file, product="endowment", rate_model="vasicek")
    expect(bench.lead).to_have_text(whole(summary["liability"]["value"]))


def test_rows_may_name_their_plans_and_be_valued_on_a_date(visit, api, file):
    file.write_text(
        "plan,start_date,age,sex,term,sum_insured\n"
        "term-basic,2021-05-17,30,male,20,100000000\n"
        "endowment-savings,2022-01-20,40,female,10,50000000\n"
    )
    summary = summary_of(api, file, valuation_date="2026-12-31")
    bench = visit("#portfolio")
    bench.field("Plan").select_option(label="As in the file")
    bench.field("Valuation date").fill("2026-12-31")
    bench.drop(file)
    expect(bench.card("Total reserve")).to_contain_text("Policies priced: 2 of 2")
    expect(bench.lead).to_have_text(whole(summary["totals"]["reserve"]))


def test_expenses_typed_for_a_quote_are_not_applied_out_of_sight(visit, file):
    bench = visit()
    bench.unfold("Expenses")
    bench.field("Share of each premium").fill("10")
    bench.unfold("Expenses")
    bench.go_to("portfolio")
    bench.drop(file)
    expect(bench.field("Share of each premium")).to_be_visible()
    expect(bench.card("Present value of all benefits")).to_contain_text("with expenses")


def test_the_example_in_each_language_is_a_file_that_prices(visit, file):
    for locale in ("en-US", "id-ID"):
        bench = visit("#portfolio", locale=locale)
        file.write_text(bench.results.locator("pre").inner_text())
        bench.drop(file)
        expect(bench.results).to_contain_text(re.compile(r": 2 (of|dari) 2"))


def test_a_file_that_prices_nothing_shows_why_and_no_total(visit, file):
    bench = visit("#portfolio")
    bench.tolerate(422)
    file.write_text("a,b\n1,2\n")
    bench.drop(file)
    expect(bench.error_beside("File of policies")).to_contain_text("No header was found")

    file.write_text("age,sex,term,sum_insured\n300,male,20,1000\n")
    bench.drop(file)
    expect(bench.card("Rows not priced: 1")).to_be_visible()
    assert bench.lead.count() == 0

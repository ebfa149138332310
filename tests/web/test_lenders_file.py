"""A clerk bills a lender's monthly file, as docs/guides/lenders-file.md tells it."""

import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.web.workbench import AWKWARD_NAME, MARKUP, billed, read_csv, whole

LOANS = f"""Loan No,Date of birth,Sex,Loan amount,Tenor,Rate,Start date,<b>branch</b>
L-1,1988-04-17,M,150000000,36,14%,2026-11-02,Bandung
{MARKUP},1950-09-30,F,80000000,24,14%,2026-11-09,Medan
L-3,1993-01-22,F,45000000,12,18%,2026-11-23,Ambon
"""
GOOD_LOANS = [
    ("1988-04-17", "male", 150_000_000, 36, 0.14, "2026-11-02"),
    ("1993-01-22", "female", 45_000_000, 12, 0.18, "2026-11-23"),
]
FIELDS = ("birth_date", "sex", "sum_insured", "term_months", "loan_rate", "start_date")
READY = "#portfolio?book.plan=credit-life&bill.reading.columns=E=term_months;F=loan_rate"

# Hands the page its answer up to the first line about the pricing, and the rest when told to.
HOLD_THE_STREAM = """() => {
    const whole = Object.getOwnPropertyDescriptor(XMLHttpRequest.prototype, "response").get;
    const send = XMLHttpRequest.prototype.send;
    XMLHttpRequest.prototype.send = function (body) {
        const { onprogress, onloadend } = this;
        this.onprogress = null;
        this.onloadend = () => {
            const part = whole.call(this).match(/^.*?"stage": ?"pricing".*?\\n/s)[0];
            Object.defineProperty(this, "response", { value: part, configurable: true });
            onprogress();
            window.release = (isWhole) => (isWhole && delete this.response, onloadend());
        };
        send.call(this, body);
    };
}"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / AWKWARD_NAME
    path.write_text(LOANS)
    return path


@pytest.fixture
def premiums(api):
    loans = [dict(zip(FIELDS, loan, strict=True), plan="credit-life") for loan in GOOD_LOANS]
    return [api("/v1/quotes", json=loan)["premium"]["payable"] for loan in loans]


def test_a_file_is_read_questioned_priced_and_downloaded(visit, file, premiums):
    bench = visit("#portfolio")
    bench.drop(file)
    expect(bench.results.get_by_role("button", name="Plan")).to_be_visible()
    bench.enter({"Plan": "Credit life"})
    expect(bench.card("Answer this")).to_contain_text("in months or in years")
    expect(bench.results.get_by_role("button", name="Price the file")).to_have_count(0)
    bench.press("Term in months")
    bench.results.get_by_label("What “Rate” holds").select_option("The loan's rate")
    expect(bench.results.get_by_label("What “<b>branch</b>” holds")).to_have_value("ignore")
    expect(bench.card("How the columns were read")).to_contain_text("150000000 → 150,000,000")
    assert bench.rows("How the columns were read")[5][2] == "14%14%18%"
    bench.press("Price the file")

    expect(bench.card("Total to bill").locator(".lead")).to_have_text(billed(sum(premiums)))
    expect(bench.results).to_contain_text(f"{AWKWARD_NAME} · Policies priced: 2 of 3")
    shown = [row[:2] for row in bench.rows("The policies")]
    assert shown == [["L-1", whole(premiums[0])], [MARKUP, "–"], ["L-3", whole(premiums[1])]]
    ((row, policy, reason),) = bench.rows("Rows not priced: 1")
    assert (row, policy) == ("3", MARKUP)
    assert "at most 64" in reason
    assert not re.search("L-1|1988|Bandung", bench.page.url)

    with bench.download("Download the workbook").path().open("rb") as workbook:
        header, *rows = openpyxl.load_workbook(workbook).worksheets[0].values
    assert [row[header.index("payable")] for row in rows] == [premiums[0], None, premiums[1]]
    preview, headers = bench.run_commands(file.parent)
    assert json.loads(preview)["questions"] == []
    summary = json.loads(re.search("(?i)x-summary: (.*)", headers)[1])
    assert summary["totals"]["payable"] == sum(premiums)

    bench.drop(file.rename(file.with_name("next month.csv")))
    expect(bench.card("Answer this")).to_be_visible()


def test_progress_shows_and_a_run_outlasts_other_views_but_not_a_broken_line(visit, file, premiums):
    bench = visit(READY)
    bench.drop(file)
    bench.card("Policies found: 3").wait_for()
    bench.page.evaluate(HOLD_THE_STREAM)
    bench.press("Price the file")
    expect(bench.results).to_contain_text(re.compile(r"Pricing… \d of 3 rows"))
    expect(bench.results.get_by_role("progressbar")).to_have_attribute("value", re.compile(r"\d"))
    bench.go_to("valuation")
    bench.go_to("portfolio")
    bench.page.evaluate("release(true)")
    expect(bench.lead).to_have_text(billed(sum(premiums)))

    bench = visit(READY)
    bench.drop(file)
    bench.card("Policies found: 3").wait_for()
    bench.page.evaluate(HOLD_THE_STREAM)
    bench.press("Price the file")
    expect(bench.results).to_contain_text("Pricing…")
    bench.page.evaluate("release(false)")
    expect(bench.results.get_by_role("alert")).to_contain_text("did not answer")
    assert bench.lead.count() == 0


def test_a_file_that_prices_nothing_shows_why_and_no_total(visit, file):
    bench = visit("#portfolio?book.plan=no+plan&book.product=term")
    bench.tolerate(422)
    file.write_text("a,b\n1,2\n")
    bench.drop(file)
    expect(bench.error_beside("File of policies")).to_contain_text("No header was found")

    file.write_text("age,sex,term,sum_insured\n300,male,20,100000000\n")
    bench.drop(file)
    bench.press("Price the file")
    expect(bench.card("Rows not priced: 1")).to_be_visible()
    assert bench.lead.count() == 0


def test_every_option_that_can_settle_a_question_about_a_file_has_a_field(visit, client):
    offered = visit("#portfolio").page.evaluate(
        "async () => (await import('./assets/scripts/forms/reading.js')).OPTIONS"
    )
    paths = client.get("/openapi.json").json()["paths"]
    for kind, options in offered.items():
        route = "portfolios/preview" if kind == "policies" else f"imports/{kind}"
        taken = {each["name"] for each in paths[f"/v1/{route}"]["post"]["parameters"]}
        assert set(options) == taken - {"defaults"}, kind


def test_a_clerk_sees_and_saves_no_name_from_the_api_and_no_english(visit, file):
    file.write_text(
        "No;Tgl Lahir;L/P;Plafon;Tenor (bulan);Bunga Pinjaman (%);Tgl Mulai\n"
        "1;17/04/1950;L;150.000.000;36;11,5;02/11/2026\n"
    )
    bench = visit("#portfolio?book.plan=credit-life", locale="id-ID")
    bench.drop(file)
    reading = bench.card("Cara kolom dibaca")
    expect(reading).to_contain_text("11,5 → 11,5%")
    assert "_" not in reading.locator("table").text_content()
    bench.press("Hitung premi")

    (row,) = read_csv(bench.download("Simpan CSV: Baris tidak terhitung"), ";")
    assert re.fullmatch(r"Usia masuk: .* 64\. Masa asuransi \(bulan\): .* 70\.", row["Alasan"])

    bench.press("English")
    assert "_" not in bench.card("How the columns were read").locator("table").text_content()

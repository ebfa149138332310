"""A student checks a paper, as docs/guides/student.md tells it."""

import pytest
from playwright.sync_api import expect

from tests.web.workbench import OPENING_POLICY, billed, read_csv, rupiah

AT_THE_PAPERS_RATE = {"type": "constant", "rate": 0.04928}
PAPER = OPENING_POLICY | {"rate_model": AT_THE_PAPERS_RATE}
LAWS = ("de_moivre", "gompertz", "makeham", "weibull")


@pytest.fixture
def expect_premium(api):
    def expect_premium(bench, request):
        payable = api("/v1/quotes", json=request)["premium"]["payable"]
        expect(bench.lead).to_have_text(billed(payable))

    return expect_premium


def test_a_paper_is_checked_from_its_premium_to_its_laws(visit, api, expect_premium):
    bench = visit()
    bench.unfold("Further settings", "Benefits", "Premium timing", "Method")
    for method in ("monte_carlo", "expected_path", "average_rate"):
        bench.enter({"Discounting": method})
        expect_premium(bench, OPENING_POLICY | {"method": method})

    bench.enter({"Rate model": "Constant rate", "Interest rate, effective": "4.928"})
    bench.enter({"Premium timing": "At the end of each year entered"})
    expect(bench.figure("Net premium")).to_have_text("Rp172,967")

    bench.enter({"Premiums paid": "Continuously", "Death claims paid": "At the moment of death"})
    continuous = {"premium_frequency": "continuous", "benefit_timing": "moment_of_death"}
    expect_premium(bench, PAPER | continuous)
    bench.enter({"Premiums paid": "Yearly", "Death claims paid": "At the end of the year"})
    bench.go_to("reserves")
    assert bench.rows("Schedule")[0][:2] == ["0", "0"]
    bench.enter({"Premium timing": "At the start of each year"})
    bench.enter({"Net, prospective": False, "Full preliminary term": False, "Fackler": True})
    fackler = api("/v1/reserves", json=PAPER | {"reserve": {"method": "fackler"}})["schedule"]
    saved = read_csv(bench.download("Save CSV: Schedule"))
    assert [float(row["Fackler (Rp)"]) for row in saved] == [row["reserve"] for row in fackler]

    bench.go_to("mortality")
    saved = read_csv(bench.download("Save CSV: Commutation columns"))
    rows = api("/v1/life-tables", json={"sex": "male", "rate_model": AT_THE_PAPERS_RATE})["rows"]
    for name in "DNCM":
        assert [float(row[f"{name}ₓ"]) for row in saved] == [row[name] for row in rows]
    assert bench.rows("Life table")[30][:2] == ["30", "0.000750"]

    window = {"mortality": "tmi-2019", "sex": "male", "from_age": 30, "to_age": 50}
    fits = [api("/v1/mortality-fits", json=window | {"law": law}) for law in LAWS]
    bench.enter({"To age": "50"})
    errors = [row[2] for row in bench.rows("The four laws")]
    assert errors == [f"{fit['rms_log_error']:.4f}" for fit in fits]
    bench.press("Price with Makeham")
    expect_premium(bench, PAPER | {"mortality": fits[2]["mortality"]})


def test_each_law_takes_a_papers_own_parameters(visit, expect_premium):
    laws = {
        "de_moivre": ({"Limiting age, ω": "111"}, {"omega": 111}),
        "gompertz": ({"B": "9e-5", "c": "1.08"}, {"B": 9e-5, "c": 1.08}),
        "makeham": ({"A": "0.0007", "B": "5e-5", "c": "1.09"}, {"A": 7e-4, "B": 5e-5, "c": 1.09}),
        "weibull": ({"k": "7.7e-10", "n": "4"}, {"k": 7.7e-10, "n": 4}),
    }
    bench = visit("#quote?rate_model=constant&rate_model.constant.rate=4.928")
    for law, (typed, parameters) in laws.items():
        bench.enter({"Mortality table or law": law} | typed)
        expect_premium(bench, PAPER | {"mortality": {"type": law} | parameters})


def test_an_own_table_prices_and_its_rates_stay_out_of_the_address(visit, api, tmp_path):
    rates = [round(0.00123 * 1.08**year, 6) for year in range(60)]
    file = tmp_path / "skripsi.csv"
    file.write_text("usia,qx\n" + "".join(f"{25 + year},{q}\n" for year, q in enumerate(rates)))
    own = {"type": "custom", "start_age": 25, "qx": rates}
    quote = api("/v1/quotes", json=OPENING_POLICY | {"mortality": own})
    bench = visit()
    bench.enter({"Mortality table or law": "Your own file…", "File of death rates": file})
    expect(bench.figure("Net premium")).to_have_text(rupiah(quote["premium"]["net"]))
    expect(bench.card("The table read from skripsi.csv")).to_contain_text("ages 25 to 84")
    assert bench.page.url.endswith("#quote?mortality=own+file")

    bench.page.reload()
    expect(bench.results.get_by_role("button", name="File of death rates")).to_be_visible()
    expect(bench.lead).to_have_count(0)

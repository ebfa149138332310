"""A valuation actuary values sold policies, as docs/guides/valuation.md tells it."""

import json

from playwright.sync_api import expect

from tests.web.workbench import read_csv, rupiah, whole

CURVE = {
    "type": "curve",
    "kind": "par",
    "coupons_per_year": 2,
    "tenors": [1, 5, 10, 30],
    "rates": [0.051, 0.058, 0.064, 0.069],
}
BASIS = {
    "valuation_date": "2026-12-31",
    "experience": {"mortality_multiplier": 0.9, "lapses": 0.05, "surrender_share": 0.8},
    "reserve": {
        "method": "best_estimate",
        "valuation": {
            "rate_model": {"type": "hull_white", "curve": CURVE, "kappa": 0.1, "sigma": 0.01}
        },
    },
}


def test_a_book_is_valued_on_a_curve_from_a_file(visit, api, tmp_path):
    book, curve = tmp_path / "in-force.csv", tmp_path / "curve.csv"
    curve.write_text("Tenor (years),Yield (%)\n1,5.1\n5,5.8\n10,6.4\n30,6.9\n")
    bench = visit("#valuation", charts=True)
    bench.download("Save this example").save_as(book)
    bench.enter(
        {
            "Plan": "As in the file",
            "Valuation date": "2026-12-31",
            "File of policies": book,
            "Curve": "Your own file…",
            "File of tenors and yields": curve,
            "What the yields are": "par",
            "Speed of reversion, κ": "0.1",
            "Volatility, σ": "1",
            "Actual deaths": "90",
            "Lapses": "5",
            "Paid on surrender": "80",
        }
    )
    bench.press("Value the book")

    query = {"format": "json", "defaults": json.dumps(BASIS)}
    valued = api("/v1/portfolios", params=query, content=book.read_bytes())
    summary, interval = valued["summary"], valued["summary"]["liability"]["interval"]
    assert summary["priced"] == 3
    headline = bench.card("Reserve at December 31, 2026")
    expect(headline.locator(".lead")).to_have_text(rupiah(summary["totals"]["reserve"]))
    bounds = f"{rupiah(interval['lower'])} – {rupiah(interval['upper'])}"
    expect(bench.figure("95% of rate paths")).to_have_text(bounds)
    reserves = [row[valued["columns"].index("reserve")] for row in valued["rows"]]
    shown = [row[1].replace("−", "-") for row in bench.rows("The policies")]
    assert shown == [whole(reserve) for reserve in reserves]

    premiums, deaths, *_ = bench.traces("Projected cash flows")
    assert premiums["y"] == [year["premiums"] for year in summary["projection"]]
    assert deaths["y"] == [-year["death_benefits"] for year in summary["projection"]]
    bench.card("Projected cash flows").get_by_text("Show as a table").click()
    saved = read_csv(bench.download("Save CSV: Projected cash flows"))
    surrenders = [year["surrenders"] for year in summary["projection"]]
    assert [float(year["Surrenders (Rp)"]) for year in saved] == surrenders
    picture = bench.download("Save picture: Projected cash flows").path().read_bytes()
    assert picture.startswith(b"\x89PNG")
    assert not {"P-001", "5.8"} & set(bench.page.url.replace("=", "&").split("&"))


def test_a_curve_from_a_file_of_another_day_is_named_and_warned_of(visit, tmp_path):
    book, curve = tmp_path / "in-force.csv", tmp_path / "curve.csv"
    curve.write_text("Date,1 Yr,5 Yr,10 Yr,30 Yr\n2026-08-21,5.1%,5.8%,6.4%,6.9%\n")
    bench = visit("#valuation?book.plan=as+in+the+file&valuation_date=2025-12-31")
    bench.download("Save this example").save_as(book)
    bench.enter({"File of policies": book, "Curve": "Your own file…"})
    bench.enter({"File of tenors and yields": curve, "What the yields are": "par"})
    bench.press("Value the book")
    expect(bench.card("Reserve at")).to_contain_text("curve of August 21, 2026")
    expect(bench.card("The curve is of another day")).to_contain_text("August 21, 2026")

    bench.enter({"Valuation date": "2026-08-21"})
    bench.card("Policies found: 3").wait_for()
    assert bench.card("The curve is of another day").count() == 0


def test_the_reserve_says_which_premiums_it_counts_and_one_press_takes_the_files(visit, tmp_path):
    book = tmp_path / "in-force.csv"
    book.write_text(
        "id,start_date,age,sex,term,sum_insured,Premi\nP-1,2021-03-15,35,M,15,200000000,9000000\n"
    )
    bench = visit("#valuation?book.plan=endowment-savings&valuation_date=2025-12-31")
    bench.enter({"File of policies": book})
    bench.press("Value the book")
    expect(bench.card("Reserve at")).to_contain_text("premiums recalculated, not as charged")

    bench.press("Read column G as “Premium charged”")
    bench.press("Value the book")
    expect(bench.card("Reserve at")).to_contain_text("premiums as charged")
    expect(bench.figure("Gross premiums, yearly or single")).to_have_text("Rp9,000,000")

"""Yield curves as central banks, pricing agencies and their users save them."""

from datetime import date
from decimal import Decimal

import pytest

from tests.files.saving import codes, curve, refusal, rows_of, text, times, workbook

TENORS = [0.25, 0.5, 1, 2, 5, 10, 30]
SPELLED = ["3 Mo", "6 Mo", "1 Yr", "2 Yr", "5 Yr", "10 Yr", "30 Yr"]
MONTHS = [3, 6, 12, 24, 60, 120, 360]
YIELDS = [
    Decimal(each) for each in ["0.0451", "0.0463", "0.0486", "0.0513", "0.0562", "0.0621", "0.0674"]
]
PER_CENT = times(100, YIELDS)
EARLIER = [figure - 1 for figure in PER_CENT]
DOWN = rows_of(TENORS, PER_CENT)


def is_the_curve(file):
    return (file.tenors, file.rates) == (TENORS, list(map(float, YIELDS)))


LAYOUTS = {
    "fractions": [["tenor", "yield"], *rows_of(TENORS, YIELDS)],
    "longest first": [["Maturity", "Yield (%)"], *DOWN[::-1]],
    "spelled": [["Tenor", "Imbal Hasil"], *rows_of(SPELLED, PER_CENT)],
    "spelled, no header": rows_of(["3M", "6M", "1Y", "2Y", "5Y", "10Y", "30Y"], PER_CENT),
    "months": [["Tenor (bulan)", "Yield"], *rows_of(MONTHS, PER_CENT)],
    "months in a footnote": [["Term", "Rate"], *rows_of(MONTHS, PER_CENT), ["Terms in months"]],
    "a column of units": [
        ["Tenor", "Unit", "Yield"],
        *rows_of([3, 6, 1, 2, 5, 10, 30], ["bulan"] * 2 + ["tahun"] * 5, PER_CENT),
    ],
    "basis points in a title": [
        ["In bps"],
        ["tenor", "spot"],
        *rows_of(TENORS, times(100, PER_CENT)),
    ],
    "across": [["Tenor", *TENORS], ["Yield", *PER_CENT]],
    "across, spelled": [SPELLED, PER_CENT],
    "two ways to say the tenor": [["Tenor", "Years", "Yield"], *rows_of(SPELLED, TENORS, PER_CENT)],
    "among other columns": [
        ["Government bonds"],
        [],
        ["No", "Tenor", "Coupon", "Price", "Yield", "Change (bps)"],
        *([n, tenor, 6.5, 101.25, rate, 1.5] for n, (tenor, rate) in enumerate(DOWN, 1)),
        ["Average", "", "", "", 5.4],
        ["Source: the pricing agency"],
    ],
    "in two panels": [
        ["Tenor", "Yield", "", "Tenor", "Yield"],
        *([*left, "", *right] for left, right in zip(DOWN[:4], [*DOWN[4:], []], strict=True)),
    ],
    "with maturity dates": [
        ["Tenor", "Matures", "Yield"],
        *([tenor, f"{2026 + n}-03-31", rate] for n, (tenor, rate) in enumerate(DOWN)),
    ],
}


@pytest.mark.parametrize("save", [text, workbook, lambda rows: text(rows, ";", "utf-16", ",")])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_curve_is_read_in_any_usual_layout(layout, save):
    file = curve(save(LAYOUTS[layout]))
    assert is_the_curve(file)
    assert file.warnings == []


DATED = {
    "a row a day": [["Date", *SPELLED], ["10/13/2023", *PER_CENT], ["10/06/2023", *EARLIER]],
    "bare tenors": [["Date", *TENORS], ["2023-10-06", *EARLIER], ["2023-10-13", *PER_CENT]],
    "dates last": [[*SPELLED, "Date"], [*EARLIER, "2023-10-06"], [*PER_CENT, "2023-10-13"]],
    "a column a day": [["Tenor", "6 Okt 2023", "13 Okt 2023"], *rows_of(TENORS, EARLIER, PER_CENT)],
    "a row a quote": [
        ["date", "tenor", "yield"],
        *(["2023-10-13", *row] for row in DOWN),
        *(["2023-10-06", *row] for row in rows_of(TENORS, EARLIER)),
    ],
    "a sheet a day": {
        "13-Oktober-2023": [["Tenor", "Yield"], *DOWN],
        "6-Oktober-2023": [["Tenor", "Yield"], *rows_of(TENORS, EARLIER)],
    },
    "a holiday last": [
        ["Date", *SPELLED],
        [date(2023, 10, 6), *EARLIER],
        [date(2023, 10, 13), *PER_CENT],
        [date(2023, 10, 16), *["N/A"] * 7],
    ],
}


@pytest.mark.parametrize("layout", DATED)
def test_of_several_dates_the_latest_is_read_unless_another_is_named(layout):
    content = workbook(DATED[layout])
    file = curve(content)
    assert is_the_curve(file)
    assert (file.date, codes(file)) == (date(2023, 10, 13), ["latest_date"])
    earlier = curve(content, date=date(2023, 10, 6))
    assert (earlier.rates[0], earlier.warnings) == (0.0351, [])
    assert "2023-10-06" in refusal(curve, content, "date", date=date(2023, 10, 8))


def test_working_days_early_in_a_month_show_which_comes_first():
    days = ([f"01/{day:02}/2025", *PER_CENT] for day in (10, 9, 8, 7, 6, 3, 2))
    file = curve([["Date", *SPELLED], *days])
    assert (file.date, codes(file)) == (date(2025, 1, 10), ["date_order_assumed", "latest_date"])


@pytest.mark.parametrize("title", ["Yields (% per year)", "Term structure, end of month"])
def test_a_title_s_other_periods_are_not_the_tenors_unit(title):
    refusal(curve, [[title], ["Maturity", "Rate"], *rows_of(MONTHS, PER_CENT)], "tenor_unit")


def test_a_title_dates_the_curve():
    rows = [["Yield curve as of 30 December 2025"], ["tenor", "yield"], *DOWN]
    assert curve(rows).date == date(2025, 12, 30)
    assert curve([["Exported:", "2026-01-05"], *rows[1:]]).date is None
    assert "leave date out" in refusal(curve, rows[1:], "date", date=date(2025, 12, 30))


def test_two_columns_of_yields_need_the_column():
    rows = [["Tenor Year", "Agency Yield", "Spot-Rate"], *rows_of(TENORS, PER_CENT, EARLIER)]
    assert "Spot-Rate" in refusal(curve, rows, "column")
    assert is_the_curve(curve(rows, column="Agency Yield"))


def test_two_rows_of_yields_need_the_column():
    rows = [["Curve", *SPELLED], ["Government", *PER_CENT], ["Swap", *EARLIER]]
    assert "Swap" in refusal(curve, rows, "column")
    assert is_the_curve(curve(rows, column="government"))


@pytest.mark.parametrize("count", [3, 5, 7])
def test_bare_tenors_that_run_like_months_need_their_unit(count):
    rows = [["tenor", "yield"], *rows_of(MONTHS, PER_CENT)[:count]]
    refusal(curve, rows, "tenor_unit")
    assert curve(rows, tenor_unit="months").tenors == TENORS[:count]


def test_a_tenor_without_a_rate_is_left_out_with_a_warning():
    file = curve([["Date", "1 Mo", *SPELLED], ["2023-10-13", "N/A", *PER_CENT]])
    assert is_the_curve(file)
    assert codes(file) == ["tenors_left_out"]


def test_negative_yields_are_read():
    rows = [["tenor", "yield (%)"], [1, -0.65], [10, -0.2], [30, 0.15]]
    assert curve(rows).rates == [-0.0065, -0.002, 0.0015]
    refusal(curve, [["tenor", "yield"], *rows[1:]], "unit")


@pytest.mark.parametrize("index", [0, 3, 6])
@pytest.mark.parametrize(
    ("position", "value"), [(0, "1O"), (0, "n/a"), (0, ""), (0, -1), (1, "#REF!")]
)
def test_a_damaged_row_is_never_dropped(index, position, value):
    rows = [list(row) for row in DOWN]
    rows[index][position] = value
    assert f"row {index + 2}" in refusal(curve, [["tenor", "yield"], *rows])


def test_a_tenor_with_two_rates_is_refused():
    assert "two rates" in refusal(curve, [["tenor", "yield"], *DOWN, [10, 7]])


def test_discount_factors_are_not_taken_for_yields():
    refusal(curve, [["tenor", "Discount factor"], [1, 0.95], [2, 0.9]], "column")


def test_continuous_rates_are_pointed_out():
    assert codes(curve([["tenor", "zero rate, continuous"], *DOWN])) == ["continuous_rates"]


@pytest.mark.parametrize(
    "rows",
    [
        [["age", "qx"], [30, 0.001], [31, 0.002]],
        [["month", "rate"], ["2025-01", 5], ["2025-02", 5.25]],
        [["year", "rate"], [2024, 5], [2025, 5.25]],
    ],
)
def test_other_files_are_not_curves(rows):
    assert "no yield curve" in refusal(curve, rows)

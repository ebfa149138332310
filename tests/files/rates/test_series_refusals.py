"""A damaged or doubtful rate history is refused with its place and its remedy."""

import pytest

from tests.files.saving import (
    MONTHS,
    RATES,
    codes,
    is_the_series,
    refusal,
    rows_of,
    series,
    times,
    workbook,
)

HEADER = ["month", "rate"]
BODY = rows_of(MONTHS, times(100, RATES))


def changed(index, position, value):
    rows = [list(row) for row in BODY]
    rows[index][position] = value
    return [HEADER, *rows]


@pytest.mark.parametrize("index", [0, 40, 116])
@pytest.mark.parametrize("value", ["#REF!", "4.7S", "inf", "4.5-4.75"])
def test_a_bad_rate_is_refused_by_its_place(index, value):
    assert f"row {index + 2}, column B" in refusal(series, changed(index, 1, value))


@pytest.mark.parametrize("index", [0, 40, 116])
@pytest.mark.parametrize("value", ["", "2019-13", "31/02/2019", "Agsutus 2019", "soon", 2019])
def test_a_row_with_a_bad_date_is_never_dropped(index, value):
    assert f"row {index + 2}, column A" in refusal(series, changed(index, 0, value))


@pytest.mark.parametrize(
    "rows", [[HEADER, *BODY[:40], *BODY[41:]], changed(40, 1, ""), changed(40, 1, "n/a")]
)
def test_a_missing_month_is_filled_only_on_request(rows):
    assert MONTHS[40] in refusal(series, rows, "missing_months")
    file = series(rows, missing_months="carry_forward")
    assert (file.months, file.rates[40]) == (MONTHS, float(RATES[39]))
    assert codes(file) == ["months_carried_forward"]


def test_dates_that_read_both_ways_need_the_order():
    rows = [HEADER, ["01/02/2024", 6], ["02/03/2024", 5.75], ["03/04/2024", 5.5]]
    assert "01/02/2024" in refusal(series, rows, "date_order")
    assert series(rows, date_order="day_first").months[0] == "2024-02"
    assert series(rows, date_order="month_first").months[0] == "2024-01"


def test_dates_that_make_a_series_one_way_only_are_read_that_way_with_a_warning():
    file = series([HEADER, *([f"01/{month[5:]}/{month[:4]}", rate] for month, rate in BODY)])
    assert (file.months, codes(file)) == (MONTHS, ["date_order_assumed"])


def test_two_digit_years_that_come_first_need_the_order():
    rows = [HEADER, *([f"{month[2:]}-{17 + n % 7}", rate] for n, (month, rate) in enumerate(BODY))]
    refusal(series, rows, "date_order")
    assert is_the_series(series(rows, date_order="year_first"))


def test_dates_in_two_orders_are_refused():
    rows = [HEADER, ["17/01/2024", 6], ["21/02/2024", 6], ["03/20/2024", 6]]
    assert "row 4" in refusal(series, rows)


def test_two_rates_for_one_day_are_refused():
    rows = [HEADER, ["2024-01-17", 6], ["2024-02-21", 6], ["2024-02-21", 5]]
    assert "same date" in refusal(series, rows)


@pytest.mark.parametrize("rates", [(0.25, 0.5, 0.75), (0.05, 0.055, 1.5), (475, 500, 525)])
def test_rates_that_fit_two_units_need_the_unit(rates):
    refusal(series, [HEADER, *rows_of(MONTHS[:3], rates)], "unit")


def test_the_unit_option_or_a_heading_settles_small_rates():
    rows = rows_of(MONTHS[:2], [0.25, 0.5])
    assert series([HEADER, *rows], unit="percent").rates == [0.0025, 0.005]
    assert series([["month", "rate (%)"], *rows]).rates == [0.0025, 0.005]


def test_fractions_under_a_per_cent_heading_need_the_unit():
    refusal(series, [["month", "rate (%)"], *rows_of(MONTHS, RATES)], "unit")


@pytest.mark.parametrize("value", [0.055, 550, "5.5%"])
def test_one_rate_in_another_unit_is_refused(value):
    assert "row 42" in refusal(series, changed(40, 1, value), "unit")


def test_a_slipped_decimal_point_is_pointed_out():
    (warning,) = series(changed(40, 1, 55)).warnings
    assert warning["code"] == "rate_out_of_line"
    assert "row 42, column B" in warning["message"]


def test_two_columns_of_rates_need_the_column():
    rows = [["month", "Deposit rate", "Policy rate"], *([m, r - 1, r] for m, r in BODY)]
    assert "Deposit rate" in refusal(series, rows, "column")
    assert is_the_series(series(rows, column="policy"))
    refusal(series, rows, "column", column="lending")


def test_two_columns_of_dates_need_the_date_column():
    rows = [["decided", "effective", "rate"], *rows_of(MONTHS[:-1], MONTHS[1:], RATES[1:])]
    refusal(series, rows, "date_column")
    assert series(rows, date_column="effective").months == MONTHS[1:]


def test_two_columns_of_dates_in_the_same_months_need_nothing():
    rows = [[f"{month}-17", f"{month}-18", rate] for month, rate in BODY]
    assert is_the_series(series([["decided", "effective", "rate"], *rows]))


def test_two_series_in_one_column_are_refused():
    rows = [[m, area, r + extra] for m, r in BODY for area, extra in (("ID", 0), ("MY", -2))]
    assert "same date" in refusal(series, [["month", "area", "rate"], *rows])


def test_two_sheets_with_different_series_need_the_sheet():
    content = workbook({"Old": [HEADER, *BODY[:50]], "New": [HEADER, *BODY]})
    assert "'Old', 'New'" in refusal(series, content, "sheet")
    assert is_the_series(series(content, sheet="new"))


def test_a_quarter_s_average_among_months_is_not_taken_for_a_decision():
    rows = [HEADER, *BODY[:3], ["2016 Q2", 5.42], *BODY[3:]]
    assert "row 5, column A" in refusal(series, rows)


def test_high_fractions_are_read_with_a_warning():
    file = series([HEADER, *rows_of(MONTHS[:2], [0.1275, 0.125])])
    assert (file.rates, codes(file)) == ([0.1275, 0.125], ["unit_assumed"])


NEAR_ZERO = [0.08, 0.07, 0.07, 0.06]


@pytest.mark.parametrize(
    "rows",
    [
        [["month", "rate (%)"], *rows_of(MONTHS[:4], NEAR_ZERO)],
        [["Per cent a year"], HEADER, *rows_of(MONTHS[:4], NEAR_ZERO)],
        [HEADER, *rows_of(MONTHS[:4], NEAR_ZERO), [], ["Note: figures in percent"]],
        [[*HEADER, "UNIT_MEASURE"], *rows_of(MONTHS[:4], NEAR_ZERO, ["Per cent per year"] * 4)],
    ],
)
def test_rates_near_zero_take_the_unit_wherever_it_is_stated(rows):
    file = series(rows)
    assert (file.rates, codes(file)) == ([0.0008, 0.0007, 0.0007, 0.0006], ["rates_near_zero"])


def test_bare_rates_that_may_be_near_zero_are_never_read_in_silence():
    assert codes(series([HEADER, *rows_of(MONTHS[:4], NEAR_ZERO)])) == ["unit_assumed"]
    refusal(series, [HEADER, *rows_of(MONTHS[:3], [0.15, 0.05, 0])], "unit")
    refusal(series, [HEADER, *rows_of(MONTHS[:3], [-0.05, -0.1, -0.1])], "unit")
    refusal(series, [[*HEADER, "unit"], *rows_of(MONTHS[:4], NEAR_ZERO, ["PCPA"] * 4)], "unit")


def test_rates_that_climb_from_near_zero_are_per_cent():
    file = series([HEADER, *rows_of(MONTHS[:7], [*NEAR_ZERO, 0.33, 0.83, 1.58])])
    assert (file.rates[0], file.rates[-1]) == (0.0008, 0.0158)


def test_a_footnote_about_another_column_gives_no_unit():
    rows = [[*HEADER, "inflation"], *([*row, 2.5] for row in rows_of(MONTHS, RATES))]
    assert is_the_series(series([*rows, ["Inflation is in per cent"]]))
    assert is_the_series(series([HEADER, *BODY, ["Changes are in basis points"]]))


def test_a_number_format_may_give_the_unit():
    def show_unit(book):
        for cell in book.active["B"]:
            cell.number_format = '0 "bps"'

    assert is_the_series(
        series(workbook([HEADER, *rows_of(MONTHS, times(10_000, RATES))], show_unit))
    )


def test_rates_for_a_month_are_not_taken_as_yearly():
    assert "yearly" in refusal(series, [["month", "rate (% per month)"], *BODY])
    assert is_the_series(series([["month", "rate (%), month end"], *BODY]))


def test_a_header_wider_than_its_rows_needs_the_column_by_letter():
    rows = [["month", "note a", "b", "BI Rate", "Inflation"], *([m, "x", r, 2.5] for m, r in BODY)]
    assert "C or D" in refusal(series, rows, "column")
    assert "C or D" in refusal(series, rows, "column", column="BI Rate")
    assert is_the_series(series(rows, column="C"))


def test_rows_may_leave_out_an_empty_column_of_remarks():
    assert is_the_series(series([["month", "CPI", "rate", "notes"], *([m, 2, r] for m, r in BODY)]))


def test_a_header_that_is_one_column_short_is_refused():
    rows = [["month", "rate", "inflation"], *([n, m, r, 2.5] for n, (m, r) in enumerate(BODY))]
    assert "each header" in refusal(series, rows)


def test_inflation_is_not_taken_for_interest():
    refusal(series, [["Periode", "Data Inflasi"], *BODY], "column")


def test_unquoted_decimal_commas_between_commas_are_refused():
    for header in (b"month,rate\n", b"month,rate,\n", b"Rates, by month, in %\nmonth,rate\n"):
        assert "decimal" in refusal(series, header + b"2024-01,5,75\n2024-02,5,50\n2024-03,5,25\n")


def test_years_without_rates_are_not_a_series():
    rows = [["year", "rate"], ["total", 5], [2020, ""], [2021, ""]]
    refusal(series, rows, "date_column", date_column="A", column="B")


def test_a_mortality_table_is_not_a_series():
    assert "no rate series" in refusal(series, [["age", "qx"], [0, 0.005], [1, 0.001]])

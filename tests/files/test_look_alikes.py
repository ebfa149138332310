"""Tables of other things, headers that are out of line, and exports of databases."""

from datetime import date, timedelta

import pytest

from tests.files.saving import AGES, FEMALE, MALE, curve, mortality, refusal, series

ADULTS = range(20, 60)


@pytest.mark.parametrize(
    "title",
    ["Tabel Morbiditas", "Critical illness rates", "Tingkat Cacat Total Tetap", "Salary scale"],
)
def test_rates_of_other_events_are_no_death_rates(title):
    rows = [[title], ["Usia", "Pria"], *([age, MALE[age]] for age in ADULTS)]
    assert "is not the title" in refusal(mortality, rows)


@pytest.mark.parametrize("header", ["wx", "Tarif", "Rate CI", "q(w)", "Resign"])
def test_a_column_of_other_events_is_not_read_unasked(header):
    refusal(mortality, [["Usia", header], *([age, MALE[age]] for age in ADULTS)], "column")


def test_factors_are_no_death_rates_for_showing_their_unit():
    grid = [["Issue age", 1, 2, "Ultimate"], *([age, "40%", "70%", "100%"] for age in ADULTS)]
    column = [["Age", "Male"], *([age, f"{20 + age}%"] for age in ADULTS)]
    for rows in (grid, column):
        assert "too large to be death rates" in refusal(mortality, rows, "unit")


def test_a_header_that_is_out_of_line_does_not_swap_the_sexes():
    rows = [[age, MALE[age], FEMALE[age]] for age in AGES]
    assert "the ages stand under" in refusal(mortality, [["Male", "Female"], *rows])
    split = [["Age", "years", "Male", "Female", "Total"], *([*row, row[1]] for row in rows)]
    assert "more cells than the rows" in refusal(mortality, split, "column")


def test_a_split_header_is_noticed_in_a_curve_and_above_rows_that_end_in_a_comma():
    yields = b"Tenor,Price (clean, IDR),Yield,Coupon\n1,99.5,5.5,6.5\n5,98,6.0,7\n10,97,6.5,7.5\n"
    assert "C or D" in refusal(curve, yields, "column", column="Yield")
    assert curve(yields, column="C").rates == [0.055, 0.06, 0.065]
    rates = b"Periode,Inflasi (yoy, %),BI Rate,Deposito\n2024-01,2.5,6,4.1,\n2024-02,2.5,6,4.1,\n"
    assert "C or D" in refusal(series, rates, "column", column="BI Rate")
    assert series(rates, column="C").rates == [0.06, 0.06]


def lives(age):
    return [MALE[age] / 2, MALE[age + 1] * 3 / 4, MALE[age + 2]]


@pytest.mark.parametrize("last", ["Ultimate", "3+"])
def test_a_select_table_may_have_a_row_for_each_duration(last):
    wide = mortality([["Issue age", 1, 2, "Ultimate"], *([age, *lives(age)] for age in ADULTS)])
    rows = [
        [sex, age, duration, 1000 * rate]
        for sex in "MF"
        for age in ADULTS
        for duration, rate in zip((1, 2, last), lives(age), strict=True)
    ]
    header = ["sex", "issue_age", "duration", "Rate per 1000"]
    table = wide.tables["unisex"]
    assert table.select.qx[0] == tuple(map(float, lives(20)[:2]))
    assert mortality([header, *rows]).tables == {"male": table, "female": table}
    assert "same age and duration" in refusal(mortality, [header, *rows, ["M", 20, 1, 9]])


@pytest.mark.parametrize(
    "heads",
    [
        [["Usia Masuk", "Tahun Polis ke-1", "Tahun Polis ke-2", "Tahun ke-3 dst"]],
        [["Issue age", "1st year", "2nd year", "Thereafter"]],
        [["Issue", "Policy year", "", ""], ["age", 1, 2, "3+"]],
    ],
)
def test_durations_may_be_headed_in_words(heads):
    table = mortality([*heads, *([age, *lives(age)] for age in ADULTS)]).tables["unisex"]
    assert (*table.select.qx[0], table.qx[0]) == tuple(map(float, lives(20)))


@pytest.mark.parametrize("holiday", ["", "."])
def test_daily_yields_give_the_last_of_each_month_that_is_no_holiday(holiday):
    days = [date(2021, 4, 1) + timedelta(count) for count in range(91)]
    rows = [[day, holiday if day.day == 31 else f"{day.month}.{day.day:02}"] for day in days]
    assert series([["observation_date", "DGS10"], *rows]).rates == [0.043, 0.053, 0.063]

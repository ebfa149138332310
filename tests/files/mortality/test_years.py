"""Files with a mortality table for each year."""

import pytest

from tests.files.saving import (
    AGES,
    FEMALE,
    MALE,
    MEN,
    WOMEN,
    mortality,
    refusal,
    rows_of,
    text,
    workbook,
)

RATES = {2020: FEMALE, 2021: MALE}
LONG = [[year, x, rate] for year, rates in RATES.items() for x, rate in enumerate(rates)]


def as_the_hmd_does(years):
    lines = [
        "Norway, Life tables (period 1x1), Males\tLast modified: 03 Jun 2022;  Methods: v6 (2017)",
        "",
        "  Year    Age    mx    qx    ax    lx    dx    Lx    Tx    ex",
        *(
            f"  {year}    {x if x < 111 else '111+'}   0.5   {rate}  0.50  1000  5  990  7000  70.1"
            for year, rates in years.items()
            for x, rate in enumerate(rates)
        ),
    ]
    return "\n".join(lines).encode()


LAYOUTS = {
    "HMD": as_the_hmd_does(RATES),
    "SSA life tables": text(
        [
            ["United States life table functions at 2.3 percent interest"],
            ["based on the historical mortality probabilities used in the 2024 Trustees Report."],
            ["Males"],
            ["", "", "", "", "", "o", "", ".."],
            ["Year", "x", "q(x)", "l(x)", "d(x)", "e(x)", "D(x)", "a(x)"],
            *([*row, 1000, 5, 70.1, 900.5, 30.25] for row in LONG),
        ]
    ),
    "SSA death probabilities": text(
        [
            ["Probability of death, males, used in the 2024 Trustees Report"],
            ["Year", *AGES],
            *([year, *rates] for year, rates in RATES.items()),
        ]
    ),
    "by age, then year": text([["Tahun", "Usia", "Pria"], *sorted(LONG, key=lambda row: row[1])]),
    "year written once": workbook(
        [["Year", "Age", "Male"], *([year if x == 0 else "", x, q] for year, x, q in LONG)]
    ),
    "a column a year": text([["Males"], ["Age", *RATES], *rows_of(AGES, *RATES.values())]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_year_must_be_named(layout):
    content = LAYOUTS[layout]
    assert "2020, 2021" in refusal(mortality, content, "year")
    assert "2020, 2021" in refusal(mortality, content, "year", year=2024)
    assert mortality(content, year=2020).tables == {"male": WOMEN}
    assert mortality(content, year=2021).tables == {"male": MEN}


def test_a_sheet_s_name_or_a_title_may_give_the_year():
    tables = {str(year): [["age", "male"], *rows_of(AGES, rates)] for year, rates in RATES.items()}
    stacked = [row for year, rows in tables.items() for row in ([f"Table for {year}"], *rows)]
    for content in (workbook(tables), stacked):
        assert mortality(content, year=2021).tables == {"male": MEN}
        assert "2020, 2021" in refusal(mortality, content, "year", year=2024)


def test_the_hmd_s_central_rates_are_refused():
    title = "Norway, Death rates (period 1x1), \tLast modified: 03 Jun 2022\n\n"
    lines = (f"  {year}   {x}   {rate}   {rate}\n" for year, x, rate in LONG)
    content = (title + "  Year   Age   Female   Male\n" + "".join(lines)).encode()
    assert "Death rates" in refusal(mortality, content, year=2021)


def test_only_the_year_that_is_read_counts_towards_the_limit_on_cells():
    content = as_the_hmd_does(dict.fromkeys(range(1751, 2024), MALE))
    assert mortality(content, year=1900).tables == {"male": MEN}


def test_one_year_or_one_cohort_needs_no_option():
    for years in ([2021] * len(AGES), [1990 + x for x in AGES]):
        rows = [["year", "age", "male"], *rows_of(years, AGES, MALE)]
        assert mortality(rows).tables == {"male": MEN}


def test_a_year_that_the_file_does_not_name_is_refused():
    rows = [["age", "male"], *rows_of(AGES, MALE)]
    assert "leave year out" in refusal(mortality, rows, "year", year=2021)

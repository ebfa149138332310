"""Mortality improvement scales, by age alone or by age and year."""

from decimal import Decimal

import pytest

from tests.files.mortality.collection import by_age, by_duration, xtbml
from tests.files.saving import AGES, MALE, codes, refusal, rows_of, scale, text, times, workbook

GRID = [[Decimal(age - 45 + year) / 1000 for year in range(4)] for age in range(40, 52)]
YEARS = [2020, 2021, 2022, 2023]
ROWS = [[age, *rates] for age, rates in enumerate(GRID, 40)]
RATES = [list(map(float, rates)) for rates in GRID]

LAYOUTS = {
    "XTbML": xtbml(by_duration(GRID, "Year", first=2020), content="Projection Scale"),
    "a column a year": text([["Age", *YEARS], *ROWS]),
    "two header rows": text([["Age", "Year"], ["", *YEARS], *ROWS]),
    "a row a year": text([["Year", *range(40, 52)], *rows_of(YEARS, *GRID)]),
    "open edges, no header over the ages": workbook(
        [
            ["Scale MP, Male"],
            ["", *YEARS[:-1], "2023+"],
            ["≤ 40", *GRID[0]],
            *ROWS[1:],
        ]
    ),
    "per cent signs": text([["Usia", *YEARS], *([x, *(f"{r:%}" for r in rs)] for x, *rs in ROWS)]),
    "per cent in a title": text(
        [["In %"], ["Age", *YEARS], *([x, *times(100, r)] for x, *r in ROWS)]
    ),
    "long": text(
        [["year", "age", "rate"], *([y, x, r[y - 2020]] for y in YEARS for x, *r in ROWS)]
    ),
    "the collection's CSV": text(
        [
            ["Table Name:", "Scale MP Male"],
            ["Content Type:", "Projection Scale"],
            ["Table # ", 1],
            ["Row, Column (if applicable)->AxisName:", "Age", "Year"],
            ["Row\\Column", *YEARS],
            *ROWS,
        ]
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_scale_by_age_and_year_is_read(layout):
    file = scale(LAYOUTS[layout])
    assert (file.start_age, file.start_year, file.rates, file.warnings) == (40, 2020, RATES, [])


def test_a_scale_by_age_has_one_column_and_no_year():
    xml = xtbml(by_age([0.015, 0.01, 0]), content="Projection Scale")
    for content in (xml, [["age", "improvement"], [40, 0.015], [41, 0.01], [42, 0]]):
        file = scale(content)
        assert (file.start_age, file.start_year, file.rates) == (40, None, [[0.015], [0.01], [0]])


def test_of_two_sexes_one_must_be_named():
    beside = [["age", "male", "female"], [40, 0.015, 0.012], [41, 0.01, 0.011]]
    sheets = {
        "Male": [["age", "rate"], [40, 0.015], [41, 0.01]],
        "Female": [["age", "rate"], [40, 0.012], [41, 0.011]],
    }
    for content in (beside, workbook(sheets)):
        assert "male or female" in refusal(scale, content, "sex")
        assert scale(content, sex="female").rates == [[0.012], [0.011]]


def test_bare_figures_that_are_no_fractions_need_a_warning_or_the_unit():
    file = scale([["age", "rate"], [40, 1.5], [41, 1]])
    assert (file.rates, codes(file)) == ([[0.015], [0.01]], ["unit_assumed"])
    factors = [["age", "rate"], [40, 0.985], [41, 0.99]]
    refusal(scale, factors, "unit")
    assert "too large" in refusal(scale, factors, unit="fraction")


def test_a_scale_with_its_signs_turned_is_pointed_out():
    assert codes(scale([["age", "rate"], [40, -0.015], [41, -0.01]])) == ["mortality_rises"]


def test_a_gap_is_refused():
    assert "F (2024)" in refusal(scale, [["Age", *YEARS, 2024], *ROWS])
    assert "age 42 in 2020" in refusal(scale, [["Age", *YEARS], *ROWS[:2], *ROWS[3:]])
    assert "age 40 in 2023" in refusal(scale, [["Age", *YEARS[:3], 2025], *ROWS])


def test_death_rates_are_not_a_scale():
    assert "not an improvement" in refusal(scale, xtbml(by_age([0.001, 0.002])))
    refusal(scale, [["age", "qx"], *rows_of(AGES, MALE)], "column")
    for ages in (slice(None), slice(20, 66)):
        assert "death rates" in refusal(scale, [["age", "male"], *rows_of(AGES, MALE)[ages]])

"""Select tables on a sheet, as textbooks, institutes and companies lay them out."""

from decimal import Decimal

import numpy as np
import pytest

from lifeprice.core.mortality.tables import Select, Table
from tests.files.saving import MALE, MEN, mortality, refusal, survivors, text, workbook

ISSUE_AGES = range(30, 60)
SHARES = Decimal("0.5"), Decimal("0.8")


def q(issue_age, year):
    return MALE[issue_age + year] * SHARES[year]


SELECT = Select(30, tuple((float(q(x, 0)), float(q(x, 1))) for x in ISSUE_AGES))
TABLE = Table(32, MEN.qx[32:62], SELECT)
BY_ISSUE = [[x, q(x, 0), q(x, 1), MALE[x + 2]] for x in ISSUE_AGES]
BY_ATTAINED = [
    [x, *(q(x - t, t) if x - t in ISSUE_AGES else "" for t in (0, 1)), MALE[x] if x > 31 else ""]
    for x in range(30, 62)
]

LAYOUTS = {
    "issue age": [["Issue age", 1, 2, "Ultimate"], *BY_ISSUE],
    "both ages": [["Age", 0, 1, "Ult.", "Age"], *([*row, row[0] + 2] for row in BY_ISSUE)],
    "notation": [["x", "q[x]", "q[x]+1", "qx+2", "x+2"], *([*r, r[0] + 2] for r in BY_ISSUE)],
    "subscripts": [["x", "q_[x]", "q_{[x]+1}", "q_{x+2}"], *BY_ISSUE],
    "two header rows": [["Issue age", "Policy year"], ["", 1, 2, "3+"], *BY_ISSUE],
    "indonesian": [["Usia masuk", "Tahun ke-1", "Tahun ke-2", "Ultimate"], *BY_ISSUE],
    "per mille": [
        ["Select and ultimate", "rates per 1000"],
        ["Issue age", "Year 1", "Year 2", "Ultimate"],
        *([x, *(1000 * rate for rate in rates)] for x, *rates in BY_ISSUE),
    ],
    "attained notation": [["x", "q[x]", "q[x-1]+1", "qx"], *BY_ATTAINED],
    "attained age": [["Attained age", "Duration 0", "Duration 1", "Durations 2+"], *BY_ATTAINED],
    "staggered": [["Age x", "Duration 0", "Duration 1", "Durations 2+"], *BY_ATTAINED],
}


@pytest.mark.parametrize("save", [text, workbook])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_grid_is_read_by_issue_age(layout, save):
    assert mortality(save(LAYOUTS[layout])).tables == {"unisex": TABLE}


def test_ultimate_rates_may_run_on_below_the_select_ones():
    rows = [*LAYOUTS["both ages"], *(["", "", "", MALE[x], x] for x in range(62, 112))]
    assert mortality(rows).tables == {"unisex": Table(32, MEN.qx[32:], SELECT)}


def test_ages_that_could_be_either_need_the_option():
    rows = [["Age", 1, 2, "Ultimate"], *BY_ISSUE]
    refusal(mortality, rows, "select_rows")
    assert mortality(rows, select_rows="issue_age").tables == {"unisex": TABLE}
    turned = mortality(rows, select_rows="attained_age").tables["unisex"]
    assert (turned.start_age, turned.select.qx[0]) == (30, (float(q(30, 0)), float(q(31, 1))))


def test_attained_ages_on_the_right_do_not_say_what_the_rows_are():
    rows = [["Alter", 1, 2, "Ultimate", "Attained age"], *([*r, r[0] + 2] for r in BY_ISSUE)]
    assert mortality(rows).tables == {"unisex": TABLE}
    assert "issue age" in refusal(mortality, [row[1:] for row in rows])


def test_each_sex_may_have_a_grid():
    header = LAYOUTS["issue age"][0]
    halved = [[x, *(rate / 2 for rate in rates)] for x, *rates in BY_ISSUE]
    stacked = [["Males"], header, *BY_ISSUE, [], ["Females"], header, *halved]
    beside = [
        ["", "Male", "", "", "Female"],
        header + header[1:],
        *(men + women[1:] for men, women in zip(BY_ISSUE, halved, strict=True)),
    ]
    for content in (stacked, beside, workbook({"Pria": stacked[1:32], "Wanita": stacked[34:]})):
        tables = mortality(content).tables
        assert tables["male"] == TABLE
        assert tables["female"].select.qx[0][1] == float(q(30, 1) / 2)


def test_select_survivors_give_the_same_rates():
    lives = survivors(MALE)
    second = [lives[x + 2] / (1 - float(q(x, 1))) for x in ISSUE_AGES]
    rows = [[x, n / (1 - float(q(x, 0))), n, lives[x + 2]] for x, n in enumerate(second, 30)]
    table = mortality([["x", "l[x]", "l[x]+1", "lx+2"], *rows]).tables["unisex"]
    np.testing.assert_allclose(table.select.qx, SELECT.qx, rtol=1e-9)
    np.testing.assert_allclose(table.qx, TABLE.qx[:-1], rtol=1e-9)


def test_the_ultimate_rates_may_be_taken_alone():
    read = mortality(LAYOUTS["both ages"], column="D", age_column="E")
    assert read.tables == {"unisex": Table(32, TABLE.qx)}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["Issue age", 1, 2], *(row[:3] for row in BY_ISSUE)], '"ultimate"'),
        ([["Issue age", 1, 3, "Ultimate"], *BY_ISSUE], "leave out a duration"),
        (
            [["Issue age", 1, 2, "Ultimate"], *([x, 0.5, 0.8, u] for x, *_, u in BY_ISSUE)],
            "factors",
        ),
        ([*LAYOUTS["issue age"], [60, q(60, 0), "", MALE[62]]], "issue age 60 has no rate"),
        ([*LAYOUTS["issue age"], [60, q(60, 0), "#N/A", MALE[62]]], "row 32, column C"),
        ([*LAYOUTS["both ages"], [60, q(60, 0), q(60, 1), MALE[62], 63]], "out of step"),
    ],
)
def test_a_faulty_grid_is_refused(rows, cause):
    assert cause in refusal(mortality, rows)

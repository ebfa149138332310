"""Whatever a file holds, it is read or refused, and a question's advice can be followed."""

import random
import re

import pytest

from lifeprice.core.errors import InputError
from tests.files.mortality import test_select_grids as select
from tests.files.rates import test_curves as curves
from tests.files.saving import (
    MALE,
    MONTHS,
    RATES,
    curve,
    mortality,
    refusal,
    rows_of,
    scale,
    series,
)

AGES = range(40, 52)
FILES = [
    *((curve, rows) for rows in curves.LAYOUTS.values()),
    *((curve, rows) for rows in curves.DATED.values() if isinstance(rows, list)),
    *((mortality, rows[:12]) for rows in select.LAYOUTS.values()),
    (mortality, [["year", "age", "qx"], *([y, x, MALE[x]] for y in (2020, 2021) for x in AGES)]),
    (mortality, [["age", 2020, 2021], *([x, MALE[x], MALE[x + 1]] for x in AGES)]),
    (scale, [["age", 2020, 2021, 2022], *([x, 0.01, 0.012, 0.013] for x in AGES)]),
    (scale, [["year", "age", "sex", "rate"], *([2020, x, s, 0.01] for s in "MF" for x in AGES)]),
    (series, [["month", "rate", "unit"], *rows_of(MONTHS[:9], RATES[:9], ["fraction"] * 9)]),
]
DEBRIS = ["", "-", "n/a", 0, 1, -1, 2, 151, 2020, 1e300, "5%", "1Y", "age", "male", "2020-01-31"]
DEBRIS += ["Ultimate", "Row\\Column", "Table #", "year", "tenor", "per mille", "q[x]"]


def damaged(rows, chance):
    rows = [list(row) for row in rows]
    for _ in range(chance.randint(1, 3)):
        row = chance.choice(rows)
        at = chance.randrange(len(row) + 1)
        match chance.randrange(5):
            case 0:
                rows.insert(chance.randrange(len(rows)), row[: at + 1])
            case 1:
                rows = rows[: chance.randint(1, len(rows))]
            case 2:
                debris = chance.choice(DEBRIS)
                rows[1:] = [[*each[:at], debris, *each[at + 1 :]] for each in rows[1:]]
            case _:
                row[at : at + 1] = [chance.choice(DEBRIS)]
    return rows


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_is_read_or_refused_and_no_question_comes_twice(seed):
    chance = random.Random(seed)
    for read, rows in FILES:
        content, options = damaged(rows, chance), {}
        while True:
            try:
                read(content, **options)
                break
            except InputError as fault:
                ((option, message),) = (error.values() for error in fault.errors)
            advice = re.search(rf"set {option} to (?:one of )?(row \d+|[A-Z]\b|\d+|\w+)", message)
            if not advice or advice[1] in ("one", "it", "the", "that"):
                break
            assert option not in options, (content, options, message)
            options[option] = int(advice[1]) if advice[1].isdigit() else advice[1]


def test_a_row_is_picked_as_the_question_names_it():
    rows = [["age", *AGES], ["qx", *MALE[40:52]], ["qx", *MALE[41:53]]]
    assert "row 2 (qx), row 3 (qx)" in refusal(mortality, rows, "column")
    assert "letter or row" in refusal(mortality, rows, "column", column="qx")
    for answer in ("row 3", "row 3 (qx)"):
        assert mortality(rows, column=answer).tables["unisex"].qx[0] == float(MALE[41])


def test_only_units_and_columns_that_can_work_are_offered():
    rows = [["month", "bank", "rate"], *rows_of(MONTHS[:3], "ABC", [475, 500, 525])]
    assert refusal(series, rows, "unit").endswith("set unit to basis_points")
    assert refusal(series, rows, "column", column="yield").endswith("one of C (rate)")

"""Small files, model-written, in layouts that are easy to misread, with their right totals."""

import json
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from tests.files.portfolios.sending import answered, cells, priced, warned

FOLDER = Path(__file__).with_name("faults")
CASES = json.loads((FOLDER / "cases.json").read_text())
# The true answer to the question that a file must raise. No other may raise any.
TRUTHS = {
    "months-as-years-a.csv": "term_months",
    "months-as-years-c.csv": "term_months",
    "unit-on-some-cells-a.csv": "months",
    "tariff-as-discount-a.csv": "ignore",
    "half-converted-a.xlsx": "thousands_if_small",
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_file_gives_its_right_totals_once_any_question_is_answered(case):
    name, defaults = case["file"], case["defaults"]
    source = (FOLDER / name).read_bytes()
    options = answered(source, defaults, TRUTHS.get(name), **case["options"])
    assert (options != case["options"]) == (name in TRUTHS)
    answer = priced(source, defaults, **options)
    if name == "formula-zero-a.xlsx":
        assert "'=2025-1980'" in cells(answer, "error")[0]
    elif name == "hidden-rows-a.xlsx":
        assert "hidden_rows" in warned(answer)
    else:
        for path, (expected, tolerance) in case["expect"].items():
            found = reduce(getitem, path.split("."), answer)
            assert found == pytest.approx(expected, abs=tolerance, rel=0), path

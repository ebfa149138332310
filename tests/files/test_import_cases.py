"""Small made-up files, model-written, of kinds that invite a wrong reading, over HTTP."""

import json
from functools import reduce
from pathlib import Path

import pytest

from tests.asking import codes
from tests.files.saving import MEN, MONTHS, RATES, curve, is_the_series, mortality, rows_of, series
from tests.files.sheets.exporting import WORKBOOKS, parquet

FOLDER = Path(__file__).with_name("import_cases")
CASES = json.loads((FOLDER / "cases.json").read_text())


def step_into(part, key):
    return part[int(key)] if isinstance(part, list) else part[key]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_file_gives_the_right_figure_or_the_right_question(client, case):
    response = client.post(case["path"], content=(FOLDER / case["file"]).read_bytes())
    if "asks" in case:
        assert response.json()["errors"][0]["field"] == case["asks"]
        response = client.post(case["answered"], content=(FOLDER / case["file"]).read_bytes())
    assert response.status_code == case.get("status", 200), response.text
    for path, (expected, tolerance) in case.get("expect", {}).items():
        found = reduce(step_into, path.split("."), response.json())
        assert found == pytest.approx(expected, abs=tolerance, rel=0), path
    if "warns" in case:
        assert case["warns"] in codes(response.json())


@pytest.mark.parametrize("save", [*WORKBOOKS, parquet])
def test_every_format_gives_the_same_figures(save):
    assert mortality(save([["age", "male"], *enumerate(MEN.qx)])).tables == {"male": MEN}
    assert is_the_series(series(save([["month", "rate"], *rows_of(MONTHS, map(float, RATES))])))
    assert curve(save([["tenor", "yield"], [0.5, 4.75], [10.0, 6.2]])).rates == [0.0475, 0.062]

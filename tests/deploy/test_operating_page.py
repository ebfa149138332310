"""docs/operating.md has every setting, limit and metric, with the values that the code has."""

import re
from dataclasses import asdict
from pathlib import Path

import pytest

from lifeprice.api import allowance, bodies, openapi, protocol, scheduler, uploads
from lifeprice.api.settings import PREFIX, READERS, Settings
from lifeprice.files.sheets import delimited
from lifeprice.files.sheets.sizes import LIMITS
from lifeprice.files.writing import xlsx_files
from lifeprice.schemas import limits
from lifeprice.valuation.portfolios.portfolio_sizes import LOCAL, UPLOAD

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "operating.md").read_text("utf-8")
ROWS = [[cell.strip() for cell in line.split("|")[1:-1]] for line in PAGE.splitlines()]


def is_public_number(name, value):
    return not name.startswith("_") and isinstance(value, int | float)


def constants(module):
    return {name: value for name, value in vars(module).items() if is_public_number(name, value)}


STATED = constants(limits) | constants(bodies) | constants(uploads) | constants(protocol)
STATED |= constants(allowance) | {
    "URL_BYTES": openapi.URL_BYTES,
    "LIGHT_QUEUE": scheduler.LIGHT_QUEUE,
    "MAX_LINE_LENGTH": delimited.MAX_LINE_LENGTH,
    "XLSX_ROWS": xlsx_files.XLSX_ROWS,
}


def row_of(name):
    rows = [cells for cells in ROWS if f"`{name}`" in cells]
    assert len(rows) == 1, f"docs/operating.md needs one row for {name}"
    return rows[0]


def number(cell):
    return None if cell in ("", "any") else float(cell.replace(",", ""))


@pytest.mark.parametrize("name", READERS)
def test_each_setting_is_there_with_its_default(name):
    default = getattr(Settings(), name.lower())
    assert row_of(PREFIX + name)[1] == ("none" if default == () else f"`{default}`")


def test_the_page_and_the_source_name_the_same_variables():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "service").rglob("*.py"))
    quoted = set(re.findall(rf'"({PREFIX}\w+)"', source))
    assert set(re.findall(rf"{PREFIX}\w+", PAGE)) == quoted | {PREFIX + name for name in READERS}


@pytest.mark.parametrize("name", sorted(STATED.keys() - {"SMALL_BODY"}))
def test_each_limit_is_there_with_its_value(name):
    assert number(row_of(name)[1]) == STATED[name]


@pytest.mark.parametrize("name", asdict(UPLOAD))
def test_each_limit_on_files_is_there_with_its_values(name):
    expected = [getattr(each, name, None) for each in (LIMITS, UPLOAD, LOCAL)]
    assert [number(cell) for cell in row_of(name)[1:4]] == expected


def test_each_metric_is_there(client):
    served = set(re.findall(r"# TYPE (\w+_seconds) ", client.get("/metrics").text))
    assert set(re.findall(r"`(lifeprice_\w+)`", PAGE)) == served

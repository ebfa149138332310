"""Encodings, separators and workbooks give the same rows; any other file is refused cleanly."""

import io
import random
import subprocess
import sys
import time
import zipfile
from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from lifeprice.core.errors import InputError, TooLargeError
from lifeprice.files.sheets.formats import open_sheets
from lifeprice.files.sheets.options import FileOptions
from lifeprice.files.sheets.sizes import LIMITS
from lifeprice.files.sheets.values import Percent
from tests.files.saving import mortality, refusal, series, text, workbook

ROWS = [["name", "amount"], ["José, Jr.", "1,5"], ['say "hi"', "007"], ["two\nlines", ""]]
TABLE = [["Title"], ["age", "male", "female"], [0, 0.1, 0.1], [1, 0.5, 0.4], [2, 1, 1]]
HISTORY = [["Title"], ["date", "rate"], ["17 Jan 2025", "5.75%"], ["19/02/2025", "5.5%"]]


def rows(content, limits=LIMITS, **options):
    with open_sheets(content, FileOptions(**options), limits) as sheets:
        return [cells for sheet in sheets for _, cells in sheet.rows()]


def repacked(content, change):
    """A workbook whose first sheet's XML went through `change`."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return file.getvalue()


def with_rows(xml):
    return repacked(
        workbook(TABLE), lambda old: old.replace(b"</sheetData>", xml + b"</sheetData>")
    )


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_the_encoding_is_detected(encoding):
    assert rows(text(ROWS, encoding=encoding)) == ROWS


def test_a_named_encoding_is_used_and_must_fit():
    content = text(ROWS, encoding="mac-roman")
    assert rows(content, encoding="mac-roman") == ROWS
    refusal(rows, content, "encoding", encoding="utf-8")
    refusal(rows, content, "encoding", encoding="rot13")


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_separator_is_detected(separator, line_end):
    assert rows(text(ROWS, separator, lineterminator=line_end)) == ROWS


def test_a_declared_separator_is_used_and_rows_keep_their_numbers():
    assert rows(b"sep=;\ra,b;c\r") == [[], ["a,b", "c"]]


def test_an_open_quotation_mark_does_not_swallow_the_rest():
    assert "row 2" in refusal(rows, b'a,b\n1,"2\n3,4\n')


def test_a_workbook_s_cells_keep_what_their_format_shows():
    def formats(book):
        for cell, code in zip(book.active[1], ["0.00%", '0.00"%"', "00000"], strict=False):
            cell.number_format = code

    content = workbook([[0.0475, 4.75, 42, 0.00026 * 1000, date(2025, 12, 17)]], formats)
    shown = Percent(Decimal("4.75"))
    assert rows(content) == [[shown, shown, "00042", Decimal("0.26"), date(2025, 12, 17)]]


def test_a_workbook_s_numbers_keep_every_digit():
    rate = 0.0002496390283985238
    assert mortality(workbook([["x", "qx"], [20, rate], [21, 1]])).tables["unisex"].qx == (rate, 1)


def test_a_hidden_sheet_is_read_only_by_name():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    content = workbook({"New": [["new"]], "Old": [["old"]]}, hide)
    assert (rows(content), rows(content, sheet="Old")) == ([["new"]], [["old"]])


def test_a_formula_that_was_never_calculated_is_a_hole():
    content = workbook([["x", "qx"], [0, 0.1], [1, "=B2*2"], [2, 1]])
    assert "row 3" in refusal(mortality, content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0", ".xls"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"<div>Sign in</div>", "web page"),
        (b'[{"age": 0}]', "JSON"),
        (bytes(range(256)), "not a text file"),
    ],
)
@pytest.mark.parametrize("read", [mortality, series])
def test_another_kind_of_file_is_refused_by_name(read, content, cause):
    assert cause in refusal(read, content)


@pytest.mark.parametrize(
    ("make", "units"),
    [
        (lambda: b"1" * (LIMITS.file_bytes + 1), "bytes"),
        (lambda: b"0,0.1\n" * (LIMITS.rows + 1), "rows"),
        (lambda: b"0," * LIMITS.columns + b"0", "columns"),
        (lambda: (b"0," * 999 + b"0\n") * 251, "cells"),
        (lambda: b"a," + b"a" * (LIMITS.cell_length + 1), "characters"),
        (lambda: b"a" * LIMITS.file_bytes, "characters"),
        (lambda: with_rows(b" " * LIMITS.unpacked_bytes), "bytes"),
        (lambda: with_rows(b"<row><c><v>1</v></c></row>" * LIMITS.rows), "rows"),
        (lambda: with_rows((b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>") * 251), "cells"),
        (lambda: with_rows(b'<row r="1000000"><c r="A1000000"><v>1</v></c></row>'), "rows"),
    ],
)
def test_a_file_past_a_limit_is_refused_within_a_second(make, units):
    content = make()
    started = time.process_time()
    with pytest.raises(TooLargeError, match=units):
        mortality(content)
    assert time.process_time() - started < 1


def test_a_caller_may_set_limits_of_its_own():
    with pytest.raises(TooLargeError, match="more than 1 sheets"):
        rows(workbook({"A": ROWS, "B": ROWS}), replace(LIMITS, sheets=1))


@pytest.mark.parametrize("original", [text(TABLE), text(HISTORY), workbook(TABLE)], ids=len)
def test_damage_of_any_kind_is_an_input_error_at_worst(original):
    chance = random.Random(0)
    scraps = [b"", b"\0", b'"', b"\n", b",", b"\xff", b"-", b"%", b"1e999", b"9" * 30, "²".encode()]
    for _ in range(150):
        content = bytearray(original)
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(content))
            content[at : at + chance.randrange(3)] = chance.choice(scraps)
        for read in (mortality, series):
            with suppress(InputError):
                read(bytes(content))


def test_the_bundled_data_loads_without_the_slow_libraries():
    script = (
        "import sys; from lifeprice.catalog.loading import load_catalog; load_catalog(); "
        "assert not {'pandas', 'openpyxl', 'pyarrow', 'xlrd'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)

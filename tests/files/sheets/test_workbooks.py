"""Every format gives the same cells, says what it shows beside them, and keeps to the limits."""

import random
from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from lifeprice.core.errors import InputError, TooLargeError
from lifeprice.files.sheets.formats import open_sheets
from lifeprice.files.sheets.marks import filled_down
from lifeprice.files.sheets.number_formats import NumberFormat
from lifeprice.files.sheets.options import FileOptions
from lifeprice.files.sheets.sizes import LIMITS
from lifeprice.files.sheets.text import decoded
from lifeprice.files.sheets.values import Percent, label_of
from tests.files.saving import mortality, workbook
from tests.files.sheets.exporting import WORKBOOKS, Shown, html, ods, parquet, repacked, xls, xlsx

TABLE = [["name", "born", "rate"], ["José <b>", date(1990, 5, 17), 0.0475], ["007", "", 12.5]]


def rows(content, limits=LIMITS):
    with open_sheets(content, FileOptions(), limits) as (sheet,):
        return [cells for _, cells in filled_down(sheet.rows(), sheet.marks)]


@pytest.mark.parametrize("save", [*WORKBOOKS, parquet])
def test_cells_keep_their_kinds(save):
    first = ["José <b>", date(1990, 5, 17), Decimal("0.0475")]
    assert rows(save(TABLE)) == [TABLE[0], first, ["007", "", Decimal("12.5")]]


def test_a_web_page_gives_its_titles_and_its_cells_as_text():
    page = html(TABLE).replace(b"<table>", b"<h1>Loans <i>2026</i></h1><table>")
    assert rows(page) == [["Loans 2026"], *([str(cell) for cell in row] for row in TABLE)]


@pytest.mark.parametrize("save", [*WORKBOOKS, html, parquet])
def test_a_table_of_mortality_is_read_from_any_format(save):
    content = save([["age", "qx"], [20, 0.001], [21, 0.002], [22, 1.0]])
    assert mortality(content).tables["unisex"].qx == (0.001, 0.002, 1)


@pytest.mark.parametrize("save", WORKBOOKS)
def test_a_number_keeps_the_word_that_its_format_shows(save):
    ((term, plain),) = rows(save([[Shown(24, "bulan"), 24]]))
    assert (term, label_of(term), label_of(plain)) == (24, "bulan", "")


@pytest.mark.parametrize(
    ("code", "digits", "value", "label"),
    [
        (r"0\ \b\l\n", "24", 24, "bln"),
        ('_-"Rp"* #,##0_-;\\-"Rp"* #,##0_-;_-"Rp"* "-"_-;_-@_-', "5000", 5000, "Rp"),
        ("[$Rp-421]#,##0.00", "5000", 5000, "Rp"),
        ('#,##0,," jt"', "2000000", 2_000_000, ""),
        ('0.0%" p.m."', "0.015", Percent(Decimal("1.5"), "p.m."), "p.m."),
        ("[$-421]dd mmmm yyyy", "33010", date(1990, 5, 17), ""),
        ("0.00E+00", "1E+20", Decimal("1e20"), ""),
    ],
)
def test_a_formats_words_are_told_from_its_symbols(code, digits, value, label):
    found = NumberFormat.of(code).value(digits)
    assert (found, label_of(found)) == (value, label)


@pytest.mark.parametrize("save", [*WORKBOOKS, html])
def test_merged_cells_fill_their_column_and_hidden_rows_are_noted(save):
    content = save([["a", "x"], ["", "y"], ["b", "z"]], merged=[(0, 0, 2)], hidden=[2])
    assert rows(content) == [["a", "x"], ["a", "y"], ["b", "z"]]
    with open_sheets(content, FileOptions()) as (sheet,):
        assert [cells[0] for _, cells in sheet.rows()] == ["a", "", "b"]
        assert sheet.marks.hidden_rows == {3}


def test_a_formulas_zero_counts_only_where_something_was_calculated():
    never = repacked(workbook([["=1+1"], ["=2-2"]]), b"<v />", b"<v>0</v>")
    assert rows(never) == [["=1+1"], ["=2-2"]]
    assert rows(repacked(never, b"1+1</f><v>0", b"1+1</f><v>2")) == [[2], [0]]
    assert rows(repacked(never, b' fullCalcOnLoad="1"', b"")) == [[0], [0]]


def test_a_workbook_from_a_mac_counts_its_days_from_1904():
    content = repacked(xlsx([[date(1990, 5, 17)]]), b"<workbookPr ", b'<workbookPr date1904="1" ')
    assert rows(content) == [[date(1994, 5, 18)]]


@pytest.mark.parametrize("save", [*WORKBOOKS, html, parquet])
@pytest.mark.parametrize(
    "limit",
    [{"rows": 9}, {"columns": 2}, {"cells": 20}, {"cell_length": 49}, {"unpacked_bytes": 400}],
    ids=str,
)
def test_every_format_keeps_to_the_limits(save, limit):
    content = save([["a", "b", "c"], *[[1, 2, "x" * 50]] * 10])
    assert len(rows(content)) == 11
    with pytest.raises(TooLargeError):
        rows(content, replace(LIMITS, **limit))


def test_a_document_type_is_refused():
    content = repacked(xlsx(TABLE), b"<worksheet ", b'<!DOCTYPE w [<!ENTITY a "b">]><worksheet ')
    with pytest.raises(InputError, match="document type"):
        rows(content)


@pytest.mark.parametrize("save", [xls, ods, html, parquet])
def test_damage_is_an_input_error_at_worst(save):
    chance, original = random.Random(0), save(TABLE)
    for _ in range(60):
        content = bytearray(original)
        for _ in range(chance.randint(1, 4)):
            content[chance.randrange(len(content))] = chance.randrange(256)
        with suppress(InputError):
            rows(bytes(content))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_small_file_is_decoded_from_any_encoding(encoding):
    assert decoded('name = "José"'.encode(encoding)) == 'name = "José"'

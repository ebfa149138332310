import csv
import io
from datetime import date, datetime

import openpyxl
import pytest

from lifeprice.core.errors import TooLargeError
from lifeprice.files.writing import xlsx_files
from tests.asking import TERM, quote
from tests.files.portfolios.sending import cells, priced, written
from tests.files.saving import text, workbook

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@A1", "\t=1", "＝1", '=HYPERLINK("x","y")']
PAYABLE = quote(TERM)["premium"]["payable"]


def csv_rows(content, separator=","):
    return list(
        csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""), delimiter=separator)
    )


def sheet_rows(content):
    return list(openpyxl.load_workbook(io.BytesIO(content)).active.iter_rows())


def test_no_cell_or_header_of_a_csv_starts_a_formula():
    source = text([["age", "=cmd"], *([30, each] for each in [*FORMULAS, "-5", "+62812"])])
    carried = [row[1] for row in csv_rows(written(source))]
    assert carried == ["'=cmd", *(f"'{each}" for each in FORMULAS), "-5", "+62812"]


def test_text_in_a_workbook_stays_the_same_text():
    texts = [*FORMULAS, "000123", "12345678901234567890", "a<b & c ", "two\nlines"]
    rows = sheet_rows(written(text([["=id", "age"], *([each, 30] for each in texts)]), form="xlsx"))
    assert [(row[0].value, row[0].data_type) for row in rows] == [(t, "s") for t in ["=id", *texts]]
    assert [cell.value for cell in rows[1]][1::3] == [30, PAYABLE]


def test_a_control_character_does_not_break_a_workbook():
    assert sheet_rows(written("id,age\na\x0bb,30\n", form="xlsx"))[1][1].value == 30


def test_a_workbooks_cells_keep_their_kinds_and_leading_zeros():
    def formats(book):
        book.active["A2"].number_format = "000000"
        book.active["C2"].number_format = "0.00%"

    source = workbook([["id", "printed", "rate"], [123, date(2026, 3, 4), 0.05]], formats)
    name, day, rate, _, _, payable, *_ = sheet_rows(written(source, form="xlsx"))[1]
    assert [name.value, day.value, rate.value] == ["000123", datetime(2026, 3, 4), 0.05]
    assert payable.value == PAYABLE
    assert csv_rows(written(source))[1][:3] == ["000123", "2026-03-04", "5%"]


def test_a_csv_is_written_in_its_own_dialect():
    content = written(text([["Nama", "UP"], ["Zoë; A", "Rp 100.000.000"]], ";", "cp1252"))
    assert content.startswith("\ufeffNama;UP;net_premium;".encode())
    name, _, _, _, payable, _, error = csv_rows(content, ";")[1]
    assert (name, payable, error) == ("Zoë; A", str(PAYABLE).replace(".", ","), "")


def test_figures_in_a_csv_read_back_exactly():
    source = "age\n30\n45\n"
    figures = [float(row[1]) for row in csv_rows(written(source))[1:]]
    assert figures == cells(priced(source), "net_premium")


def test_a_priced_file_can_be_priced_again_and_keeps_the_earlier_results():
    again = priced(written("id,age,duration\na,30,2\n"))
    assert cells(again, "payable") == [str(PAYABLE)]
    assert cells(again, "payable_2") == [PAYABLE]


def test_more_rows_than_a_sheet_holds_are_refused(monkeypatch):
    monkeypatch.setattr(xlsx_files, "XLSX_ROWS", 3)
    assert len(sheet_rows(written("age\n30\n31\n", form="xlsx"))) == 3
    with pytest.raises(TooLargeError, match="ask for CSV"):
        written("age\n30\n31\n32\n", form="xlsx")

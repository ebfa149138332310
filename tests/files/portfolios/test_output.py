import csv
import io
from datetime import date, datetime

import openpyxl
import pyarrow.parquet as pq
import pytest

from lifeprice.core.errors import TooLargeError
from lifeprice.files.writing import xlsx_files
from tests.asking import TERM, quote
from tests.files.portfolios.sending import cells, priced, written
from tests.files.saving import text, workbook
from tests.files.sheets.exporting import Shown, parquet, xlsx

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


def test_a_priced_workbook_is_fit_to_send_on():
    source = "id,age,UP\n001,30,100000000\n002,x,100000000\n"
    book = openpyxl.load_workbook(io.BytesIO(written(source, form="xlsx")))
    policies, summary = book.worksheets
    assert (policies.freeze_panes, policies["A1"].font.b) == ("A2", True)
    assert [policies[place].number_format for place in ("C2", "F2")] == ["#,##0.00"] * 2
    assert policies.column_dimensions["C"].width > len("100,000,000.00")
    lines = {str(label).strip(): value for label, value in summary.values}
    assert (lines["Total to bill:"], lines["Rows with an error:"]) == (PAYABLE, 1)
    assert (lines["rate_model.rate:"], lines["mortality:"]) == ("0.05", "tmi-2019")
    assert (lines["age, where a row has none:"], lines["term:"]) == ("30", "20")


def test_a_priced_workbook_keeps_its_formats_and_can_be_priced_again():
    first = written(xlsx([["Usia", "Masa"], [30, Shown(120, "bulan")]]), form="xlsx")
    assert sheet_rows(first)[1][1].number_format == 'General" bulan"'
    again = priced(first)
    assert cells(again, "payable_2") == [float(cells(again, "payable")[0])]


def test_parquet_keeps_ids_as_text_and_gives_figures_as_numbers():
    source = "id,age,dob\n001,30,\n002,200,\n"
    first, second = pq.read_table(io.BytesIO(written(source, form="parquet"))).to_pylist()
    assert [first[name] for name in ("id", "age", "payable", "error")] == ["001", 30, PAYABLE, None]
    assert (second["payable"], second["error"][:4]) == (None, "age:")


@pytest.mark.parametrize("save", [xlsx, parquet])
def test_typed_columns_keep_their_types_in_parquet(save):
    rows = [["id", "age", "printed", "share"], [12345678901234, 30, date(2026, 3, 4), 0.25]]
    table = pq.read_table(io.BytesIO(written(save(rows), form="parquet")))
    assert list(table.to_pylist()[0].values())[:4] == rows[1]
    assert list(map(str, table.schema.types[:4])) == ["int64", "int64", "date32[day]", "double"]

"""The sheets of an .xls workbook, the format of Excel before 2007."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any, BinaryIO

import xlrd

from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.number_formats import BUILT_IN, EPOCH, MAC_EPOCH, NumberFormat
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Row, Value
from lifeprice.files.sheets.workbooks import Worksheet

# A sheet is held whole, where a cell takes several times the bytes that it does in the file.
_GROWTH = 4


def worksheets(file: BinaryIO, limits: Limits) -> list[Worksheet]:
    if file.seek(0, io.SEEK_END) > (most := limits.unpacked_bytes // _GROWTH):
        raise too_large("the .xls workbook", most, "bytes")
    file.seek(0)
    book = xlrd.open_workbook(
        file_contents=file.read(),
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    if book.nsheets > limits.sheets:
        raise too_large("the workbook", limits.sheets, "sheets")
    sheets, cells = [], 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        cells += sum(map(sheet.row_len, range(sheet.nrows)))
        if cells > limits.cells:
            raise too_large("the file", limits.cells, "cells")
        sheets.append(Worksheet(sheet.name, not sheet.visibility, partial(_rows, book, sheet)))
    return sheets


def _rows(book: Any, sheet: Any, marks: Marks) -> Iterator[Row]:
    for top, bottom, left, right in sheet.merged_cells:
        marks.merge(top + 1, left, bottom - top, right - left)
    marks.hidden_rows.update(row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden)
    codes = BUILT_IN | {key: f.format_str for key, f in book.format_map.items() if f.format_str}
    formats = [NumberFormat.of(codes.get(style.format_key, "")) for style in book.xf_list]
    epoch = MAC_EPOCH if book.datemode else EPOCH

    def value(cell: Any) -> Value:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            shown: NumberFormat = formats[cell.xf_index]
            return shown.value(repr(cell.value).removesuffix(".0"), epoch)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        # Half of a character that was cut in two cannot be written again.
        return str(cell.value).encode(errors="replace").decode()

    for row in range(sheet.nrows):
        yield row + 1, list(map(value, sheet.row(row)))

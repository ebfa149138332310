"""One sheet saved in each format that is not delimited text."""

import io
import zipfile
from dataclasses import dataclass
from datetime import date
from html import escape

import pyarrow as pa
import pyarrow.parquet as pq
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import CoveredTableCell, Table, TableCell, TableRow
from odf.text import P

from tests.files.saving import workbook


@dataclass(frozen=True)
class Shown:
    """A number whose format shows a word after it."""

    number: float
    word: str

    @property
    def code(self):
        return f'General" {self.word}"'

    def __str__(self):
        return f"{self.number} {self.word}"


def xlsx(rows, merged=(), hidden=()):
    """`merged` holds (row, column, height), and `hidden` rows, all counted from 0."""

    def edit(book):
        sheet = book.active
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if isinstance(cell, Shown):
                    sheet.cell(r + 1, c + 1).number_format = cell.code
        for r, c, height in merged:
            sheet.merge_cells(None, r + 1, c + 1, r + height, c + 1)
        for r in hidden:
            sheet.row_dimensions[r + 1].hidden = True

    return workbook([[getattr(cell, "number", cell) for cell in row] for row in rows], edit)


def xls(rows, merged=(), hidden=()):
    book, file = xlwt.Workbook(style_compression=2), io.BytesIO()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            code = "dd/mm/yyyy" if isinstance(cell, date) else getattr(cell, "code", "General")
            sheet.write(r, c, getattr(cell, "number", cell), xlwt.easyxf(num_format_str=code))
    for r, c, height in merged:
        sheet.merge(r, r + height - 1, c, c)
    for r in hidden:
        sheet.row(r).hidden = True
    book.save(file)
    return file.getvalue()


def ods(rows, merged=(), hidden=()):
    book, table, file = OpenDocumentSpreadsheet(), Table(name="Sheet1"), io.BytesIO()
    heights, covered = _spans(merged)
    for r, row in enumerate(rows):
        line = TableRow(visibility="collapse" if r in hidden else "visible")
        for c, cell in enumerate(row):
            if isinstance(cell, date):
                typed = {"valuetype": "date", "datevalue": cell.isoformat()}
            elif isinstance(cell, str):
                typed = {"valuetype": "string"} if cell else {}
            else:
                typed = {"valuetype": "float", "value": getattr(cell, "number", cell)}
            entry = TableCell(numberrowsspanned=heights.get((r, c), 1), **typed)
            entry.addElement(P(text=str(cell)))
            line.addElement(CoveredTableCell() if (r, c) in covered else entry)
        line.addElement(TableCell(numbercolumnsrepeated=16_000))
        table.addElement(line)
    padding = TableRow(numberrowsrepeated=1_000_000)
    padding.addElement(TableCell())
    table.addElement(padding)
    book.spreadsheet.addElement(table)
    book.write(file)
    return file.getvalue()


def html(rows, merged=(), hidden=()):
    heights, covered = _spans(merged)
    page = "<html><head><title>Export</title><style>td {color: red}</style></head><table>\n"
    for r, row in enumerate(rows):
        page += '<tr style="display: none">' if r in hidden else "<tr>"
        for c, cell in enumerate(row or [""]):
            if (r, c) not in covered:
                page += f"<td rowspan={heights.get((r, c), 1)}> {escape(str(cell)) or '&nbsp;'}\n"
    return (page + "</table></html>").encode()


def parquet(rows):
    header, *body = rows
    columns = [[None if c == "" else c for c in cells] for cells in zip(*body, strict=True)]
    file = io.BytesIO()
    pq.write_table(pa.table(columns, names=header), file)
    return file.getvalue()


def _spans(merged):
    covered = {(r + below, c) for r, c, height in merged for below in range(1, height)}
    return {(r, c): height for r, c, height in merged}, covered


WORKBOOKS = [xlsx, xls, ods]


def repacked(content, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()

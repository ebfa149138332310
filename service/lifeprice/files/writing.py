"""Tables as CSV or xlsx files, written a block at a time. No text ever becomes a formula."""

import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import IO, Any, Literal

import numpy as np
import orjson

from lifeprice.core.arrays import Floats
from lifeprice.files.sheets.values import Percent, column_letter

# Cells of any kind, or figures with NaN for a blank.
Cells = Sequence[Any] | Floats
# The same rows of each column. A table's first block is its header.
Block = Sequence[Cells]

XLSX_ROWS = 1_048_576
_CELLS_AT_ONCE = 40_000

_FORMULA = re.compile(r"\s*[-+=@＝＋－＠]|[\t\r]")
_HARMLESS = re.compile(r"[-+][0-9.,]+([eE][-+]?[0-9]+)? ?%?|-+")
_MAY_HOLD_FORMULA = re.compile(r"\0[-+=@＝＋－＠\s]")
_NOT_XML = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_EXCEL_EPOCH = datetime(1899, 12, 30)

_OFFICE = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OFFICE}/spreadsheetml/2006/main"'
_LINKS = f"{_OFFICE}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_LINKS}/officeDocument" Target="xl/workbook.xml"/>'
    "</Relationships>",
    "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}"><sheets>'
    '<sheet name="lifeprice" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_LINKS}/worksheet" Target="worksheets/sheet1.xml"/>'
    f'<Relationship Id="rId2" Type="{_LINKS}/styles" Target="styles.xml"/></Relationships>',
    # The styles, from 0: general, a date, a date and time, per cent, every digit of a long number.
    "xl/styles.xml": f'<styleSheet {_MAIN}><fonts count="1"><font><sz val="11"/>'
    '<name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/>'
    '</fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/>'
    '</borders><cellStyleXfs count="1"><xf numFmtId="0"/></cellStyleXfs><cellXfs count="5">'
    + "".join(f'<xf numFmtId="{n}" xfId="0" applyNumberFormat="1"/>' for n in (0, 14, 22, 10, 1))
    + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>'
    "</cellStyles></styleSheet>",
}


@dataclass(frozen=True)
class Dialect:
    separator: str = ","
    decimal: str = "."
    byte_order_mark: bool = False


def table_file(rows: Sequence[Mapping[str, object]], form: Literal["csv", "xlsx"]) -> bytes:
    """A small table, whose keys make the header."""
    header: Block = [[name] for name in rows[0]]
    blocks = [header, [[row[name] for row in rows] for name in rows[0]]]
    file = io.BytesIO()
    if form == "csv":
        write_csv(blocks, file, Dialect())
    else:
        write_xlsx(blocks, file)
    return file.getvalue()


def write_csv(blocks: Iterable[Block], file: IO[bytes], dialect: Dialect) -> None:
    file.write("\ufeff".encode() * dialect.byte_order_mark)
    for block in in_pieces(blocks):
        rows = zip(*(_csv_cells(cells, dialect) for cells in block), strict=True)
        file.write(("\r\n".join(map(dialect.separator.join, rows)) + "\r\n").encode())


def write_xlsx(blocks: Iterable[Block], file: IO[bytes]) -> None:
    """One sheet. The XML is written directly, which is ten times as fast as through openpyxl."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in _PARTS.items():
            with archive.open(name, "w") as part:
                part.write((_XML + content).encode())
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            columns = '<cols><col min="1" max="1100" width="18" customWidth="1"/></cols>'
            sheet.write(f"{_XML}<worksheet {_MAIN}>{columns}<sheetData>".encode())
            done = 0
            for block in in_pieces(blocks):
                numbers = [str(done + row + 1) for row in range(len(block[0]))]
                cells = (_xlsx_cells(each, at, numbers) for at, each in enumerate(block))
                starts = [f'<row r="{number}">' for number in numbers]
                rows = map("".join, zip(starts, *cells, strict=True))
                sheet.write(("</row>".join(rows) + "</row>").encode())
                done += len(numbers)
            sheet.write(b"</sheetData></worksheet>")


def in_pieces(blocks: Iterable[Block]) -> Iterable[Block]:
    """Small pieces take little memory, and let other threads run between them."""
    for block in blocks:
        size = max(_CELLS_AT_ONCE // len(block), 1)
        for first in range(0, len(block[0]), size):
            yield [cells[first : first + size] for cells in block]


def as_text(cell: object, decimal: str = ".") -> str:
    if isinstance(cell, Decimal | Percent | float):
        return (f"{cell:f}" if isinstance(cell, Decimal) else str(cell)).replace(".", decimal)
    return "" if cell is None else str(cell)


def _figures(figures: Floats, decimal: str = ".") -> list[str]:
    """The shortest digits that read back as each figure."""
    text = orjson.dumps(np.ascontiguousarray(figures), option=orjson.OPT_SERIALIZE_NUMPY).decode()
    text = (text[1:-1] + ",").replace("null", "").replace(".0,", ",").replace(",", " ")
    return text.replace(".", decimal).split(" ")[:-1]


def _csv_cells(cells: Cells, dialect: Dialect) -> Sequence[str]:
    if isinstance(cells, np.ndarray):
        return _figures(cells, dialect.decimal)
    if set(map(type, cells)) != {str}:
        cells = [as_text(cell, dialect.decimal) for cell in cells]
    together = "\0" + "\0".join(cells)
    if _MAY_HOLD_FORMULA.search(together):
        cells = [f"'{c}" if _FORMULA.match(c) and not _HARMLESS.fullmatch(c) else c for c in cells]
    # Other separators are quoted too, for a spreadsheet that expects one of them.
    special = [sign for sign in {*'"\r\n;\t', dialect.separator} if sign in together]
    if special:
        needs_quotes = re.compile(f"[{re.escape(''.join(special))}]").search
        cells = ['"' + c.replace('"', '""') + '"' if needs_quotes(c) else c for c in cells]
    return cells


def _xlsx_cells(cells: Cells, position: int, numbers: list[str]) -> list[str]:
    if isinstance(cells, np.ndarray):
        contents = [each and f"><v>{each}</v>" for each in _figures(cells)]
    else:
        contents = list(map(_xlsx_content, cells))
    letter = column_letter(position)
    pairs = zip(numbers, contents, strict=True)
    return [content and f'<c r="{letter}{number}"{content}</c>' for number, content in pairs]


def _xlsx_content(cell: object) -> str:
    """What follows a cell's reference. Text is marked as text, so it is never evaluated."""
    if isinstance(cell, str):
        text = cell if cell.isalnum() else _NOT_XML.sub(_escaped, cell)
        space = "" if text == text.strip() else ' xml:space="preserve"'
        return text and f' t="inlineStr"><is><t{space}>{text}</t></is>'
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime(cell.year, cell.month, cell.day)
        days = (moment.replace(tzinfo=None) - _EXCEL_EPOCH) / timedelta(days=1)
        return f' s="{1 if days.is_integer() else 2}"><v>{days:.15g}</v>'
    if isinstance(cell, Percent):
        return f' s="3"><v>{cell.shown.scaleb(-2):f}</v>'
    text = as_text(cell)
    return text and (' s="4"' if len(text) > 11 and text.isdigit() else "") + f"><v>{text}</v>"


def _escaped(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_"

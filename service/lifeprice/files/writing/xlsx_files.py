"""Tables as an .xlsx workbook. The XML is made a column at a time, with no object for each cell."""

import re
import zipfile
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import chain
from types import TracebackType
from typing import IO, Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.arrow import Texts
from lifeprice.files.sheets.cells import Cells, Style, WrittenCells
from lifeprice.files.sheets.number_formats import EPOCH
from lifeprice.files.sheets.values import column_letter
from lifeprice.files.writing.pieces import Columns, in_pieces

XLSX_ROWS = 1_048_576

_NARROWEST, _WIDEST = 8, 70
# A spreadsheet opens no workbook with many more.
_MOST_FORMATS = 200
_HEADER_STYLE = 1
_NOT_XML = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_UNWRITABLE = r"[\x00-\x08\x0b-\x1f\x{fffe}\x{ffff}]|_x"
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}

_OFFICE = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OFFICE}/spreadsheetml/2006/main"'
_LINKS = f"{_OFFICE}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_FROZEN = (
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" '
    'activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
)
_LOOKS = (
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="3"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill>'
    '<fill><patternFill patternType="solid"><fgColor rgb="FFE7ECF2"/></patternFill></fill></fills>'
    '<borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0"/></cellStyleXfs>'
)


class Workbook:
    """Sheets are written as they are added, and the rest of the workbook on leaving the block."""

    def __init__(self, file: IO[bytes]) -> None:
        self._archive = zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
        self._names: list[str] = []
        # The style that shows each number format. The first two are the plain and the header's.
        self._styles = {"": 0}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, fault: object, trace: TracebackType | None) -> None:
        with self._archive:
            for name, content in self._parts().items() if kind is None else ():
                with self._archive.open(name, "w") as part:
                    part.write((_XML + content).encode())

    def add_sheet(
        self, name: str, header: Sequence[str], blocks: Iterable[Columns], formats: Sequence[str]
    ) -> None:
        """`formats` are for each column's numbers that bring none of their own; "" is general."""
        self._names.append(name)
        pieces = in_pieces(blocks)
        first = next(pieces)
        widths = map(_width, header, first, formats)
        columns = "".join(
            f'<col min="{at}" max="{at}" width="{width}" customWidth="1"/>'
            for at, width in enumerate(widths, 1)
        )
        titles = "".join(
            f'<c r="{column_letter(at)}1" s="{_HEADER_STYLE}" t="inlineStr"><is>'
            f'<t xml:space="preserve">{_NOT_XML.sub(_escaped, title)}</t></is></c>'
            for at, title in enumerate(header)
        )
        top = f"<worksheet {_MAIN}>{_FROZEN}<cols>{columns}</cols><sheetData>"
        top += f'<row r="1">{titles}</row>'
        with self._archive.open(f"xl/worksheets/sheet{len(self._names)}.xml", "w") as sheet:
            sheet.write((_XML + top).encode(errors="replace"))
            done = 1
            for piece in chain([first], pieces):
                numbers = arrow.from_numpy(np.arange(len(piece[0])) + done + 1).cast(pa.string())
                cells = (self._cells(c, at, formats[at], numbers) for at, c in enumerate(piece))
                sheet.write(
                    arrow.unpacked(arrow.joined('<row r="', numbers, '">', *cells, "</row>"))[0]
                )
                done += len(numbers)
            sheet.write(b"</sheetData></worksheet>")

    def _cells(self, cells: Cells, position: int, usual: str, numbers: Texts) -> Texts:
        filled, codes = cells.filled(), cells.style_of_each()
        found = WrittenCells.blank(len(cells)).texts
        for code, style in enumerate(cells.styles):
            if (rows := filled & (codes == code)).any():
                texts = arrow.where(~rows, "", cells.as_texts())
                start = f'<c r="{column_letter(position)}'
                whole = arrow.joined(start, numbers, self._content(texts, style, usual), "</c>")
                found = whole if rows.all() else arrow.where(rows, whole, found)
        return found

    def _content(self, texts: Texts, style: Style, usual: str) -> Texts:
        """What follows a cell's reference."""
        if style.kind == "text":
            return _as_text(texts)
        if style.kind == "date":
            codes, firsts = arrow.coded(texts)
            days = [_days(text) for text in texts.take(arrow.from_numpy(firsts)).to_pylist()]
            whole = all(day.is_integer() for day in days)
            serials = arrow.spread([f"{day:.15g}" for day in days], codes)
            return self._number(serials, "yyyy-mm-dd" if whole else "yyyy-mm-dd hh:mm")
        if style.kind == "percent":
            label = style.label.replace('"', "")
            code = "0.00%" + (f'" {label}"' if label else "")
            return self._number(pc.replace_substring(texts, "%", "E-2"), code)
        content = self._number(texts, style.code or usual)
        if arrow.lengths(texts).max() > 11:
            # A spreadsheet shows a long whole number as 1E+11, and keeps only 15 of its digits.
            if not (style.code or usual):
                content = arrow.where(
                    arrow.matching(texts, r"^\d{12,}$"), self._number(texts, "0"), content
                )
            if not usual:
                content = arrow.where(arrow.matching(texts, r"^\d{16,}$"), _as_text(texts), content)
        return content

    def _number(self, digits: Texts, code: str) -> Texts:
        if code not in self._styles and len(self._styles) < _MOST_FORMATS:
            self._styles[code] = len(self._styles) + _HEADER_STYLE
        style = self._styles.get(code)
        return arrow.joined(f'" s="{style}"><v>' if style else '"><v>', digits, "</v>")

    def _parts(self) -> dict[str, str]:
        sheets = list(enumerate(self._names, 1))
        codes = [
            _NOT_XML.sub(_escaped, code).replace('"', "&quot;") for code in self._styles if code
        ]
        formats = list(enumerate(codes, 164))
        return {
            "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
            '<Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="xml" ContentType="application/xml"/>'
            f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
            + "".join(
                f'<Override PartName="/xl/worksheets/sheet{n}.xml" '
                f'ContentType="{_TYPE}.worksheet+xml"/>'
                for n, _ in sheets
            )
            + f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>',
            "_rels/.rels": _links([("officeDocument", "xl/workbook.xml")]),
            "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}">'
            "<bookViews><workbookView/></bookViews><sheets>"
            + "".join(f'<sheet name="{name}" sheetId="{n}" r:id="rId{n}"/>' for n, name in sheets)
            + "</sheets></workbook>",
            "xl/_rels/workbook.xml.rels": _links(
                [
                    *(("worksheet", f"worksheets/sheet{n}.xml") for n, _ in sheets),
                    ("styles", "styles.xml"),
                ]
            ),
            "xl/styles.xml": f'<styleSheet {_MAIN}><numFmts count="{len(formats)}">'
            + "".join(f'<numFmt numFmtId="{n}" formatCode="{code}"/>' for n, code in formats)
            + f'</numFmts>{_LOOKS}<cellXfs count="{len(formats) + 2}"><xf numFmtId="0" xfId="0"/>'
            '<xf numFmtId="0" fontId="1" fillId="2" xfId="0" applyFont="1" applyFill="1"/>'
            + "".join(f'<xf numFmtId="{n}" xfId="0" applyNumberFormat="1"/>' for n, _ in formats)
            + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>'
            "</cellStyles></styleSheet>",
        }


def _links(targets: Sequence[tuple[str, str]]) -> str:
    links = (
        f'<Relationship Id="rId{n}" Type="{_LINKS}/{kind}" Target="{path}"/>'
        for n, (kind, path) in enumerate(targets, 1)
    )
    space = f"{_OFFICE}/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{"".join(links)}</Relationships>'


def _width(title: str, cells: Cells, usual: str) -> int:
    """Wide enough for the first rows, since a number that does not fit shows as ###."""
    texts = cells.as_texts()
    if usual:
        digits = arrow.lengths(pc.replace_substring_regex(texts, r"\.\d+$", "")).max()
        longest = digits + digits // 3 + len(usual.partition(".")[2]) + 3
    else:
        longest = arrow.lengths(texts).max()
    if codes := [style for style in cells.styles if style.code or style.label]:
        longest += longest // 3 + max(len(style.label) for style in codes) + 4
    return int(np.clip(max(len(title), longest) + 2, _NARROWEST, _WIDEST))


def _as_text(texts: Texts) -> Texts:
    """Text is marked as text, so it is never evaluated."""
    if arrow.any_holds(texts, _UNWRITABLE):
        texts = arrow.texts_of([_NOT_XML.sub(_escaped, text) for text in texts.to_pylist()])
    elif arrow.any_holds(texts, "[&<>]"):
        for sign, entity in _ENTITIES.items():
            texts = pc.replace_substring(texts, sign, entity)
    space = ' xml:space="preserve"' if arrow.any_holds(texts, r"\s") else ""
    return arrow.joined(f'" t="inlineStr"><is><t{space}>', texts, "</t></is>")


def _days(text: str) -> float:
    try:
        return (datetime.fromisoformat(text).replace(tzinfo=None) - EPOCH) / timedelta(days=1)
    except ValueError:
        return 0.0


def _escaped(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_"

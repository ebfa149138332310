"""The sheets of an .xlsx workbook, with the values that their formulas had when last saved."""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from functools import cache, lru_cache, partial
from itertools import islice
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from lifeprice.core.lazy import cached_property
from lifeprice.files.sheets.elements import Found, elements, local_name
from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.number_formats import (
    BUILT_IN,
    EPOCH,
    MAC_EPOCH,
    NumberFormat,
    day_or_moment,
)
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Row, Value
from lifeprice.files.sheets.workbooks import Worksheet

if TYPE_CHECKING:
    from lifeprice.files.sheets.cells import Block

_YES = ("1", "true")
_DIGITS = "0123456789"
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)""")
_CALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3})\d+"[^<>]*><f[^<>]*(?:/>|>[^<]*</f>)<v>(?!(?:0|0\.0)?</v>)',
)
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_REMEMBERED = 1 << 15
# The least XML that stores a text and shows it in a cell.
_BYTES_A_STRING = 40


def worksheets(archive: ZipFile, limits: Limits) -> list[Worksheet]:
    return XlsxReader(archive, limits).worksheets


class XlsxReader:
    def __init__(self, archive: ZipFile, limits: Limits) -> None:
        self._archive, self.limits = archive, limits
        # A spreadsheet always saves its settings for calculation, and a program may save none.
        self._epoch, self._awaits_calculation = EPOCH, True
        self._cells = 0
        self._surveys: dict[str, tuple[Marks, set[int]]] = {}
        self._number = lru_cache(_REMEMBERED)(self._read_number)
        self.worksheets: list[Worksheet] = []
        names = archive.namelist()
        if "[Content_Types].xml" not in names or "xl/workbook.bin" in names:
            raise unreadable(
                "this is a zip archive or a spreadsheet of another kind (.xlsb, .numbers); "
                "send the data itself, saved as .xlsx or CSV"
            )
        book = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        links = self._links(book)
        self._parts = dict(links.values())
        for _, entry in self._elements(book, "workbookPr", "calcPr", "sheet"):
            if entry.get("date1904") in _YES:
                self._epoch = MAC_EPOCH
            if local_name(entry) == "calcPr":
                self._awaits_calculation = entry.get("fullCalcOnLoad") in _YES
            for kind, path in (links[v] for name, v in entry.items() if name.endswith("}id")):
                if kind == "worksheet":
                    self._add_sheet(entry, path)

    def _add_sheet(self, entry: Element, path: str) -> None:
        if len(self.worksheets) == self.limits.sheets:
            raise too_large("the workbook", self.limits.sheets, "sheets")
        # Counting tags takes milliseconds, where parsing up to a limit would take seconds.
        rows = 0
        for chunk in self.chunks(path):
            rows += chunk.count(b"<row ") + chunk.count(b"<row>")
            self._cells += chunk.count(b"<c ") + chunk.count(b"<c>")
        self.limits.check_row(rows, 0)
        if self._cells > self.limits.cells:
            raise too_large("the file", self.limits.cells, "cells")
        visible = entry.get("state", "visible") == "visible"
        rows_of, blocks_of = partial(self._rows, path), partial(self._blocks, path)
        self.worksheets.append(Worksheet(entry.attrib["name"], visible, rows_of, blocks_of))

    def _rows(self, path: str, marks: Marks) -> Iterator[Row]:
        calculated = self.look_ahead(path, marks)
        number = 0
        for _, row in self._elements(path, "row"):
            number = int(float(row.get("r", number + 1)))
            if row.get("hidden") in _YES or row.get("ht") in ("0", "0.0"):
                marks.hidden_rows.add(number)
            values: list[Value] = []
            for cell in row.findall(row.tag.removesuffix("row") + "c"):
                place = cell.get("r")
                column = position(place.rstrip(_DIGITS)) if place else len(values)
                if (value := self.value(cell, column in calculated)) != "":
                    self.limits.check_row(number, column + 1)
                    values.extend([""] * (column + 1 - len(values)))
                    values[column] = value
            if values:
                yield number, values

    def _blocks(self, path: str, marks: Marks, after: int) -> "Iterator[Block] | None":
        from lifeprice.files.sheets.xlsx_blocks import sheet_blocks

        return sheet_blocks(self, path, marks, after)

    def value(self, cell: Element, others_are_calculated: bool) -> Value:
        """A formula that was never calculated comes as its text: a blank could take a default."""
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            return "".join(map(_text, cell))
        space = cell.tag[:-1]
        stored = cell.findtext(f"{space}v")
        formula = cell.find(f"{space}f") if stored in (None, "", "0", "0.0") else None
        if formula is not None and self._lacks_value(stored, kind, others_are_calculated):
            return f"={formula.text or ''}"
        if kind == "n":
            return self._number(stored, cell.get("s")) if stored else ""
        return self._other(kind, stored)

    def _lacks_value(self, stored: str | None, kind: str, others_have_one: bool) -> bool:
        """Programs that cannot calculate store nothing, or 0 and a request to calculate."""
        return (not stored and kind == "n") or (self._awaits_calculation and not others_have_one)

    def look_ahead(self, path: str, marks: Marks) -> set[int]:
        """Note the merges, which come last. Gives the columns where some formula has a result."""
        if path not in self._surveys:
            self._surveys[path] = self._survey(path)
        merges, calculated = self._surveys[path]
        for row, each in merges.merges.items():
            for merge in each:
                marks.merge(row, *merge)
        return calculated

    def _survey(self, path: str) -> tuple[Marks, set[int]]:
        marks, calculated = Marks(), set[bytes]()
        for chunk in self.chunks(path):
            for left, top, right, bottom in _MERGE.findall(chunk) if b"mergeCell" in chunk else ():
                first, last = position(left.decode()), position(right.decode())
                marks.merge(int(top), first, int(bottom) - int(top) + 1, last - first + 1)
            if self._awaits_calculation and b"<f" in chunk:
                calculated.update(_CALCULATED.findall(chunk))
        return marks, {position(letters.decode()) for letters in calculated}

    def _read_number(self, stored: str, style: str | None) -> Value:
        formats, index = self._formats, int(style or 0)
        shown = formats[index] if index < len(formats) else NumberFormat.of("")
        return shown.value(stored.strip(), self._epoch)

    def _other(self, kind: str, stored: str | None) -> Value:
        if not stored:
            return ""
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "d":
            with suppress(ValueError):
                return day_or_moment(datetime.fromisoformat(stored).replace(tzinfo=None))
        return str(stored in _YES) if kind == "b" else stored

    @cached_property
    def _strings(self) -> list[str]:
        most = self.limits.unpacked_bytes // _BYTES_A_STRING
        entries = islice(self._elements(self._part("sharedStrings"), "si"), most + 1)
        if len(strings := [_text(entry) for _, entry in entries]) > most:
            raise too_large("the workbook", most, "different texts")
        return strings

    @cached_property
    def _formats(self) -> list[NumberFormat]:
        """Of each style of cell."""
        codes, styles = dict(BUILT_IN), []
        for (*_, parent), entry in self._elements(self._part("styles"), "numFmt", "xf"):
            if local_name(parent) == "numFmts":
                codes[int(entry.attrib["numFmtId"])] = entry.get("formatCode", "")
            elif local_name(parent) == "cellXfs":
                styles.append(int(entry.get("numFmtId", 0)))
        formats = {number: NumberFormat.of(codes.get(number, "")) for number in set(styles)}
        return [formats[number] for number in styles]

    def _part(self, kind: str) -> str | None:
        """Some programs list a part among the content types only."""
        listed = (entry for _, entry in self._elements("[Content_Types].xml", "Override"))
        typed = (e.attrib["PartName"][1:] for e in listed if kind in e.get("ContentType", ""))
        paths = (self._parts.get(kind), *typed)
        return next((path for path in paths if path in self._archive.namelist()), None)

    def _links(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that a part links to, by the link's id."""
        folder, name = posixpath.split(path)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))[1:],
            )
            for _, link in self._elements(listing, "Relationship")
        }

    def _elements(self, path: str | None, *names: str) -> Iterator[Found]:
        if path:
            with self._archive.open(path) as part:
                yield from elements(part, names)

    def chunks(self, path: str) -> Iterator[bytes]:
        """A sheet's XML, cut after a row; or failing that, before a tag."""
        rest = b""
        with self._archive.open(path) as part:
            while more := part.read(1 << 20):
                chunk = rest + more
                end = chunk.rfind(b"</row>") + 6 if b"</row>" in chunk else chunk.rfind(b"<")
                end = end if end > 0 else len(chunk)
                rest = chunk[end:]
                yield chunk[:end]
        yield rest


@cache
def position(letters: str) -> int:
    """0 for column A."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("not a column")
    return sum((ord(each) - 64) * 26**place for place, each in enumerate(reversed(letters))) - 1


def _text(entry: Element) -> str:
    """A string's runs joined, without any phonetic guide."""
    text = ""
    for part in entry:
        if part.tag.endswith("}t"):
            text += part.text or ""
        elif part.tag.endswith("}r"):
            text += "".join(run.text or "" for run in part if run.tag.endswith("}t"))
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text

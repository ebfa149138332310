"""An .xlsx sheet a column at a time, parsing each distinct cell of a column only once."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import XML

import numpy as np

from lifeprice.core.arrays import Ints
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.cells import Block, Cells, WrittenCells
from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.sizes import too_large
from lifeprice.files.sheets.workbooks import refusing_damage
from lifeprice.files.sheets.xlsx import XlsxReader, position

_OPENING = re.compile(
    rb"""(?:\xef\xbb\xbf)?(?:<\?xml(?![^>]*encoding=["'](?!utf-8))[^>]*>)?\s*(<worksheet [^>]*>)""",
    re.IGNORECASE,
)
_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"([^>]*(?:(?<=/)>|>[^<]*(?:<(?!/c>)[^<]*)*</c>))')
_HIDDEN_ROW = re.compile(rb"""<row r="(\d+)"[^>]* (?:hidden=["'](?:1|true)|ht="0(?:\.0)?")""")
_CELLS_AT_ONCE = 500_000
_IRREGULAR = (b"<c>", b"<row>", b"<!")


def sheet_blocks(book: XlsxReader, path: str, marks: Marks, after: int) -> Iterator[Block] | None:
    """None unless the XML is laid out as spreadsheets write it, and no cell is merged down."""
    with refusing_damage():
        calculated = book.look_ahead(path, marks)
        opening = _OPENING.match(next(book.chunks(path)))
        merged = (each.rows > 1 for top, row in marks.merges.items() if top > after for each in row)
        if not opening or any(merged) or not all(map(_is_regular, book.chunks(path))):
            return None
    return _Blocks(book, opening[1], calculated).after(after, path, marks)


def _is_regular(chunk: bytes) -> bool:
    cells = chunk.count(b"<c ")
    placed = cells == chunk.count(b'<c r="') and chunk.count(b"<row ") == chunk.count(b'<row r="')
    whole = not cells or chunk.endswith(b"</row>")
    return placed and whole and not any(sign in chunk for sign in _IRREGULAR)


class _Blocks:
    def __init__(self, book: XlsxReader, opening: bytes, calculated: set[int]) -> None:
        self._book, self._opening, self._calculated = book, opening, calculated
        self._cells = self._characters = 0

    def after(self, last: int, path: str, marks: Marks) -> Iterator[Block]:
        with refusing_damage():
            for chunk in self._book.chunks(path):
                if b"hidden=" in chunk or b' ht="0' in chunk:
                    marks.hidden_rows.update(map(int, _HIDDEN_ROW.findall(chunk)))
                # One flat list, where findall would give the collector a tuple for each cell.
                parts = _CELL.split(chunk)
                letters, digits, contents = parts[1::4], parts[2::4], parts[3::4]
                if len(contents) != chunk.count(b"<c "):
                    raise ValueError("a cell is not whole")
                if contents:
                    yield from self._blocks(letters, digits, contents, last)

    def _blocks(
        self, letters: list[bytes], digits: list[bytes], contents: list[bytes], last: int
    ) -> Iterator[Block]:
        limits = self._book.limits
        places = {each: position(each.decode()) for each in set(letters)}
        positions = np.fromiter(map(places.__getitem__, letters), np.intp)
        numbers, rows = np.unique(np.fromiter(map(int, digits), np.intp), return_inverse=True)
        stored = np.array(contents, object)
        columns: dict[int, Cells] = {}
        for at in places.values():
            (own,) = np.nonzero(positions == at)
            cells, codes = self._distinct(stored[own].tolist(), at)
            if cells.filled().any():
                limits.check_row(int(numbers[-1]), at + 1)
                every = np.zeros(len(numbers), np.intp)
                every[rows[own]] = codes
                self._count(0, int(arrow.lengths(cells.texts)[every].sum()))
                columns[at] = cells.take(every)
        width = max(columns, default=0) + 1
        self._count(len(numbers) * width, 0)
        blank = WrittenCells.blank(len(numbers))
        block = Block(numbers, [columns.get(at, blank) for at in range(width)])
        filled = np.any([cells.filled() for cells in (blank, *columns.values())], axis=0)
        (kept,) = np.nonzero(filled & (numbers > last))
        for first in range(0, len(kept), step := _CELLS_AT_ONCE // width):
            yield block.take(kept[first : first + step])

    def _distinct(self, contents: list[bytes], column: int) -> tuple[WrittenCells, Ints]:
        """A blank and then each distinct cell, and which of them each of the contents is."""
        places: dict[bytes, int] = defaultdict(count(1).__next__)
        codes = np.fromiter(map(places.__getitem__, contents), np.intp, len(contents))
        parsed = XML(b"<c".join([self._opening, *places]) + b"</worksheet>")
        values = [self._book.value(cell, column in self._calculated) for cell in parsed]
        longest = max((each for each in values if isinstance(each, str)), key=len, default="")
        if len(longest) > self._book.limits.cell_length:
            raise too_large("a cell", self._book.limits.cell_length, "characters")
        return WrittenCells.of(["", *values]), codes

    def _count(self, cells: int, characters: int) -> None:
        """A workbook stores a text once, however many cells show it."""
        limits = self._book.limits
        self._cells, self._characters = self._cells + cells, self._characters + characters
        if self._cells > limits.cells:
            raise too_large("the file", limits.cells, "cells")
        if self._characters > limits.unpacked_bytes:
            raise too_large("a sheet", limits.unpacked_bytes, "characters")

"""A small sheet held whole, so that its layout can be searched."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Protocol, TypeVar

from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.files.sheets.delimited import detect_separator, split_line
from lifeprice.files.sheets.formats import HEAD_LENGTH, Sheet, open_sheets
from lifeprice.files.sheets.numbers import is_number, is_sequence
from lifeprice.files.sheets.options import FileOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.sizes import LIMITS, too_large
from lifeprice.files.sheets.values import Row, Value, column_letter, quoted, tidy

MAX_ROWS_ACROSS = 500
PROBE_SIZE = 16

Found = TypeVar("Found")
Found_co = TypeVar("Found_co", covariant=True)


@dataclass(frozen=True, slots=True)
class Cell:
    """A value and where the file has it, which stays true when a grid is rearranged.

    A cell is `unwritten` if its line of text ended before it.
    """

    value: Value
    row: int
    column: int
    is_number: bool = False
    unwritten: bool = False

    @property
    def blank(self) -> bool:
        return self.value == ""

    @property
    def letter(self) -> str:
        return column_letter(self.column)

    @property
    def place(self) -> str:
        return f"row {self.row}, column {self.letter}"

    def __str__(self) -> str:
        return f"{self.place}: {quoted(self.value)}"


# Rows of equal length.
Grid = list[list[Cell]]


class SheetReader(Protocol[Found_co]):
    """Gives the data on a sheet, or None if the sheet is about something else."""

    def __call__(self, grid: Grid, sheet: str, *, guess: bool) -> Found_co | None: ...


def transposed(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def orientations(grid: Grid) -> list[Grid]:
    """The grid as it is; and turned, if it is short enough for its data to run across it."""
    return [grid, transposed(grid)] if len(grid) <= MAX_ROWS_ACROSS else [grid]


def probe(cells: Sequence[Cell]) -> Sequence[Cell]:
    """A few cells from all along a column: enough to tell that it is not the one sought."""
    return cells[:: 1 + len(cells) // PROBE_SIZE]


def search_sheets(
    content: bytes, options: FileOptions, read: SheetReader[Found]
) -> dict[str, Found]:
    """What `read` makes of each sheet on which it finds anything.

    It may guess at what headers do not say only if no sheet has headers that do.
    """
    grids: dict[str, Grid] = {}
    allowance = LIMITS.cells
    with open_sheets(content, options) as sheets:
        for sheet in sheets:
            grids[sheet.name], used = _grid(sheet, allowance)
            allowance -= used
    headed = _read_each(grids, read, guess=False) if len(grids) > 1 else {}
    return headed or _read_each(grids, read, guess=True)


def several_sheets(names: Sequence[str], remark: str = "") -> InputError:
    listed = ", ".join(map(repr, names))
    return ambiguous(
        "sheet", f"the sheets {listed} could each hold the data; set sheet to one{remark}"
    )


def _read_each(grids: dict[str, Grid], read: SheetReader[Found], guess: bool) -> dict[str, Found]:
    """A sheet that is refused may be the one that was meant, so no other is taken in its place."""
    found: dict[str, Found] = {}
    refusals: dict[str, InputError] = {}
    for name, grid in grids.items():
        checkpoint()
        try:
            result = read(grid, name, guess=guess)
        except InputError as refusal:
            if name:
                refusal.errors[0]["message"] = f"sheet {name!r}: {refusal.errors[0]['message']}"
            refusals[name] = refusal
        else:
            if result is not None:
                found[name] = result
    if not refusals:
        return found
    first = next(iter(refusals.values()))
    if len(found) + len(refusals) == 1:
        raise first
    names = [name for name in grids if name in found or name in refusals]
    raise several_sheets(names, f" ({first.errors[0]['message']})")


def _grid(sheet: Sheet, allowance: int) -> tuple[Grid, int]:
    """The grid from its first used column on, and how many cells it took."""
    rows, separator = _held(sheet.rows(), allowance), sheet.separator
    if all(value == "" for values in rows for value in values[1:]):
        # A spreadsheet that expected another separator has put each line into one cell.
        lines = [str(values[0]) if values else "" for values in rows]
        mark = separator = detect_separator("\n".join(lines)[:HEAD_LENGTH])
        rows = _held(enumerate((split_line(line, mark) for line in lines), 1), allowance)
    if separator == ",":
        _check_commas(rows)
    width = max([1, *map(len, rows)])
    margin = min((_indent(values) for values in rows if any(values)), default=0)
    grid = [
        [
            _cell(values[column], number, column)
            if column < len(values)
            else Cell("", number, column, unwritten=separator is not None)
            for column in range(margin, width)
        ]
        for number, values in enumerate(rows, 1)
    ]
    return grid, len(rows) * width


def _held(stream: Iterable[Row], allowance: int) -> list[list[Value]]:
    rows: list[list[Value]] = []
    width = 1
    for number, values in stream:
        rows.append(values)
        width = max(width, len(values))
        if number * width > allowance:
            raise too_large("the file", LIMITS.cells, "cells")
    return rows


def _indent(values: Sequence[Value]) -> int:
    return next(position for position, value in enumerate(values) if value != "")


def _cell(value: Value, row: int, column: int) -> Cell:
    if isinstance(value, str):
        value = value and tidy(value)
    return Cell(value, row, column, not isinstance(value, date) and is_number(value))


def _check_commas(rows: Sequence[Sequence[Value]]) -> None:
    """An unquoted 4,75 between commas is two cells, of which the first looks like a rate."""
    header_width = 0
    for number, values in enumerate(rows, 1):
        texts = [str(value).rstrip("%‰ ") for value in values]
        width = max((position for position, text in enumerate(texts, 1) if text), default=0)
        # A header has no numbers, or else ages or years running across.
        across = width > 4 and is_sequence(texts[width - 4 : width])
        if across or (width > 1 and not any(map(is_number, texts))):
            header_width = width
        elif (
            0 < header_width < width
            and not any("." in text and is_number(text) for text in texts)
            and any(a.lstrip("-").isdigit() and b.isdigit() for a, b in pairwise(texts))
        ):
            raise unreadable(
                f"row {number} has more cells than the header, as if commas were both "
                "separators and decimal marks; save the file with semicolons or decimal points",
            )

"""A small sheet held whole, so that its layout can be searched."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise, takewhile
from typing import Protocol, TypeVar

from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.files.sheets.dates import is_year
from lifeprice.files.sheets.delimited import detect_separator, split_line
from lifeprice.files.sheets.formats import HEAD_LENGTH, Sheet, open_sheets
from lifeprice.files.sheets.numbers import is_number, is_sequence, whole_number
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
Sieve = Callable[[Iterable[Row]], Iterable[Row]]


class SheetReader(Protocol[Found_co]):
    """Gives the data on a sheet, or None if the sheet is about something else."""

    def __call__(self, grid: Grid, sheet: str, *, guess: bool) -> Found_co | None: ...


def transposed(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def orientations(grid: Grid) -> list[Grid]:
    """The grid as it is; and turned, if it is short enough for its data to run across it."""
    return [grid, _turned(grid)] if len(grid) <= MAX_ROWS_ACROSS else [grid]


def _turned(grid: Grid) -> Grid:
    """The grid transposed, but for its titles and footnotes, which stay above and below it."""

    def is_remark(row: list[Cell]) -> bool:
        return sum(not cell.blank for cell in row) < 2 and not any(c.is_number for c in row)

    titles = list(takewhile(is_remark, grid))
    notes = list(takewhile(is_remark, grid[len(titles) :][::-1]))[::-1]
    body = transposed(grid[len(titles) : len(grid) - len(notes)])
    if not body:
        return transposed(grid)

    def as_rows(rows: Grid) -> Grid:
        texts = (cell for row in rows for cell in row if not cell.blank)
        return [[cell, *[Cell("", cell.row, cell.column)] * (len(body[0]) - 1)] for cell in texts]

    return [*as_rows(titles), *body, *as_rows(notes)]


def probe(cells: Sequence[Cell]) -> Sequence[Cell]:
    """A few cells from all along a column: enough to tell that it is not the one sought."""
    return cells[:: 1 + len(cells) // PROBE_SIZE]


def read_grids(content: bytes, options: FileOptions, sift: Sieve = iter) -> dict[str, Grid]:
    """Each sheet by name. Only the rows that `sift` lets through are held, and count as cells."""
    grids: dict[str, Grid] = {}
    allowance = LIMITS.cells
    with open_sheets(content, options) as sheets:
        for sheet in sheets:
            checkpoint()
            grids[sheet.name], used = _grid(sheet, allowance, sift)
            allowance -= used
    return grids


def search_sheets(grids: dict[str, Grid], read: SheetReader[Found]) -> dict[str, Found]:
    """What `read` makes of each sheet on which it finds anything.

    It may guess at what headers do not say only if no sheet has headers that do.
    """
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


def _grid(sheet: Sheet, allowance: int, sift: Sieve) -> tuple[Grid, int]:
    """The grid from its first used column on, and how many cells it took."""
    rows, separator = _held(sift(sheet.rows()), allowance), sheet.separator
    if all(value == "" for _, values in rows for value in values[1:]):
        # A spreadsheet that expected another separator has put each line into one cell.
        lines = {number: str(values[0]) if values else "" for number, values in rows}
        mark = separator = detect_separator("\n".join(lines.values())[:HEAD_LENGTH])
        rows = _held(sift((n, split_line(line, mark)) for n, line in lines.items()), allowance)
    if separator == ",":
        _check_commas(rows)
    width = max([1, *(len(values) for _, values in rows)])
    margin = min((_indent(values) for _, values in rows if any(values)), default=0)
    grid = [
        [
            _cell(values[column], number, column)
            if column < len(values)
            else Cell("", number, column, unwritten=separator is not None)
            for column in range(margin, width)
        ]
        for number, values in rows
    ]
    return grid, len(rows) * width


def _held(stream: Iterable[Row], allowance: int) -> list[Row]:
    rows: list[Row] = []
    width = 1
    for row in stream:
        rows.append(row)
        width = max(width, len(row[1]))
        if len(rows) * width > allowance:
            raise too_large("the file", LIMITS.cells, "cells")
    return rows


def _indent(values: Sequence[Value]) -> int:
    return next(position for position, value in enumerate(values) if value != "")


def _cell(value: Value, row: int, column: int) -> Cell:
    if isinstance(value, str):
        value = value and tidy(value)
    return Cell(value, row, column, not isinstance(value, date) and is_number(value))


def is_header_run(numbers: Sequence[Value]) -> bool:
    """Whether the numbers are the years, or the durations from the first, that head columns."""
    if all(map(is_year, numbers)):
        return True
    # Each sex may have a run of its own.
    run = list(dict.fromkeys(numbers))
    repeats = list(numbers) == run * (len(numbers) // len(run))
    return repeats and whole_number(run[0]) in (0, 1) and is_sequence(run)


def _check_commas(rows: Sequence[Row]) -> None:
    """An unquoted 4,75 between commas is two cells, of which the first looks like a rate."""
    header_width = 0
    for number, values in rows:
        texts = [str(value).rstrip("%‰ ") for value in values]
        width = max((position for position, text in enumerate(texts, 1) if text), default=0)
        # A header has no numbers, or else ages or years running across.
        across = width > 4 and is_sequence(texts[width - 4 : width])
        figures = list(filter(is_number, texts))
        is_label = width > 1 and not any(map(str.isdigit, texts[0]))
        if is_label and texts[0].endswith(":"):
            continue
        if across or (is_label and is_header_run(figures)) or (width > 1 and not figures):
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

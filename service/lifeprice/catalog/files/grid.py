"""A small sheet held whole, so that its layout can be searched."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import TypeVar

from lifeprice.catalog.files.limits import too_large
from lifeprice.catalog.files.numbers import is_number, whole_number
from lifeprice.catalog.files.options import FileOptions
from lifeprice.catalog.files.refusals import ambiguous, unreadable
from lifeprice.catalog.files.sheets import Sheet, open_sheets
from lifeprice.catalog.files.values import Value, quoted, tidy
from lifeprice.core.errors import InputError

MAX_CELLS = 250_000

Found = TypeVar("Found")


@dataclass(frozen=True, slots=True)
class Cell:
    """A value and where the file has it, which stays true when a grid is rearranged."""

    value: Value
    row: int
    column: int
    is_number: bool = False

    @property
    def blank(self) -> bool:
        return self.value == ""

    @property
    def letter(self) -> str:
        letters, rest = "", self.column + 1
        while rest:
            rest, last = divmod(rest - 1, 26)
            letters = chr(ord("A") + last) + letters
        return letters

    @property
    def place(self) -> str:
        return f"row {self.row}, column {self.letter}"

    def __str__(self) -> str:
        return f"{self.place}: {quoted(self.value)}"


# Rows of equal length.
Grid = list[list[Cell]]


def transposed(grid: Grid) -> Grid:
    return [list(column) for column in zip(*grid, strict=True)]


def search_sheets(
    content: bytes, options: FileOptions, find: Callable[[Grid, str], Found | None]
) -> dict[str, Found]:
    """What `find` makes of each sheet's grid and name, for the sheets where it finds anything."""
    grids: dict[str, Grid] = {}
    allowance = MAX_CELLS
    with open_sheets(content, options) as sheets:
        for sheet in sheets:
            with on_sheet(sheet.name):
                grids[sheet.name], used = _grid(sheet, allowance)
            allowance -= used
    found: dict[str, Found] = {}
    refusals: dict[str, InputError] = {}
    for name, grid in grids.items():
        try:
            with on_sheet(name):
                result = find(grid, name)
        except InputError as refusal:
            refusals[name] = refusal
        else:
            if result is not None:
                found[name] = result
    if refusals and len(found) + len(refusals) > 1:
        raise several_sheets([name for name in grids if name in found or name in refusals])
    if refusals:
        raise refusals.popitem()[1]
    return found


def several_sheets(names: Sequence[str]) -> InputError:
    listed = ", ".join(map(repr, names))
    return ambiguous("sheet", f"the sheets {listed} could each hold the data; set sheet to one")


@contextmanager
def on_sheet(name: str) -> Iterator[None]:
    """Say which sheet a fault is on, if the file has sheets."""
    try:
        yield
    except InputError as refusal:
        if name:
            refusal.errors[0]["message"] = f"sheet {name!r}: {refusal.errors[0]['message']}"
        raise


def _grid(sheet: Sheet, allowance: int) -> tuple[Grid, int]:
    """The grid, and how many cells it took."""
    rows: list[list[Value]] = []
    width = 1
    for number, values in sheet.rows():
        rows.append(values)
        width = max(width, len(values))
        if number * width > allowance:
            raise too_large("the file", MAX_CELLS, "cells")
    if sheet.separator == ",":
        _check_commas(rows)
    grid = [
        [_cell(values, number, column) for column in range(width)]
        for number, values in enumerate(rows, 1)
    ]
    return grid, len(rows) * width


def _cell(values: Sequence[Value], row: int, column: int) -> Cell:
    value = values[column] if column < len(values) else ""
    if isinstance(value, str):
        value = value and tidy(value)
    return Cell(value, row, column, not isinstance(value, date) and is_number(value))


def _check_commas(rows: Sequence[Sequence[Value]]) -> None:
    """An unquoted 4,75 between commas is two cells, of which the first looks like a rate."""
    header_width = 0
    for number, values in enumerate(rows, 1):
        if not any(map(is_number, values)):
            header_width = max(header_width, len(values))
        elif 1 < header_width < len(values):
            spilled = tidy(values[header_width]).rstrip("%‰ ")
            if whole_number(spilled) is not None:
                raise unreadable(
                    f"row {number} has more cells than the header, as if commas were both "
                    "separators and decimal marks; save the file with semicolons or decimal points",
                )

"""Picking a column by an option, and reading its figures."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

from lifeprice.core.errors import InputError, Notice
from lifeprice.files.sheets.grid import Cell, Grid, transposed
from lifeprice.files.sheets.numbers import Number, decimal_marks, read_number, without_residue
from lifeprice.files.sheets.options import DecimalMark, Unit
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import Field
from lifeprice.files.sheets.values import label_of
from lifeprice.files.sheets.vocabulary import (
    UNITS,
    any_of,
    names_counter,
    stated,
    words,
)

# A slipped decimal point makes a rate ten times its neighbours, or a tenth.
OUT_OF_LINE = 5

_names_remarks = any_of(
    "remarks?|comments?|(foot)?notes?|flags?|status|source|updated|link|pranala|tautan|sumber"
    "|catatan|ket(erangan)?|diperbarui"
)


def is_omitted(cell: Cell) -> bool:
    """Whether the cell is empty, or has the dash or dots that tables print for that."""
    return not str(cell.value).strip("-.…")


def named_fields(fields: Sequence[Field], wanted: str) -> list[Field]:
    """The fields with that header; else those letters or that row; else those words in headers."""
    letters = {letter.strip() for letter in wanted.upper().split(",")}
    asked = set(words(wanted).split())
    return (
        [field for field in fields if wanted.strip() in field.labels]
        or [field for field in fields if words(wanted) in map(words, field.labels)]
        or [field for field in fields if {cell.letter for cell in field.cells} <= letters]
        or [
            field
            for field in fields
            if wanted.strip() in (field.name, field.name.partition(" (")[0])
        ]
        or [field for field in fields if asked <= set(words(" ".join(field.labels)).split())]
    )


def named_columns(grid: Grid, wanted: str) -> list[int]:
    """The columns of a grid that have that header, or else that letter."""
    columns = list(enumerate(transposed(grid)))
    header = words(wanted)
    return [
        position
        for position, cells in columns
        if any(not cell.is_number and words(cell.value) == header != "" for cell in cells)
    ] or [position for position, cells in columns if {c.letter for c in cells} == {wanted.upper()}]


def check_alignment(
    fields: Sequence[Field],
    used: Field,
    wanted: str | None,
    is_known: Callable[[Field], bool] = lambda _: False,
) -> None:
    """Ask where a header has more cells than every row, and so may stand above the wrong column.

    A header that holds the separator splits in two, and moves all later headers to the right.
    That cannot have happened where every header up to the one used `is_known` by itself.
    """
    at = fields.index(used)
    # Rows may end in a separator, so half a bracket tells what their length does not.
    split = any(f.labels[0].count(")") > f.labels[0].count("(") for f in fields[:at] if f.labels)
    empty = (f for f in fields if f.labels and f.is_empty)
    surplus = [f for f in empty if split or all(cell.unwritten for cell in f.cells)]
    if all(":" in f.labels[0] or _names_remarks(f.labels[0]) for f in surplus):
        return
    if all(map(is_known, fields[: at + 1])):
        return
    earlier = fields[max(0, at - len(surplus)) : at]
    rivals = [f for f in earlier if f.is_numeric and not any(map(names_counter, f.labels))]
    letters = [field.cells[0].letter for field in (*rivals, used)]
    by_letter = wanted and letters[-1] in wanted.upper().replace(" ", "").split(",")
    if rivals and not by_letter:
        raise ambiguous(
            "column",
            "the header has more cells than the rows, so it may not stand above the right figures; "
            f"set column to the letter {' or '.join(letters)}, counting the cells of a row",
        )


def no_such_column(wanted: str | None, fields: Sequence[Field]) -> InputError:
    """The refusal of a `column` that names nothing, offering those that hold figures."""
    numeric = [field for field in fields if field.is_numeric]
    remedy = f"set column to one of {listed(numeric)}" if numeric else "no column holds figures"
    return ambiguous("column", f"no column is called {wanted!r}; {remedy}")


def rival_columns(fields: Sequence[Field], subject: str) -> InputError:
    """The question between columns. Only their places tell apart those that share a header."""
    headers = {field.name: field.labels[:1] for field in fields}
    how = "one" if len(set(headers.values())) == len(headers) else "the letter or row of one"
    return ambiguous("column", f"{listed(fields)} could each be {subject}; set column to {how}")


def listed(fields: Sequence[Field]) -> str:
    names = list(dict.fromkeys(field.name for field in fields))
    return ", ".join(names[:12]) + (", ..." if names[12:] else "")


def read_numbers(
    cells: Sequence[Cell], decimal: DecimalMark | None, *, counts: bool = False
) -> list[Number]:
    """Every cell's number, under one decimal mark.

    Where 1.234 could be either, it is 1234 in a column of `counts`, and a rate is never that.
    """
    marks = [decimal] if decimal else decimal_marks(cell.value for cell in cells)
    mark = (max if counts else min)(marks, key=lambda mark: _size(cells, mark))
    numbers = []
    for cell in cells:
        number = read_number(cell.value, mark)
        if number is None:
            like = f" with a decimal {mark}, as the column is read" if cell.is_number else ""
            raise unreadable(f"{cell} is not a number{like}; correct it")
        numbers.append(Number(without_residue(number.amount), number.unit or _format_unit(cell)))
    return numbers


def _format_unit(cell: Cell) -> Unit | None:
    """The unit that a workbook shows after the number, as in 475 bps."""
    label = label_of(cell.value)
    return stated([[label]], UNITS) if label else None


def shown_unit(
    cells: Sequence[Cell], numbers: Sequence[Number], option: Unit | None
) -> Unit | None:
    """The unit of bare numbers: the option, or the sign that all but the zeros carry."""
    signed = [(cell, number) for cell, number in zip(cells, numbers, strict=True) if number.unit]
    if option or not signed:
        return option
    for cell, number in zip(cells, numbers, strict=True):
        if number.amount and not number.unit:
            raise ambiguous(
                "unit",
                f"{cell} has no sign, unlike {signed[0][0]}; set unit to that of the bare numbers",
            )
    return signed[0][1].unit


def digits(cells: Iterable[Cell]) -> tuple[str, ...]:
    """The significant digits of each cell, which a column shares with its copy in another unit."""
    return tuple(re.sub(r"[^\w-]", "", str(cell.value)).strip("0") for cell in cells)


def out_of_line(cells: Sequence[Cell], rates: Sequence[Decimal], least: Decimal) -> list[Notice]:
    """A warning of the first rate that is far from both its neighbours, and by over `least`."""
    for cell, before, rate, after in zip(cells[1:], rates, rates[1:], rates[2:], strict=False):
        low, high = sorted((before, after))
        if rate > max(OUT_OF_LINE * high, high + least) or rate < min(
            low / OUT_OF_LINE, low - least
        ):
            message = f"{cell} is far from the rates before and after it; check it"
            return [{"code": "rate_out_of_line", "message": message}]
    return []


def _size(cells: Sequence[Cell], mark: DecimalMark) -> Decimal:
    numbers = (read_number(cell.value, mark) for cell in cells)
    return sum((abs(number.amount) for number in numbers if number), Decimal())

"""Prices a table's policies a block at a time, and sums up."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.errors import Notice
from lifeprice.files.portfolios.column_types import Column
from lifeprice.files.portfolios.readers import Readings
from lifeprice.files.portfolios.reading import Chunk, Reading
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.values import as_text
from lifeprice.schemas.portfolios import ColumnRead, PortfolioSummary, RowError
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.books.columns import DATES, NUMBERS, Coded, Policies
from lifeprice.valuation.books.profits import PROFITS
from lifeprice.valuation.portfolios.column_fields import possible_bases

MOST_ERRORS = 100

# The attribute of `Prices` that each column of results holds.
_FIGURES = {
    "age_used": "age",
    "amount": "amount",
    "net_premium": "net",
    "gross_premium": "gross",
    "payable": "payable",
    "epv_benefits": "epv_benefits",
    "duration_used": "duration",
    "reserve": "reserve",
    **{name: name for name in PROFITS},
}


class Results(NamedTuple):
    """A column for each of the portfolio's `figures`, and why some rows have none."""

    figures: list[Floats]
    faults: dict[int, str]


class Portfolio:
    """`summary` covers every chunk priced so far. `figures` names the results that it gives."""

    def __init__(self, reading: Reading, book: Book) -> None:
        self._reading, self._book = reading, book
        self._count = 0
        self._errors: list[RowError] = []
        given = reading.assignment.given | set(book.basis.as_json())
        planned = possible_bases(book.basis, book.catalog) if "plan" in given else []
        wanted = {
            "amount": any("solve_for" in fields for fields in (given, *planned)),
            "age_used": "birth_date" in given,
            "duration_used": "valuation_date" in given,
            "reserve": bool(given & {"duration", "valuation_date"}),
            **dict.fromkeys(PROFITS, book.has_profits(reading.assignment.given)),
        }
        self.figures = [name for name in _FIGURES if wanted.get(name, True)]

    def price(self, chunk: Chunk, id_of: Callable[[int], str | None]) -> Results:
        """`id_of` names the policy at a position in the chunk."""
        count, faults = len(chunk.block), chunk.faults
        sound = np.delete(np.arange(count), list(faults))
        prices = self._book.price(_policies(chunk, sound if faults else slice(None), len(sound)))
        figures: list[Floats] = [getattr(prices, _FIGURES[name]) for name in self.figures]
        if faults:
            spread = np.full((len(figures), count), np.nan)
            spread[:, sound] = figures
            figures = list(spread)
        faults = faults | {int(sound[row]): reason for row, reason in prices.errors.items()}
        for row in sorted(faults)[: MOST_ERRORS - len(self._errors)]:
            number = int(chunk.block.numbers[row])
            self._errors.append({"row": number, "id": id_of(row), "message": faults[row]})
        self._count += count
        return Results(figures, faults)

    def summary(self, width: int, warnings: list[Notice]) -> PortfolioSummary:
        """Of a table of that many columns, whose reading gave those warnings."""
        book = self._book.summary()
        book["policies"], book["failed"] = self._count, self._count - book["priced"]
        book["warnings"] = self._reading.warnings + warnings + book["warnings"]
        columns = [account(self._reading, column) for column in columns_of(self._reading, width)]
        return {**book, "columns": columns, "errors": self._errors, "shortened": False}


def columns_of(reading: Reading, width: int) -> list[Column]:
    """Rows may run on past the header."""
    headed = reading.assignment.columns[:width]
    return [*headed, *(Column(at, "") for at in range(len(headed), width))]


def account(reading: Reading, column: Column) -> ColumnRead:
    reader = reading.reader_of(column)
    return {
        "column": column.letter,
        "header": as_text(column.header),
        "field": reading.meaning_of(column),
        "read_as": reader.spelling if reader else None,
        "blanks": reader.blanks if reader else 0,
    }


def _policies(chunk: Chunk, rows: Ints | slice, count: int) -> Policies:
    columns: dict[str, Any] = {}
    fields = {}
    for path, readings in chunk.fields.items():
        if path in DATES:
            columns[path] = readings.days()[rows]
        elif path in NUMBERS:
            columns[path] = readings.values[rows]
        else:
            fields[path] = _coded(readings, rows)
    return Policies(count=count, fields=fields, **columns)


def _coded(readings: Readings, rows: Ints | slice) -> Coded:
    values = readings.values[rows]
    if readings.words is not None:
        return Coded(values, readings.words)
    codes, firsts = arrow.coded(arrow.from_numpy(values))
    return Coded(codes, [None if each != each else each for each in values[firsts].tolist()])

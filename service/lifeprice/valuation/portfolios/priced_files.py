"""Prices a file's policies a block at a time, and sums up."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.errors import TooLargeError
from lifeprice.files.portfolios.assignment import Column
from lifeprice.files.portfolios.lexicon import RESULTS
from lifeprice.files.portfolios.policy_files import Chunk, PolicyFile
from lifeprice.files.writing import Block, as_text
from lifeprice.schemas.portfolios import ColumnRead, PortfolioSummary, RowError
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.books.columns import Coded, Policies

MOST_ERRORS = 100
_NUMBERS = ("age", "sum_insured", "annual_payment", "rate", "duration")
_DATES = ("birth_date", "start_date", "valuation_date")


class PricedFile:
    """`blocks` prices the file; `summary` then covers it."""

    def __init__(
        self, file: PolicyFile, book: Book, most_kinds: int | None, on_rows: Callable[[int], object]
    ) -> None:
        self.file, self._book, self._on_rows = file, book, on_rows
        self._most_kinds = most_kinds
        self._kinds: set[tuple[object, ...]] = set()
        self._errors: list[RowError] = []
        given = {reader.field.path for reader in file.readers} | set(book.basis.as_json())
        wanted = {
            "age_used": "birth_date" in given,
            "duration_used": "valuation_date" in given,
            "reserve": bool(given & {"duration", "valuation_date"}),
        }
        self._results = [name for name in RESULTS if wanted.get(name, True)]

    @property
    def header(self) -> list[str]:
        """A result whose name the file has already is numbered."""
        own = [as_text(cell) for cell in self.file.header]
        taken = {name.strip().casefold() for name in own}
        for name in self._results:
            names = (name if n == 1 else f"{name}_{n}" for n in range(1, len(own) + 2))
            own.append(next(each for each in names if each not in taken))
        return own

    def blocks(self) -> Iterator[Block]:
        for chunk in self.file.chunks():
            results = self._price(chunk)
            own = (cells.in_order() for cells in chunk.block.columns)
            yield [*own, *(results[name] for name in self._results)]
            self._on_rows(len(chunk.block.numbers))

    def summary(self) -> PortfolioSummary:
        book = self._book.summary()
        book["policies"], book["failed"] = self.file.count, self.file.count - book["priced"]
        book["warnings"] = self.file.warnings + book["warnings"]
        columns = [self._account(Column(*each)) for each in enumerate(self.file.header)]
        return {**book, "columns": columns, "errors": self._errors, "shortened": False}

    def _price(self, chunk: Chunk) -> dict[str, Any]:
        count, faults = len(chunk.block.numbers), chunk.block.faults
        sound = np.delete(np.arange(count), list(faults))
        policies = _policies(chunk, sound)
        self._count_kinds(policies)
        prices = self._book.price(policies)
        faults = faults | {int(sound[row]): reason for row, reason in prices.errors.items()}
        reasons = [""] * count
        for row, reason in faults.items():
            reasons[row] = reason
        for row in sorted(faults)[: MOST_ERRORS - len(self._errors)]:
            named = self.file.id_column
            name = as_text(chunk.block.columns[named.position][row]) if named else None
            self._errors.append(
                {"row": int(chunk.block.numbers[row]), "id": name, "message": faults[row]}
            )

        def spread(figures: Floats) -> Floats:
            every = np.full(count, np.nan)
            every[sound] = figures
            return every

        return {
            "age_used": spread(prices.age),
            "net_premium": spread(prices.net),
            "gross_premium": spread(prices.gross),
            "payable": spread(prices.payable),
            "epv_benefits": spread(prices.epv_benefits),
            "duration_used": spread(prices.duration),
            "reserve": spread(prices.reserve),
            "error": reasons,
        }

    def _count_kinds(self, policies: Policies) -> None:
        if self._most_kinds is None:
            return
        columns = (map(c.values.__getitem__, c.codes.tolist()) for c in policies.fields.values())
        self._kinds.update(zip(*columns, strict=True))
        if len(self._kinds) > self._most_kinds:
            raise TooLargeError(
                "file",
                f"{', '.join(policies.fields)} come in more than {self._most_kinds:,} "
                "combinations; split the file, or price it with the command",
            )

    def _account(self, column: Column) -> ColumnRead:
        reader = next((each for each in self.file.readers if each.column == column), None)
        unpriced = "id" if column == self.file.id_column else None
        return {
            "column": column.letter,
            "header": as_text(column.header),
            "field": reader.field.path if reader else unpriced,
            "read_as": reader.spelling if reader else None,
            "blanks": reader.blanks if reader else 0,
        }


def _policies(chunk: Chunk, rows: Ints) -> Policies:
    columns: dict[str, Any] = {}
    fields = {}
    for path, (codes, values) in chunk.fields.items():
        if path in _NUMBERS or path in _DATES:
            kind = "float64" if path in _NUMBERS else "datetime64[D]"
            columns[path] = np.array(values, dtype=kind)[codes[rows]]
        else:
            # Two spellings of one value must make one kind of policy.
            places = {value: place for place, value in enumerate(dict.fromkeys(values))}
            fields[path] = Coded(np.array([places[v] for v in values])[codes[rows]], list(places))
    return Policies(count=len(rows), fields=fields, **columns)

"""What all readers of a column share: they see every cell, settle its spelling, and then read."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lifeprice.core.ages import Days
from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.errors import Notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.assignment import Assignment
from lifeprice.files.portfolios.column_types import Column, Shared
from lifeprice.files.portfolios.instructions import Instructions
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.questions import Choice, Question
from lifeprice.files.sheets.values import Value, quoted, tidy


class CellError(ValueError):
    """A cell cannot be read. The message follows its content: "is not a date"."""


@dataclass
class Readings:
    """What a stretch of a column says. `faults` are by position, and their rows have no value.

    Row i holds `words[values[i]]` if there are words, and None is a blank. Otherwise NaN is.
    """

    values: Any
    words: list[Any] | None = None
    faults: dict[int, str] = field(default_factory=dict)

    def blank(self) -> Mask:
        if self.words is None:
            missing: Mask = np.isnan(self.values)
        else:
            missing = np.array([word is None for word in self.words], np.bool_)[self.values]
        missing[list(self.faults)] = False
        return missing

    def days(self) -> Days:
        """Of a column of dates."""
        days: Days = self.values.astype("datetime64[D]")
        return days


class Reader(ABC):
    """Where there was a choice, `spelling` says how the column was read, and `why` why."""

    def __init__(
        self, column: Column, assignment: Assignment, told: Instructions, shared: Shared
    ) -> None:
        self.column, self.heading = column, assignment.headings[column]
        self.assignment, self.told, self.options = assignment, told, told.options
        self.field = self.heading.field
        self.spelling: str | None = None
        self.why: str | None = None
        self.questions: list[Question] = []
        self.warnings: list[Notice] = []
        self.blanks = 0
        path = "rate_model" if self.field.path == "rate" else self.field.path
        self._has_default = path in shared.paths

    @property
    def units(self) -> Sequence[str]:
        """Those that the caller may state for the column."""
        return ()

    @abstractmethod
    def observe(self, block: Block) -> None:
        """Take note of what some of the column's cells show."""

    @abstractmethod
    def settle(self, readers: Sequence["Reader"], notes: Sequence[str]) -> None:
        """Choose one way to read the column, and ask if it is in doubt.

        `readers` are all the file's, and `notes` its titles and footnotes.
        """

    @abstractmethod
    def read(self, block: Block) -> Readings: ...

    def _ask(
        self, code: str, doubt: str, option: str, choices: Sequence[Choice], *, fault: bool = False
    ) -> None:
        self.questions.append(Question(code, doubt, option, choices, self.column.letter, fault))

    def _place(self, value: Value, row: int) -> str:
        return f"{quoted(value)} in row {row}, {self.column},"

    def _is_nothing(self, value: Value) -> bool:
        """A dash or N/A is a blank, unless a blank would take a default."""
        text = tidy(value).lower()
        return not text or (text in lexicon.NOTHING and not self._has_default)

    def _faults(self, block: Block, codes: Ints, reasons: Mapping[int, str]) -> dict[int, str]:
        """The faults of the rows whose codes have a reason."""
        if not reasons:
            return {}
        rows = np.flatnonzero(np.isin(codes, list(reasons)))
        cells = block.columns[self.column.position].values(rows)
        return {
            row: f"{self.field.path}: {quoted(cell)} {reasons[code]}"
            for row, cell, code in zip(rows.tolist(), cells, codes[rows].tolist(), strict=True)
        }

    def _refuse(self, block: Block, readings: Readings, rows: Mask, reason: str) -> None:
        if rows.any():
            readings.faults |= self._faults(block, rows.astype(np.intp), {1: reason})
            values: Floats = np.where(rows, np.nan, readings.values)
            readings.values = values

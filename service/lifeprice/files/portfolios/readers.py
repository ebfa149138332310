"""What all readers of a column share: they see every cell, settle its spelling, and then read."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from lifeprice.files.portfolios.assignment import Column
from lifeprice.files.portfolios.blocks import Cells
from lifeprice.files.portfolios.headers import Heading
from lifeprice.files.sheets.options import PolicyOptions
from lifeprice.files.sheets.values import Value, quoted


class CellError(ValueError):
    """A cell cannot be read. The message follows its content: "is not a date"."""


class Reader(ABC):
    """`spelling` says, for the summary, how the column was read where there was a choice."""

    def __init__(self, column: Column, heading: Heading, options: PolicyOptions) -> None:
        self.column, self.heading, self.options = column, heading, options
        self.field = heading.field
        self.spelling: str | None = None
        self.blanks = 0

    @abstractmethod
    def observe(self, cells: Cells) -> None:
        """Take note of what some of the column's cells show."""

    @abstractmethod
    def settle(self, readers: Sequence["Reader"]) -> None:
        """Choose one way to read the column, or refuse the file. `readers` are all the file's."""

    @abstractmethod
    def read(self, value: Value) -> object:
        """What a filled cell says; or raise a CellError."""

    def _place(self, value: Value, cells: Cells) -> str:
        return f"{quoted(value)} in row {cells.first_row_of(value)}, {self.column},"

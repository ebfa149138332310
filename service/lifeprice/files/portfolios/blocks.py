"""Rows held as columns, with each distinct cell once, so that it is kept and read only once."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count, repeat, zip_longest

import numpy as np

from lifeprice.core.arrays import Ints
from lifeprice.files.sheets.values import Row, Value


@dataclass(frozen=True, eq=False)
class Cells:
    """A stretch of a column: the row numbered `numbers[i]` holds `distinct[codes[i]]`."""

    distinct: list[Value]
    codes: Ints
    numbers: Ints

    def __getitem__(self, position: int) -> Value:
        return self.distinct[int(self.codes[position])]

    def in_order(self) -> list[Value]:
        cells: list[Value] = np.array(self.distinct, dtype=object)[self.codes].tolist()
        return cells

    def first_row_of(self, value: Value) -> int:
        return int(self.numbers[np.argmax(self.codes == self.distinct.index(value))])


@dataclass(frozen=True, eq=False)
class Block:
    """Policies with their row numbers. `faults` are by position in the block."""

    numbers: Ints
    columns: list[Cells]
    faults: dict[int, str]

    @property
    def filled_width(self) -> int:
        """Without empty columns on the right."""
        filled = (at for at, cells in enumerate(self.columns, 1) if cells.distinct != [""])
        return max(filled, default=0)

    def with_width(self, width: int) -> "Block":
        blank = Cells([""], np.zeros_like(self.numbers), self.numbers)
        return Block(self.numbers, [*self.columns, *[blank] * width][:width], self.faults)


class _Column:
    def __init__(self, blanks: int) -> None:
        self.places: dict[Value, int] = defaultdict(count().__next__)
        self.codes = array("q")
        self.extend(repeat("", blanks))

    def extend(self, cells: Iterable[Value]) -> None:
        self.codes.fromlist(list(map(self.places.__getitem__, cells)))


class BlockBuilder:
    """Takes rows a few at a time, while their cells are still in the processor's cache."""

    def __init__(self, width: int) -> None:
        self.numbers: list[int] = []
        self._columns = [_Column(0) for _ in range(width)]

    @property
    def width(self) -> int:
        return len(self._columns)

    def extend(self, rows: list[Row]) -> None:
        numbers, cells = zip(*rows, strict=True)
        added = list(zip_longest(*cells, fillvalue=""))
        self._columns += [_Column(len(self.numbers)) for _ in added[self.width :]]
        for at, column in enumerate(self._columns):
            column.extend(added[at] if at < len(added) else repeat("", len(rows)))
        self.numbers += numbers

    def build(self, faults: dict[int, str]) -> Block:
        """The faults of this block's rows are moved out of `faults`, which is by row number."""
        numbers = np.array(self.numbers)
        columns = [Cells(list(c.places), np.array(c.codes), numbers) for c in self._columns]
        faulty = np.flatnonzero(np.isin(numbers, list(faults))).tolist()
        return Block(numbers, columns, {at: faults.pop(self.numbers[at]) for at in faulty})

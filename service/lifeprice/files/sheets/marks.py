"""What a sheet says of its cells besides their values: which are merged, and which hidden."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lifeprice.files.sheets.sizes import too_large
from lifeprice.files.sheets.values import Row, Value

MOST_MERGES = 500_000


class Merge(NamedTuple):
    """Cells shown as one: the position of the leftmost column, and how many they span."""

    column: int
    rows: int
    columns: int


@dataclass
class Marks:
    """Filled in as a sheet's rows stream. `merges` are under the number of their top row."""

    merges: dict[int, list[Merge]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    _count: int = 0

    def merge(self, row: int, column: int, rows: int, columns: int) -> None:
        merge = Merge(column, rows, columns)
        if rows * columns > 1 and merge not in self.merges.get(row, ()):
            self.merges.setdefault(row, []).append(merge)
            self._count += 1
            if self._count > MOST_MERGES:
                raise too_large("a sheet", MOST_MERGES, "merged cells")


def filled_down(rows: Iterable[Row], marks: Marks) -> Iterator[Row]:
    """The rows, with a cell that is merged down a column repeated in each that it covers.

    A row with no cell of its own stays blank: it only makes the row above it taller.
    """
    running: list[tuple[int, int, Value]] = []
    for number, cells in rows:
        if running:
            running = [each for each in running if each[0] >= number]
            for _, column, value in running if cells.count("") < len(cells) else ():
                cells.extend([""] * (column + 1 - len(cells)))
                cells[column] = value
        for column, height, _ in marks.merges.get(number, ()):
            if height > 1 and column < len(cells):
                running.append((number + height - 1, column, cells[column]))
        yield number, cells

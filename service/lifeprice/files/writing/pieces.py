"""What every writer takes."""

from collections.abc import Iterable, Iterator, Sequence

from lifeprice.core.cancellation import checkpoint
from lifeprice.files.sheets.cells import Cells

Columns = Sequence[Cells]
"""The same rows of each column."""

_CELLS_AT_ONCE = 100_000
_BYTES_AT_ONCE = 2_000_000


def in_pieces(blocks: Iterable[Columns]) -> Iterator[Columns]:
    """Small pieces take little memory, and let other threads run between them."""
    for block in blocks:
        count, size = len(block[0]), sum(cells.size for cells in block)
        rows = max(min(_CELLS_AT_ONCE // len(block), count * _BYTES_AT_ONCE // (size + 1)), 1)
        for first in range(0, count, rows):
            checkpoint()
            yield [cells.take(slice(first, first + rows)) for cells in block]

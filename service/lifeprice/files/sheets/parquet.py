"""A Parquet file as a sheet, whose first row holds the names of its columns."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from lifeprice.files.sheets.cells import Block, TypedCells
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Row

_CELLS_AT_ONCE = 100_000


class ParquetTable:
    def __init__(self, file: BinaryIO, limits: Limits) -> None:
        self._limits = limits
        with _refusing_damage():
            found = pq.ParquetFile(file)
            size, self._names = found.metadata, found.schema_arrow.names
            flat = [each.name for each in found.schema_arrow if not pa.types.is_nested(each.type)]
            # A text is stored once however many cells hold it, so it is measured before it spreads.
            self._file = pq.ParquetFile(
                file, metadata=size, read_dictionary=flat, buffer_size=1 << 16, pre_buffer=False
            )
            groups = map(size.row_group, range(size.num_row_groups))
            unpacked = sum(group.total_byte_size for group in groups)
        limits.check_row(size.num_rows + 1, size.num_columns)
        if size.num_rows * size.num_columns > limits.cells:
            raise too_large("the file", limits.cells, "cells")
        if unpacked > limits.unpacked_bytes:
            raise too_large("the unpacked file", limits.unpacked_bytes, "bytes")
        if len(flat) < len(self._names):
            nested = next(name for name in self._names if name not in flat)
            raise unreadable(f"the column {nested!r} holds lists or records; save it without them")

    def rows(self) -> Iterator[Row]:
        yield 1, list(self._names)
        for block in self.blocks(1):
            for first in range(0, len(block), 100):
                with _refusing_damage():
                    yield from block.rows(np.arange(first, min(first + 100, len(block))))

    def blocks(self, after: int) -> Iterator[Block]:
        count, characters = 1, 0
        at_once = _CELLS_AT_ONCE // max(len(self._names), 1)
        with _refusing_damage():
            for batch in self._file.iter_batches(at_once, use_threads=False):
                batch.validate(full=True)
                characters += sum(map(self._characters, batch.columns))
                if characters > self._limits.unpacked_bytes:
                    raise too_large("the file", self._limits.unpacked_bytes, "characters")
                numbers = np.arange(count + 1, count + len(batch) + 1)
                count += len(batch)
                if count > after:
                    block = Block(numbers, [TypedCells(column) for column in batch.columns])
                    yield (
                        block if numbers[0] > after else block.take(np.flatnonzero(numbers > after))
                    )

    def _characters(self, column: Any) -> int:
        if not pa.types.is_dictionary(column.type):
            return 0
        lengths = pc.binary_length(column.dictionary).take(column.indices)
        if (pc.max(lengths).as_py() or 0) > self._limits.cell_length:
            raise too_large("a cell", self._limits.cell_length, "characters")
        return int(pc.sum(lengths).as_py() or 0)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, UnicodeError, OverflowError) as fault:
        raise unreadable("the Parquet file is damaged; export it again") from fault

"""Delimited text a column at a time."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.cells import Block, WrittenCells, in_blocks
from lifeprice.files.sheets.delimited import DelimitedText, split_line

_BATCH_LENGTH = 1 << 18
_LONE_RETURN = re.compile(rb"\r(?!\n)")


def delimited_blocks(text: DelimitedText, after: int) -> Iterator[Block]:
    """The rows after that number.

    Arrow splits a batch in which each line is a row and all are as wide. One with a title, a
    footnote or a line break in a cell is read row by row.
    """
    while batch := text.next_batch(_BATCH_LENGTH if text.count >= after else 0):
        block = _regular(batch, text) if text.count >= max(after, 1) else None
        if block is None:
            yield from in_blocks(row for row in text.rows_of(batch) if row[0] > after)
        else:
            text.count += len(block)
            text.limits.check_row(text.count, len(block.columns))
            yield block


def _regular(batch: str, text: DelimitedText) -> Block | None:
    separator, content = text.separator, batch.encode(errors="replace")
    if (
        separator == " "
        or not separator.isascii()
        or batch[0] == "\ufeff"
        or _pads_quotes(batch, separator)
    ):
        return None
    first = batch[: batch.find("\n")][: text.limits.cell_length]
    names = [str(position) for position in range(len(split_line(first, separator)))]
    if not 0 < len(names) <= text.limits.columns:
        return None
    try:
        table = pyarrow.csv.read_csv(
            pa.py_buffer(content),
            pyarrow.csv.ReadOptions(
                use_threads=False, block_size=len(content) + 1, column_names=names
            ),
            pyarrow.csv.ParseOptions(delimiter=separator, newlines_in_values=True),
            pyarrow.csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
        )
    except pa.ArrowInvalid:
        return None
    lines = _count(content, "\n") + (not batch.endswith("\n"))
    if table.num_rows != lines or (b"\r" in content and _LONE_RETURN.search(content)):
        return None
    columns = [pa.concat_arrays(column.chunks) for column in table.columns]
    still_quoted = columns[-1][-1].as_py().endswith("\n") or _count(content, '"') % 2
    if still_quoted or any(arrow.lengths(c).max() > text.limits.cell_length for c in columns):
        return None
    if " " in batch:
        columns = [pc.ascii_ltrim(column, " ") for column in columns]
    numbers = np.arange(text.count + 1, text.count + lines + 1)
    return Block(numbers, [WrittenCells(column) for column in columns])


def _count(content: bytes, sign: str) -> int:
    """Several times as fast as the method of bytes."""
    if sign.encode() not in content:
        return 0
    return int(np.count_nonzero(np.frombuffer(content, np.uint8) == ord(sign)))


def _pads_quotes(batch: str, separator: str) -> bool:
    """Spaces before a quotation mark are passed over, and those after it kept."""
    if '"' not in batch or " " not in batch:
        return False
    pads = (' "', '" ', '"" ', "  ")
    starts = (f"{start}{pad}" for start in (separator, "\n") for pad in pads)
    return batch.startswith(pads) or any(start in batch for start in starts)

"""What workbooks of every format share: their sheets, their limits and their refusals."""

import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from lifeprice.core.errors import InputError
from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Row

if TYPE_CHECKING:
    from lifeprice.files.sheets.cells import Block


class Worksheet(NamedTuple):
    """`rows` may leave out blank rows. It notes what is merged or hidden in the `Marks` given.

    `blocks` gives the rows after a number as columns, or None if they must be read one by one.
    """

    title: str
    visible: bool
    rows: Callable[[Marks], Iterator[Row]]
    blocks: "Callable[[Marks, int], Iterator[Block] | None] | None" = None


def checked_rows(worksheet: Worksheet, marks: Marks, limits: Limits) -> Iterator[Row]:
    """Every row, blank ones too, for as long as the sheet keeps within the limits."""
    with refusing_damage():
        last = cells = characters = 0
        for number, values in worksheet.rows(marks):
            limits.check_row(number, len(values))
            texts = [value for value in values if isinstance(value, str)]
            length = sum(map(len, texts))
            if length > limits.cell_length:
                limits.check_cell(number, max(texts, key=len))
            cells, characters = cells + len(values), characters + length
            if cells > limits.cells:
                raise too_large("the file", limits.cells, "cells")
            # A workbook stores a text once, however many cells show it.
            if characters > limits.unpacked_bytes:
                raise too_large("a sheet", limits.unpacked_bytes, "characters")
            if number <= last:
                raise ValueError("the rows are out of order")
            for blank in range(last + 1, number):
                yield blank, []
            last = number
            yield number, values


def open_archive(file: BinaryIO, limits: Limits) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(file)
    # zipfile never unpacks more than a member's stated size, so the sum is a true bound.
    if sum(member.file_size for member in archive.infolist()) > limits.unpacked_bytes:
        raise too_large("the unpacked workbook", limits.unpacked_bytes, "bytes")
    return archive


@contextmanager
def refusing_damage() -> Iterator[None]:
    """A damaged file fails in zipfile or in its format's parser, with any exception."""
    try:
        yield
    except InputError:
        raise
    except Exception as fault:
        raise unreadable(
            "the workbook is damaged, has a password, or is not a workbook; "
            "open it and save it as .xlsx or CSV"
        ) from fault

"""A file of policies, read once to settle its spelling and kept on disk to be priced."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import SEEK_END
from itertools import chain
from tempfile import TemporaryFile
from typing import IO, BinaryIO

import numpy as np

from lifeprice.core.arrays import Ints
from lifeprice.core.errors import Notice, notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.assignment import Assignment, Column, assign, read_option
from lifeprice.files.portfolios.blocks import Block
from lifeprice.files.portfolios.choices import Sexes, Words
from lifeprice.files.portfolios.column_types import Field, Fields, Kind
from lifeprice.files.portfolios.days import Days
from lifeprice.files.portfolios.figures import Amounts, Figures, Fractions, Times
from lifeprice.files.portfolios.headers import Headers
from lifeprice.files.portfolios.policy_layout import Layout, find_layout, second_table
from lifeprice.files.portfolios.readers import CellError, Reader
from lifeprice.files.portfolios.records import Records
from lifeprice.files.sheets.formats import open_sheets
from lifeprice.files.sheets.options import DecimalMark, PolicyOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Value, quoted, tidy
from lifeprice.files.sheets.vocabulary import any_of

_READERS: dict[Kind, type[Reader]] = {
    "amount": Amounts,
    "years": Times,
    "months": Times,
    "rate": Fractions,
    "share": Fractions,
    "factor": Fractions,
    "number": Figures,
    "date": Days,
    "flag": Words,
    "word": Words,
}
_states_scale = any_of(
    rf"(in|dalam|dlm|rp|idr|usd) ((rp|idr|usd) )?({'|'.join(lexicon.POWERS_OF_TEN)})"
)


@dataclass(frozen=True)
class Chunk:
    """A block, with each field's distinct values and the one that each row has. None is a blank.

    The block's faults include every cell that could not be read.
    """

    block: Block
    fields: dict[str, tuple[Ints, list[object]]]


@dataclass(frozen=True)
class PolicyFile:
    layout: Layout
    headers: Headers
    header: list[Value]
    readers: list[Reader]
    id_column: Column | None
    count: int
    warnings: list[Notice]
    spool: IO[bytes]

    @property
    def decimal_marks(self) -> set[DecimalMark]:
        """Those that the figures show."""
        return {mark for each in self.readers if isinstance(each, Figures) for mark in each.marks}

    def chunks(self) -> Iterator[Chunk]:
        self.spool.seek(0)
        done = 0
        while done < self.count:
            block: Block = pickle.load(self.spool).with_width(len(self.header))
            done += len(block.numbers)
            chunk = Chunk(block, {each.field.path: _read(each, block) for each in self.readers})
            self._check_for_headers(block)
            yield chunk

    def _check_for_headers(self, block: Block) -> None:
        """Under a header in another order, an age could be read as a term."""
        columns = [block.columns[each.column.position] for each in self.readers]
        faulty = [[cells[row] for row in block.faults] for cells in columns]
        names = {cell for cell in set(chain(*faulty)) if self.headers.read(cell)}
        for row, *cells in zip(block.faults, *faulty, strict=True) if names else ():
            if len(names.intersection(cells)) > 1:
                raise second_table(self.layout.header_rows[0][0], int(block.numbers[row]))


@contextmanager
def open_policies(
    source: BinaryIO,
    fields: Fields,
    options: PolicyOptions,
    limits: Limits,
    on_rows: Callable[[int], object],
) -> Iterator[PolicyFile]:
    """Whatever refuses the file does so here. `on_rows` hears how many more have been read."""
    headers = Headers(fields)
    option = read_option(options.columns, headers)
    with TemporaryFile() as spool:
        with open_sheets(source, options, limits) as sheets:
            if separator := sheets[0].separator:
                _check_extent(source, separator, limits)
            layout = find_layout(sheets, headers, frozenset(map(lexicon.key, option)))
            assignment = assign(layout, headers, option)
            _check_scale(layout, assignment, option)
            readers = [
                _reader(heading.field)(column, heading, options)
                for column, heading in assignment.headings.items()
            ]
            records = Records(layout, [each.column.position for each in readers])
            count, width = 0, max(at for at, cell in enumerate(layout.header, 1) if cell != "")
            for block in records.blocks():
                for reader in readers:
                    reader.observe(block.columns[reader.column.position])
                count += len(block.numbers)
                width = max(
                    width, block.filled_width, *(each.column.position + 1 for each in readers)
                )
                if count * width > limits.cells:
                    raise too_large("the file", limits.cells, "cells")
                pickle.dump(block, spool, pickle.HIGHEST_PROTOCOL)
                on_rows(len(block.numbers))
        if not count:
            raise unreadable("there are no policies under the header")
        for reader in readers:
            reader.settle(readers)
        warnings = assignment.warnings + _left_out(records, layout, [s.name for s in sheets])
        header = [*layout.header, *[""] * width][:width]
        yield PolicyFile(
            layout, headers, header, readers, assignment.id_column, count, warnings, spool
        )


def _check_extent(source: BinaryIO, separator: str, limits: Limits) -> None:
    """Counting bytes takes a moment, where reading a text file up to a limit takes seconds."""
    if source.seek(0, SEEK_END) <= min(limits.rows, limits.cells):
        return
    source.seek(0)
    lines = separators = 0
    while content := source.read(1 << 20):
        lines += content.count(b"\n")
        separators += content.count(separator.encode()) * (separator != " ")
        limits.check_row(lines, 0)
        if lines + separators > limits.cells:
            raise too_large("the file", limits.cells, "cells")


def _reader(field: Field) -> type[Reader]:
    return Sexes if "female" in field.choices else _READERS[field.kind]


def _check_scale(layout: Layout, assignment: Assignment, option: dict[str, str]) -> None:
    """A title such as "dalam jutaan rupiah" may or may not be about the column."""
    titles = [cell for _, cells in layout.titles for cell in cells if _states_scale(cell)]
    for column, heading in assignment.headings.items() if titles else ():
        scaled = any(unit in lexicon.POWERS_OF_TEN for unit in heading.units)
        if (
            heading.field.kind == "amount"
            and not scaled
            and heading.field.path not in option.values()
        ):
            raise ambiguous(
                "columns",
                f"the title {quoted(titles[0])} gives a scale that {column} does not; put it in "
                f"the header, as in 'UP (juta)', or set columns to "
                f"{column.letter}={heading.field.path} to read the amounts as they stand",
            )


def _left_out(records: Records, layout: Layout, sheets: list[str]) -> list[Notice]:
    warnings = []
    if records.asides:
        more = records.asides - len(records.examples)
        rows = ", ".join(records.examples) + (f" and {more:,} more" if more else "")
        warnings.append(notice("rows_passed_over", f"these rows are not policies: {rows}"))
    if sheets[1:]:
        warnings.append(notice("sheets_ignored", f"only the sheet {layout.sheet.name!r} was read"))
    return warnings


def _read(reader: Reader, block: Block) -> tuple[Ints, list[object]]:
    """Each distinct cell is read once."""
    cells = block.columns[reader.column.position]
    codes = cells.codes
    values: list[object] = []
    faults = {}
    for value in cells.distinct:
        try:
            values.append(reader.read(value) if value != "" else None)
        except CellError as fault:
            text = tidy(value).lower()
            if text and (reader.field.shared or text not in lexicon.NOTHING):
                faults[len(values)] = f"{reader.field.path}: {quoted(value)} {fault}"
            values.append(None)
    if None in values:
        blank = np.array([value is None for value in values])
        blank[list(faults)] = False
        reader.blanks += int(blank[codes].sum())
    for row in np.flatnonzero(np.isin(codes, list(faults))).tolist() if faults else ():
        block.faults.setdefault(row, faults[int(codes[row])])
    return codes, values

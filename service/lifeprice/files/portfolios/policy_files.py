"""A file of policies, read once to settle its spelling and kept on disk to be priced."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import SEEK_END
from tempfile import SpooledTemporaryFile
from typing import IO, BinaryIO

import numpy as np

from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import Notice, notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Column, Shared
from lifeprice.files.portfolios.headings import Headers
from lifeprice.files.portfolios.instructions import PolicyOptions, column_meanings
from lifeprice.files.portfolios.policy_layout import Layout, find_layout, second_table
from lifeprice.files.portfolios.reading import Chunk, Reading
from lifeprice.files.portfolios.records import Record, Records
from lifeprice.files.portfolios.subtotals import Totals
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.formats import open_sheets
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Value, as_text, tidy

_HELD_BYTES = 1 << 20
_ROWS_NAMED = 10
_MAY_BE_HEADER = r"^[^2-9]*\pL[^2-9]*$"


@dataclass(frozen=True)
class PolicyFile:
    layout: Layout
    reading: Reading
    header: list[Value]
    count: int
    warnings: list[Notice]
    totals: Totals
    spool: IO[bytes]

    def records(self) -> Iterator[Record]:
        self.spool.seek(0)
        done = 0
        while done < self.count:
            checkpoint()
            block, faults = pickle.load(self.spool)
            done += len(block)
            yield Record(block.with_width(len(self.header)), faults)

    def chunks(self) -> Iterator[Chunk]:
        for record in self.records():
            chunk = self.reading.read(*record)
            self._check_for_headers(chunk)
            if amounts := chunk.fields.get("sum_insured") or chunk.fields.get("annual_payment"):
                for row, fault in self.totals.unlabelled(chunk.block, amounts.values).items():
                    chunk.faults.setdefault(row, fault)
            yield chunk

    def id_of(self, block: Block, position: int) -> str | None:
        named = self.reading.assignment.id_column
        if named is None:
            return None
        return as_text(block.columns[named.position].values(np.array([position]))[0])

    def _check_for_headers(self, chunk: Chunk) -> None:
        """Under a header in another order, an age could be read as a term."""
        if not chunk.faults:
            return
        faulty = chunk.block.take(np.array(sorted(chunk.faults)))
        names = np.zeros(len(faulty), np.intp)
        for reader in self.reading.readers:
            cells = faulty.columns[reader.column.position]
            (rows,) = np.nonzero(arrow.matching(cells.as_texts(), _MAY_BE_HEADER))
            codes, firsts = cells.take(rows).distinct()
            named = [bool(self.reading.headers.read(cell)) for cell in cells.values(rows[firsts])]
            names[rows] += np.array(named, np.bool_)[codes]
        if (names > 1).any():
            other = int(faulty.numbers[np.argmax(names > 1)])
            raise second_table(self.layout.header_rows[0][0], other)


@contextmanager
def open_policies(
    source: BinaryIO,
    headers: Headers,
    shared: Shared,
    options: PolicyOptions,
    limits: Limits,
    on_rows: Callable[[int], object],
) -> Iterator[PolicyFile]:
    """The file's `reading` holds any questions. `on_rows` hears how many more have been read."""
    named = frozenset(map(lexicon.key, column_meanings(options, headers.fields)))
    with SpooledTemporaryFile(_HELD_BYTES) as spool:
        with open_sheets(source, options, limits) as sheets:
            if separator := sheets[0].separator:
                _check_extent(source, separator, limits)
            layout = find_layout(sheets, headers, named)

            def sample(column: Column) -> list[Value]:
                cells = (cell for _, row in layout.sample for cell in row[column.position :][:1])
                return list(filter(tidy, cells))

            reading = Reading(layout.header, sample, headers, options, shared)
            totals = Totals(reading.assignment, layout.sample)
            records = Records(layout, totals, skip_hidden=options.hidden_rows == "skip")
            count = 0
            width = max(at for at, cell in enumerate(layout.header, 1) if cell != "")
            width = max([width, *(each.column.position + 1 for each in reading.readers)])
            for block, faults in records:
                sound = block.take(np.delete(np.arange(len(block)), [*faults])) if faults else block
                reading.observe(sound.with_width(len(layout.header)))
                count += len(block)
                beyond = enumerate(block.columns[width:], width + 1)
                width = max((at for at, cells in beyond if cells.filled().any()), default=width)
                if count * width > limits.cells:
                    raise too_large("the file", limits.cells, "cells")
                pickle.dump((block, faults), spool, pickle.HIGHEST_PROTOCOL)
                on_rows(len(block))
        if not count:
            raise unreadable("there are no policies under the header")
        reading.settle(records.notes)
        warnings = _left_out(records, layout, len(sheets)) + _hidden(records, options)
        header = [*layout.header, *[""] * width][:width]
        yield PolicyFile(layout, reading, header, count, warnings, totals, spool)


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


def _left_out(records: Records, layout: Layout, sheets: int) -> list[Notice]:
    warnings = []
    if records.asides:
        rows = _listed(records.examples, records.asides)
        warnings.append(notice("rows_passed_over", f"these rows are not policies: {rows}"))
    if sheets > 1:
        warnings.append(notice("sheets_ignored", f"only the sheet {layout.sheet.name!r} was read"))
    widest = max((len(cells) for _, cells in layout.sample), default=0)
    if layout.sheet.separator and any(layout.header[widest:]):
        message = (
            f"the header has {len(layout.header)} cells and the first rows at most {widest}; "
            "check that each header stands over its own column"
        )
        warnings.append(notice("header_wider_than_rows", message))
    return warnings


def _hidden(records: Records, options: PolicyOptions) -> list[Notice]:
    if not records.hidden or options.hidden_rows == "price":
        return []
    rows = _listed(list(map(str, records.hidden[:_ROWS_NAMED])), len(records.hidden))
    fate = "were left out" if options.hidden_rows else "were priced with the rest"
    remedy = "" if options.hidden_rows else "; set hidden_rows to skip to leave them out"
    return [notice("hidden_rows", f"these rows are hidden or filtered, and {fate}: {rows}{remedy}")]


def _listed(first: list[str], count: int) -> str:
    more = count - len(first)
    return ", ".join(first) + (f" and {more:,} more" if more else "")

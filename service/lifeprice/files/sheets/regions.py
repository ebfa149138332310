"""Tells a sheet's data from its titles, headers and footnotes.

A record is a row with a key: an age or a date. A block is the records under one heading. Blocks
may be stacked, or stand side by side, each with a key column of its own.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, takewhile

from lifeprice.files.sheets.grid import Cell, Grid, is_header_run
from lifeprice.files.sheets.numbers import is_sequence, whole_number
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import SEXES, meanings, names_aside, words

MAX_GROUP_ROWS = 2
MAX_HEADER_ROWS = 8
MAX_TITLES = 60
MAX_BLOCKS = 200
MAX_PANELS = 30


@dataclass(frozen=True)
class Key:
    """How to know a key, and the header above a column of them."""

    noun: str
    is_key: Callable[[Value], bool]
    is_header: Callable[[Value], bool]


@dataclass(frozen=True)
class Field:
    """One column of a block. `labels` are its headers, the nearest to the data first."""

    labels: tuple[str, ...]
    cells: tuple[Cell, ...]

    @property
    def name(self) -> str:
        first = self.cells[0]
        across = self.cells[-1].column != first.column
        where = f"row {first.row}" if across else first.letter
        return f"{where} ({' '.join(reversed(self.labels))[:60]})" if self.labels else where

    @property
    def is_empty(self) -> bool:
        return all(cell.blank for cell in self.cells)

    @property
    def is_numeric(self) -> bool:
        """Whether it is a column of figures, rather than remarks or a stray parameter."""
        numbers = sum(cell.is_number for cell in self.cells)
        filled = sum(not cell.blank for cell in self.cells)
        return 2 * numbers >= filled and 4 * numbers >= len(self.cells)


@dataclass(frozen=True)
class Block:
    """`titles` are layers of text, from just above the block outwards to the sheet's name.

    `strays` are rows that look like records but for their key, which comes first in each.
    `footnotes` are the texts below the sheet's last record, and any beside its headers.
    """

    key: Field
    fields: tuple[Field, ...]
    titles: tuple[tuple[str, ...], ...]
    strays: tuple[tuple[Cell, ...], ...]
    footnotes: tuple[str, ...]
    noun: str

    def check_strays(self, used: Field) -> None:
        """Refuse a figure that would otherwise be dropped for want of a readable key."""
        position = self.fields.index(used)
        for key, *cells in self.strays:
            if cells[position].is_number:
                raise unreadable(f"{key} is not {self.noun}; correct it, or delete the row")


def find_blocks(grid: Grid, sheet: str, columns: Sequence[int], key: Key) -> list[Block]:
    """The blocks whose keys are in `columns`."""
    if not columns:
        return []
    check_panel_count(columns)

    def is_title(row: list[Cell]) -> bool:
        is_header = len(_filled(row)) > 1 and any(key.is_header(row[at].value) for at in columns)
        return not is_header and sum(cell.is_number for cell in row) < 2

    outer = (_texts(list(takewhile(is_title, grid))), (sheet,))
    blocks: list[Block] = []
    for column, span in zip(columns, _panels(grid, columns), strict=True):
        rows = [row[span] for row in grid if not _numbers_the_columns(row, column)]
        blocks += _Panel(rows, column - span.start, key).blocks(outer)
    return blocks


def check_panel_count(columns: Sequence[int]) -> None:
    if len(columns) > MAX_PANELS:
        raise unreadable(f"over {MAX_PANELS} tables stand side by side; keep the one needed")


def _panels(grid: Grid, columns: Sequence[int]) -> list[slice]:
    """Each key column's share of the sheet: what follows it, or what precedes it if it is last."""
    keys_last = not any(cell.is_number for row in grid for cell in row[columns[-1] + 1 :])
    cuts = [column + 1 for column in columns[:-1]] if keys_last else columns[1:]
    return [slice(start, stop) for start, stop in pairwise([0, *cuts, len(grid[0])])]


def _numbers_the_columns(row: Sequence[Cell], key_column: int) -> bool:
    """Whether this is the (1), (2), (3) that statistical offices print under a header."""
    cells = _filled(row)
    counts = all(str(cell.value).strip("(-)") == str(n) for n, cell in enumerate(cells, 1))
    return counts and not row[key_column].blank and (len(cells) > 2 or not cells[0].is_number)


def _filled(row: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in row if not cell.blank]


def _texts(rows: Grid) -> tuple[str, ...]:
    texts = [str(cell.value) for row in rows for cell in _filled(row) if not cell.is_number]
    return tuple(texts[-MAX_TITLES:])


def _has_figures(row: Sequence[Cell]) -> bool:
    """Whether a row has numbers, other than the years or durations that a header may have."""
    numbers = [cell.value for cell in row if cell.is_number]
    return not (is_header_run(numbers) or (len(numbers) > 2 and is_sequence(numbers)))


@dataclass
class _Draft:
    header: Grid
    titles: tuple[tuple[str, ...], ...]
    records: Grid = field(default_factory=list)
    strays: Grid = field(default_factory=list)


@dataclass(frozen=True)
class _Panel:
    """The part of a sheet that belongs to one key column."""

    rows: Grid
    column: int
    key: Key

    def blocks(self, outer_titles: tuple[tuple[str, ...], ...]) -> list[Block]:
        drafts: list[_Draft] = []
        runs = list(self._runs())
        for gap, records in runs:
            previous = drafts[-1] if drafts else None
            header = self._header(gap, previous) if records else range(0)
            others = [row for index, row in enumerate(gap) if index not in header]
            if previous:
                previous.strays += self._strays(gap[: header.start] if header else gap, True)
            titles = _texts(others)
            if records and (not previous or header or any(meanings(t, SEXES) for t in titles)):
                labels = [gap[index] for index in header]
                if previous is None:
                    drafts.append(_Draft(labels, (titles, *outer_titles)))
                else:
                    # The farther texts may be footnotes to the block above, so each is a layer.
                    layers = (*((title,) for title in reversed(titles)), *drafts[0].titles)
                    drafts.append(_Draft(labels or previous.header, layers))
                if len(drafts) > MAX_BLOCKS:
                    raise unreadable(f"there are over {MAX_BLOCKS} tables; keep the one needed")
            if records:
                drafts[-1].records += records
                drafts[-1].strays += self._strays(gap[header.stop :][::-1], bool(header))
        footnotes = _texts(runs[-1][0][:MAX_TITLES])
        return [self._block(draft, footnotes) for draft in drafts]

    def _runs(self) -> Iterator[tuple[Grid, Grid]]:
        """Each run of records with the other rows above it; last, the rows below them all."""
        gap: Grid = []
        started = False
        # A record or two above the header are details of the export, such as its date.
        header_to_come = any(map(self._names_key, self.rows))
        for is_record, group in groupby(self.rows, self._is_record):
            rows = list(group)
            opens = any(map(self._has_number, rows)) and not (header_to_come and len(rows) < 3)
            continues = started and not any(map(_filled, gap))
            if is_record and (opens or continues):
                yield gap, rows
                gap, started = [], True
            else:
                header_to_come = header_to_come and not any(map(self._names_key, rows))
                gap += rows
        yield gap, []

    def _is_record(self, row: list[Cell]) -> bool:
        if not self.key.is_key(row[self.column].value):
            return False
        if self._has_number(row):
            return True
        # A numbered footnote has a key too, and so may a count of the rows.
        is_prose = any(str(cell.value).count(" ") >= 4 for cell in row)
        return not is_prose and not names_aside(_filled(row)[0].value)

    def _has_number(self, row: list[Cell]) -> bool:
        return any(cell.is_number for cell in row if cell is not row[self.column])

    def _names_key(self, row: list[Cell]) -> bool:
        # Beyond a blank there may be a parameter with its value, which is no part of the header.
        beside = takewhile(lambda cell: not cell.blank, row[self.column :])
        return (
            self.key.is_header(row[self.column].value)
            and len(_filled(row)) > 1
            and not any(cell.is_number and whole_number(cell.value) is None for cell in beside)
        )

    def _header(self, gap: Grid, previous: _Draft | None) -> range:
        """Which rows of the gap are headers: the main one, groups above it and units below."""
        main = self._main_header(gap, previous)
        if main is None:
            return range(0)
        start, stop = main, main + 1
        while start > max(0, main - MAX_GROUP_ROWS) and self._has_labels(gap[start - 1]):
            start -= 1
        while stop < min(len(gap), start + MAX_HEADER_ROWS) and self._has_labels(gap[stop], True):
            stop += 1
        return range(start, stop)

    def _main_header(self, gap: Grid, previous: _Draft | None) -> int | None:
        nearest_first = range(len(gap) - 1, -1, -1)
        for index in nearest_first:
            if self._names_key(gap[index]):
                return index
        known = {row[self.column].value for row in previous.header} if previous else None
        for index in nearest_first:
            row = gap[index]
            if self._has_labels(row) and (known is None or row[self.column].value in known):
                return index
        return None

    def _has_labels(self, row: list[Cell], below_main: bool = False) -> bool:
        """Whether the row labels columns. Text at the left edge alone is a title."""
        edge = self.column + 1 if below_main and len(_filled(row)) == 1 else 1
        return bool(_filled(row[edge:])) and not _has_figures(row)

    def _strays(self, outwards: Grid, within_table: bool) -> Grid:
        """Of rows that lead away from the records, those that may be records gone wrong."""
        return [
            row
            for distance, row in enumerate(outwards)
            if self._has_number(row)
            and not any(names_aside(cell.value) for cell in (_filled(row)[0], row[self.column]))
            and (
                distance == 0
                or (within_table and any(map(str.isdigit, str(row[self.column].value))))
            )
        ]

    def _block(self, draft: _Draft, footnotes: tuple[str, ...]) -> Block:
        fields = [
            Field(self._labels(draft.header, position), cells)
            for position, cells in enumerate(zip(*draft.records, strict=True))
        ]
        key = fields.pop(self.column)
        strays = tuple(
            (row[self.column], *row[: self.column], *row[self.column + 1 :]) for row in draft.strays
        )
        # A header with nothing below it is a remark, as "Unit: %" at the end of the row is.
        beside = [f.labels[0] for f in fields if f.labels and ":" in f.labels[0] and f.is_empty]
        return Block(key, tuple(fields), draft.titles, strays, (*beside, *footnotes), self.key.noun)

    def _labels(self, header: Grid, position: int) -> tuple[str, ...]:
        """A group's name is written once, in the first of its merged cells."""
        labels: list[str] = []
        for row in reversed(header):
            start = self.column + 1 if self._names_key(row) and position > self.column else 0
            reach = _filled(row[start if labels else position : position + 1])
            if reach and words(reach[-1].value):
                labels.append(str(reach[-1].value))
        return tuple(labels)

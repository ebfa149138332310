"""Finds the dates and the rates on a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from lifeprice.core.errors import Notice
from lifeprice.files.rates.calendars import join_date_parts, unfold_calendar
from lifeprice.files.rates.spacing import month_number
from lifeprice.files.sheets.dates import is_date, is_year, read_date
from lifeprice.files.sheets.grid import Cell, Grid, orientations, probe, transposed
from lifeprice.files.sheets.numbers import is_sequence, whole_number
from lifeprice.files.sheets.options import RateOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import (
    Block,
    Field,
    Key,
    check_panel_count,
    find_blocks,
)
from lifeprice.files.sheets.selection import (
    check_alignment,
    digits,
    listed,
    named_columns,
    named_fields,
    no_such_column,
    rival_columns,
)
from lifeprice.files.sheets.statements import Statement, statements_about
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import any_of, names_counter, words

_names_time = any_of("dates?|tanggal|tgl|month|bulan|periode?|year|tahun|time|waktu|quarter")
_names_rate = any_of("rates?|interest|bunga|yield|repo|rr|drr|birate|sbi|jibor|indonia|^[ri]$")
_names_value = any_of("^(obs )?(value|nilai|actual|aktual)$")
_names_other = any_of(
    "inflation|inflasi|cpi|ihk|exchange|kurs|tukar|change|perubahan|selisih|growth|volume"
    "|previous|sebelumnya|forecast"
    "|^(year|tahun|month|bulan|day|hari|quarter|age|usia|umur)$"
)


@dataclass(frozen=True)
class Series:
    """Each rate's cell with its date's cell, in the file's order, and what is said of its unit."""

    rows: tuple[tuple[Cell, Cell], ...]
    statements: tuple[Statement, ...]
    warnings: list[Notice]


def find_series(grid: Grid, sheet: str, options: RateOptions, guess: bool) -> Series | None:
    """The series on a sheet, if it has one. Without `guess`, one of other things is passed over."""

    @cache
    def is_key(value: Value) -> bool:
        return is_date(value) or bool(options.date_order and read_date(value, options.date_order))

    key = Key("a date", is_key, _names_date)
    for view, columns in _views(grid, options, key):
        blocks = find_blocks(view, sheet, _key_columns(view, columns), key)
        fields = [field for block in blocks for field in block.fields]
        if options.column:
            relevant = bool(named_fields(fields, options.column))
        else:
            relevant = any(_may_be_rates(field) and not _is_other(field) for field in fields)
        if blocks and (guess or relevant) and (series := _series(blocks, options.column)):
            return series
    return None


def _names_date(value: Value) -> bool:
    return _names_time(value) and len(words(value).split()) <= 5


def _views(grid: Grid, options: RateOptions, key: Key) -> Iterator[tuple[Grid, list[int]]]:
    """Ways to see the sheet, the plainest first, each with its date columns."""
    if options.date_column:
        yield grid, named_columns(grid, options.date_column)
        return
    views = orientations(grid)
    for view in views:
        yield view, _date_columns(view, key, spelled=True)
    for rewrite in (unfold_calendar, join_date_parts):
        for view in filter(None, map(rewrite, views)):
            yield view, _date_columns(view, key, spelled=True)
    for view in views:
        yield view, _date_columns(view, key, spelled=False)


def _date_columns(grid: Grid, key: Key, *, spelled: bool) -> list[int]:
    """Columns of `spelled` dates, or else of bare numbers that may be years or day counts."""
    found, headed = [], []
    for position, cells in enumerate(transposed(grid)):
        filled = [cell for cell in cells if not cell.blank]
        if not any(key.is_key(cell.value) for cell in probe(filled)):
            continue
        dated = [
            index
            for index, cell in enumerate(filled)
            if (whole_number(cell.value) is None) == spelled and key.is_key(cell.value)
        ]
        if len({filled[index].value for index in dated}) < 2:
            continue
        numbers = sum(cell.is_number for cell in filled)
        if 2 * len(dated) > max(dated[-1] - dated[0], numbers):
            found.append(position)
            if any(_names_date(cell.value) for cell in filled[: dated[0]][-3:]):
                headed.append(position)
    return found if spelled else headed or found[:1]


def _key_columns(grid: Grid, columns: list[int]) -> list[int]:
    """Of columns that give the same months, the finest; or all, if they are a series in parts."""
    if len(columns) < 2:
        return columns
    check_panel_count(columns)
    cells = {position: tuple(row[position] for row in grid) for position in columns}
    finest = max(columns, key=lambda position: len({cell.value for cell in cells[position]}))
    between = [row[columns[0] : columns[-1]] for row in grid]
    agree = all(
        _may_coincide(row[finest].value, row[position].value)
        for row in grid
        for position in columns
    )
    if agree and not any(_is_decimal(cell) for row in between for cell in row):
        return [finest]
    fields = [Field(_header(column), column) for column in cells.values()]
    adjacent = any(position + 1 in columns for position in columns)
    if adjacent or len({field.labels for field in fields}) > 1:
        raise ambiguous("date_column", f"{listed(fields)} all hold dates; set date_column to one")
    return columns


def _header(column: Sequence[Cell]) -> tuple[str, ...]:
    """The text just above the first run of dates, if there is any."""
    values = [cell.value for cell in column if not cell.blank]
    for above, first, second in zip(values, values[1:], values[2:], strict=False):
        if not is_date(above) and is_date(first) and is_date(second):
            return (str(above),)
    return ()


def _is_decimal(cell: Cell) -> bool:
    return cell.is_number and whole_number(cell.value) is None


def _may_coincide(one: Value, other: Value) -> bool:
    """Whether two cells share a month on some reading, or are both no dates."""
    first, second = (
        {
            month_number(when) - earlier
            for when in (read_date(value, "day_first"), read_date(value, "month_first"))
            if when
            for earlier in range(when.months)
        }
        for value in (one, other)
    )
    return first == second or bool(first & second)


def _series(blocks: Sequence[Block], wanted: str | None) -> Series | None:
    fields = [field for block in blocks for field in block.fields]
    asked = named_fields(fields, wanted) if wanted else None
    if asked == []:
        raise no_such_column(wanted, fields)
    chosen: list[tuple[Block, Field]] = []
    passed_over: list[Field] = []
    for block in blocks:
        if asked is None:
            numeric = [f for f in block.fields if _may_be_rates(f)]
            best = _likeliest(block, numeric)
            passed_over += [f for f in numeric if f not in best and not _is_other(f)]
        else:
            best = [field for field in block.fields if field in asked]
        # Of a rate in per cent and the same as a fraction, the first will do.
        if len({digits(field.cells) for field in best}) > 1:
            raise rival_columns(best, "the rate")
        chosen += [(block, field) for field in best[:1]]
    # A year on a row of its own is a subtitle.
    rows = [
        (key, cell)
        for block, field in chosen
        for key, cell in zip(block.key.cells, field.cells, strict=True)
        if not (cell.blank and is_year(key.value))
    ]
    if not rows:
        return None
    used = [field for _, field in chosen]
    if len({tuple(map(words, field.labels[:1])) for field in used}) > 1:
        raise rival_columns(used, "the rate")
    for block, field in chosen:
        block.check_strays(field)
        check_alignment(block.fields, field, wanted)
        _check_header_reaches(block, wanted)
    warnings: list[Notice] = []
    if passed_over:
        message = f"{listed(used)} was read, not {listed(passed_over)}; set column to change that"
        warnings.append({"code": "column_ignored", "message": message})
    return Series(tuple(rows), statements_about(*chosen[0]), warnings)


def _check_header_reaches(block: Block, wanted: str | None) -> None:
    """Rows that begin with a number of their own leave each header one column to the left."""
    first, last = block.fields[0], block.fields[-1]
    shifted = first.is_numeric and any(map(_names_date, first.labels[:1])) and not last.labels
    if shifted and any(map(_names_rate, block.key.labels)) and last.is_numeric and not wanted:
        raise unreadable(
            f"the dates stand under {block.key.name}; "
            "check that each header stands above its own column"
        )


def _may_be_rates(field: Field) -> bool:
    """Whether the column has figures that are not row numbers."""
    values = [cell.value for cell in field.cells]
    counts = any(map(names_counter, field.labels)) or (len(values) > 3 and is_sequence(values))
    headed = any(_names_rate(label) or _names_value(label) for label in field.labels[:1])
    return field.is_numeric and (headed or not counts)


def _is_other(field: Field) -> bool:
    return any(map(_names_other, field.labels[:2]))


def _likeliest(block: Block, numeric: Sequence[Field]) -> list[Field]:
    """The columns headed as rates, even if damaged; else all not headed as other things."""
    possible = [field for field in numeric if not _is_other(field)]
    headed = [f for f in block.fields if any(map(_names_rate, f.labels[:1])) and not _is_other(f)]
    best = (
        [field for field in possible if field in headed]
        or [field for field in possible if any(map(_names_value, field.labels[:1]))]
        or [field for field in possible if any(map(_names_rate, field.labels[:2]))]
        or (headed[:1] if numeric else [])
        or possible
    )
    if numeric and not best:
        raise ambiguous(
            "column", f"{listed(numeric)} is not headed as an interest rate; set column if it is"
        )
    return best

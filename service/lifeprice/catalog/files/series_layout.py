"""Finds the dates and the rates on a sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lifeprice.catalog.files.blocks import Block, Field, Key, find_blocks, is_sequence
from lifeprice.catalog.files.calendars import join_date_parts, unfold_calendar
from lifeprice.catalog.files.columns import listed, named_columns, named_fields
from lifeprice.catalog.files.dates import is_date, read_date
from lifeprice.catalog.files.grid import Cell, Grid, transposed
from lifeprice.catalog.files.numbers import whole_number
from lifeprice.catalog.files.options import RateOptions, Unit
from lifeprice.catalog.files.refusals import ambiguous
from lifeprice.catalog.files.values import Value
from lifeprice.catalog.files.vocabulary import UNITS, any_of, names_counter, stated, words
from lifeprice.core.errors import Notice

_names_time = any_of("dates?|tanggal|tgl|month|bulan|periode?|year|tahun|time|waktu|quarter")
_names_rate = any_of("rates?|interest|bunga|yield|repo|rr|drr|birate|sbi|jibor|indonia|^[ri]$")
_names_other = any_of(
    "inflation|inflasi|cpi|ihk|exchange|kurs|change|perubahan|selisih|growth|volume"
    "|^(year|tahun|month|bulan|day|hari|quarter|age|usia|umur)$"
)


@dataclass(frozen=True)
class Series:
    """Each rate's cell with its date's cell, in the file's order, and the unit in the heading."""

    rows: tuple[tuple[Cell, Cell], ...]
    unit: Unit | None
    warnings: list[Notice]


def find_series(grid: Grid, sheet: str, options: RateOptions) -> Series | None:
    """The series on a sheet, if it has one."""

    def is_key(value: Value) -> bool:
        return is_date(value) or bool(options.date_order and read_date(value, options.date_order))

    key = Key("a date", is_key, _names_date)
    for view, columns in _views(grid, options, key):
        if len(columns) > 1:
            _check_side_by_side(view, columns)
        blocks = find_blocks(view, sheet, columns, key)
        if blocks and (series := _series(blocks, options.column)):
            return series
    return None


def _names_date(value: Value) -> bool:
    return _names_time(value) and len(words(value).split()) <= 5


def _views(grid: Grid, options: RateOptions, key: Key) -> Iterator[tuple[Grid, list[int]]]:
    """Ways to see the sheet, the plainest first, each with its date columns."""
    if options.date_column:
        yield grid, named_columns(grid, options.date_column)
        return
    views = (grid, transposed(grid))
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


def _check_side_by_side(grid: Grid, columns: Sequence[int]) -> None:
    """Several date columns are parts of one series only if their headers are the same."""
    cells = transposed(grid)
    fields = []
    for position in columns:
        first = next((i for i, cell in enumerate(cells[position]) if is_date(cell.value)), 0)
        above = [str(cell.value) for cell in cells[position][:first] if not cell.blank]
        fields.append(Field(tuple(above[-1:]), tuple(cells[position])))
    adjacent = any(position + 1 in columns for position in columns)
    if adjacent or len({field.labels for field in fields}) > 1:
        raise ambiguous("date_column", f"{listed(fields)} all hold dates; set date_column to one")


def _series(blocks: Sequence[Block], wanted: str | None) -> Series | None:
    fields = [field for block in blocks for field in block.fields]
    asked = named_fields(fields, wanted) if wanted else None
    if asked == []:
        raise ambiguous("column", f"set column to one of {listed(fields)}")
    chosen: list[tuple[Block, Field]] = []
    passed_over: list[Field] = []
    for block in blocks:
        if asked is None:
            numeric = [f for f in block.fields if f.is_numeric and not _is_counter(f)]
            best = _likeliest(block, numeric)
            passed_over += [f for f in numeric if f not in best and not _is_other(f)]
        else:
            best = [field for field in block.fields if field in asked]
        if len(best) > 1:
            raise ambiguous("column", f"{listed(best)} could each be the rate; set column to one")
        chosen += [(block, field) for field in best]
    if not chosen:
        return None
    used = [field for _, field in chosen]
    if len({tuple(map(words, field.labels[:1])) for field in used}) > 1:
        raise ambiguous("column", f"{listed(used)} could each be the rate; set column to one")
    rows: list[tuple[Cell, Cell]] = []
    for block, field in chosen:
        block.check_strays(field)
        rows += zip(block.key.cells, field.cells, strict=True)
    warnings: list[Notice] = []
    if passed_over:
        message = f"{listed(used)} was read, not {listed(passed_over)}; set column to change that"
        warnings.append({"code": "column_ignored", "message": message})
    block, field = chosen[0]
    unit = stated((*((label,) for label in field.labels), *block.titles), UNITS)
    return Series(tuple(rows), unit, warnings)


def _is_counter(field: Field) -> bool:
    if any(map(_names_rate, field.labels[:1])):
        return False
    values = [cell.value for cell in field.cells]
    return any(map(names_counter, field.labels)) or (len(values) > 3 and is_sequence(values))


def _is_other(field: Field) -> bool:
    return any(map(_names_other, field.labels[:2]))


def _likeliest(block: Block, numeric: Sequence[Field]) -> list[Field]:
    """The columns headed as rates, even if damaged; else all not headed as other things."""
    headed = [
        field
        for field in block.fields
        if any(map(_names_rate, field.labels[:2])) and not _is_other(field)
    ]
    best = (
        [field for field in numeric if field in headed and _names_rate(field.labels[0])]
        or [field for field in numeric if field in headed]
        or [field for field in headed if _names_rate(field.labels[0]) and numeric][:1]
        or [field for field in numeric if not _is_other(field)]
    )
    if numeric and not best:
        raise ambiguous(
            "column", f"{listed(numeric)} is not headed as an interest rate; set column if it is"
        )
    return best

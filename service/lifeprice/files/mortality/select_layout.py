"""Reads a select table laid out as a grid: ages down, durations across, then the ultimate rate."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Column, Table
from lifeprice.files.mortality.age_columns import AGE, age_columns, counting_column
from lifeprice.files.mortality.death_rate_units import death_rate_unit
from lifeprice.files.mortality.death_rates import by_age, read_table
from lifeprice.files.mortality.long_select import widened
from lifeprice.files.mortality.measures import Measure, measure, names_age, read_age
from lifeprice.files.mortality.select_rates import (
    Rows,
    by_issue_age,
    is_staggered,
    rows_stated,
    which_rows,
    with_select,
)
from lifeprice.files.mortality.sexes import header_sex, row_sexes, title_sex
from lifeprice.files.mortality.table_layout import Figures, check_titles, is_for_year
from lifeprice.files.sheets.grid import Cell, Grid, orientations
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import MortalityOptions, SelectRows
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import Block, Field, find_blocks
from lifeprice.files.sheets.selection import (
    is_omitted,
    listed,
    named_fields,
    read_numbers,
    shown_unit,
)
from lifeprice.files.sheets.statements import statements_about
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import any_of, words

_DURATION = re.compile(
    r"(?:(?:[ql]x?|select|seleksi|rates?|(?:fe)?males?|pria|wanita|policy|polis|ke"
    r"|durations?|durasi|dur|d|t|year|yr|tahun) )*(\d{1,2})(?: 0| (?:st|nd|rd|th) (?:year|yr))?"
)
_SELECT_NOTATION = re.compile(r"\[x(?:-\d+)?\](?:\+(\d+))?")
_ULTIMATE_NOTATION = re.compile(r"[ql][_({]*x(?:\+(\d+))?(?![a-z\]])")
_LATER_AGE = re.compile(r"x ?\+ ?\d\d?", re.IGNORECASE)
_OPEN_ENDED = re.compile(
    r"\d ?(\+$|(and|or|&) (over|later|more)|dst|dan seterusnya)", re.IGNORECASE
)

_names_ultimate = any_of("ultimate|ultimat|ultima|ult|thereafter|seterusnya")
_names_select = any_of("select|seleksi")
_names_issue = any_of("issue|entry|selection|select|masuk|awal")
_names_attained = any_of("attained|tercapai|dicapai|current")


@dataclass(frozen=True)
class _Grid:
    """One sex's columns. A record's issue age is its key less `offset`, if there is an offset."""

    block: Block
    select: list[Field]
    ultimate: Field
    records: list[int]
    offset: int


def read_select(
    grid: Grid, sheet: str, options: MortalityOptions
) -> tuple[dict[Column | None, Table], list[Notice]] | None:
    """Each sex's table, if the sheet has columns by duration beside one of ultimate rates."""
    if options.column and options.age_column:
        return None
    for view in orientations(widened(grid)):
        columns = age_columns(view, options.age_column, _names_any_age)
        if not columns:
            continue
        keyed, column, offset = _keyed(view, [*_unheaded_ages(view, columns[0]), *columns])
        tables: dict[Column | None, Table] = {}
        warnings: list[Notice] = []
        for block in find_blocks(keyed, sheet, [column], replace(AGE, is_header=_names_any_age)):
            for sex, found in _grids(block, offset, options):
                check_titles(grid, block, overruled=bool(options.column))
                table, notices = _table(found, sex, options)
                if tables.setdefault(sex, table) != table:
                    raise unreadable(
                        f"a second select table starts at {block.key.cells[0].place}; "
                        "keep one for each sex, and say male or female above each"
                    )
                warnings += notices
        if tables:
            return tables, warnings
    return None


def _names_any_age(value: Value) -> bool:
    """Whether a header names an age, be it that at the end of the select period: "x+2"."""
    return names_age(value) or bool(_LATER_AGE.fullmatch(str(value)))


def _unheaded_ages(grid: Grid, headed: int) -> list[int]:
    """Issue ages under an unknown header, where the only known one is on the right."""
    before = [row[:headed] for row in grid]
    return counting_column(before) if headed > 2 else []


def _keyed(grid: Grid, columns: Sequence[int]) -> tuple[Grid, int, int]:
    """The grid, its key column, and the years by which that exceeds a column of issue ages.

    Where both ages are given the attained one is the key, since the ultimate rates run on.
    """
    for first, other in ((columns[0], column) for column in columns[1:]):
        pairs = [(read_age(row[first].value), read_age(row[other].value)) for row in grid]
        gaps = Counter(b - a for a, b in pairs if a is not None and b is not None)
        gap = max(gaps, key=gaps.__getitem__, default=0)
        if not gap:
            continue
        issue, attained = (first, other) if gap > 0 else (other, first)
        keyed = [list(row) for row in grid]
        for row in keyed:
            age, key = read_age(row[issue].value), row[attained]
            if age is not None and key.blank:
                row[attained] = replace(key, value=str(age + abs(gap)), is_number=True)
        return keyed, attained, abs(gap)
    return grid, columns[0], 0


def _duration(field: Field) -> int | None:
    """The duration in a header such as 1, "Year 1", "q[x]+1" or "q[x-1]+1"."""
    if not field.labels or _is_ultimate(field):
        return None
    label = field.labels[0]
    if notation := _SELECT_NOTATION.search(label.lower().replace(" ", "")):
        return int(notation[1] or 0)
    if numbered := _DURATION.fullmatch(words(label)):
        return int(numbered[1])
    return 0 if _names_select(label) else None


def _is_ultimate(field: Field) -> bool:
    label = field.labels[0] if field.labels else ""
    return bool(_names_ultimate(label) or _OPEN_ENDED.search(label) or _ultimate_notation(field))


def _ultimate_notation(field: Field) -> re.Match[str] | None:
    return _ULTIMATE_NOTATION.search("".join(field.labels[:1]).lower().replace(" ", ""))


def _grids(
    block: Block, offset: int, options: MortalityOptions
) -> list[tuple[Column | None, _Grid]]:
    fields = [
        field
        for field in block.fields
        if any(cell.is_number for cell in field.cells) and not _holds_ages(field)
    ]
    if not any(map(_is_ultimate, fields)) or all(_duration(field) is None for field in fields):
        return []
    fields = named_fields(fields, options.column) if options.column else fields
    by_sex: dict[Column | None, list[Field]] = defaultdict(list)
    for field in fields:
        if is_for_year(block, field, options.year):
            by_sex[header_sex(field.labels, {}) or title_sex(block)].append(field)
    sexes = row_sexes(block)
    grids = []
    for sex, own in by_sex.items():
        if columns := _columns(own):
            records = defaultdict(list)
            for index in range(len(block.key.cells)):
                records[sexes[index] if sexes else sex].append(index)
            grids += [(each, _Grid(block, *columns, at, offset)) for each, at in records.items()]
    return grids


def _holds_ages(field: Field) -> bool:
    ages = all(cell.blank or AGE.is_key(cell.value) for cell in field.cells)
    return ages and any(map(_names_any_age, field.labels))


def _columns(fields: Sequence[Field]) -> tuple[list[Field], Field] | None:
    """The select columns in order, and the ultimate one. Rates are preferred to survivors."""
    rates = [field for field in fields if _measure(field) in (None, Measure.DEATH_RATE)]
    for kind in (rates, [field for field in fields if _measure(field) is Measure.SURVIVORS]):
        select = [field for field in kind if _duration(field) is not None]
        ultimate = [field for field in kind if _is_ultimate(field)]
        durations = sorted(_duration(field) or 0 for field in select)
        if not select or durations[0] > 1:
            continue
        if not any("[" in field.labels[0] for field in select):
            # Without q[x] beside it, a plain qx is one column among others.
            ultimate = [field for field in ultimate if words(field.labels[0]) not in ("qx", "lx")]
        if not ultimate:
            continue
        if ultimate[1:] or len(set(durations)) < len(durations):
            raise ambiguous(
                "column",
                f"{listed([*select, *ultimate])} make more than one select table; "
                "set column to the letters of one, such as B,C,D",
            )
        if durations[-1] - durations[0] >= len(durations):
            raise unreadable(f"{listed(select)} leave out a duration; a select table needs each")
        return sorted(select, key=lambda field: _duration(field) or 0), ultimate[0]
    return None


def _measure(field: Field) -> Measure | None:
    return measure([label for label in field.labels if not names_age(label)])


def _table(
    grid: _Grid, sex: Column | None, options: MortalityOptions
) -> tuple[Table, list[Notice]]:
    block = grid.block
    for field in (*grid.select, grid.ultimate):
        block.check_strays(field)
    keys = [block.key.cells[index] for index in grid.records]
    ages = [(read_age(key.value) or 0) - grid.offset for key in keys]
    _check_ages(grid, ages)
    cells = {
        age: [field.cells[index] for field in grid.select]
        for age, index in zip(ages, grid.records, strict=True)
    }
    filled = {age: [None if is_omitted(c) else 1.0 for c in row] for age, row in cells.items()}
    by = options.select_rows or _rows_by(grid, filled)
    shift = _ultimate_shift(grid, by)
    figures = Figures(
        sex,
        _measure(grid.ultimate),
        statements_about(block, grid.ultimate),
        tuple(
            (replace(key, value=str(age + shift)), grid.ultimate.cells[index])
            for key, age, index in zip(keys, ages, grid.records, strict=True)
        ),
        (),
    )
    ultimate, warnings = read_table(figures, options)
    if figures.measure is Measure.SURVIVORS:
        rows, by = _from_survivors(cells, by, figures, options), "issue_age"
    else:
        rows = _from_rates(cells, figures, options)
    table, notices = with_select(ultimate, rows, by)
    return table, warnings + notices


def _check_ages(grid: _Grid, ages: Sequence[int]) -> None:
    """No age may repeat, and any other column of ages must keep step with the key."""
    if repeated := [age for age, count in Counter(ages).items() if count > 1]:
        raise unreadable(
            f"age {repeated[0]} has two rows of select rates; "
            "keep one table for each sex, and say male or female above or beside each"
        )
    for field in filter(_holds_ages, grid.block.fields):
        for age, index in zip(ages, grid.records, strict=True):
            cell = field.cells[index]
            if not cell.blank and read_age(cell.value) not in (age, age + grid.offset):
                raise unreadable(f"{cell} is out of step with the other ages of its row")


def _rows_by(grid: _Grid, filled: Rows) -> SelectRows:
    block = grid.block
    labels = [label for field in (*grid.select, grid.ultimate) for label in field.labels]
    said = rows_stated((*labels, *(title for layer in block.titles for title in layer)))
    said |= rows_stated(block.footnotes)
    notation = _ultimate_notation(grid.ultimate)
    # "Issue age" may be broken over two rows.
    heads = (*block.key.labels[:1], *(e for e in block.key.labels[1:2] if " " not in e))
    heads_issue = any(_names_issue(label) or "[x]" in label for label in heads)
    heads_attained = any(map(_names_attained, block.key.labels[:2]))
    key, first = block.key.cells[0], grid.select[0].cells[0]
    if not (said or grid.offset or heads_issue) and (key.row, key.column) > (
        first.row,
        first.column,
    ):
        # Ages to the right of the rates are those of the ultimate column alone, as a rule.
        raise unreadable("the select rates have no ages before them; add a column of issue ages")
    if grid.offset or heads_issue or (notation and notation[1]):
        said.add("issue_age")
    elif heads_attained or is_staggered(filled):
        said.add("attained_age")
    if len(said) != 1:
        cause = "speak of both issue ages and" if said else "do not tell issue ages from"
        raise which_rows(f"the headers of this select table {cause} attained ages")
    return said.pop()


def _ultimate_shift(grid: _Grid, by: SelectRows) -> int:
    """The years from a row's age to the age of the ultimate rate in it."""
    if grid.offset:
        return grid.offset
    notation = _ultimate_notation(grid.ultimate)
    if notation and (notation[1] or not _names_ultimate(grid.ultimate.labels[0])):
        return int(notation[1] or 0)
    beside = (field for field in grid.block.fields if _holds_ages(field))
    has_own_age = any(_names_attained(label) for field in beside for label in field.labels)
    return 0 if by == "attained_age" or has_own_age else len(grid.select)


def _from_rates(cells: dict[int, list[Cell]], ultimate: Figures, options: MortalityOptions) -> Rows:
    """Bare select figures are in the unit of the ultimate ones."""
    start_age, column, _ = by_age(ultimate.rows)
    given = [cell for row in cells.values() for cell in row if not is_omitted(cell)]
    numbers = read_numbers([*column, *given], options.decimal)
    unit = shown_unit([*column, *given], numbers, options.unit)
    if unit is None:
        amounts = [number.amount for number in numbers[: len(column)]]
        unit, _ = death_rate_unit(start_age, amounts, column, ultimate.statements)
    rates = {
        cell: float(as_fraction(number.amount, number.unit or unit))
        for cell, number in zip(given, numbers[len(column) :], strict=True)
    }
    return {age: [rates.get(cell) for cell in row] for age, row in cells.items()}


def _from_survivors(
    cells: dict[int, list[Cell]], by: SelectRows, ultimate: Figures, options: MortalityOptions
) -> Rows:
    """q[x]+t = 1 - l[x]+t+1 / l[x]+t, where the ultimate survivors follow the select ones."""
    start_age, column, _ = by_age(ultimate.rows)
    given = [*column, *(cell for row in cells.values() for cell in row if not is_omitted(cell))]
    numbers = read_numbers(given, options.decimal, counts=True)
    lives = {cell: float(number.amount) for cell, number in zip(given, numbers, strict=True)}
    later = {age: lives[cell] for age, cell in enumerate(column, start_age)}
    rows = by_issue_age({age: [lives.get(c) for c in row] for age, row in cells.items()}, by)
    return {
        age: [
            (before - after) / before if before and after is not None else None
            for before, after in pairwise([*row, later.get(age + len(row))])
        ]
        for age, row in rows.items()
        if by == "issue_age" or None not in row
    }

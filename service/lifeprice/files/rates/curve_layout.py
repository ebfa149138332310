"""Finds the yield curves on a sheet, whether their tenors run down it or across it.

A line is a row or a column. Each line of figures goes with the line of tenors before it.
"""

import dataclasses
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from lifeprice.files.rates.tenors import read_tenor, tenor_unit
from lifeprice.files.sheets.dates import is_date, is_year
from lifeprice.files.sheets.grid import Cell, Grid, transposed
from lifeprice.files.sheets.numbers import is_sequence
from lifeprice.files.sheets.options import TenorUnit
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.regions import Field
from lifeprice.files.sheets.selection import named_columns
from lifeprice.files.sheets.statements import Statement, names_unit, unit_column
from lifeprice.files.sheets.vocabulary import any_of, names_aside, names_counter, words

MAX_LABELS = 4

_names_tenor = any_of(
    "tenors?|terms?|maturity|maturities|ttm|horizon|jangka|jatuh tempo"
    r"|^(time|waktu|period|periode|duration|durasi)( .*)?$|^[tn]( \w{3,})?$"
)
_names_export = any_of(
    "^(date |tanggal )?(exported|printed|downloaded|generated|created|retrieved|dicetak|diunduh)"
)
_names_date = any_of("dates?|tanggal|tgl|as of|^(day|time|period|periode|time period)$")


@dataclass(frozen=True)
class Quotes:
    """One line's figures for one date, each with its tenor and that tenor's stated unit."""

    field: Field
    tenors: tuple[Cell, ...]
    tenor_units: tuple[TenorUnit | None, ...]
    date: Cell | None
    statements: tuple[Statement, ...]
    strays: tuple[Cell, ...]
    # Every line of the table, with figures or without.
    among: Sequence[Field] = dataclasses.field(compare=False, repr=False)

    def check_strays(self) -> None:
        """Refuse a figure that would otherwise be dropped for want of a readable tenor."""
        if self.strays:
            raise unreadable(f"{self.strays[0]} is not a tenor; write it as 0.5, 6M or 10 Yr")


@dataclass(frozen=True)
class Layout:
    """`remarks` are the sheet's titles and footnotes."""

    quotes: list[Quotes]
    remarks: list[Cell]
    guessed: bool


@dataclass(frozen=True)
class _Axis:
    """A line of tenors: its index, and the places along it that hold one."""

    index: int
    places: list[int]
    spelled: bool


def find_quotes(grid: Grid, tenor_column: str | None, guess: bool) -> Layout | None:
    """The curves on a sheet. Only with `guess` may bare tenors go without a header."""
    # The day on which a file was exported is not the day of its curve.
    grid = [row for row in grid if not _names_export(row[0].value)]
    columns = transposed(grid)
    if tenor_column:
        named = (_axis(columns, index) for index in named_columns(grid, tenor_column))
        return _layout(columns, [axis for axis in named if axis], guessed=False)
    for is_sure in (_is_spelled_or_headed, _is_above_dates):
        for lines in (columns, grid):
            found = (_axis(lines, index) for index in range(len(lines)))
            axes = [axis for axis in found if axis and is_sure(lines, axis)]
            if layout := _layout(lines, axes, guessed=False):
                return layout
    first = _axis(columns, 0) if guess and len(columns) == 2 else None
    if first and not _labels(columns[0], first) and _rises(columns[0], first):
        return _layout(columns, [first], guessed=True)
    return None


def _axis(lines: Grid, index: int) -> _Axis | None:
    line = lines[index]
    tenors = {
        at: tenor
        for at, cell in enumerate(line)
        if not cell.blank and (tenor := read_tenor(cell.value))
    }
    if len(set(tenors.values())) < 2 or all(is_year(line[at].value) for at in tenors):
        return None
    spelled = [at for at, tenor in tenors.items() if tenor.spelled]
    return _Axis(index, list(tenors), len(spelled) > 1)


def _labels(line: Sequence[Cell], axis: _Axis) -> list[Cell]:
    """What heads a line, the nearest first."""
    return [cell for cell in line[: axis.places[0]][::-1] if not cell.blank][:MAX_LABELS]


def _is_spelled_or_headed(lines: Grid, axis: _Axis) -> bool:
    # A damaged first tenor stands between the header and the rest.
    labels = [str(cell.value) for cell in _labels(lines[axis.index], axis)]
    damaged = labels[1:] and len(labels[0]) < 6 and not labels[0].isalpha()
    return axis.spelled or any(map(_heads_tenors, labels[: 2 if damaged else 1]))


def _heads_tenors(text: str) -> bool:
    is_unit = tenor_unit(text) is not None and len(words(text).split()) <= 2
    is_other = read_tenor(text) or is_date(text) or names_figures(text)
    return (is_unit or _names_tenor(text)) and not is_other


def _is_above_dates(lines: Grid, axis: _Axis) -> bool:
    """Whether bare numbers head a table with a line for each date."""
    line = lines[axis.index]
    after = [cell for other in lines[axis.index + 1 :][:3] for cell in _labels(other, axis)]
    labels = [cell.value for cell in _labels(line, axis)]
    dated = any(is_date(cell.value) for cell in after)
    return dated and all(map(_names_date, labels[:1])) and _rises(line, axis)


def _rises(line: Sequence[Cell], axis: _Axis) -> bool:
    """Whether the numbers rise, and enough of them are whole, as those of yields are not."""
    lengths = [tenor.length for at in axis.places if (tenor := read_tenor(line[at].value))]
    whole = sum(length.denominator == 1 for length in lengths)
    return all(a < b for a, b in pairwise(lengths)) and 3 * whole >= len(lengths)


names_figures = any_of(r"yields?|ytm|rates?|bunga|imbal|spot|par|zero|forward|%|per ?cent|persen")


def _layout(lines: Grid, axes: Sequence[_Axis], *, guessed: bool) -> Layout | None:
    if not axes:
        return None
    quotes: list[Quotes] = []
    for axis, others in _panels(lines, axes):
        quotes += _quotes(lines[axis.index], axis, others)
    if not quotes:
        return None
    first = min(axis.places[0] for axis in axes)
    last = max(axis.places[-1] for axis in axes)
    remarks = [
        cell
        for line in lines
        for is_data in [any(cell.is_number for cell in line[first : last + 1])]
        for cell in ([*_beyond_labels(line[:first]), *line[last + 1 :]] if is_data else line)
        if not cell.blank and not cell.is_number
    ]
    remarks += [cell for axis in axes for cell in _labels(lines[axis.index], axis)]
    return Layout(quotes, remarks, guessed)


def _beyond_labels(head: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in head if not cell.blank][:-1]


def _panels(lines: Grid, axes: Sequence[_Axis]) -> Iterator[tuple[_Axis, Grid]]:
    """Each line of tenors with the lines that it governs. Of "3M" beside 0.25, one will do."""
    groups: list[list[_Axis]] = []
    for axis in axes:
        between = lines[groups[-1][-1].index + 1 : axis.index] if groups else []
        if groups and not any(line[at].is_number for line in between for at in axis.places):
            groups[-1].append(axis)
        else:
            groups.append([axis])
    taken = {axis.index for axis in axes}
    starts = [0, *(group[0].index for group in groups[1:]), len(lines)]
    for group, (start, stop) in zip(groups, pairwise(starts), strict=True):
        best = max(group, key=lambda axis: (len(axis.places), axis.spelled))
        yield best, [lines[index] for index in range(start, stop) if index not in taken]


def _quotes(tenors: list[Cell], axis: _Axis, lines: Grid) -> Iterator[Quotes]:
    """The figures of each line; in parts, if another line gives each of them a date."""
    fields = [
        Field(
            tuple(str(c.value) for c in _labels(line, axis)), tuple(line[at] for at in axis.places)
        )
        for line in lines
    ]
    worded = [field for field in fields if not any(cell.is_number for cell in field.cells)]
    of_time = next((field for field in worded if _holds_tenor_units(field)), None)
    units = _tenor_units(tenors, axis, of_time)
    cells = [tenors[at] for at in axis.places]
    dates = next((field for field in fields if _dates_the_quotes(field, cells)), None)
    parts: dict[object, list[int]] = defaultdict(list)
    for position in range(len(cells)):
        parts[dates.cells[position].value if dates else None].append(position)
    beside_units = [f for f in fields if f is not of_time] if worded and len(fields) < 100 else []
    date_places = [
        at for at, cell in enumerate(tenors) if not cell.is_number and _names_date(cell.value)
    ]
    unread = _unread(tenors, axis, lines)
    for line, field in zip(lines, fields, strict=True):
        if field is dates or not _holds_figures(field):
            continue
        heads = (*(line[at] for at in date_places), *_labels(line, axis))
        dated = next(filter(_is_day, heads), None)
        labels = tuple(label for label in field.labels if not dated or label != str(dated.value))
        statements = tuple(unit_column(field, beside_units)) if beside_units else ()
        strays = tuple(tenors[at] for at in unread if _is_figure(line[at]))
        for positions in parts.values():
            yield Quotes(
                Field(labels, tuple(field.cells[position] for position in positions)),
                tuple(cells[position] for position in positions),
                tuple(units[position] for position in positions),
                dates.cells[positions[0]] if dates else dated,
                statements,
                strays,
                fields if len(parts) == 1 else (),
            )


def _is_day(cell: Cell) -> bool:
    return is_date(cell.value) and not is_year(cell.value)


def _holds_figures(field: Field) -> bool:
    values = [cell.value for cell in field.cells]
    counts = any(map(names_counter, field.labels[:1])) or (len(values) > 3 and is_sequence(values))
    is_aside = any(map(names_aside, field.labels[:1])) and not names_figures(field.labels[0])
    headed = any(map(names_figures, field.labels[:1]))
    return any(cell.is_number for cell in field.cells) and not is_aside and (headed or not counts)


def _holds_tenor_units(field: Field) -> bool:
    texts = {str(cell.value) for cell in field.cells}
    short = all(len(text.split()) == 1 for text in texts) or any(map(names_unit, field.labels))
    return short and all(map(tenor_unit, texts))


def _tenor_units(line: Sequence[Cell], axis: _Axis, column: Field | None) -> list[TenorUnit | None]:
    """Each tenor's unit: that in a column of units, or else in the last header before it."""
    if column:
        return [tenor_unit(cell.value) for cell in column.cells]
    labels = [str(cell.value) for cell in _labels(line, axis)[:2]]
    headed = (tenor_unit(label) for label in labels if _heads_tenors(label))
    unit, units, places = next(filter(None, headed), None), [], set(axis.places)
    for at in range(axis.places[0], axis.places[-1] + 1):
        if at in places:
            units.append(unit)
        else:
            unit = tenor_unit(line[at].value) or unit
    return units


def _dates_the_quotes(field: Field, tenors: Sequence[Cell]) -> bool:
    """Whether these are the days of the quotes. Days of maturity differ for every tenor."""
    if not all(map(_is_day, field.cells)):
        return False
    repeated = len({cell.value for cell in tenors}) < len(tenors)
    days = len({cell.value for cell in field.cells})
    return days == 1 or (repeated and days < len(tenors))


def _unread(tenors: list[Cell], axis: _Axis, lines: Grid) -> list[int]:
    """Places among the tenors, or next to them, that hold no tenor and are no total or label."""
    first, last = axis.places[0], axis.places[-1]
    headers = [at for at in range(first) if _heads_tenors(str(tenors[at].value))]
    return [
        at
        for at in sorted({*range(max(0, first - 1), min(len(tenors), last + 2))} - {*axis.places})
        if not any(names_aside(line[at].value) for line in (tenors, *lines[:2]))
        and (
            first < at < last
            or (any(header < at for header in headers) and at not in headers)
            or not words(tenors[at].value).replace(" ", "").isalpha()
        )
    ]


def _is_figure(cell: Cell) -> bool:
    return cell.is_number and not is_date(cell.value)

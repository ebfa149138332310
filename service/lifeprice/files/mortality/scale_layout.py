"""Finds each sex's improvement rates on a sheet: one column, a column a year, or a row a year."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from lifeprice.core.errors import Notice, notice
from lifeprice.core.mortality.tables import Column
from lifeprice.files.mortality.age_columns import AGE, age_columns, counting_column
from lifeprice.files.mortality.measures import measure, read_age
from lifeprice.files.mortality.sexes import header_sex, row_sexes, title_sex
from lifeprice.files.mortality.years import names_year, period
from lifeprice.files.sheets.grid import Cell, Grid, orientations
from lifeprice.files.sheets.options import ScaleOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import Block, Field, find_blocks
from lifeprice.files.sheets.selection import (
    check_alignment,
    is_omitted,
    listed,
    named_fields,
    no_such_column,
    rival_columns,
)
from lifeprice.files.sheets.statements import Statement, statements_about
from lifeprice.files.sheets.vocabulary import any_of, names_counter, sex_initials

# The edge rows and columns of a scale repeat, which is what these marks say.
_EDGE = re.compile(
    r"(?:<=|≤) ?(\d{1,4})|(?:>=|≥) ?(\d{4})|(\d{4}) ?(?:\+|(?:and|&) (?:later|after))"
)

_names_improvement = any_of("scale|improvements?|projection|reduction|perbaikan|skala")
_names_other = any_of("mortality tables?|life tables?|tabel mortalitas?|lapses?")


@dataclass
class Figures:
    """One sex's cells by age and year. The year is 0 in a scale by age alone."""

    statements: tuple[Statement, ...]
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)


def find_scales(
    grid: Grid, sheet: str, options: ScaleOptions, guess: bool
) -> dict[Column | None, Figures]:
    """The scales on a sheet. Without `guess`, a sheet about something else is passed over."""
    views = orientations([[_without_edge_mark(cell) for cell in row] for row in grid])
    keys = [age_columns(view, options.age_column) for view in views]
    if not options.age_column:
        keys += [counting_column(view) for view in views]
    for index, columns in enumerate(keys):
        blocks = find_blocks(views[index % len(views)], sheet, columns, AGE)
        chosen = [(block, each) for block in blocks for each in _rates(block, options, guess)]
        if not chosen:
            continue
        scales = _gathered(chosen, options.column)
        if index >= len(views) and not any(_year(each) for _, each in chosen):
            if not guess:
                continue
            message = f"no header names the ages, so {blocks[0].key.name} was taken for them"
            for figures in scales.values():
                figures.warnings.append(notice("age_column_assumed", message))
        return scales
    return {}


def _without_edge_mark(cell: Cell) -> Cell:
    edge = _EDGE.fullmatch(cell.value) if isinstance(cell.value, str) else None
    return replace(cell, value=edge[edge.lastindex or 0], is_number=True) if edge else cell


def _year(column: Field) -> range | None:
    return period(column.labels[0]) if column.labels else None


def _holds_years(column: Field) -> bool:
    cells = [cell for cell in column.cells if not cell.blank]
    return any(map(names_year, column.labels[:1])) and all(period(cell.value) for cell in cells)


def _rates(block: Block, options: ScaleOptions, guess: bool) -> list[Field]:
    """The columns that hold a scale: those named, else those headed so, else any not otherwise."""
    numeric = [
        each
        for each in block.fields
        if any(cell.is_number for cell in each.cells)
        and (each.is_numeric or _year(each))
        and not (_holds_years(each) or any(map(names_counter, each.labels[:1])))
    ]
    if options.column:
        named = named_fields(numeric, options.column)
        if numeric and guess and not named:
            raise no_such_column(options.column, numeric)
        return named
    headed = [each for each in numeric if any(map(_names_improvement, each.labels))]
    titles = [title for layer in block.titles for title in layer]
    is_other = any(map(_names_other, titles)) and not any(map(_names_improvement, titles))
    possible = headed or [each for each in numeric if not is_other and not measure(each.labels)]
    if numeric and guess and not possible:
        raise ambiguous(
            "column",
            f"{listed(numeric)} is not headed as an improvement scale; set column to it if it is",
        )
    by_year = [each for each in possible if _year(each)]
    if by_year and (empty := [each for each in block.fields if _year(each) and each.is_empty]):
        raise unreadable(f"{listed(empty)} has no rates; fill them in, or delete that year")
    return by_year or possible


def _gathered(
    chosen: Sequence[tuple[Block, Field]], wanted: str | None
) -> dict[Column | None, Figures]:
    initials = sex_initials(label for _, column in chosen for label in column.labels)
    scales: dict[Column | None, Figures] = {}
    sources: dict[Cell, Field] = {}
    by_row = {key: row_sexes(block) for key, block in {id(b): b for b, _ in chosen}.items()}
    for block, column in chosen:
        block.check_strays(column)
        if not _year(column):
            check_alignment(block.fields, column, wanted)
        sex = header_sex(column.labels, initials) or title_sex(block)
        sexes = by_row[id(block)]
        records = zip(block.key.cells, _years(block, column), column.cells, strict=True)
        for index, (key, years, cell) in enumerate(records):
            own = sexes[index] if sexes else sex
            if is_omitted(cell):
                continue
            if own not in scales:
                scales[own] = Figures(statements_about(block, column))
            sources[cell] = column
            for year in years:
                first = scales[own].cells.setdefault((read_age(key.value) or 0, year), cell)
                if first.value != cell.value and sources[first].name != column.name:
                    raise rival_columns([sources[first], column], "the scale")
                if first.value != cell.value:
                    raise unreadable(f"{key} has two figures, at {first.place} and {cell.place}")
    if None in scales and len(scales) > 1:
        del scales[None]
    return scales


def _years(block: Block, column: Field) -> Iterator[range]:
    """The years of each of a column's cells. One that is written once holds for the rows below."""
    years = _year(column) or range(1)
    beside = None if _year(column) else next(filter(_holds_years, block.fields), None)
    for cell in (beside or column).cells:
        years = (period(cell.value) if beside else None) or years
        yield years

"""Rewrites sheets that spread a date over several cells, so that each rate has its own date."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from lifeprice.files.sheets.dates import YEARS, month_of_year
from lifeprice.files.sheets.grid import Cell, Grid, probe, transposed
from lifeprice.files.sheets.numbers import whole_number
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import any_of

MAX_TITLE_ROWS = 50

_names_month = any_of("^(month|bulan|bln|mm|mo)( no| number| ke)?$")
_names_quarter = any_of("^(quarter|qtr|q|triwulan|tw|kuartal)$")
_names_day = any_of("^(day|dd|date|tanggal|tgl|hari)$")


def unfold_calendar(grid: Grid) -> Grid | None:
    """Dates and rates in two columns, from a row for each year under a column for each month."""
    for top, header in enumerate(grid[:MAX_TITLE_ROWS]):
        months = {
            position: cell.value
            for position, cell in enumerate(header)
            if not cell.blank and not cell.is_number and month_of_year(cell.value)
        }
        if len(set(months.values())) < 4:
            continue
        titles = [[cell, _blanked(cell)] for row in grid[: top + 1] for cell in row[: min(months)]]
        records = []
        for row in grid[top + 1 :]:
            year = next(filter(None, map(_year, row[: min(months)])), None)
            for position, month in months.items():
                # Without its year a figure is left with the row's first cell, to be refused.
                date = replace(row[position], value=f"{year} {month}", is_number=False)
                records.append([date if year else row[0], row[position]])
        return titles + records if any(_year(cell) for row in grid[top:] for cell in row) else None
    return None


def join_date_parts(grid: Grid) -> Grid | None:
    """The grid with a year column, and any day column, folded into its month column.

    A year that is written once holds for the rows below it.
    """
    columns = transposed(grid)
    years = [position for position, cells in enumerate(columns) if _holds_years(cells)]
    if len(years) != 1:
        return None
    months = [
        (position, read) for position, cells in enumerate(columns) if (read := _month_reader(cells))
    ]
    if not months:
        return None
    # Beside a month, a quarter adds nothing.
    at, read_month = max(months, key=lambda m: len({m[1](cell.value) for cell in columns[m[0]]}))
    days = [
        position
        for position, cells in enumerate(columns)
        if _is_headed(cells, _names_day) and any(whole_number(cell.value) for cell in cells)
    ]
    joined = [list(row) for row in grid]
    year = None
    for row in joined:
        if given := _year(row[years[0]]):
            year, row[years[0]] = given, _blanked(row[years[0]])
        elif years[0] != at and not row[years[0]].blank:
            year = None
        month = read_month(row[at].value)
        if year and month:
            date = f"{year} {row[at].value}" if month_of_year(row[at].value) else f"{year}-{month}"
            for position in days[:1]:
                date = f"{year}-{month}-{row[position].value}"
                row[position] = _blanked(row[position])
            row[at] = replace(row[at], value=date, is_number=False)
    return joined


def _blanked(cell: Cell) -> Cell:
    return Cell("", cell.row, cell.column)


def _year(cell: Cell) -> int | None:
    year = whole_number(cell.value) if cell.is_number else None
    return year if year and year in YEARS else None


def _holds_years(cells: Sequence[Cell]) -> bool:
    numbers = [cell for cell in cells if cell.is_number]
    return bool(numbers) and 5 * sum(bool(_year(cell)) for cell in numbers) >= 4 * len(numbers)


def _is_headed(cells: Sequence[Cell], names: Callable[[Value], bool]) -> bool:
    return any(names(cell.value) for cell in cells[:MAX_TITLE_ROWS] if not cell.is_number)


def _month_reader(cells: Sequence[Cell]) -> Callable[[Value], int | None] | None:
    """How to get months from a column of names, or of numbers under a header that says which."""
    prefix = "q" if _is_headed(cells, _names_quarter) else "m"
    headed = prefix == "q" or _is_headed(cells, _names_month)

    def read(value: Value) -> int | None:
        count = whole_number(value) or value
        return month_of_year(value) or (month_of_year(f"{prefix} {count}") if headed else None)

    filled = [cell for cell in cells if not cell.blank]
    if not any(read(cell.value) for cell in probe(filled)):
        return None
    months = sum(bool(read(cell.value)) for cell in filled if headed or not cell.is_number)
    return read if months > 1 and 3 * months > len(filled) else None

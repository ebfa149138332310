"""A select table with a row for each age and duration, as databases export it."""

from dataclasses import replace

from lifeprice.files.mortality.measures import Measure, measure, names_age, names_mortality
from lifeprice.files.sheets.grid import Cell, Grid
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.regions import MAX_TITLES
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import any_of

_LONGEST_PERIOD = 100
_names_duration = any_of("^(durations?|durasi|dur|policy year|tahun polis)$")


def widened(grid: Grid) -> Grid:
    """The grid with a column for each duration, if it has a row for each; or else as it is."""
    for top, header in enumerate(grid[:MAX_TITLES]):
        durations = [at for at, cell in enumerate(header) if _names_duration(cell.value)]
        ages = [at for at, cell in enumerate(header) if names_age(cell.value)]
        rates = [at for at, cell in enumerate(header) if _names_rates(str(cell.value))]
        if len(durations) == len(ages) == len(rates) == 1:
            return _pivoted(grid, top, durations[0], rates[0])
    return grid


def _names_rates(label: str) -> bool:
    kind = measure([label])
    return kind is Measure.DEATH_RATE or (kind is None and names_mortality(label))


def _pivoted(grid: Grid, top: int, duration: int, rate: int) -> Grid:
    """Rows that agree in all their other cells, such as the age and the sex, become one."""
    kept = [at for at in range(len(grid[top])) if at not in (duration, rate)]
    body = [row for row in grid[top + 1 :] if row[rate].is_number]
    heads = {row[duration].value: row[duration] for row in body}
    if not 1 < len(heads) <= _LONGEST_PERIOD or len(body) < 2 * len(heads):
        return grid
    records: dict[tuple[Value, ...], tuple[list[Cell], dict[Value, Cell]]] = {}
    for row in body:
        keys = [row[at] for at in kept]
        _, cells = records.setdefault(tuple(cell.value for cell in keys), (keys, {}))
        first = cells.setdefault(row[duration].value, row[rate])
        if first.value != row[rate].value:
            raise unreadable(
                f"{first} and {row[rate]} are for the same age and duration; correct it"
            )
    if 4 * len(body) < len(records) * len(heads):
        return grid
    blank = replace(grid[top][rate], value="")
    width = len(kept) + len(heads)

    def remarks(rows: Grid) -> Grid:
        texts = (cell for row in rows[:MAX_TITLES] for cell in row if not cell.blank)
        return [[cell, *[blank] * (width - 1)] for cell in texts]

    return [
        *remarks(grid[:top]),
        [*[blank] * len(kept), *[grid[top][rate]] * len(heads)],
        [*(grid[top][at] for at in kept), *heads.values()],
        *([*keys, *(cells.get(each, blank) for each in heads)] for keys, cells in records.values()),
        *remarks([row for row in grid[top + 1 :] if not any(cell.is_number for cell in row)]),
    ]

"""Finds the ages on a sheet, under a header that names them or for want of one."""

from collections.abc import Callable, Sequence

from lifeprice.files.mortality.measures import names_age, read_age
from lifeprice.files.sheets.grid import Cell, Grid, transposed
from lifeprice.files.sheets.numbers import is_sequence
from lifeprice.files.sheets.regions import Key
from lifeprice.files.sheets.selection import named_columns
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import names_counter

AGE = Key("an age", lambda value: read_age(value) is not None, names_age)


def age_columns(
    grid: Grid, wanted: str | None, names: Callable[[Value], bool] = names_age
) -> list[int]:
    """The column that `wanted` names, or else those headed as ages."""
    if wanted:
        return named_columns(grid, wanted)
    return [
        position for position, cells in enumerate(transposed(grid)) if _is_headed_age(cells, names)
    ]


def _is_headed_age(column: Sequence[Cell], names: Callable[[Value], bool]) -> bool:
    """Whether ages follow closely on a header that says so, and not on one such as "No"."""
    values = [cell.value for cell in column if not cell.blank]
    is_age = [AGE.is_key(value) for value in values]
    for first in range(1, len(values)):
        if is_age[first] and not is_age[first - 1] and any(is_age[first + 1 : first + 3]):
            above = values[max(0, first - 3) : first]
            if any(map(names, above)) and not any(map(names_counter, above)):
                return 2 * sum(is_age[first:]) >= len(values) - first
    return False


def counting_column(grid: Grid) -> list[int]:
    """For want of a header, the only column that counts in ones and is not a row number."""
    found = []
    for position, cells in enumerate(transposed(grid)):
        numbers = [cell.value for cell in cells if cell.is_number]
        counts = len(numbers) > 2 and is_sequence(numbers) and all(map(AGE.is_key, numbers))
        if counts and not any(names_counter(cell.value) for cell in cells if not cell.is_number):
            found.append(position)
    return found if len(found) == 1 else []

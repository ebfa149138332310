"""All that a file says of a column's unit: in headers, a unit column, titles and footnotes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from lifeprice.core.errors import Notice, notice
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import Unit
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import Block, Field
from lifeprice.files.sheets.values import quoted
from lifeprice.files.sheets.vocabulary import UNITS, any_of, meanings, words

Source = Literal["header", "unit column", "title", "footnote"]

names_unit = any_of("^(units?|satuan|uom|unit (of )?(measure(ment)?|name|label|code))$")
_tells_of_conversion = any_of("converted from|dikonversi dari")


@dataclass(frozen=True)
class Statement:
    """`unit` is None where a unit column holds something that is not understood."""

    unit: Unit | None
    source: Source
    text: str

    def __str__(self) -> str:
        return f"the {self.source} {quoted(self.text)}"


def statements_about(block: Block, field: Field) -> tuple[Statement, ...]:
    """What is said of one column of a block, the nearest first."""
    others = [other for other in block.fields if other is not field]
    titles = [title for layer in block.titles for title in layer]
    return (
        *statements_in(field.labels, "header"),
        *unit_column(field, block.fields),
        *statements_in(titles, "title"),
        *statements_in(not_about(others, field, block.footnotes), "footnote"),
    )


def statements_in(texts: Iterable[str], source: Source) -> list[Statement]:
    """A text that names several units, as a legend does, says nothing of any one column."""
    found = ((text, meanings(text, UNITS)) for text in texts if not _tells_of_conversion(text))
    return [Statement(units.pop(), source, text) for text, units in found if len(units) == 1]


def not_about(others: Sequence[Field], field: Field, texts: Iterable[str]) -> list[str]:
    """The texts, less those that name another column and not this one."""
    own = _header_words([field])
    foreign = _header_words([other for other in others if other.is_numeric]) - own
    spelled = ((text, set(words(text).split())) for text in texts)
    return [text for text, said in spelled if said & own or not said & foreign]


def unit_column(field: Field, fields: Sequence[Field]) -> list[Statement]:
    """What a column of units says of `field`. Of several, each follows the column it is about."""
    columns = [position for position, other in enumerate(fields) if _holds_units(other)]
    at = next(position for position, other in enumerate(fields) if other is field)
    if not columns or at in columns:
        return []
    position = next((column for column in columns if column > at), columns[-1])
    if any(other.is_numeric for other in fields[at + 1 : position]) and len(columns) > 1:
        return []
    said: dict[Unit | None, Cell] = {}
    for cell, figure in zip(fields[position].cells, field.cells, strict=True):
        if figure.is_number and not cell.blank:
            said.setdefault(next(iter(meanings(cell.value, UNITS)), None), cell)
    if len(said.keys() - {None}) > 1:
        first, second, *_ = (cell for unit, cell in said.items() if unit)
        raise unreadable(f"{first} and {second} are different units; give every figure in one")
    return [Statement(unit, "unit column", str(cell.value)) for unit, cell in said.items()]


def agreed(statements: Sequence[Statement], fits: Callable[[Unit], bool]) -> Statement | None:
    """The statement to follow, if there is one.

    A footnote may be about something else, so it counts only if its unit `fits` the figures.
    Statements that differ are a question, unless the figures rule out all but the nearest.
    """
    counted = [s for s in statements if s.unit and (s.source != "footnote" or fits(s.unit))]
    nearest = counted[0] if counted else None
    if nearest is None or nearest.unit is None:
        return None
    for other in counted:
        if (
            other.unit
            and other.unit != nearest.unit
            and (fits(other.unit) or not fits(nearest.unit))
        ):
            raise ambiguous(
                "unit",
                f"{nearest} and {other} give different units; "
                f"set unit to {nearest.unit} or {other.unit}",
            )
    return nearest


def assumed(unit: Unit, passed_over: Sequence[Statement] = ()) -> tuple[Unit, list[Notice]]:
    """A unit that the figures alone suggest, with the warning that says so."""
    cause = (
        f"{passed_over[0]} gives no unit that fits" if passed_over else "the file states no unit"
    )
    message = f"{cause}, so the figures were read as {unit}; set unit if they are not"
    return unit, [notice("unit_assumed", message)]


def offered(largest: Decimal, units: Sequence[Unit]) -> str:
    """The advice to set one of the units, of those in which the largest figure is at most 1."""
    possible = [unit for unit in units if as_fraction(largest, unit) <= 1]
    return f"set unit to {' or '.join(possible)}" if possible else "give them as decimal fractions"


def _holds_units(field: Field) -> bool:
    if any(cell.is_number for cell in field.cells):
        return False
    texts = {str(cell.value) for cell in field.cells if not cell.blank}
    if any(map(names_unit, field.labels[:1])):
        return bool(texts)
    filled = sum(not cell.blank for cell in field.cells)
    return 2 * filled > len(field.cells) and all(meanings(text, UNITS) for text in texts)


def _header_words(fields: Iterable[Field]) -> set[str]:
    said = {word for field in fields for label in field.labels for word in words(label).split()}
    return {word for word in said if len(word) > 1 and word.isalpha()} - {"in", "of", "per", "rate"}

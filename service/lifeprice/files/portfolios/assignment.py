"""Settles which column is which field, and refuses what could be taken in two ways."""

from dataclasses import dataclass
from difflib import get_close_matches
from itertools import combinations

from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Field
from lifeprice.files.portfolios.headers import Headers, Heading
from lifeprice.files.portfolios.lexicon import key
from lifeprice.files.portfolios.policy_layout import Layout
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.values import Value, column_letter, quoted, tidy
from lifeprice.files.sheets.vocabulary import names_counter

IGNORE, ID = "ignore", "id"
_TOLD_BY_CELLS = ("sex", "product", "premium_frequency")
# With the one, a header that resembles the other is no cause to stop.
_INSTEAD = {"age": "birth_date", "birth_date": "age", "term": "term_months", "product": "plan"}
_EVERY_POLICY_HAS = (
    ("age", "birth_date"),
    ("term", "term_months"),
    ("sum_insured", "annual_payment"),
)


@dataclass(frozen=True)
class Column:
    position: int
    header: Value

    @property
    def letter(self) -> str:
        return column_letter(self.position)

    def __str__(self) -> str:
        return f"column {self.letter}" + (f" ({quoted(self.header)})" if self.header else "")


@dataclass(frozen=True)
class Assignment:
    """The columns to price from, and the one that names each policy."""

    headings: dict[Column, Heading]
    id_column: Column | None
    warnings: list[Notice]


def read_option(option: str | None, headers: Headers) -> dict[str, str]:
    """The `columns` option: what each header or letter stands for."""
    meanings = {}
    for pair in filter(str.strip, (option or "").split(";")):
        name, _, meaning = (part.strip() for part in pair.rpartition("="))
        known = [*headers.fields, ID, IGNORE]
        if not name or meaning not in known:
            near = get_close_matches(meaning, known, n=1, cutoff=0)[0]
            message = f"{quoted(pair)} must be a header or letter, = and a field such as {near}"
            raise ambiguous("columns", f"{message}; put ; between columns")
        meanings[name] = meaning
    return meanings


def assign(layout: Layout, headers: Headers, option: dict[str, str]) -> Assignment:
    columns = [Column(position, header) for position, header in enumerate(layout.header)]
    told = {_find(name, columns): meaning for name, meaning in option.items()}
    headings = {}
    for column in columns:
        if told.get(column) in headers.fields:
            headings[column] = headers.read_as(column.header, told[column])
            _check_unit(column, headings[column].field)
        elif column not in told and (heading := headers.read(column.header)):
            headings[column] = heading
    _check_distinct(headings)
    rest = [column for column in columns if column not in headings and column not in told]
    ids = [column for column, meaning in told.items() if meaning == ID]
    ids += [column for name in lexicon.IDS for column in rest if key(column.header) == name]
    given = {heading.field.path for heading in headings.values()}
    if headers.fields["loan_rate"].expected and "loan_rate" not in given:
        _check_interest(headings)
    doubts = (_doubt(column, layout, headers, given) for column in rest if column not in ids)
    warnings = [notice("column_ignored", doubt) for doubt in doubts if doubt]
    if not headings:
        raise unreadable("no column gives a field of a policy, such as age or sum_insured")
    return Assignment(headings, ids[0] if ids else None, warnings)


def _find(name: str, columns: list[Column]) -> Column:
    """A capital letter is taken as a letter first, as refusals name columns so."""
    found = [column for column in columns if column.letter == name]
    found = found or [column for column in columns if key(column.header) == key(name)]
    if len(found) != 1:
        fault = "names several columns; use a letter" if found else "is not a header or a letter"
        raise ambiguous("columns", f"{quoted(name)} {fault}")
    return found[0]


def _check_unit(column: Column, field: Field) -> None:
    """Saying which field a column gives does not make its header's unit that field's."""
    if field.kind == "amount" and lexicon.says_unclear_scale(column.header):
        raise unreadable(
            f"{column} has a scale that is not clear; in the header, write it out as thousand, "
            "million or billion (ribu, juta, miliar)"
        )
    if field.path in ("rate", "loan_rate") and lexicon.says_other_rate(column.header):
        raise unreadable(
            f"{column} is not a yearly rate on the balance owed, as {field.path} must be; "
            "convert its figures, and change its header"
        )


def _check_distinct(headings: dict[Column, Heading]) -> None:
    for one, other in combinations(headings, 2):
        paths = (headings[column].field.path for column in (one, other))
        whole, part = sorted("rate_model.rate" if path == "rate" else path for path in paths)
        if f"{part}.".startswith(f"{whole}."):
            raise ambiguous(
                "columns",
                f"{one} and {other} both give {whole}; "
                f"set columns to {one.letter}={IGNORE} or {other.letter}={IGNORE}",
            )


def _check_interest(headings: dict[Column, Heading]) -> None:
    for column, heading in headings.items():
        if heading.name in lexicon.ANY_INTEREST:
            raise _which_rate(column)


def _which_rate(column: Column) -> InputError:
    letter = column.letter
    return ambiguous(
        "columns",
        f"{column} could be a loan's rate or the rate to discount at; "
        f"set columns to {letter}=loan_rate or {letter}=rate, or to {letter}={IGNORE}",
    )


def _doubt(column: Column, layout: Layout, headers: Headers, given: set[str]) -> str | None:
    """Why an unread column deserves a warning. One that may change the premium is refused."""
    if key(column.header).rstrip("0123456789") in map(key, lexicon.RESULTS):
        return None
    path = headers.resembles(column.header) or _told_by_cells(column, layout, headers)
    if path and path not in given and _INSTEAD.get(path) not in given:
        if path == "rate" and "loan_rate" not in given:
            raise _which_rate(column)
        raise ambiguous(
            "columns",
            f"{column} may be meant as {path}; "
            f"set columns to {column.letter}={path} or {column.letter}={IGNORE}",
        )
    if path or lexicon.may_affect_price(column.header):
        return f"{column} was not used in pricing"
    shared = [names[0] for names in _EVERY_POLICY_HAS if given.isdisjoint(names)]
    cells = _sample(column, layout)
    if shared and cells and all(map(is_number, cells)) and not names_counter(column.header):
        return f"{column} was not used in pricing, and no column gives {' or '.join(shared)}"
    return None


def _sample(column: Column, layout: Layout) -> list[Value]:
    return [cell for _, row in layout.sample for cell in row[column.position :][:1] if tidy(cell)]


def _told_by_cells(column: Column, layout: Layout, headers: Headers) -> str | None:
    said = set(map(key, _sample(column, layout)))
    for path in _TOLD_BY_CELLS if said else ():
        choices = headers.fields[path].choices
        known = {*map(key, choices), *(k for k, v in lexicon.CELLS.items() if v in choices)}
        if said <= known | ({"p"} if path == "sex" else set()):
            return path
    return None

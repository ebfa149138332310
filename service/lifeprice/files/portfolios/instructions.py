"""What the caller says about a file, and the answers that can be added to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

from lifeprice.files.portfolios.column_types import Column, Fields
from lifeprice.files.portfolios.lexicon import key
from lifeprice.files.portfolios.magnitudes import UNIT_NAMES
from lifeprice.files.sheets.options import DateOrder, FileOptions
from lifeprice.files.sheets.questions import Choice, ambiguous
from lifeprice.files.sheets.values import quoted

IGNORE, ID, UNIT = "ignore", "id", "unit"

_LABELS = {
    IGNORE: "not to be read",
    UNIT: "the unit of the column beside it",
    "term": "the term in years",
    "term_months": "the term in months",
    "rate": "the rate to discount at",
    "loan_rate": "the loan's own rate",
    "ones": "as written",
    "thousands_if_small": "amounts under 1,000 are in thousands",
}


@dataclass(frozen=True, kw_only=True)
class PolicyOptions(FileOptions):
    """`columns`, `units` and `codes` are lists of pairs, written `UP Awal=sum_insured;F=ignore`."""

    columns: str | None = None
    units: str | None = None
    codes: str | None = None
    date_order: DateOrder | None = None
    rate_unit: Literal["fraction", "percent"] | None = None
    sex_letters: Literal["L/P", "P/W"] | None = None
    hidden_rows: Literal["price", "skip"] | None = None


def column_meanings(options: PolicyOptions, fields: Fields) -> dict[str, str]:
    """The `columns` option: what each header or letter stands for."""
    return dict(_pairs("columns", options.columns, [*fields, ID, UNIT, IGNORE]))


class Instructions:
    """The options, with their headers and letters found among the file's columns.

    An answer's setting keeps what was said before, so that it can be sent as it is.
    """

    def __init__(self, options: PolicyOptions, fields: Fields, columns: Sequence[Column]) -> None:
        self.options = options
        meanings = column_meanings(options, fields).items()
        self.fields = {_find("columns", name, columns): meaning for name, meaning in meanings}
        units = _pairs("units", options.units, UNIT_NAMES)
        self.units = {_find("units", name, columns): unit for name, unit in units}
        words = [choice for each in fields.values() for choice in each.choices]
        self.codes = _pairs("codes", options.codes, words) if options.codes else []

    def field_choice(self, column: Column, meaning: str) -> Choice:
        return Choice(meaning, _setting({**self.fields, column: meaning}), label(meaning))

    def unit_choice(self, column: Column, unit: str) -> Choice:
        return Choice(unit, _setting({**self.units, column: unit}), label(unit))

    def code_choice(self, code: str, meaning: str) -> Choice:
        setting = ";".join(map("=".join, [*self.codes, (code, meaning)]))
        return Choice(meaning, setting, label(meaning))


def label(word: str) -> str:
    return _LABELS.get(word, word.replace("_", " "))


def plain_choices(*values: str) -> list[Choice]:
    """Of an option that takes one word."""
    return [Choice(value, value, label(value)) for value in values]


def _setting(meanings: Mapping[Column, str]) -> str:
    return ";".join(f"{column.letter}={meaning}" for column, meaning in meanings.items())


def _pairs(option: str, setting: str | None, known: Sequence[str]) -> list[tuple[str, str]]:
    pairs = []
    for pair in filter(str.strip, (setting or "").split(";")):
        name, _, meaning = (part.strip() for part in pair.rpartition("="))
        if not name or meaning not in known:
            near = get_close_matches(meaning[:100], known, n=1, cutoff=0)[0]
            left = "a cell's text" if option == "codes" else "a header or letter"
            right = {"columns": "a field", "units": "a unit", "codes": "a meaning"}[option]
            message = f"{quoted(pair)} must be {left}, = and {right} such as {near}"
            raise ambiguous(option, f"{message}; put ; between {option}")
        pairs.append((name, meaning))
    return pairs


def _find(option: str, name: str, columns: Sequence[Column]) -> Column:
    """A capital letter is taken as a letter first, as refusals name columns so."""
    found = [column for column in columns if column.letter == name]
    found = found or [column for column in columns if key(column.header) == key(name)]
    if len(found) != 1:
        fault = "names several columns; use a letter" if found else "is not a header or a letter"
        raise ambiguous(option, f"{quoted(name)} {fault}")
    return found[0]

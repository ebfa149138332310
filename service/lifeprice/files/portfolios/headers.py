"""What one header says: a field, and perhaps the unit of its cells."""

import re
from dataclasses import dataclass
from difflib import get_close_matches

from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Field, Fields, Kind
from lifeprice.files.portfolios.lexicon import key, plain_words
from lifeprice.files.sheets.values import Value

_LONGEST_HEADER = 80
_FILLERS = ("in", "dalam", "dlm")
_A_YEAR = ("p", "a", "pa", "per", "year", "annum", "tahun", "tahunan")
_UNITS: dict[Kind, tuple[str, ...]] = {
    "amount": (*lexicon.CURRENCIES, *lexicon.POWERS_OF_TEN),
    "years": tuple(lexicon.MONTHS_IN),
    "months": tuple(lexicon.MONTHS_IN),
    "rate": (*lexicon.PER_CENT, *_A_YEAR),
    "share": (*lexicon.PER_CENT, *_A_YEAR),
    "factor": lexicon.PER_CENT,
    "number": ("‰",),
    "date": ("dd", "mm", "mmm", "yy", "yyyy", "ddmmyyyy", "yyyymmdd"),
    "word": ("l", "p", "w", "m", "f"),
    "flag": (),
}


@dataclass(frozen=True)
class Heading:
    """`name` is the header's key without the `units` that stand beside it."""

    field: Field
    name: str
    units: tuple[str, ...]


class Headers:
    """Tells which field a header names."""

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self._paths = {key(path): path for path in fields} | lexicon.HEADERS

    def read(self, header: Value) -> Heading | None:
        """A field's name, with no other words than units that suit the field."""
        if not isinstance(header, str) or not 0 < len(header) <= _LONGEST_HEADER:
            return None
        said = plain_words(header)
        for start in (0, 1):
            for end in range(len(said), start, -1):
                name = "".join(said[start:end])
                if name not in self._paths:
                    continue
                field = self.fields[self._paths[name]]
                units = tuple(word for word in said[:start] + said[end:] if word not in _FILLERS)
                if all(unit in _UNITS[field.kind] for unit in units):
                    in_months = any(lexicon.MONTHS_IN.get(unit) == 1 for unit in units)
                    if field.path == "term" and in_months:
                        field = self.fields["term_months"]
                    return Heading(field, name, units)
        return None

    def read_as(self, header: Value, path: str) -> Heading:
        """The caller has said which field it is; the header still gives the unit."""
        field = self.fields[path]
        units = tuple(word for word in plain_words(header) if word in _UNITS[field.kind])
        return Heading(field, key(path), units)

    def resembles(self, header: Value) -> str | None:
        """The field that a header which names none may have been meant for."""
        text = str(header)[:_LONGEST_HEADER].strip()
        dotted = re.fullmatch(r"(\w+)\.[\w.]+", text)
        nested = dotted and any(path.startswith(f"{dotted[1]}.") for path in self.fields)
        names = [name for name in self._paths if len(name) > 3]
        if near := get_close_matches(key(text), names, n=1, cutoff=0 if nested else 0.86):
            return self._paths[near[0]]
        said = " ".join(plain_words(text))
        return next((path for path, hints in lexicon.HINTS.items() if hints(said)), None)


def is_unit(value: Value) -> bool:
    """Whether a cell under a header only gives its unit, as "(Rp juta)" does."""
    known = {*_FILLERS, *(unit for units in _UNITS.values() for unit in units)}
    could_be_data = isinstance(value, str) and value.strip().lower() in (*_UNITS["word"], "tahunan")
    return isinstance(value, str) and not could_be_data and known.issuperset(plain_words(value))

"""What one header says: a field, and perhaps the unit of its cells."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import lru_cache

from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Field, Fields, Kind
from lifeprice.files.portfolios.lexicon import key, plain_words
from lifeprice.files.portfolios.magnitudes import SCALES, TIME
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.values import Value

_LONGEST_HEADER = 80
_REMEMBERED = 1_024
_FILLERS = ("in", "dalam", "dlm")
_A_YEAR = ("p", "a", "pa", "per", "year", "annum", "tahun", "thn", "tahunan", "efektif")
_OF_TIME = frozenset(lexicon.MONTHS_IN) - {"m"}
# A term in one of these is known for a term, and then asked about for its unit.
_SHORTER = ("minggu", "weeks", "hari", "days")
_BESIDE: dict[Kind, Collection[str]] = {
    "amount": (*lexicon.CURRENCIES, *lexicon.POWERS_OF_TEN, "x", "penuh"),
    "count": (),
    "years": (*_OF_TIME, *_SHORTER),
    "months": _OF_TIME,
    "rate": (*lexicon.PER_CENT, *_A_YEAR),
    "share": (*lexicon.PER_CENT, *_A_YEAR),
    "factor": lexicon.PER_CENT,
    "number": ("‰",),
    "date": ("dd", "mm", "mmm", "yy", "yyyy", "ddmmyyyy", "yyyymmdd"),
    "word": ("l", "p", "w", "m", "f"),
    "flag": (),
}
# The words that may be added to a name, and the fields that it may then give.
_QUALIFIED = (
    ((), set(lexicon.OTHER_HEADERS.values()) | {"term_months"}),
    (lexicon.PEOPLE, {"age", "sex", "birth_date", "sum_insured"}),
    ((*lexicon.PEOPLE, *lexicon.AT_ISSUE), {"age"}),
    (lexicon.CONTRACTS, {"term", "term_months", "start_date", "end_date", "sum_insured"}),
    (lexicon.ORIGINAL, {"sum_insured"}),
)
_INTEREST = frozenset(
    map(key, ("interest", "interest rate", "bunga", "suku bunga", "tingkat bunga"))
)


@dataclass(frozen=True)
class Heading:
    """`name` is the header's key without the `units` that stand beside it.

    A `secondary` name gives way to any other for its field.
    """

    field: Field
    name: str
    units: tuple[str, ...]
    secondary: bool = False

    @property
    def is_exact(self) -> bool:
        """Whether it is the field's own name, whose unit the manual gives."""
        return self.name == key(self.field.path) and not self.units


class Headers:
    """Tells which field a header names."""

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        own = {key(path): path for path in fields}
        self._others = lexicon.OTHER_HEADERS | {key("end_date"): "end_date"}
        self._paths = {name: path for name, path in own.items() if name not in self._others}
        self._paths |= lexicon.HEADERS
        self._read = lru_cache(_REMEMBERED)(self._heading)
        self._resembled = lru_cache(_REMEMBERED)(self._nearest)

    def read(self, header: Value) -> Heading | None:
        """A field's name, with no other words than units that suit the field."""
        short = isinstance(header, str) and 0 < len(header) <= _LONGEST_HEADER
        return self._read(header) if short else None

    def read_as(self, header: Value, path: str) -> Heading:
        """The caller has said which field it is; the header still gives the unit."""
        field = self.fields[path]
        said = plain_words(header)
        return Heading(
            field, key(path), tuple(said if field.kind in SCALES else _spelt(said, field))
        )

    def resembles(self, header: Value) -> str | None:
        """The field that a header which names none may have been meant for."""
        return self._resembled(str(header)[:_LONGEST_HEADER].strip())

    def _heading(self, header: str) -> Heading | None:
        said = plain_words(header)
        if first := next(self._headings(said, self._paths, secondary=False), None):
            return first
        names = self._paths | self._others
        for qualifiers, paths in _QUALIFIED:
            bare = [word for word in said if word not in qualifiers]
            for heading in self._headings(bare, names, secondary=True):
                if heading.field.path in paths:
                    return heading
                if heading.name in _INTEREST and lexicon.of_a_loan(header):
                    return replace(heading, field=self.fields["loan_rate"])
        return None

    def _headings(
        self, said: list[str], paths: Mapping[str, str], *, secondary: bool
    ) -> Iterator[Heading]:
        for start in (0, 1):
            for end in range(len(said), start, -1):
                name = "".join(said[start:end])
                if name not in paths:
                    continue
                field = self.fields[paths[name]]
                units = [word for word in said[:start] + said[end:] if word not in _FILLERS]
                if _spelt(units, field) == units:
                    if field.path == "term" and TIME.stated_by(units) == "months":
                        field = self.fields["term_months"]
                    yield Heading(field, name, tuple(units), secondary)

    def _nearest(self, text: str) -> str | None:
        dotted = re.fullmatch(r"(\w+)\.[\w.]+", text)
        nested = dotted and any(path.startswith(f"{dotted[1]}.") for path in self.fields)
        names = [name for name in self._paths if len(name) > 3]
        if near := get_close_matches(key(text), names, n=1, cutoff=0 if nested else 0.86):
            return self._paths[near[0]]
        said = " ".join(plain_words(text))
        return next((path for path, hints in lexicon.HINTS.items() if hints(said)), None)


def _spelt(said: list[str], field: Field) -> list[str]:
    """Those of the words that may stand beside the field's name."""
    return [word for word in said if word in _BESIDE[field.kind]]


def is_unit(value: Value) -> bool:
    """Whether a cell under a header only gives its unit, as "(Rp juta)" does."""
    # A letter or "Tahunan" may be the first policy's sex or mode.
    if not isinstance(value, str) or re.fullmatch("[a-z]|tahunan", value.strip().lower()):
        return False
    known = {*_FILLERS, *(unit for units in _BESIDE.values() for unit in units)}
    return not is_number(value) and known.issuperset(plain_words(value))

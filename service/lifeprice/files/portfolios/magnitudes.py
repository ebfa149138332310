"""The units that a column's figures may be in, and the words that state them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Kind

UNCLEAR = "unclear"
"""Stands for a unit that is stated but not understood."""
SMALL_IN_THOUSANDS = "thousands_if_small"

MONTHS = {"years": 12, "months": 1}
POWERS = {
    "ones": 0,
    "thousands": 3,
    "millions": 6,
    "billions": 9,
    "trillions": 12,
    "fraction": 0,
    "percent": -2,
    "per_mille": -3,
    "basis_points": -4,
}
INITIALS = {"b": "months", "m": "months", "t": "years", "y": "years"}
UNIT_NAMES = (*MONTHS, *POWERS, SMALL_IN_THOUSANDS)

_OF_MONEY = {3: "thousands", 6: "millions", 9: "billions", 12: "trillions"}
_FILLERS = ("in", "dalam", "dlm", "of", "satuan", "unit", "units")


def _any(pattern: str) -> Callable[[str], object]:
    return re.compile(rf"(?<!\S)(?:{pattern})(?!\S)").search


@dataclass(frozen=True)
class Scale:
    """`words` name its `units`, `idle` ones change nothing, and `unclear` finds other units."""

    units: tuple[str, ...]
    words: Mapping[str, str]
    idle: frozenset[str]
    unclear: Callable[[str], object]

    def knows(self, word: str) -> bool:
        return word in self.words or word in self.idle

    def stated_by(self, said: Sequence[str], *, only: bool = False) -> str | None:
        """The unit among these words, if any. `only` says that they are about nothing else."""
        units = [self.words[word] for word in said if word in self.words]
        if self.unclear(" ".join(said)) or (only and not all(map(self.knows, said))):
            return UNCLEAR
        if units and self is MONEY:
            return _OF_MONEY.get(sum(POWERS[unit] for unit in units), UNCLEAR)
        return UNCLEAR if len(set(units)) > 1 else next(iter(units), None)


MONEY = Scale(
    ("ones", "thousands", "millions", "billions", "trillions", SMALL_IN_THOUSANDS),
    {word: _OF_MONEY[power] for word, power in lexicon.POWERS_OF_TEN.items()},
    frozenset((*_FILLERS, *lexicon.CURRENCIES, "us", "x", "penuh", "full", "00")),
    # M is a million in English, and miliar is not.
    _any(r"m|mm|mil|mill|b|t|10+|(pu|sepu)luh(an)?|ratus(an)?|hundreds?|tens|la(kh|c)s?|crores?"),
)
TIME = Scale(
    tuple(MONTHS),
    {word: "years" if months == 12 else "months" for word, months in lexicon.MONTHS_IN.items()},
    frozenset((*_FILLERS, "old")),
    _any("weeks?|wks?|minggu|pekan|days|hari|quarters?|triwulan|kuartal|semesters?"),
)
FRACTIONS = Scale(
    ("fraction", "percent", "per_mille", "basis_points"),
    {
        **dict.fromkeys(lexicon.PER_CENT, "percent"),
        **dict.fromkeys(("‰", "permil", "permille", "promil"), "per_mille"),
        **dict.fromkeys(("bp", "bps"), "basis_points"),
        **dict.fromkeys(("fraction", "decimal", "desimal"), "fraction"),
    },
    frozenset(
        (*_FILLERS, "p", "a", "pa", "per", "year", "annum", "annual", "tahun", "thn", "th")
    ).union(("tahunan", "efektif", "effective", "eff", "anuitas", "x")),
    _any("flat|bulan(an)?|bln|month(ly)?|p m|pm|hari(an)?|daily|minggu(an)?|weekly|per mill?e?"),
)

SCALES: Mapping[Kind, Scale] = {
    "amount": MONEY,
    "years": TIME,
    "months": TIME,
    "rate": FRACTIONS,
    "share": FRACTIONS,
    "factor": FRACTIONS,
}

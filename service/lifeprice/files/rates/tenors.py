"""Tenors as publishers write them, in years."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from lifeprice.core.errors import Notice, notice
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.options import TenorUnit
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.values import Value, label_of, tidy
from lifeprice.files.sheets.vocabulary import any_of, meanings, words

LONGEST_TENOR = 150

_YEARS_IN: dict[TenorUnit, Fraction] = {
    "years": Fraction(1),
    "months": Fraction(1, 12),
    "weeks": Fraction(7, 365),
    "days": Fraction(1, 365),
}
_WORDS: dict[TenorUnit, str] = {
    "years": "years?|yrs?|tahun|thn?",
    "months": "months?|mths?|mos?|bulan|bln?",
    "weeks": "weeks?|wks?|minggu",
    "days": "days?|hari",
}
_UNITS = {
    unit: any_of(rf"(?<!\d )(?<!per )(?<!of )({pattern})|^{unit[0]}$")
    for unit, pattern in _WORDS.items()
}
_SPAN = re.compile(
    r"(?<![\d.,])(\d{1,5}(?:[.,]\d{1,20})?)[ _-]?(?:"
    + "|".join(rf"(?P<{unit}>{pattern}|{unit[0]})" for unit, pattern in _WORDS.items())
    + r")(?![a-z])"
)
_BARE = re.compile(r"(?:\d{1,5}(?:[.,]\d{1,30})?|[.,]\d{1,30})(?:e[-+]?0?\d)?")
_ABOUT_TENORS = re.compile(
    r"\b(?:tenors?|terms?|maturity|maturities|jangka waktu) (?:\w+ ){0,2}?(?:in |dalam )?"
    r"(years|months|weeks|days|tahun|bulan|minggu|hari)\b"
)
_OVERNIGHT = re.compile(r"o/?n|overnight")


class Tenor(NamedTuple):
    """Years if the cell is `spelled` with its unit, and otherwise the bare number."""

    length: Fraction
    spelled: bool


def read_tenor(value: Value) -> Tenor | None:
    """The tenor in 0.5, "6 Mo", "1Y6M", "O/N" or "Yield 10 tahun"; none in a range, as "1-3Y"."""
    shown = label_of(value)
    return _read(f"{tidy(value)} {shown if shown and tenor_unit(shown) else ''}".strip().lower())


@lru_cache(maxsize=1024)
def _read(text: str) -> Tenor | None:
    if _BARE.fullmatch(text):
        return Tenor(Fraction(text.replace(",", ".")), False)
    if _OVERNIGHT.fullmatch(text):
        return Tenor(_YEARS_IN["days"], True)
    spans = list(_SPAN.finditer(text)) if len(text) <= 150 else []
    if not spans or re.search(r"[\d<>]", _SPAN.sub("", text)):
        return None
    units = [next(unit for unit in _WORDS if span[unit]) for span in spans]
    if units[1:] and units != ["years", "months"]:
        return None
    counts = (Fraction(span[1].replace(",", ".")) for span in spans)
    return Tenor(
        sum((n * _YEARS_IN[u] for n, u in zip(counts, units, strict=True)), Fraction()), True
    )


def tenor_unit(text: Value) -> TenorUnit | None:
    """The one unit of time that a header or a note names."""
    units = meanings(text, _UNITS)
    return units.pop() if len(units) == 1 else None


def noted_tenor_unit(remarks: Sequence[str]) -> TenorUnit | None:
    """The unit in a remark such as "Maturities are in months"."""
    said = (_ABOUT_TENORS.search(words(text)) for text in remarks)
    units = {tenor_unit(each[1]) for each in said if each} - {None}
    return units.pop() if len(units) == 1 else None


def in_years(
    cells: Sequence[Cell], stated: Sequence[TenorUnit | None], option: TenorUnit | None
) -> tuple[list[Fraction], list[Notice]]:
    """Each cell's tenor. `stated` is the unit that the file gives each, should it be bare."""
    tenors = [tenor for cell in cells if (tenor := read_tenor(cell.value))]
    years = [
        tenor.length * _YEARS_IN["years" if tenor.spelled else option or unit or "years"]
        for tenor, unit in zip(tenors, stated, strict=True)
    ]
    unstated = [
        tenor.length
        for tenor, unit in zip(tenors, stated, strict=True)
        if not (tenor.spelled or option or unit)
    ]
    longest = cells[years.index(max(years))]
    mixed = 0 < len(unstated) < len(years) and sorted(years) not in (years, years[::-1])
    if unstated and (mixed or _look_like_months(unstated)):
        raise ambiguous(
            "tenor_unit",
            f"the file does not say what its bare tenors count (the longest is {longest}); "
            "set tenor_unit to years, months, weeks or days",
        )
    if max(years) > LONGEST_TENOR:
        raise unreadable(f"{longest} comes to over {LONGEST_TENOR} years; correct it or its unit")
    if len(unstated) in (12, 24, 36) and max(unstated) == len(unstated):
        message = "the tenors have no unit and were read as years; set tenor_unit if they are not"
        return years, [notice("unit_assumed", message)]
    return years, []


def _look_like_months(counts: Sequence[Fraction]) -> bool:
    """Whether they run 1, 3, 6, 12, 24 as months do, or are too many to be years."""
    beyond_a_year = [count for count in counts if count >= 12]
    in_half_years = bool(beyond_a_year) and all(count % 6 == 0 for count in beyond_a_year)
    usual_years = max(counts) == 30 and 12 not in counts
    every_one = len(counts) == max(counts)
    whole = all(count.denominator == 1 for count in counts)
    return max(counts) > LONGEST_TENOR or (
        whole and in_half_years and not usual_years and not every_one
    )

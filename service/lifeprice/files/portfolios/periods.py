"""The reader of ages, terms and other lengths of time."""

import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.figures import Figure, Measured, small_number
from lifeprice.files.portfolios.magnitudes import MONTHS, TIME
from lifeprice.files.portfolios.notes import Statement
from lifeprice.files.portfolios.readers import CellError, Reader, Readings
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.dates import read_date
from lifeprice.files.sheets.shapes import Shapes
from lifeprice.files.sheets.values import Value, tidy

_UNIT = "|".join(lexicon.MONTHS_IN)
_PERIOD = re.compile(rf"(?P<figure>.*?\d) ?(?P<unit>{_UNIT})?\.?")
_YEARS_AND_MONTHS = re.compile(
    rf"(\d{{1,3}}) ?({_UNIT})[.,]? ?(?:dan |and )?(\d\d?) ?({_UNIT})\.?", re.ASCII
)
# Deeds repeat a figure in words: "12 (dua belas) bulan".
_IN_WORDS = re.compile(r"(?<=\d) ?\([a-z ]+\)(?= ?[a-z])")
_LONGEST_LOAN = 30
_LONGEST_USUAL_TERM = 40
_LONGEST_LIFE = 110
_SHORTEST_LOAN = 6
"""Months. A lesser figure beside "18 bulan" is taken for years."""
_OF_THE_TERM = ("premium_term", "duration")


class Periods(Measured):
    """Years or months."""

    # How many bare figures there are, and how many of them are whole half-years if in months.
    _count = _half_years = 0

    @property
    def own_unit(self) -> str:
        return self.field.kind

    def parse(self, value: Value) -> Figure:
        if isinstance(value, Decimal):
            return Figure(value)
        text = _IN_WORDS.sub("", tidy(value).lower())
        both = _YEARS_AND_MONTHS.fullmatch(text)
        if both and (TIME.words[both[2]], TIME.words[both[4]]) == ("years", "months"):
            return Figure(Decimal(12 * int(both[1]) + int(both[3])), "months")
        parts = _PERIOD.fullmatch(text)
        number = parts and small_number(parts["figure"])
        if not parts or not number or number.unit:
            raise CellError(f"is not a number of {self.field.kind}")
        return Figure(number.amount, TIME.words.get(parts["unit"]))

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        super().settle(readers, notes)
        shown = {*self._shown, *(each.unit for each in self._statements.values())}
        units = {self.unit} if len(self._bare) or self.stated or not shown else shown
        self.spelling = " or ".join(unit for unit in MONTHS if unit in units)

    def _note_bare(self, numbers: Floats) -> None:
        super()._note_bare(numbers)
        self._count += len(numbers)
        self._half_years += int(np.isin(numbers, (6, 12, 18, 24)).sum())

    def _all_statements(self, notes: Sequence[str]) -> list[Statement]:
        statements = super()._all_statements(notes)
        if self.field.path != "term" or self.column in self.told.fields or self._statements:
            return statements
        ends = map(str, self.assignment.sample_under("end_date")[:1])
        dated = [Statement(u, "dates", end) for end in ends for u in MONTHS if self._fits_dates(u)]
        return statements + dated

    def _fits_dates(self, unit: str) -> bool:
        """Whether the first terms, in that unit, run from their start dates to their end dates."""
        ends = self.assignment.sample_under("end_date")
        starts, terms = (
            self.assignment.sample_under("start_date"),
            self.assignment.sample(self.column),
        )
        if not len(starts) == len(ends) == len(terms):
            return False
        for order in ("day_first", "month_first"):
            fitting = 0
            for start, end, term in zip(starts, ends, terms, strict=True):
                first, last, number = (
                    read_date(start, order),
                    read_date(end, order),
                    small_number(term),
                )
                if first and last and number:
                    months = 12 * (last.year - first.year) + last.month - first.month
                    fitting += abs(months - number.amount * MONTHS[unit]) <= 1
            if fitting > 0.8 * len(terms):
                return True
        return False

    def check(self, readers: Sequence[Reader]) -> None:
        path, lengths = self.field.path, self._bare[self._bare > 0]
        if self.stated or self._unit_column or not len(lengths) or self.own_unit == "months":
            return
        named = self.column in self.told.fields
        longer = lengths.max() >= _SHORTEST_LOAN
        lent = path == "term" and self.assignment.of_loans and not self.heading.is_exact and longer
        mixed = "months" in self._shown and longer
        if mixed and path != "age" and (path == "term" or not self.heading.is_exact):
            doubt = f"{self.column} has months ({self._shown['months']}) and figures with no unit"
            self._ask_unit("months_or_years", doubt, "months", "years")
        elif path == "term" and ((like_months := self._are_like_months()) or lent):
            doubt = f"{self.column} could be in months or in years"
            # The manual gives `term` in years, and so it is for any that an insurer writes.
            usual = self.heading.is_exact and lengths.max() <= _LONGEST_USUAL_TERM
            insurers = usual and not self.assignment.of_loans
            if named or insurers or not (like_months or self._shown):
                self.warnings.append(notice("unit_doubtful", f"{doubt}, and was read in years"))
            else:
                choices = [self.told.field_choice(self.column, p) for p in ("term_months", "term")]
                self._ask("months_or_years", doubt, "columns", choices)
        elif path in _OF_THE_TERM and not self.heading.is_exact and not named:
            terms = (each for each in readers if each.field.path in ("term", "term_months"))
            if any(isinstance(each, Periods) and each.unit == "months" for each in terms):
                longest = max(each.longest for each in readers if isinstance(each, Periods))
                if 12 * lengths.max() > longest:
                    doubt = f"{self.column} could be in years, or in months as the term is"
                    self._ask_unit("months_or_years", doubt, "months", "years")

    @property
    def longest(self) -> float:
        """Of the bare figures, if they are a term in months."""
        in_months = self.unit == "months" and self.field.path.startswith("term")
        return float(self._bare.max(initial=0)) * in_months

    def _are_like_months(self) -> bool:
        """Terms such as 12, 24 and 36 are likelier months, and no loan runs for 36 years.

        Under the field's own name, it takes more to doubt them.
        """
        lengths = [each for each in self._bare.tolist() if 0 < each < 999 and each != 99]
        sixes = [each for each in lengths if each % 6 == 0 and each != 30]
        others = sum(each % 6 != 0 for each in lengths)
        mostly, long = len(sixes) > others, max(sixes, default=0) > _LONGEST_LOAN
        of_loans = self.assignment.of_loans
        if self.heading.is_exact and self.column not in self.told.fields:
            if of_loans:
                return (long and 2 * len(sixes) > others) or (mostly and {12, 24} <= set(sixes))
            return long and (len(sixes) > 2 * others + 2 or (mostly and max(sixes) > _LONGEST_LIFE))
        if of_loans:
            many_long = 5 * sum(each > _LONGEST_LOAN for each in lengths) > len(lengths)
            usual = len(sixes) > 1 and 2 * self._half_years >= self._count
            return (
                mostly or long or many_long or usual or (24 in sixes and 2 * len(sixes) >= others)
            )
        if self.heading.name in lexicon.LOAN_TERMS and mostly:
            return True
        past_life = sum(each > _LONGEST_LIFE for each in lengths) > max(1, len(lengths) / 20)
        return past_life or (len(sixes) > 1 and (not others or (long and len(sixes) > 2 * others)))

    def _finish(
        self, block: Block, readings: Readings, bare: Mask, units: list[str], shapes: Shapes
    ) -> None:
        if set(units) != {self.own_unit}:
            months = np.array([MONTHS[unit] for unit in units])[shapes.codes]
            readings.values = (readings.values * months).round(9) / MONTHS[self.own_unit]

"""Files with a table for each year, as the Human Mortality Database and the US SSA publish."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from lifeprice.core.errors import InputError
from lifeprice.files.mortality.measures import names_age, read_age
from lifeprice.files.sheets.questions import ambiguous
from lifeprice.files.sheets.values import Row, Value, tidy
from lifeprice.files.sheets.vocabulary import any_of

MAX_TITLE_ROWS = 60

_YEAR = r"(?:1[6-9]|2[0-2])\d\d"
_PERIOD = re.compile(rf"({_YEAR})(?:\.0+)?(?: ?- ?({_YEAR}))?")
_YEAR_IN_TEXT = re.compile(rf"(?<![\d.,]){_YEAR}(?!\d)")

names_year = any_of(
    "^((calendar|birth|reference|ref) )?(years?|yr|tahun|periode?|cohort|time( period)?|date)"
    "( of birth| lahir| kalender)?$"
)


def years_in(texts: Iterable[str]) -> set[int]:
    return {int(year) for text in texts for year in _YEAR_IN_TEXT.findall(text)}


def period(value: Value) -> range | None:
    """The years that a cell such as 2021 or 1950-1954 stands for."""
    years = _PERIOD.fullmatch(tidy(value))
    return range(int(years[1]), int(years[2] or years[1]) + 1) if years else None


def which_year(years: Collection[int], wanted: int | None) -> InputError:
    """The question for a file that has tables for these years, or else names none."""
    if not years:
        return ambiguous("year", f"the file has no table said to be for {wanted}; leave year out")
    known = sorted(set(years))
    unbroken = len(known) > 3 and len(known) > known[-1] - known[0]
    offer = f"{known[0]} to {known[-1]}" if unbroken else ", ".join(map(str, known[-12:]))
    cause = f"has no table for {wanted}" if wanted else "has a table for each of several years"
    return ambiguous("year", f"the file {cause}; set year to one of {offer}")


@dataclass
class OneYear:
    """Lets through the rows of one year, so that a long file is never held whole.

    That year is `wanted`, or else the first. `periods` gathers all that were seen.
    """

    wanted: int | None
    periods: set[range] = field(default_factory=set)

    def __call__(self, rows: Iterable[Row]) -> Iterator[Row]:
        stream = iter(rows)
        for row in stream:
            yield row
            columns = _year_and_age(row[1]) if row[0] <= MAX_TITLE_ROWS else None
            if columns:
                yield from self._records(stream, *columns)

    def check(self) -> None:
        """Ask for the year, if the rows that were let through are not evidently the ones meant."""
        years = [year for each in self.periods for year in each]
        if self.wanted not in years and len(self.periods) > (0 if self.wanted else 1):
            raise which_year(years, self.wanted)

    def _records(self, stream: Iterator[Row], year_at: int, age_at: int) -> Iterator[Row]:
        first: tuple[range, int] | None = None
        current: range | None = None
        repeats = False
        held: list[Row] = []
        for row in stream:
            year, age = (row[1][at] if at < len(row[1]) else "" for at in (year_at, age_at))
            # A year that is written once holds for the rows below it.
            current = current if year == "" else period(year)
            if current is None or (reached := read_age(age)) is None:
                yield from held
                held = []
                yield row
                continue
            if first and not repeats and current != first[0] and reached != first[1]:
                # Year and age advance together: this is one cohort's table.
                self.periods.clear()
                yield from (*held, row, *stream)
                return
            repeats, first = first is not None, first or (current, reached)
            self.periods.add(current)
            is_wanted = self.wanted in current if self.wanted else current == first[0]
            held = [] if is_wanted or repeats else [row]
            if is_wanted:
                yield row


def _year_and_age(header: Sequence[Value]) -> tuple[int, int] | None:
    texts = [(at, value) for at, value in enumerate(header) if isinstance(value, str) and value]
    years = [at for at, text in texts if names_year(text)]
    ages = [at for at, text in texts if names_age(text)]
    return (years[0], ages[0]) if len(years) == 1 and ages else None

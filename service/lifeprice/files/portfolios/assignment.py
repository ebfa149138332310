"""Settles which column is which field, and asks about what could be taken in two ways."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations
from math import log10

from lifeprice.core.errors import Notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Column, Shared
from lifeprice.files.portfolios.headings import Headers, Heading
from lifeprice.files.portfolios.instructions import ID, IGNORE, UNIT, Instructions
from lifeprice.files.portfolios.lexicon import key, plain_words
from lifeprice.files.portfolios.magnitudes import FRACTIONS, SCALES, TIME
from lifeprice.files.portfolios.unit_columns import owner_of_units
from lifeprice.files.sheets.dates import read_date
from lifeprice.files.sheets.numbers import is_number, whole_number
from lifeprice.files.sheets.questions import Question, ambiguous
from lifeprice.files.sheets.values import Value

# Gives some of a column's first cells that are not blank.
Sample = Callable[[Column], list[Value]]

_LAST_YEAR = 2130
_PAID_BY = ("product", "plan", "premium_frequency")
TERMS = ("term", "term_months")
# With any of the others, a header that resembles the one is no cause to stop.
INSTEAD = {
    "age": ("birth_date",),
    "birth_date": ("age",),
    "term": ("term_months", "end_date"),
    "term_months": ("term",),
    "end_date": TERMS,
    "product": ("plan",),
}


class Assignment:
    """The columns to price from, the one that names each policy, and those that give units."""

    def __init__(
        self,
        columns: Sequence[Column],
        sample: Sample,
        headers: Headers,
        told: Instructions,
        shared: Shared,
    ) -> None:
        self.columns, self.sample, self.headers = columns, sample, headers
        self.told, self.shared = told, shared
        self.headings: dict[Column, Heading] = {}
        self.unit_columns: dict[Column, Column] = {}
        self.questions: list[Question] = []
        self.warnings: list[Notice] = []
        self._read_headers()
        self._check_distinct()
        ids = [column for column, meaning in told.fields.items() if meaning == ID]
        keys = {key(column.header): column for column in reversed(self.unread)}
        ids += [keys[name] for name in lexicon.IDS if name in keys]
        self.id_column = ids[0] if ids else None
        self._find_unit_columns()
        self._check_interest()
        self.ids = ids

    @property
    def given(self) -> set[str]:
        return {heading.field.path for heading in self.headings.values()}

    @property
    def of_loans(self) -> bool:
        """Whether the defaults, the headers or the products show a lender's file."""
        shared = self.shared
        if shared.product == "credit_life" or "loan_rate" in shared.paths | self.given:
            return True
        named = (c for c, each in self.headings.items() if each.field.path in ("product", "plan"))
        cells = {str(cell) for column in named for cell in self.sample(column)}
        products = {shared.products.get(c) or lexicon.CELLS.get(key(c), key(c)) for c in cells}
        lenders_words = any(lexicon.of_a_loan(column.header) for column in self.columns)
        return lenders_words or "creditlife" in set(map(key, products))

    def sample_under(self, path: str) -> list[Value]:
        """Of the first column whose header names the field, even if it is not needed."""
        headed = ((column, self.headers.read(column.header)) for column in self.columns)
        return next((self.sample(c) for c, each in headed if each and each.field.path == path), [])

    def is_restated(self, column: Column) -> bool:
        """Whether the caller has named the field that the column's header names already."""
        heading = self.headers.read(column.header)
        told = self.told.fields.get(column)
        return heading is not None and not heading.secondary and heading.field.path == told

    def why(self, column: Column) -> str:
        """The reason for what the column is taken for."""
        if column in self.told.fields:
            return "The option `columns` says so."
        if any(question.column == column.letter for question in self.questions):
            return "A question about it is open."
        if column in self.unit_columns.values():
            return "Its cells name the unit of another column."
        if column in self.headings or column == self.id_column:
            return "Its header names this field."
        return "Its header names no field that is needed."

    @property
    def unread(self) -> list[Column]:
        taken = {*self.headings, *self.told.fields, *self.unit_columns.values()}
        return [column for column in self.columns if column not in taken]

    def _read_headers(self) -> None:
        headers = self.headers
        secondary: dict[str, dict[Column, Heading]] = {}
        for column in self.columns:
            meaning = self.told.fields.get(column, "")
            if meaning in headers.fields:
                self.headings[column] = headers.read_as(column.header, meaning)
            elif not meaning and (heading := headers.read(column.header)):
                if heading.secondary:
                    secondary.setdefault(heading.field.path, {})[column] = heading
                else:
                    self.headings[column] = heading
        first = self.given
        if self.shared.product not in (None, "life_annuity") and first.isdisjoint(_PAID_BY):
            # Only an annuity makes payments, so any other policy's are its premiums.
            for column, heading in self.headings.items():
                if heading.field.path == "payment_frequency" and column not in self.told.fields:
                    self.headings[column] = headers.read_as(column.header, "premium_frequency")
            first = self.given
        # Whether a date is needed depends on the rest, and the start date on the end date.
        for path in sorted(secondary, key=lambda path: (path == "start_date", path == "end_date")):
            rivals = self.given if path == "end_date" else first
            if rivals.isdisjoint((path, *INSTEAD.get(path, ()))) and self._needs(path, secondary):
                self.headings |= secondary[path]
        # "Masa (Thn)" may have the months beside it, under "Bln" alone.
        for column in self.unread:
            before = self.headings.get(self.columns[column.position - 1])
            in_months = TIME.stated_by(plain_words(column.header), only=True) == "months"
            if before and before.field.path == "term" and in_months:
                months = list(map(whole_number, self.sample(column)))
                # With no word of years beside it, only a 0 shows that it is no calendar month.
                parts = 0 in months and all(each in range(12) for each in months)
                if None not in months and (parts or TIME.stated_by(before.units) == "years"):
                    self.headings[column] = headers.read_as(column.header, "term_months")
        self.headings = dict(sorted(self.headings.items(), key=lambda each: each[0].position))

    def _needs(self, path: str, secondary: Mapping[str, Iterable[Column]]) -> bool:
        """Whether to read a field that only a secondary name gives."""
        given = self.given
        cells = [cell for column in secondary[path] for cell in self.sample(column)]
        if self.headers.fields[path].kind == "date":
            # A column under "Maturity" or "Realisasi" may hold amounts.
            if not any(map(may_be_date, cells)):
                return False
        elif path == "policy_count":
            return any(map(is_number, cells))
        elif path == "sum_insured":
            return any(re.search(r"\d", str(cell)) for cell in cells)
        if path == "end_date":
            return "start_date" in (*given, *secondary) or self.shared.start_date is not None
        dated = self.shared.dated or given & {"birth_date", "valuation_date", "end_date", "plan"}
        return path != "start_date" or bool(dated)

    def ask(self, code: str, column: Column, doubt: str, *meanings: str) -> None:
        choices = [self.told.field_choice(column, meaning) for meaning in (*meanings, IGNORE)]
        self.questions.append(
            Question(code, f"{column} {doubt}", "columns", choices, column.letter)
        )

    def _check_distinct(self) -> None:
        for one, other in combinations(list(self.headings), 2):
            if one not in self.headings or other not in self.headings:
                continue
            paths = (self.headings[column].field.path for column in (one, other))
            whole, part = sorted("rate_model.rate" if path == "rate" else path for path in paths)
            if f"{part}.".startswith(f"{whole}."):
                choices = [
                    self.told.field_choice(column, IGNORE)._replace(label=f"leave out {column}")
                    for column in (one, other)
                ]
                doubt = f"{one} and {other} both give {whole}"
                self.questions.append(
                    Question("same_field", doubt, "columns", choices, other.letter)
                )
                del self.headings[other]

    def _find_unit_columns(self) -> None:
        """A column of "Bulan" and "Tahun" gives each row's unit of a column near it."""
        named = [column for column, meaning in self.told.fields.items() if meaning == UNIT]
        for column in (*named, *(each for each in self.unread if each != self.id_column)):
            called = column in named or lexicon.names_unit(column.header)
            free = {c: each for c, each in self.headings.items() if c not in self.unit_columns}
            owner = owner_of_units(column, self.sample(column), free, named=column in named)
            if owner is None:
                if column in named:
                    message = f"{column} names no unit of a column that is read, such as months"
                    raise ambiguous("columns", f"{message}; give it another meaning")
                continue
            heading = self.headings[owner]
            scale = SCALES[heading.field.kind]
            beside = column.position == owner.position + 1
            if called or scale is FRACTIONS or (beside and not scale.stated_by(heading.units)):
                self.unit_columns[owner] = column
            elif not scale.stated_by(heading.units) and not heading.is_exact:
                self.ask("unit_column", column, f"may give the unit of {owner}", UNIT)

    def _check_interest(self) -> None:
        """A lender's "Rate" or "Suku Bunga" is the loan's, or the tariff, and not a discount."""
        has_basis = not self.shared.paths.isdisjoint(("rate_model", "plan"))
        for column, heading in list(self.headings.items()):
            if heading.field.path != "rate" or column in self.told.fields:
                continue
            if heading.name in lexicon.DISCOUNT_RATES:
                continue
            bills = [each for each in self.unread if lexicon.of_premiums(each.header)]
            if column.header == "rate":
                # The manual's name is believed, unless the file is evidently in a lender's words.
                others = (each.header for each in self.columns if each.header != "loan_rate")
                lent = "loan_rate" not in self.given and any(map(lexicon.of_a_loan, others))
                lent &= has_basis
            else:
                tenors = (h.name for h in self.headings.values() if h.field.path == "term_months")
                lent = self.of_loans or "plan" in self.shared.paths
                lent |= has_basis and not lexicon.LOAN_TERMS.isdisjoint(tenors)
            billed = bills and heading.name == "rate" and not heading.is_exact
            if lent or billed or any(self._is_tariff(column, each) for each in bills):
                self.questions.append(which_rate(column, self.told, self.given))
                del self.headings[column]

    def _is_tariff(self, rates: Column, premiums: Column) -> bool:
        """Whether the first premiums have the digits of the rate times the sum insured."""
        rows = zip(
            *map(self.sample, (rates, premiums)), self.sample_under("sum_insured"), strict=False
        )
        figures = [[int("0" + re.sub(r"[^0-9]", "", str(c))[:30]) for c in row] for row in rows]
        powers = [
            log10(rate * amount / paid) for rate, paid, amount in figures if rate * paid * amount
        ]
        return bool(powers) and all(abs(each - round(each)) < 1e-4 for each in powers)


def which_rate(column: Column, told: Instructions, given: set[str]) -> Question:
    meanings = ["loan_rate"] * ("loan_rate" not in given) + ["rate", IGNORE]
    choices = [told.field_choice(column, meaning) for meaning in meanings]
    doubt = f"{column} could be a loan's rate, a premium rate or the rate to discount at"
    return Question("which_rate", doubt, "columns", choices, column.letter)


def may_be_date(cell: Value) -> bool:
    readings = (read_date(cell, order) for order in ("day_first", "month_first"))
    return any(when and when.day and when.year < _LAST_YEAR for when in readings)

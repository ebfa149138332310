"""Settles which column is which field, and asks about what could be taken in two ways."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import combinations

from lifeprice.core.errors import Notice, notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Column, Shared
from lifeprice.files.portfolios.headings import Headers, Heading
from lifeprice.files.portfolios.instructions import ID, IGNORE, UNIT, Instructions
from lifeprice.files.portfolios.lexicon import key, plain_words
from lifeprice.files.portfolios.magnitudes import FRACTIONS, SCALES, TIME
from lifeprice.files.portfolios.unit_columns import owner_of_units
from lifeprice.files.sheets.dates import read_date
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.questions import Question, ambiguous
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import names_counter

# Gives some of a column's first cells that are not blank.
Sample = Callable[[Column], list[Value]]

_LAST_YEAR = 2130
_TERMS = ("term", "term_months")
_TOLD_BY_CELLS = ("sex", "product", "premium_frequency")
# With any of the others, a header that resembles the one is no cause to stop.
_INSTEAD = {
    "age": ("birth_date",),
    "birth_date": ("age",),
    "term": ("term_months", "end_date"),
    "term_months": ("term",),
    "end_date": _TERMS,
    "product": ("plan",),
}
_EVERY_POLICY_HAS = (
    ("age", "birth_date"),
    (*_TERMS, "end_date"),
    ("sum_insured", "annual_payment"),
)
_RESULTS = frozenset(map(key, lexicon.RESULTS)) - {"amount"}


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
        self.columns, self.sample, self._headers = columns, sample, headers
        self._told, self._shared = told, shared
        self.headings: dict[Column, Heading] = {}
        self.unit_columns: dict[Column, Column] = {}
        self.questions: list[Question] = []
        self.warnings: list[Notice] = []
        self._read_headers()
        self._check_distinct()
        ids = [column for column, meaning in told.fields.items() if meaning == ID]
        keys = {key(column.header): column for column in reversed(self._unread)}
        ids += [keys[name] for name in lexicon.IDS if name in keys]
        self.id_column = ids[0] if ids else None
        self._find_unit_columns()
        self._check_interest()
        for column in self._unread:
            if column not in ids:
                self._check_unread(column)

    @property
    def given(self) -> set[str]:
        return {heading.field.path for heading in self.headings.values()}

    @property
    def of_loans(self) -> bool:
        """Whether the defaults, the headers or the products show a lender's file."""
        shared = self._shared
        if shared.product == "credit_life" or "loan_rate" in shared.paths | self.given:
            return True
        named = (c for c, each in self.headings.items() if each.field.path in ("product", "plan"))
        cells = {str(cell) for column in named for cell in self.sample(column)}
        products = {shared.products.get(c) or lexicon.CELLS.get(key(c), key(c)) for c in cells}
        lenders_words = any(lexicon.of_a_loan(column.header) for column in self.columns)
        return lenders_words or "creditlife" in set(map(key, products))

    def sample_under(self, path: str) -> list[Value]:
        """Of the first column whose header names the field, even if it is not needed."""
        headed = ((column, self._headers.read(column.header)) for column in self.columns)
        return next((self.sample(c) for c, each in headed if each and each.field.path == path), [])

    def is_restated(self, column: Column) -> bool:
        """Whether the caller has named the field that the column's header names already."""
        heading = self._headers.read(column.header)
        told = self._told.fields.get(column)
        return heading is not None and not heading.secondary and heading.field.path == told

    def why(self, column: Column) -> str:
        """The reason for what the column is taken for."""
        if column in self._told.fields:
            return "The option `columns` says so."
        if any(question.column == column.letter for question in self.questions):
            return "A question about it is open."
        if column in self.unit_columns.values():
            return "Its cells name the unit of another column."
        if column in self.headings or column == self.id_column:
            return "Its header names this field."
        return "Its header names no field that is needed."

    @property
    def _unread(self) -> list[Column]:
        taken = {*self.headings, *self._told.fields, *self.unit_columns.values()}
        return [column for column in self.columns if column not in taken]

    def _read_headers(self) -> None:
        headers = self._headers
        secondary: dict[str, dict[Column, Heading]] = {}
        for column in self.columns:
            meaning = self._told.fields.get(column, "")
            if meaning in headers.fields:
                self.headings[column] = headers.read_as(column.header, meaning)
            elif not meaning and (heading := headers.read(column.header)):
                if heading.secondary:
                    secondary.setdefault(heading.field.path, {})[column] = heading
                else:
                    self.headings[column] = heading
        first = self.given
        # Whether a date is needed depends on the rest, and the start date on the end date.
        for path in sorted(secondary, key=lambda path: (path == "start_date", path == "end_date")):
            rivals = self.given if path == "end_date" else first
            if rivals.isdisjoint((path, *_INSTEAD.get(path, ()))) and self._needs(path, secondary):
                self.headings |= secondary[path]
        # "Masa (Thn)" may have the months beside it, under "Bln" alone.
        for column in self._unread:
            before = self.headings.get(self.columns[column.position - 1])
            in_months = TIME.stated_by(plain_words(column.header), only=True) == "months"
            if before and before.field.path == "term" and in_months:
                months = self.sample(column)
                if TIME.stated_by(before.units) == "years" and all(map(is_number, months)):
                    self.headings[column] = headers.read_as(column.header, "term_months")
        self.headings = dict(sorted(self.headings.items(), key=lambda each: each[0].position))

    def _needs(self, path: str, secondary: Mapping[str, Iterable[Column]]) -> bool:
        """Whether to read a field that only a secondary name gives."""
        given = self.given
        cells = [cell for column in secondary[path] for cell in self.sample(column)]
        if self._headers.fields[path].kind == "date":
            # A column under "Maturity" or "Realisasi" may hold amounts.
            if not any(map(_may_be_date, cells)):
                return False
        elif path in ("sum_insured", "policy_count") and not any(
            any(map(str.isdigit, str(cell))) for cell in cells
        ):
            return False
        if path == "end_date":
            return "start_date" in (*given, *secondary) or self._shared.start_date is not None
        dated = self._shared.dated or given & {"birth_date", "valuation_date", "end_date", "plan"}
        return path != "start_date" or bool(dated)

    def _ask(self, code: str, column: Column, doubt: str, *meanings: str) -> None:
        choices = [self._told.field_choice(column, meaning) for meaning in (*meanings, IGNORE)]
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
                    self._told.field_choice(column, IGNORE)._replace(label=f"leave out {column}")
                    for column in (one, other)
                ]
                doubt = f"{one} and {other} both give {whole}"
                self.questions.append(
                    Question("same_field", doubt, "columns", choices, other.letter)
                )
                del self.headings[other]

    def _find_unit_columns(self) -> None:
        """A column of "Bulan" and "Tahun" gives each row's unit of a column near it."""
        named = [column for column, meaning in self._told.fields.items() if meaning == UNIT]
        for column in (*named, *(each for each in self._unread if each != self.id_column)):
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
                self._ask("unit_column", column, f"may give the unit of {owner}", UNIT)

    def _check_interest(self) -> None:
        """A lender's "Rate" or "Suku Bunga" is the loan's, or the tariff, and not a discount."""
        for column, heading in list(self.headings.items()):
            if heading.field.path != "rate" or column in self._told.fields:
                continue
            if heading.name in lexicon.DISCOUNT_RATES or column.header == "rate":
                continue
            lent = self.of_loans or "plan" in self._shared.paths
            billed = any(lexicon.names_premium(each.header) for each in self._unread)
            if lent or (heading.name == "rate" and billed and not heading.is_exact):
                self.questions.append(which_rate(column, self._told, self.given))
                del self.headings[column]

    def _check_unread(self, column: Column) -> None:
        """An unread column that may change the premium is asked about, or else warned of."""
        given, header = self.given, column.header
        if any(question.column == column.letter for question in self.questions):
            return
        if str(header).lower().startswith("reserve."):
            self._warn(f"{column} was not used; the defaults give it for all policies alike")
            return
        if lexicon.names_premium(header) and "charged_premium" not in given:
            self._warn_of_premiums(column)
            return
        name = key(header).rstrip("0123456789")
        # An earlier run's `amount` stands before its premiums, where a lender's may be the loan.
        following = self.columns[column.position + 1 :][:1]
        priced = name == "amount" and any("netpremium" in key(each.header) for each in following)
        if name in _RESULTS or priced or str(header).startswith("value_of_"):
            return
        heading = self._headers.read(header)
        ends = heading is not None and heading.field.path == "end_date"
        path = None if ends else self._headers.resembles(header) or self._told_by_cells(column)
        if path and given.isdisjoint((path, *_INSTEAD.get(path, ()))):
            if path == "rate" and "loan_rate" not in given:
                self.questions.append(which_rate(column, self._told, given))
            else:
                meanings = _TERMS if path in _TERMS else (path,)
                self._ask("field", column, f"may be meant as {path}", *meanings)
        elif path or ends or lexicon.may_affect_price(header):
            self._warn(f"{column} was not used in pricing")
        elif lacking := [names[0] for names in _EVERY_POLICY_HAS if given.isdisjoint(names)]:
            cells = self.sample(column)
            if cells and all(map(is_number, cells)) and not names_counter(header):
                unused = f"{column} was not used in pricing"
                self._warn(f"{unused}, and no column gives {' or '.join(lacking)}")

    def _warn_of_premiums(self, column: Column) -> None:
        if key(column.header) != "netpremium":
            setting = self._told.field_choice(column, "charged_premium").setting
            self._warn(
                f"{column} was not used in pricing; if it holds each payment as sold, and the "
                f"policies are to be valued at it, set columns to {setting}"
            )

    def _warn(self, message: str) -> None:
        self.warnings.append(notice("column_ignored", message))

    def _told_by_cells(self, column: Column) -> str | None:
        said = {key(cell) for cell in set(self.sample(column))}
        for path in _TOLD_BY_CELLS if said else ():
            choices = self._headers.fields[path].choices
            known = {*map(key, choices), *(k for k, v in lexicon.CELLS.items() if v in choices)}
            if said <= known | ({"p"} if path == "sex" else set()):
                return path
        return None


def which_rate(column: Column, told: Instructions, given: set[str]) -> Question:
    meanings = ["loan_rate"] * ("loan_rate" not in given) + ["rate", IGNORE]
    choices = [told.field_choice(column, meaning) for meaning in meanings]
    doubt = f"{column} could be a loan's rate, a premium rate or the rate to discount at"
    return Question("which_rate", doubt, "columns", choices, column.letter)


def _may_be_date(cell: Value) -> bool:
    readings = (read_date(cell, order) for order in ("day_first", "month_first"))
    return any(when and when.day and when.year < _LAST_YEAR for when in readings)

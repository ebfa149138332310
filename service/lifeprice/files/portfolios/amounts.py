"""The reader of money and of counts, which may have thousands separators."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from lifeprice.core.errors import notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.figures import Figure, Measured
from lifeprice.files.portfolios.instructions import plain_choices
from lifeprice.files.portfolios.magnitudes import MONEY, POWERS, SMALL_IN_THOUSANDS, Scale
from lifeprice.files.portfolios.notes import Statement
from lifeprice.files.portfolios.readers import CellError, Reader, Readings
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.number_formats import divides
from lifeprice.files.sheets.numbers import MARKS, read_number
from lifeprice.files.sheets.options import DecimalMark
from lifeprice.files.sheets.shapes import Shapes
from lifeprice.files.sheets.values import Value, label_of, quoted, tidy

_CURRENCY = rf"(?:{'|'.join(lexicon.CURRENCIES)}|us\$|[$€£])"
_CODES = {"rp": "idr", "rupiah": "idr", "us$": "usd", "$": "usd", "€": "eur", "£": "gbp"}
_MONEY = re.compile(
    rf"(?P<before>{_CURRENCY}\.? ?)?(?P<figure>.*?\d)(?:[.,]-+)?"
    rf" ?(?P<scale>{'|'.join(filter(str.isalpha, lexicon.POWERS_OF_TEN))})?"
    rf" ?(?P<after>{_CURRENCY})?"
)
_THOUSANDTHS = re.compile(r"(\d{4}|[.,]\d{3})[.,]\d{3}\d|^\d{4,}[.,]\d{3}$|^\d+[.,]\d{4,}$")
_MOST_EXAMPLES = 2_000
_OF_A_POLICY = ("sum_insured", "annual_payment", "charged_premium")
# No life is insured for more, in any currency that is read.
_LARGEST = 10**12


class Amounts(Measured):
    """100.000 is a hundred or a hundred thousand, as the rest of the column shows."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.mark: DecimalMark = "point"
        self._has_thousandths = False
        self._currencies: set[str] = set()
        # For each mark, a cell in which it could also separate thousands.
        self._doubts: dict[DecimalMark, str] = {}
        # A cell of each size and spelling, with its row.
        self._examples: dict[tuple[object, ...], tuple[Value, int]] = {}

    @property
    def scale(self) -> Scale:
        return MONEY

    @property
    def own_unit(self) -> str:
        return "ones"

    def parse(self, value: Value) -> Figure:
        readings = self._readings(value)
        if not readings:
            raise CellError("is not an amount")
        if self.options.decimal and self.mark not in readings:
            raise CellError(f"is not an amount with a decimal {self.mark}")
        return readings.get(self.mark, max(readings.values()))

    def observe(self, block: Block) -> None:
        self.mark = self.options.decimal or "point"
        shapes, _, _ = self._figures(block, observing=True)
        for position, value in shapes.examples():
            readings, row = self._readings(value), int(block.numbers[position])
            if not readings:
                continue
            if len(self._examples) < _MOST_EXAMPLES:
                sizes = ((f.amount.adjusted(), f.amount > 0, f.unit) for f in readings.values())
                self._examples.setdefault((label_of(value), *readings, *sizes), (value, row))
            if sign := re.search(_CURRENCY, f"{tidy(value)} {label_of(value)}".lower()):
                self._currencies.add(_CODES.get(sign[0], sign[0]).upper())
            if len(readings) == 1:
                self.marks.update(readings)
                self._has_thousandths |= bool(_THOUSANDTHS.search(str(value)))
            elif len(set(readings.values())) > 1:
                smaller = min(readings, key=readings.__getitem__)
                self._doubts.setdefault(smaller, self._place(value, row))

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        if len(self._currencies) > 1:
            doubt = (
                f"{self.column} has amounts in {' and '.join(sorted(self._currencies))}, which "
                "would share expenses and totals; give each currency a file of its own"
            )
            self._ask("currencies", doubt, "file", [], fault=True)
        mark = self.options.decimal or (next(iter(self.marks)) if len(self.marks) == 1 else None)
        for as_decimals, place in () if self.options.decimal else self._doubts.items():
            if mark is None or (mark == as_decimals and not self._has_thousandths):
                doubt = f"{place} could have a thousands separator or a decimal mark"
                self._ask("decimal", doubt, "decimal", plain_choices(*MARKS))
                break
        self.mark = mark or "point"
        super().settle(readers, notes)
        said = [f"decimal {mark}"] if mark else []
        if power := POWERS.get(self.unit):
            said.append(f"times {10**power:,}")
        if self.unit == SMALL_IN_THOUSANDS:
            said.append("times 1,000 if under 1,000")
        self.spelling = ", ".join(said) or None

    def check(self, readers: Sequence[Reader]) -> None:
        sizes = self._sizes()
        bare = [(size, place) for size, place, unit in sizes if not unit]
        if self.field.path not in _OF_A_POLICY or not bare or self._unit_column:
            return
        (least, smallest), (most, largest, _) = bare[0], sizes[-1]
        scaled = sorted(self._shown.keys() - {"ones"})
        larger = [size for size, _ in bare if size >= 1_000]
        far_apart = least < 10_000 and most >= 10**5 * least
        shrunk = (
            f"{smallest} is far smaller than {largest} as when a spreadsheet turns "
            "500.000 into 500; correct such cells"
        )
        if self.stated:
            of_column = self.stated.source in ("header", "note")
            if of_column and bare[-1][0] * 10 ** POWERS[self.unit] > _LARGEST:
                doubt = f"{bare[-1][1]} is too large for {quoted(self.stated.text)} to be about it"
                self._ask_unit("amounts_implausible", doubt, "ones", self.unit)
            elif of_column and least < 1_000 and min(larger, default=0) >= 10**6:
                self._ask_unit("amounts_differ", shrunk, self.unit, fault=True)
        elif scaled and bare[-1][0] < 10_000:
            doubt = f"{smallest} has no unit, beside {self._shown[scaled[0]]}"
            self._ask_unit("amounts_differ", doubt, *scaled, "ones")
        elif (least < 1_000 and most >= 10**6) or (far_apart and not self.heading.is_exact):
            units = [SMALL_IN_THOUSANDS] * (least < 1_000)
            self._ask_unit("amounts_differ", shrunk, *units, "ones")
        elif most < 1_000:
            doubt = f"{largest} is the largest amount, and is next to nothing"
            if self._is_rupiah or lexicon.of_a_loan(self.column.header):
                self._ask_unit("amounts_implausible", doubt, "thousands", "millions", "ones")
            elif self.field.path == "sum_insured" and not (self.heading.is_exact or self.warnings):
                self.warnings.append(notice("unit_doubtful", doubt))

    @property
    def _is_rupiah(self) -> bool:
        headed = {_CODES.get(word, word).upper() for word in self.heading.units}
        return "IDR" in self._currencies | headed

    def _all_statements(self, notes: Sequence[str]) -> list[Statement]:
        """Naming a column whose header was known already says that its amounts are as written."""
        statements = super()._all_statements(notes)
        noted = [each for each in statements if each.source == "note"]
        if noted == statements and noted and self.assignment.is_restated(self.column):
            setting = self.told.unit_choice(self.column, noted[0].unit).setting
            message = (
                f"{self.column} was read as written, since the option columns names it; to follow "
                f"{quoted(noted[0].text)}, set units to {setting}"
            )
            self.warnings.append(notice("unit_doubtful", message))
            return []
        # A format that shows 2,000,000 as 2 leaves the cell in ones, whatever the header says.
        codes = {getattr(value, "code", "") for value, _ in self._examples.values()}
        divided = [Statement("ones", "number format", each) for each in codes if divides(each)]
        return statements and statements + divided

    def _sizes(self) -> list[tuple[Decimal, str, str | None]]:
        """The positive examples from the least up, each with its place and any unit of its own."""
        sizes = []
        for value, row in self._examples.values():
            try:
                amount, unit = self._with_unit(value, "", False)
            except CellError:
                continue
            if amount > 0:
                sizes.append((amount.scaleb(POWERS[unit or "ones"]), self._place(value, row), unit))
        return sorted(sizes, key=lambda each: each[0])

    def _readings(self, value: Value) -> dict[DecimalMark, Figure]:
        if isinstance(value, Decimal):
            return dict.fromkeys(MARKS, Figure(value))
        parts = _MONEY.fullmatch(text) if len(text := tidy(value).lower()) < 60 else None
        if not parts:
            return {}
        unit = MONEY.words.get(parts["scale"])
        numbers = {mark: read_number(parts["figure"], mark) for mark in MARKS}
        found = {mark: Figure(n.amount, unit) for mark, n in numbers.items() if n and not n.unit}
        scaled = unit or MONEY.stated_by(self.heading.units)
        whole = self.field.kind == "count" or parts["before"] or parts["after"]
        if len(set(found.values())) > 1 and whole and not scaled:
            # Neither a count nor a sum of these currencies is written with three decimals.
            del found[min(found, key=found.__getitem__)]
        return found

    def _finish(
        self, block: Block, readings: Readings, bare: Mask, units: list[str], shapes: Shapes
    ) -> None:
        if self.unit == SMALL_IN_THOUSANDS:
            values = readings.values
            readings.values = np.where(bare & (values < 1_000), (values * 1_000).round(6), values)

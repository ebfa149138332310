"""The reader of rates, shares and factors."""

from collections.abc import Sequence

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import notice
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.assignment import which_rate
from lifeprice.files.portfolios.figures import Figure, Measured, small_number
from lifeprice.files.portfolios.instructions import plain_choices
from lifeprice.files.portfolios.magnitudes import POWERS
from lifeprice.files.portfolios.notes import Statement
from lifeprice.files.portfolios.readers import CellError, Reader, Readings
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.shapes import Shapes
from lifeprice.files.sheets.values import Value, quoted

# A percentage is seldom below the first figure, and a fraction seldom reaches the second.
_USUAL_SIZES = {"rate": (0.2, 0.2), "share": (0.5, 2), "factor": (10, 10)}
# Insurers do not discount at more, and lenders often charge it.
_HIGHEST_DISCOUNT = 0.1
# Premium rates are mostly below this.
_LOWEST_DISCOUNT = 0.01


class Shares(Measured):
    """A bare number is a fraction, unless something says otherwise.

    A misfit is a bare number whose size suggests the other unit.
    """

    # The median of the figures that show their unit, and any unit that an option imposes.
    _usual = 0.0
    _overruled: str | None = None

    @property
    def own_unit(self) -> str:
        return "fraction"

    @property
    def in_doubt(self) -> bool:
        """Whether most bare numbers are misfits, by the header alone until the unit is settled."""
        unit = self.stated.unit if self.stated else self.scale.stated_by(self.heading.units)
        sizes = self._bare[self._bare != 0]
        misfits = np.count_nonzero(self._misfits(sizes, unit or "fraction"))
        return not self._told_unit and bool(2 * misfits > len(sizes))

    def parse(self, value: Value) -> Figure:
        number = small_number(value)
        if number is None:
            raise CellError("is not a number such as 0.0475 or 4.75%")
        return Figure(*number)

    def observe(self, block: Block) -> None:
        super().observe(block)
        if self.field.path == "rate" and not self._usual:
            shapes, figures, _ = self._figures(block)
            shown = [f.amount.scaleb(POWERS[f.unit]) if f and f.unit else None for f in figures]
            self._usual = _median(shapes.numbers(shown))

    def check(self, readers: Sequence[Reader]) -> None:
        """`rate_unit` overrules the columns that are in doubt; if none is, the interest rates."""
        option = self.options.rate_unit
        if self.in_doubt and not option:
            doubt = f"{self.column} could hold fractions or per cent (4.93% is 0.0493)"
            self._ask("rate_unit", doubt, "rate_unit", plain_choices("percent", "fraction"))
            return
        needed = any(each.in_doubt for each in readers if isinstance(each, Shares))
        if option and (self.in_doubt if needed else self.field.kind == "rate"):
            self._overruled = self.unit = option
        if self.field.path == "rate" and self.column not in self.told.fields:
            self._check_discount()

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        self._overruled = self._told_unit
        super().settle(readers, notes)
        if self._overruled:
            self.why = "An option states the unit."
        units = [self.unit] if len(self._bare) or not self._shown else sorted(self._shown)
        self.spelling = " or ".join(units) + ", added to 1" * self._is_extra

    @property
    def _is_extra(self) -> bool:
        multiplies = self.field.path.endswith("rating.multiplier")
        return multiplies and lexicon.says_extra(self.column.header)

    def _check_discount(self) -> None:
        if self.heading.name in lexicon.DISCOUNT_RATES:
            return
        assignment = self.assignment
        usual = max(self._usual, _median(self._bare) * 10.0 ** POWERS[self.unit])
        unowned = assignment.of_loans and "loan_rate" not in assignment.given
        as_documented = self.column.header == "rate" and self.unit == "fraction" and not self._shown
        if as_documented:
            doubtful = assignment.of_loans and usual > _HIGHEST_DISCOUNT
        else:
            like_tariff = self.heading.name == "rate" and 0 < usual < _LOWEST_DISCOUNT
            doubtful = unowned or like_tariff or usual > _HIGHEST_DISCOUNT
        if doubtful:
            self.questions.append(which_rate(self.column, self.told, assignment.given))
        elif self._has_default and (unowned or self.column.header != "rate"):
            doubt = which_rate(self.column, self.told, assignment.given).doubt
            self.warnings.append(notice("unit_doubtful", f"{doubt}, and was read as the last"))

    def _ask_about_unclear(self, statement: Statement) -> None:
        if "rate" not in self.field.path:
            super()._ask_about_unclear(statement)
            return
        doubt = (
            f"{self.column} is not a yearly rate on the balance owed, as {self.field.path} must "
            f"be, by its {statement.source} {quoted(statement.text)}; convert its figures, and "
            f"change that {statement.source}"
        )
        # A note may be about another rate, where a header or a format cannot.
        units = ("percent", "fraction") if statement.source == "note" else ()
        self._ask_unit("unit_unclear", doubt, *units, fault=True)

    def _misfits(self, bare: Floats, unit: str) -> Mask:
        least_per_cent, most_fraction = _USUAL_SIZES[self.field.kind]
        sizes = np.abs(bare)
        if unit == "percent":
            return (sizes > 0) & (sizes < least_per_cent)
        most = 1 if self.field.path == "loan_rate" else most_fraction
        return sizes >= (most if unit == "fraction" else np.inf)

    def _finish(
        self, block: Block, readings: Readings, bare: Mask, units: list[str], shapes: Shapes
    ) -> None:
        if not self._overruled:
            written = readings.values * 10.0 ** -POWERS[self.unit]
            reason = "could be a fraction or per cent (4.93% is 0.0493); add a % sign"
            self._refuse(block, readings, bare & self._misfits(written, self.unit), reason)
        if self._is_extra:
            readings.values = readings.values + 1


def _median(numbers: Floats) -> float:
    known = numbers[np.isfinite(numbers)]
    return float(np.median(known)) if len(known) else 0.0

"""What a workbook's number is, given the format that it is shown in."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from lifeprice.files.sheets.numbers import without_residue
from lifeprice.files.sheets.values import Formatted, Percent, Value

EPOCH = datetime(1899, 12, 30)
MAC_EPOCH = datetime(1904, 1, 1)

# A workbook gives these formats by number alone. Any other that it leaves out is a plain number.
BUILT_IN = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), "yyyy-mm-dd"),
}

# What is quoted, escaped or named as a currency is shown as it is. The rest pads or colours.
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^]-]*)[^]]*]|[_*].|\[[^]]*]|(Rp|[$€£‰])')
_OF_A_DATE = re.compile(r"[dmyhs]", re.IGNORECASE)
_DIVIDES = re.compile(r"[0#?],+(?![0#?,])")
_PLAIN_DIGITS = 15


@dataclass(frozen=True)
class NumberFormat:
    """`symbols` are the code without its literal text, and `label` that text."""

    code: str
    symbols: str
    label: str
    is_date: bool

    @classmethod
    def of(cls, code: str) -> "NumberFormat":
        symbols, label, end = "", "", 0
        for literal in _LITERAL.finditer(code):
            symbols += code[end : literal.start()]
            if ";" not in symbols:
                label += " " * (literal.start() > end) + "".join(filter(None, literal.groups()))
            end = literal.end()
        symbols = (symbols + code[end:]).partition(";")[0]
        # Commas after the digits show 2,000,000 as 2: the label is then of what is shown only.
        label = "" if _DIVIDES.search(symbols) else " ".join(label.split()).strip("()- ")
        return cls(code, symbols, label, bool(_OF_A_DATE.search(symbols)))

    def value(self, digits: str, epoch: datetime = EPOCH) -> Value:
        """The cell that holds these digits."""
        if self.is_date:
            return _moment(float(digits), epoch)
        number = stored_number(digits)
        if not number.is_finite():
            return digits
        if "%" in self.symbols:
            return Percent(number.scaleb(2), self.label)
        if self.code.startswith("00") and not self.code.strip("0") and digits.isdigit():
            return digits.zfill(len(self.code))
        return labelled(number, self.label, self.code)


def divides(code: str) -> bool:
    """Whether the format shows its number in thousands or millions."""
    return bool(_DIVIDES.search(NumberFormat.of(code).symbols))


def stored_number(digits: str) -> Decimal:
    """The number that was typed, from the digits of the float that holds it."""
    if digits.isdigit() or (len(digits) <= _PLAIN_DIGITS and "e" not in digits.lower()):
        return Decimal(digits)
    number = Decimal(repr(float(digits)))
    return without_residue(number) if number.is_finite() else number


def labelled(number: Decimal, label: str, code: str) -> Value:
    """A number that is shown as it is, with those words beside it."""
    if "%" in label:
        return Percent(number, label.replace("%", "").strip())
    if "‰" in label:
        return f"{number:f}‰"
    if code.lower() in ("", "general", "@"):
        return number
    formatted = Formatted(number)
    formatted.code, formatted.label = code, label
    return formatted


def day_or_moment(moment: datetime) -> date:
    return moment.date() if moment.time() == time.min else moment


def _moment(days: float, epoch: datetime) -> Value:
    # Spreadsheets count a 29 February 1900 that never was.
    skipped = epoch == EPOCH and 1 <= days < 60
    try:
        moment = epoch + timedelta(days=skipped, milliseconds=round(days * 86_400_000))
    except (OverflowError, ValueError):
        return "#VALUE!"
    return str(moment.time()) if 0 <= days < 1 else day_or_moment(moment)

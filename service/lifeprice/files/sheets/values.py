"""What a cell holds."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal


@dataclass(frozen=True)
class Percent:
    """A workbook's number that is shown with a per cent sign: 4.75 for 4.75%.

    `label` holds any words that its format shows too, such as "p.m.".
    """

    shown: Decimal
    label: str = ""

    def __str__(self) -> str:
        return f"{self.shown:f}%"


class Formatted(Decimal):
    """A workbook's number with its format's `code`, and as `label` any words that this shows."""

    __slots__ = ("code", "label")
    code: str
    label: str


# Text files hold only text. An empty cell is "" in every format.
Value = str | Decimal | Percent | date

# A row's number, counted from 1 as a spreadsheet does, and its cells.
Row = tuple[int, list[Value]]

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASHES = dict.fromkeys(map(ord, "‐‑–—−"), ord("-"))
_INVISIBLE = dict.fromkeys(map(ord, "\0\x1a\xad\u200b\u200e\u200f\u2060\ufeff"))
_PLAIN = _FULL_WIDTH | _DASHES | _INVISIBLE
_FOOTNOTE_MARK = re.compile(r" ?\*{1,3}\)?$")


def tidy(value: Value) -> str:
    """The value as text, without what only changes its look: odd spaces, wide digits, a star."""
    text = str(value)
    if not (text.isascii() and text.isprintable()):
        text = text.translate(_PLAIN)
    text = " ".join(text.split())
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    return (_FOOTNOTE_MARK.sub("", text) if "*" in text else text).removeprefix("'")


def as_text(value: Value) -> str:
    """A number has all its digits, and no exponent."""
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def label_of(value: Value) -> str:
    """The words that a number's format shows beside it: "bulan" for 0" bulan"."""
    return value.label if isinstance(value, Formatted | Percent) else ""


def column_letter(position: int) -> str:
    """A spreadsheet's name for a column: A for position 0, AA for 26."""
    letters, rest = "", position + 1
    while rest:
        rest, last = divmod(rest - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def quoted(value: Value) -> str:
    """The value as a message shows it."""
    text = str(value).strip()
    return repr(text if len(text) <= 40 else text[:40] + "...") if text else "an empty cell"

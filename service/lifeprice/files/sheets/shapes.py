"""The numbers of a column, read a shape at a time.

A column of a million different amounts is spelled in a few ways: Rp 1.111.111, Rp 11.111.111.
One cell of each shape is read with full care, and that shows where the decimal point falls in all.
"""

import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lifeprice.core.arrays import Floats, Ints
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.cells import NUMBER, Cells, TypedCells
from lifeprice.files.sheets.values import Value

_AS_ONES = bytes.maketrans(b"023456789", b"1" * 9)
_NOT_DIGITS = bytes(set(range(256)) - set(b"0123456789"))
_ONE_FIGURE = re.compile(r"\D*[0-9](?:[.,'\s]?[0-9]){0,26}\D*")


class Shapes:
    """Row i is spelled like `samples[codes[i]]`, which stands in row `firsts[codes[i]]`.

    Rows that differ in `beside`, the codes of another column, get different samples. In a column
    that holds numbers as such, the one shape is that of 1.
    """

    def __init__(self, cells: Cells, beside: Ints | None = None) -> None:
        self._cells = cells
        self._typed = cells if isinstance(cells, TypedCells) and cells.styles == [NUMBER] else None
        if self._typed is not None:
            filled = cells.filled()
            self.codes, self.firsts = np.zeros(len(cells), np.intp), np.arange(min(len(cells), 1))
            self._split_by(None if filled.all() else filled.astype(np.intp))
            self._split_by(beside)
            self.samples: list[Value] = [Decimal(1) if filled[row] else "" for row in self.firsts]
            return
        self._content, offsets = arrow.unpacked(cells.as_texts())
        self.codes, self.firsts = cells.coded_by(
            arrow.packed(_shape(self._content, offsets), offsets)
        )
        # Where the digits make several figures, as in 1E+08, each distinct cell is a shape.
        irregular = np.array([not _is_regular(text) for text in self._texts()])
        if irregular.any():
            self._split_by(np.where(irregular[self.codes], cells.distinct()[0] + 1, 0))
        self._split_by(beside)
        self.samples = cells.values(self.firsts)

    def numbers(self, amounts: Sequence[Decimal | None]) -> Floats:
        """Every row's number, given each sample's with all of its digits. None gives NaN."""
        exact = np.array([np.nan if each is None else float(each) for each in amounts])
        if self._typed is not None:
            # Dividing by 100 is exact more often than multiplying by 0.01.
            times, over = np.maximum(exact, 1), np.rint(1 / np.minimum(exact, 1))
            if (exact == 1).all():
                return self._typed.numbers()
            scaled: Floats = self._typed.numbers() * times[self.codes] / over[self.codes]
            return scaled
        texts = self._texts()
        by_digits = [a is not None and _is_regular(t) for a, t in zip(amounts, texts, strict=True)]
        counts = np.array([len(text.encode().translate(None, _NOT_DIGITS)) for text in texts])
        digits = arrow.packed(
            self._content.translate(None, _NOT_DIGITS), arrow.offsets_of(counts[self.codes])
        )
        ends = [
            f"e{amount.as_tuple().exponent}" if amount is not None and regular else "0"
            for amount, regular in zip(amounts, by_digits, strict=True)
        ]
        if set(ends) != {"e0"}:
            digits = arrow.joined(digits, arrow.spread(ends, self.codes))
        numbers = arrow.to_numpy(digits.cast(pa.float64()), np.float64)
        if np.signbit(exact).any():
            numbers = np.copysign(numbers, exact[self.codes])
        if all(by_digits):
            return numbers
        return np.where(np.array(by_digits)[self.codes], numbers, exact[self.codes])

    def examples(self) -> list[tuple[int, Value]]:
        """Rows and their cells, among which are the column's spellings and its extreme sizes."""
        if self._typed is None:
            return list(zip(self.firsts.tolist(), self.samples, strict=True))
        numbers = self._typed.numbers()
        (rows,) = np.nonzero((numbers > 0) & (numbers < np.inf))
        rows = rows[[numbers[rows].argmin(), numbers[rows].argmax()]] if len(rows) else rows
        return list(zip(rows.tolist(), self._cells.values(rows), strict=True))

    def _texts(self) -> list[str]:
        texts: list[str] = self._cells.take(self.firsts).as_texts().to_pylist()
        return texts

    def _split_by(self, other: Ints | None) -> None:
        if other is not None:
            pairs = other * len(self.firsts) + self.codes
            self.codes, self.firsts = arrow.coded(arrow.from_numpy(pairs))


def _is_regular(text: str) -> bool:
    """Whether its digits, if it has any, are those of one figure."""
    digits = [each for each in text if each.isdigit()]
    return not digits or (all(map(str.isascii, digits)) and bool(_ONE_FIGURE.fullmatch(text)))


def _shape(content: bytes, offsets: arrow.Offsets) -> NDArray[np.uint8]:
    """Each digit as 1, but for a leading 0: 0.125 cannot have a thousands separator."""
    written = np.frombuffer(content, np.uint8)
    shape = np.frombuffer(content.translate(_AS_ONES), np.uint8).copy()
    within = np.zeros(len(shape) + 1, np.bool_)
    within[1:] = (shape == ord("1")) | (shape == ord(".")) | (shape == ord(","))
    within[offsets] = False
    shape[(written == ord("0")) & ~within[:-1]] = ord("0")
    return shape

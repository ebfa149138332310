"""Rows that total others, told by their words or by their arithmetic."""

import re
from collections.abc import Sequence

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.files.portfolios.assignment import Assignment
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.values import Row, Value, tidy

TOTAL_WORDS = (
    *("total", "totals", "grand total", "subtotal", "sub total", "sub-total", "sum of"),
    *("jumlah", "jumlah total", "average", "rata-rata"),
)
ANYWHERE = "(?i)total|jumlah|jml"
"""What any label of a subtotal holds."""

_OPENS = re.compile(
    rf"(?:{'|'.join(TOTAL_WORDS)}|sum(?! )) ?(?::|(?P<more>[: ].*))?", re.IGNORECASE
)
_LABEL = re.compile(
    r"(?:(?:sub|grand)[ -]?)?(?:totals?|jumlah|jml)\b.*|.*\b(?:sub[ -]?)?(?:totals?|jumlah) ?:?",
    re.IGNORECASE,
)
_SUBTOTAL = re.compile(r"(?:sub|grand)[ -]?(?:totals?|jumlah) ?:?", re.IGNORECASE)


class Totals:
    def __init__(self, assignment: Assignment, sample: Sequence[Row]) -> None:
        headings = assignment.headings
        self._priced = [column.position for column in headings]
        summed = ("amount", "count")
        self._own = [c.position for c, h in headings.items() if h.field.kind not in summed]
        self._id = assignment.id_column.position if assignment.id_column else None
        self._usual, self._labelled = [], set()
        for at in range(len(assignment.columns) if sample else 0):
            cells = [tidy(row[at]) for _, row in sample if at < len(row)]
            if 3 * sum(map(bool, cells)) >= len(sample):
                self._usual.append(at)
            # Every row of a column of benefits may say "Cacat Total".
            if sum(bool(_LABEL.fullmatch(cell)) for cell in cells) > 0.8 * len(sample):
                self._labelled.add(at)
        # The sum and the count of the amounts since the last total, and the sum of them all.
        self._run, self._length, self._whole = 0.0, 0, 0.0

    def is_labelled(self, cells: Sequence[Value]) -> bool:
        """A company may be called Total, so the row must also fall short of a policy."""
        texts = [tidy(cell) for cell in cells]
        first = next(filter(None, texts), "")
        if opens := _OPENS.fullmatch(first):
            return not opens["more"] or self.is_sparse(texts)
        for at, text in enumerate(texts):
            if at in self._labelled or not _LABEL.fullmatch(text):
                continue
            named = self._id is not None and self._id < at and texts[self._id]
            own = any(each != at and texts[each : each + 1] not in ([], [""]) for each in self._own)
            if _SUBTOTAL.fullmatch(text) or not (named or own or any(map(is_number, texts[:at]))):
                return True
        return False

    def is_sparse(self, texts: Sequence[str]) -> bool:
        priced = sum(at < len(texts) and texts[at] != "" for at in self._priced)
        return 2 * priced <= len(self._priced) + 1 or sum(map(bool, texts)) < 3

    def unlabelled(self, block: Block, amounts: Floats) -> list[int]:
        """The rows that give nothing of a policy but an amount, which is the sum of those above."""
        bare = np.ones(len(block), np.bool_)
        for at in (*self._own, *([] if self._id is None else [self._id])):
            bare &= ~block.columns[at].filled()
            if not bare.any():
                break
        else:
            bare &= ~np.all([block.columns[at].filled() for at in self._usual], axis=0)
        amounts = np.where(np.isfinite(amounts), np.clip(amounts, 0, 1e30), 0)
        found, start = [], 0
        for row in (*np.flatnonzero(bare & (amounts > 0)).tolist(), len(block)):
            more = float(amounts[start:row].sum())
            self._run, self._whole = self._run + more, self._whole + more
            self._length += row - start
            start = row
            if row == len(block) or self._length == 1:
                continue
            if any(abs(each - amounts[row]) <= 1e-9 * each for each in (self._run, self._whole)):
                found.append(row)
                self._run, self._length, start = 0.0, 0, row + 1
        return found

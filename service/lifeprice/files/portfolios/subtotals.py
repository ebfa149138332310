"""Rows that total others, told by their words or by their arithmetic."""

import re
from collections.abc import Sequence

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.files.portfolios.assignment import Assignment
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.values import Row, Value, tidy

TOTAL_WORDS = (
    *("total", "totals", "grand total", "subtotal", "sub total", "sub-total", "sum of"),
    *("jumlah", "jumlah total", "average", "rata-rata", "minimum", "maximum", "maksimum"),
)
ANYWHERE = "(?i)total|jumlah|jml"
"""What any label of a subtotal holds."""

_FOOT = "the amount is the sum of those above it, as a total's is; fill the row in, or delete it"
_HEAD = "the amount is the sum of those below it, as a total's is; fill the row in, or delete it"
_COLUMNS_COMPARED = 8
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

    def unlabelled(self, block: Block, amounts: Floats) -> dict[int, str]:
        """The faults of rows that fall short of a policy, and whose amount sums others."""
        bare = self._are_bare(block)
        amounts = np.where(np.isfinite(amounts), np.clip(amounts, 0, 1e30), 0)
        heads = self._heads(block, amounts, bare) if bare.any() else []
        amounts[heads] = 0
        found, start = dict.fromkeys(heads, _HEAD), 0
        for row in (*np.flatnonzero(bare & (amounts > 0)).tolist(), len(block)):
            more = float(amounts[start:row].sum())
            self._run, self._whole = self._run + more, self._whole + more
            self._length += int(np.count_nonzero(amounts[start:row]))
            start = row
            if row == len(block) or self._length == 1:
                continue
            if any(abs(each - amounts[row]) <= 1e-9 * each for each in (self._run, self._whole)):
                found[row] = _FOOT
                self._run, self._length, start = 0.0, 0, row + 1
        return found

    def _are_bare(self, block: Block) -> Mask:
        """The rows without their id, or with nothing of their own such as an age."""
        ids = [at for at in self._usual if at == self._id]
        bare = np.full(len(block), not (ids or self._own))
        for columns in filter(None, (ids, self._own)):
            bare |= ~np.any([block.columns[at].filled() for at in columns], axis=0)
        if bare.any():
            bare &= ~np.all([block.columns[at].filled() for at in self._usual], axis=0)
        return bare

    def _heads(self, block: Block, amounts: Floats, bare: Mask) -> list[int]:
        """A pivot table puts each group's sum above its rows, with the same cells left blank."""
        filled = (
            block.columns[at].filled() * (1 << bit)
            for bit, at in enumerate(self._usual[:_COLUMNS_COMPARED])
        )
        patterns = sum(filled, np.zeros(len(block), np.intp))
        before = np.append(0, amounts.cumsum())
        heads = []
        for pattern in np.unique(patterns[bare]):
            (rows,) = np.nonzero(bare & (patterns == pattern))
            ends = np.append(rows[1:], len(block))
            sums = np.isclose(before[ends] - before[rows + 1], amounts[rows], rtol=1e-6, atol=0)
            sums &= ends > rows + 1
            if (sums & (ends > rows + 2)).any() and 2 * sums.sum() > len(rows):
                heads += rows[sums].tolist()
        return heads

"""The rows under the header, in blocks of columns, less those that are not policies."""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice

from lifeprice.files.portfolios.blocks import Block, BlockBuilder
from lifeprice.files.portfolios.policy_layout import Layout
from lifeprice.files.sheets.values import Row, Value, quoted, tidy

BLOCK_CELLS = 600_000
_ROWS_AT_ONCE = 500
_MOST_FOOTNOTES = 50
_MOST_EXAMPLES = 10

_TOTAL_WORDS = (
    *("total", "totals", "grand total", "subtotal", "sub total", "sub-total", "sum of"),
    *("jumlah", "jumlah total", "average", "rata-rata"),
)
_TOTAL = re.compile(
    rf"(?:{'|'.join(_TOTAL_WORDS)}|sum(?! )) ?(?::|(?P<more>[: ].*))?", re.IGNORECASE
)
_CASES = (str.lower, str.upper, str.title, str.capitalize)
_NOTE = re.compile(
    r"[#*]+\)? |\*+\)?[a-z]+ |(source|sumber|notes?|catatan|keterangan|ket)\b.{0,12}:"
    r"|(page|halaman) \d|(printed|dicetak|generated|exported|diunduh|downloaded)[ :]",
    re.IGNORECASE,
)
_RULE = re.compile(r"[-=_+ :]{3,}|```\w*|\(\d+ rows?( affected)?\)")
_PROSE = re.compile(r"\D\S* +\S")
_SPLIT_NUMBER = re.compile(r"\d,\d00(,|$)")


class Records:
    """Counts what it passes over in `asides`, and keeps the first few as `examples`."""

    def __init__(self, layout: Layout, priced: list[int]) -> None:
        self._layout, self._priced = layout, priced
        self._headers = [_filled(cells) for _, cells in layout.header_rows]
        self._titles = [_filled(cells) for _, cells in layout.titles]
        self._faults: dict[int, str] = {}
        self.asides = 0
        self.examples: list[str] = []
        self._pass_over(layout.titles)

    def blocks(self) -> Iterator[Block]:
        rows, width = self._policies(), len(self._layout.header)
        builder = BlockBuilder(width)
        while more := list(islice(rows, _ROWS_AT_ONCE)):
            builder.extend(more)
            if len(builder.numbers) * max(builder.width, 6) >= BLOCK_CELLS:
                yield builder.build(self._faults)
                builder = BlockBuilder(width)
        if builder.numbers:
            yield builder.build(self._faults)

    def _policies(self) -> Iterator[Row]:
        layout = self._layout
        last, width = layout.header_rows[-1][0], len(layout.header)
        # Looking closely at every row would double the time, so a full row must first give a sign.
        signs = {cell for _, cells in layout.header_rows for cell in cells[:1]}
        signs |= {case(word) + end for word in _TOTAL_WORDS for case in _CASES for end in ("", ":")}
        signs |= {"1", "(1)"}
        lone: list[Row] = []
        for row in dropwhile(lambda row: row[0] <= last, layout.sheet.rows()):
            cells = row[1]
            if len(cells) != width or "" in cells or cells[0] in signs or "--" in str(cells[0]):
                if self._is_aside(cells):
                    self._pass_over([row])
                    continue
                if self._is_prose(cells) and len(lone) < _MOST_FOOTNOTES:
                    lone.append(row)
                    continue
                self._check(row)
            if lone:
                # Text with policies below it is no footnote, and may be a policy that lacks data.
                for each in lone:
                    self._check(each)
                yield from lone
                lone = []
            yield row
        self._pass_over(lone)

    def _is_aside(self, cells: list[Value]) -> bool:
        """A blank row, a total, a note, a ruled line, the columns' numbers, or a header again."""
        first = next(filter(None, map(tidy, cells)), None)
        if first is None:
            return True
        if (total := _TOTAL.fullmatch(first)) and not total["more"]:
            return True
        if total or _NOTE.match(first):
            return 2 * self._count_priced(cells) <= len(self._priced) + 1 or len(_filled(cells)) < 3
        if first in ("1", "(1)") and _numbers_the_columns(_filled(cells)):
            return True
        if _RULE.fullmatch(first):
            return all(map(_RULE.fullmatch, _filled(cells)))
        repeats = [each for each in self._headers + self._titles if each[0] == first]
        return bool(repeats) and _filled(cells) in repeats

    def _count_priced(self, cells: list[Value]) -> int:
        return sum(at < len(cells) and cells[at] != "" for at in self._priced)

    def _is_prose(self, cells: list[Value]) -> bool:
        if len(cells) - cells.count("") != 1:
            return False
        return bool(_PROSE.match(_filled(cells)[0]))

    def _check(self, row: Row) -> None:
        number, cells = row
        separator, width = self._layout.sheet.separator, len(self._layout.header)
        if separator and len(cells) > width:
            split = separator == "," and _SPLIT_NUMBER.search(",".join(map(str, cells)))
            if split or _filled(cells[width:]):
                self._faults[number] = (
                    f"the row has {len(cells)} cells and the header {width}; "
                    f"put quotation marks round any cell that holds {separator!r}"
                )
        if self._is_prose(cells):
            self._faults[number] = "the row holds only text; fill it in, or delete it"
        elif width > 2 and len(cells) - cells.count("") == 1:
            self._faults[number] = (
                "the row has one cell, as a total might; fill it in, or delete it"
            )
        while len(cells) > width and cells[-1] == "":
            cells.pop()

    def _pass_over(self, rows: list[Row]) -> None:
        for number, cells in rows:
            if filled := _filled(cells):
                self.asides += 1
                if len(self.examples) < _MOST_EXAMPLES:
                    self.examples.append(f"{number} ({quoted(filled[0])})")


def _numbers_the_columns(cells: list[str]) -> bool:
    numbers = [str(number + 1) for number in range(len(cells))]
    return cells == [f"({each})" for each in numbers] or (len(cells) > 3 and cells == numbers)


def _filled(cells: list[Value]) -> list[str]:
    return list(filter(None, map(tidy, cells)))

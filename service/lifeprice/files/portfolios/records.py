"""The rows under the header, in blocks of columns, less those that are not policies."""

import re
from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from lifeprice.core.cancellation import checkpoint
from lifeprice.files.portfolios.notes import states_a_unit
from lifeprice.files.portfolios.policy_layout import Layout
from lifeprice.files.portfolios.subtotals import ANYWHERE, TOTAL_WORDS, Totals
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.arrow import Mask
from lifeprice.files.sheets.cells import TEXT, Block, Cells, in_blocks
from lifeprice.files.sheets.marks import filled_down
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.values import Row, Value, quoted, tidy

BLOCK_ROWS = 100_000
_BLOCK_CELLS = 1_500_000
_BLOCK_BYTES = 16_000_000
_MOST_FOOTNOTES = 50
_MOST_EXAMPLES = 10
_MOST_NOTES = 100
_SIGNATURE_ROWS = 15

_CASES = (str.lower, str.upper, str.title, str.capitalize)
_NOTE = re.compile(
    r"[#*]+\)? |\*+\)?[a-z]+ |(source|sumber|notes?|catatan|keterangan|ket)\b.{0,12}:"
    r"|(page|halaman) \d|(printed|dicetak|generated|exported|diunduh|downloaded)[ :]",
    re.IGNORECASE,
)
_RULE = re.compile(r"[-=_+ :]{3,}|```\w*|\(\d+ rows?( affected)?\)")
# What the first filled cell of a note, a ruled line or a total begins with, at the least.
_SIGN = (
    r"(?i)^[\s\pZ\pC']*($|#+\)? |\*|[-=_+ :]{3}|```|\(\d|sum|average|rata|m(in|ax|aks)imum|source"
    r"|note|catatan|ket|page|halaman|printed|dicetak|generated|exported|diunduh|downloaded)"
)
_PROSE = re.compile(r"\D\S* +\S|\d\d?[.)] \D|000'?s \D")
_ITEM = r"\(?\d\d?[.)]?"
_ONLY_TEXT = "the row holds only text; fill it in, or delete it"
_SPLIT_NUMBER = re.compile(r"\d,\d00(,|$)")


class Record(NamedTuple):
    """Policies, and the faults of some by their position."""

    block: Block
    faults: dict[int, str]


class Records:
    """Counts what it passes over in `asides`, and keeps the first few as `examples`.

    `notes` are the texts of such rows, and `hidden` the numbers of the policies' hidden rows.
    """

    def __init__(self, layout: Layout, totals: Totals, *, skip_hidden: bool) -> None:
        self._layout, self._totals, self._skip_hidden = layout, totals, skip_hidden
        self._repeats = [_filled(cells) for _, cells in (*layout.header_rows, *layout.titles)]
        self._faults: dict[int, str] = {}
        self.asides = 0
        self.examples: list[str] = []
        self.notes: list[str] = []
        self.hidden: list[int] = []
        signs = {case(word) + end for word in TOTAL_WORDS for case in _CASES for end in ("", ":")}
        headers = (cells for _, cells in layout.header_rows)
        self._signs = signs | {str(cell) for cells in headers for cell in cells[:1]} | {"1", "(1)"}
        starts = self._signs | {cells[0] for cells in self._repeats}
        self._starts = arrow.texts_of(sorted(starts))
        for row in layout.titles:
            self._pass_over(row)
        for note in layout.remarks:
            self._keep_note([note])
        # The last row that ended a run of policies: a total, a note or a blank.
        self._last_break = -_SIGNATURE_ROWS

    def __iter__(self) -> Iterator[Record]:
        pending: list[Block] = []
        rows = size = width = 0
        for block in map(self._policies, self._blocks()):
            checkpoint()
            if not len(block):
                continue
            width = max(width, len(block.columns))
            full = rows >= BLOCK_ROWS or rows * width >= _BLOCK_CELLS or size >= _BLOCK_BYTES
            # Footnotes are known only at the end, and must then be in the last block.
            if full and (len(block) > _MOST_FOOTNOTES or self._footnotes(block) < len(block)):
                yield self._record(Block.joined(pending))
                pending, rows, size, width = [], 0, 0, len(block.columns)
            pending.append(block)
            rows, size = rows + len(block), size + sum(each.size for each in block.columns)
        if pending:
            block = Block.joined(pending)
            # Text with policies below it is no footnote, and may be a policy that lacks data.
            end = len(block) - self._footnotes(block)
            for row in block.rows(np.arange(end, len(block))):
                self._pass_over(row)
            if end:
                yield self._record(block.take(slice(end)))

    def _blocks(self) -> Iterator[Block]:
        sheet, last = self._layout.sheet, self._layout.header_rows[-1][0]
        if sheet.blocks and (blocks := sheet.blocks(last)):
            return blocks
        below = dropwhile(lambda row: row[0] <= last, sheet.rows())
        return in_blocks(filled_down(below, sheet.marks))

    def _record(self, block: Block) -> Record:
        faulty = np.flatnonzero(np.isin(block.numbers, list(self._faults))).tolist()
        return Record(block, {at: self._faults.pop(int(block.numbers[at])) for at in faulty})

    def _footnotes(self, block: Block) -> int:
        """How many of the last rows hold only text."""
        last = block.numbers[::-1][:_MOST_FOOTNOTES].tolist()
        others = (n for n, row in enumerate(last) if self._faults.get(row) != _ONLY_TEXT)
        return next(others, len(last))

    def _policies(self, block: Block) -> Block:
        kept = np.ones(len(block), np.bool_)
        suspects = np.flatnonzero(self._suspects(block))
        for position, row in zip(suspects.tolist(), block.rows(suspects), strict=True):
            if self._is_aside(row[1]):
                kept[position] = False
                self._pass_over(row)
                continue
            if position and row[0] > block.numbers[position - 1] + 1:
                self._last_break = row[0] - 1
            self._check(row)
        if hidden_rows := self._layout.sheet.marks.hidden_rows:
            hidden = kept & np.array([row in hidden_rows for row in block.numbers.tolist()])
            self.hidden += block.numbers[hidden].tolist()
            kept &= ~(hidden & self._skip_hidden)
        return block if kept.all() else block.take(np.flatnonzero(kept))

    def _suspects(self, block: Block) -> Mask:
        """The rows that need a closer look. A full row must give a sign to be one."""
        width, columns = len(self._layout.header), block.columns
        filled = np.array([cells.filled() for cells in columns])
        first = columns[0].as_texts()
        for at, cells in enumerate(columns[1:], 1):
            if (blank := np.logical_not(filled[:at].any(axis=0))).any():
                first = arrow.where(blank, cells.as_texts(), first)
            else:
                break
        suspects = arrow.to_mask(pc.is_in(first, self._starts)) | filled[width:].any(axis=0)
        counts = filled.sum(axis=0)
        if width == 1 or (counts < width).any():
            few = counts <= (1 if width > 1 else 0)
            suspects |= few | (arrow.matching(first, _SIGN) & (counts < max(width, 2)))
            wordy = counts < min(width, 4)
            for cells in columns if wordy.any() else ():
                wordy &= ~arrow.matching(cells.as_texts(), r"^[\d.,/-]+$")
            suspects |= wordy & arrow.matching(first, r"\pL")
            if (pairs := counts == 2).any():
                suspects |= pairs & arrow.matching(first, f"^{_ITEM}$")
        suspects |= _holding(columns[0], "(?i)--| (dalam|in) ", b"- ")
        for cells in columns:
            suspects |= _holding(cells, ANYWHERE, b"lL")
        if len(columns) > width and self._layout.sheet.separator == ",":
            suspects |= np.any([arrow.matching(c.as_texts(), r"^\d00$") for c in columns], axis=0)
        return suspects

    def _is_aside(self, cells: list[Value]) -> bool:
        """A blank row, a total, a note, a ruled line, the columns' numbers, or a header again."""
        texts = [tidy(cell) for cell in cells]
        filled = list(filter(None, texts))
        if not filled or self._totals.is_labelled(cells) or filled in self._repeats:
            return True
        first = filled[0]
        if len(filled) < len(self._layout.header) and _NOTE.match(first):
            return self._totals.is_sparse(texts)
        # A note's commas may have split it into as many cells as a policy has.
        if not any(map(is_number, _unnumbered(filled))) and states_a_unit(": ".join(filled)):
            return self._totals.is_sparse(texts)
        if first in ("1", "(1)") and _numbers_the_columns(filled):
            return True
        return all(map(_RULE.fullmatch, filled))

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
        filled = _filled(cells)
        # Under a total or a gap stand numbered notes, and the names of those who sign.
        signs = number - self._last_break < _SIGNATURE_ROWS and 2 * len(filled) <= width
        if signs and not re.search(r"\d", "".join(_unnumbered(filled))):
            self._faults[number] = _ONLY_TEXT
        elif len(cells) - cells.count("") == 1 and width > 1:
            if _PROSE.match(filled[0]):
                self._faults[number] = _ONLY_TEXT
            elif width > 2:
                self._faults[number] = (
                    "the row has one cell, as a total might; fill it in, or delete it"
                )

    def _pass_over(self, row: Row) -> None:
        number, cells = row
        self._faults.pop(number, None)
        if (filled := _filled(cells)) not in self._repeats:
            self._last_break = number
        if filled:
            self.asides += 1
            if len(self.examples) < _MOST_EXAMPLES:
                self.examples.append(f"{number} ({quoted(filled[0])})")
            if filled not in self._repeats[: len(self._layout.header_rows)]:
                self._keep_note(cells)

    def _keep_note(self, cells: list[Value]) -> None:
        """A label and the cell beside it are one note. The first and the last notes are kept."""
        texts = [text for cell in cells if (text := " ".join(str(cell).split()).lstrip(": "))]
        texts = _unnumbered(texts)
        note = (": " if len(texts) == 2 and len(texts[1].split()) < 3 else "; ").join(texts)
        # "Jumlah dalam jutaan" is a note, though it opens as a total does.
        total = self._totals.is_labelled(cells) and any(map(is_number, cells))
        if note and note not in self.notes and not total:
            self.notes.append(note)
            del self.notes[_MOST_NOTES // 2 : -_MOST_NOTES // 2]


def _holding(cells: Cells, pattern: str, signs: bytes) -> Mask | bool:
    """The rows that hold the pattern, any match of which has one of the signs in it."""
    if TEXT not in cells.styles:
        return False
    texts = cells.as_texts()
    content = arrow.unpacked(texts)[0]
    possible = any(sign in content for sign in signs) and arrow.any_holds(texts, pattern)
    return possible and arrow.matching(texts, pattern)


def _numbers_the_columns(cells: list[str]) -> bool:
    numbers = [str(number + 1) for number in range(len(cells))]
    return cells == [f"({each})" for each in numbers] or (len(cells) > 3 and cells == numbers)


def _unnumbered(texts: list[str]) -> list[str]:
    """A note may have its number in a cell before it. It is longer than a person's name."""
    numbered = len(texts) == 2 and re.fullmatch(_ITEM, texts[0])
    return texts[1:] if numbered and re.match(r"\D\S* \S+ \S", texts[1]) else texts


def _filled(cells: list[Value]) -> list[str]:
    return list(filter(None, map(tidy, cells)))

"""Rows of delimited text: CSV, TSV and their relatives."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from io import StringIO
from itertools import chain
from typing import TextIO, cast

from lifeprice.files.sheets.options import Separator
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Row, Value

SEPARATORS: dict[Separator, str] = {
    "tab": "\t",
    "semicolon": ";",
    "pipe": "|",
    "comma": ",",
    "space": " ",
}
MAX_LINE_LENGTH = 1 << 20

_SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:[\r\n]|$)', re.IGNORECASE)
_FIGURE = re.compile(r"-?\d[\d./-]*(,\d+)?([eE][-+]?\d+)?[+%]?")
_COMMA_NUMBER = re.compile(r"\s*-?[\d.]+,\d+([eE][-+]?\d+)?\s*[%‰]?\s*")
_ANY_SEPARATOR = re.compile(r"[\t;|,]")


def detect_separator(head: str) -> str:
    """The separator that a `sep=` line declares, or the one that splits `head` most cleanly."""
    if declared := _SEPARATOR_LINE.match(head):
        return declared[1]
    lines = [line.split() for line in head.splitlines() if line.strip()]
    spaced = sum(len(line) > 1 and all(map(_FIGURE.fullmatch, line)) for line in lines)
    if 2 * spaced > len(lines) and head.count("\t") < spaced:
        return " "
    scores = {separator: _score(head, separator) for separator in ",\t;|"}
    return max(scores, key=scores.__getitem__)


def _score(head: str, separator: str) -> float:
    """Rows of the commonest width, weighted by the share of cells that need no more splitting."""
    rows = [row for row in csv.reader(StringIO(head, newline=""), delimiter=separator) if row[1:]]
    if not rows:
        return 0
    cells = [cell.replace(separator, "") for row in rows for cell in row]
    whole = sum(not _ANY_SEPARATOR.search(c) or bool(_COMMA_NUMBER.fullmatch(c)) for c in cells)
    return max(Counter(map(len, rows)).values()) * (whole + 1) / (len(cells) + 1)


class DelimitedText:
    """Read a batch of whole lines at a time. `count` is the number of the last row read."""

    def __init__(self, text: TextIO, separator: str, limits: Limits) -> None:
        self._text, self.separator, self.limits = text, separator, limits
        self.count = 0

    def rows(self) -> Iterator[Row]:
        """Every row, blank ones too, one at a time."""
        while batch := self.next_batch(1 << 16):
            yield from self.rows_of(batch)

    def next_batch(self, length: int) -> str:
        if not self.count:
            first = _rest_of_line(self._text)
            return "\n" if _SEPARATOR_LINE.match(first) else first
        return self._text.read(length) + _rest_of_line(self._text)

    def rows_of(self, batch: str) -> Iterator[Row]:
        """If the batch ends inside quotation marks, its last row takes the lines that it needs."""
        lines, limits = StringIO(batch, newline="").readlines(), self.limits
        further = chain(iter(partial(_rest_of_line, self._text), ""), self._never_closed())
        reader = csv.reader(chain(lines, further), delimiter=self.separator, skipinitialspace=True)
        try:
            while (line := reader.line_num) < len(lines):
                cells = next(reader)
                number = self.count = self.count + 1
                if reader.line_num > line + 1:
                    _check_quoted_lines(number, cells, self.separator)
                limits.check_row(number, len(cells))
                if len("".join(cells)) > limits.cell_length:
                    limits.check_cell(number, max(cells, key=len))
                yield cast("Row", (number, cells))
        except csv.Error as fault:
            subject = f"a cell in row {self.count + 1} (is a quotation mark left open?)"
            raise too_large(subject, limits.cell_length, "characters") from fault

    def _never_closed(self) -> Iterator[str]:
        """The reader asks for a line after the last only while it is inside quotes."""
        yield from ()
        raise unreadable(f"row {self.count + 1} opens a quotation mark that is never closed")


def _check_quoted_lines(number: int, cells: list[str], separator: str) -> None:
    """Two stray quotation marks, such as ditto marks, make one cell of the rows between them."""
    for position, cell in enumerate(cells):
        counts = [line.count(separator) for line in cell.splitlines()]
        of_whole_rows = [len(cells) - 1 - position, *[len(cells) - 1] * (len(counts) - 2), position]
        if len(cells) > 3 and counts == of_whole_rows:
            raise unreadable(
                f"row {number} opens a quotation mark that takes in the next row; remove it"
            )


def split_line(line: str, separator: str) -> list[Value]:
    plain = " ".join(line.splitlines())
    return list(next(csv.reader([plain], delimiter=separator, skipinitialspace=True)))


def _rest_of_line(text: TextIO) -> str:
    rest = text.readline(MAX_LINE_LENGTH)
    if len(rest) == MAX_LINE_LENGTH:
        raise too_large("a line", MAX_LINE_LENGTH, "characters")
    return rest

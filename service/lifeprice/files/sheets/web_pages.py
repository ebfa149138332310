"""The tables of a web page, which many systems export under the name .xls, as one sheet."""

from collections.abc import Iterator
from html.parser import HTMLParser
from typing import TextIO

from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Row, Value

_CELLS = ("td", "th")
_UNSEEN = ("script", "style", "title", "xml")
_LINES = ("p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_LONGEST_TAG = 1 << 20


def page_rows(text: TextIO, limits: Limits, marks: Marks) -> Iterator[Row]:
    """Each row of each table. A line of text outside them, such as a title, is a row too."""
    page = _Page(limits, marks)
    while chunk := text.read(1 << 16):
        page.feed(chunk)
        if len(page.rawdata) > _LONGEST_TAG:
            raise too_large("a tag", _LONGEST_TAG, "characters")
        yield from page.rows
        page.rows.clear()
    page.close()
    page.end_row()
    yield from page.rows


class _Page(HTMLParser):
    """End tags are optional in HTML, so a start tag also ends what it cannot be inside."""

    def __init__(self, limits: Limits, marks: Marks) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._limits, self._marks = limits, marks
        self._number = 1
        self._values: list[Value] = []
        self._text = ""
        self._width = 0
        self._unseen = False
        # The last row that a cell from above covers, by column.
        self._covered: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _CELLS:
            self._end_cell()
            self._start_cell(dict(attrs))
            return
        self._break(tag)
        self._unseen |= tag in _UNSEEN
        if tag == "tr":
            style = (dict(attrs).get("style") or "").replace(" ", "").lower()
            if "display:none" in style or "hidden" in dict(attrs):
                self._marks.hidden_rows.add(self._number)

    def handle_endtag(self, tag: str) -> None:
        if tag in _CELLS:
            self._end_cell()
        else:
            self._break(tag)
            self._unseen &= tag not in _UNSEEN

    def handle_data(self, data: str) -> None:
        if not self._unseen and (self._text or not data.isspace()):
            self._text += data
            self._limits.check_cell(self._number, self._text)

    def end_row(self) -> None:
        self._end_cell()
        if self._values:
            self.rows.append((self._number, self._values))
            self._number, self._values = self._number + 1, []

    def _break(self, tag: str) -> None:
        if tag in ("tr", "table") or (tag in _LINES and not self._width and not self._values):
            self.end_row()
        elif tag in _LINES:
            self.handle_data(" ")
        if tag == "table":
            self._covered.clear()

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        while self._covered.get(len(self._values), 0) >= self._number:
            self._values.append("")
        column, self._width = len(self._values), _span(attributes.get("colspan"))
        self._limits.check_row(self._number, column + self._width)
        height = _span(attributes.get("rowspan"))
        if height * self._width > 1:
            self._marks.merge(self._number, column, height, self._width)
            last = self._number + height - 1
            self._covered.update(dict.fromkeys(range(column, column + self._width), last))

    def _end_cell(self) -> None:
        if self._width or self._text:
            self._values.append(" ".join(self._text.split()))
            self._values += [""] * (self._width - 1)
        self._text, self._width = "", 0


def _span(attribute: str | None) -> int:
    digits = (attribute or "").strip()[:9]
    return max(int(digits), 1) if digits.isdecimal() else 1

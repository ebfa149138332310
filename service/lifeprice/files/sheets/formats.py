"""A file as sheets of rows, whatever its format. The content tells the format, never a name."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, BinaryIO, Literal

from lifeprice.files.sheets import ods, xlsx
from lifeprice.files.sheets.delimited import SEPARATORS, DelimitedText, detect_separator
from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.options import FileOptions
from lifeprice.files.sheets.questions import QuestionError, ambiguous, unreadable, which_sheet
from lifeprice.files.sheets.sizes import LIMITS, Limits, too_large
from lifeprice.files.sheets.text import detect_encoding, named_encoding, open_text
from lifeprice.files.sheets.values import Row
from lifeprice.files.sheets.web_pages import page_rows
from lifeprice.files.sheets.workbooks import Worksheet, checked_rows, open_archive, refusing_damage

if TYPE_CHECKING:
    # Arrow and xlrd take time and memory to import, so each waits for a file that needs it.
    from lifeprice.files.sheets.cells import Block

HEAD_LENGTH = 1 << 15

SheetFormat = Literal["csv", "xlsx", "xls", "ods", "html", "parquet"]

_ZIP, _XLS, _PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(
    r"\s*<(\?xml|!|html|head|body|table|div|meta|style|link|center|h[1-6]>|xtbml)", re.IGNORECASE
)
_PAGE = re.compile(r"<(html|tr|td|th)[\s>]", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')


@dataclass(frozen=True)
class Sheet:
    """Each call of `rows` streams the sheet from its top; take one stream at a time.

    A file that is no workbook is one sheet with no name. Only delimited text has a separator. A
    format that can be read a column at a time has `blocks`, which gives the rows after a number,
    or None if this sheet must be read row by row.
    """

    name: str
    rows: Callable[[], Iterator[Row]]
    separator: str | None = None
    encoding: str | None = None
    format: SheetFormat = "csv"
    marks: Marks = field(default_factory=Marks)
    blocks: "Callable[[int], Iterator[Block] | None] | None" = None


@contextmanager
def open_sheets(
    source: bytes | BinaryIO, options: FileOptions, limits: Limits = LIMITS
) -> Iterator[list[Sheet]]:
    """The sheet that `options` names, or else every visible one. A file must be seekable."""
    file = _checked(source, limits)
    if _starts_with(file, _ZIP) or _starts_with(file, _XLS):
        with ExitStack() as opened:
            with refusing_damage():
                form, worksheets = _worksheets(file, limits, opened)
            yield [_sheet(each, form, limits) for each in _chosen(worksheets, options.sheet)]
        return
    if _starts_with(file, _PARQUET):
        from lifeprice.files.sheets.parquet import ParquetTable

        table = ParquetTable(file, limits)
        sheet = Sheet("", table.rows, format="parquet", blocks=table.blocks)
    else:
        sheet = _text_sheet(file, options, limits)
    if options.sheet is not None:
        raise ambiguous("sheet", "only a workbook has sheets; leave this option out")
    yield [sheet]


def read_markup(content: bytes, options: FileOptions) -> str | None:
    """The file's text if it is XML, which has no rows."""
    file = _checked(content, LIMITS)
    if content.startswith((_ZIP, _XLS, _PARQUET)):
        return None
    encoding, head = _text_head(file, options)
    if not _MARKUP.match(head) or _PAGE.search(head):
        return None
    with open_text(file, encoding, strict=bool(options.encoding)) as text:
        return text.read().lstrip()


def _checked(source: bytes | BinaryIO, limits: Limits) -> BinaryIO:
    file = io.BytesIO(source) if isinstance(source, bytes) else source
    if file.seek(0, io.SEEK_END) > limits.file_bytes:
        raise too_large("the file", limits.file_bytes, "bytes")
    for signature, kind in _OTHER_FORMATS.items():
        if _starts_with(file, signature):
            raise _other_format(kind)
    return file


def _starts_with(file: BinaryIO, signature: bytes) -> bool:
    file.seek(0)
    return file.read(len(signature)) == signature


def _other_format(kind: str) -> Exception:
    return unreadable(f"this is {kind}; open the data in a spreadsheet and save it as .xlsx or CSV")


def _text_head(file: BinaryIO, options: FileOptions) -> tuple[str, str]:
    """The encoding, and the text that the file begins with."""
    encoding = named_encoding(options.encoding) if options.encoding else detect_encoding(file)
    with open_text(file, encoding, strict=bool(options.encoding)) as text:
        head = text.read(HEAD_LENGTH)
    if not head.strip():
        raise unreadable("the file is empty; export it again")
    if len(_CONTROL_CHARACTER.findall(head)) > 2 + len(head) / 20:
        raise _other_format("not a text file or a workbook")
    return encoding, head


def _text_sheet(file: BinaryIO, options: FileOptions, limits: Limits) -> Sheet:
    encoding, head = _text_head(file, options)
    opened = partial(open_text, file, encoding, strict=bool(options.encoding))
    if _MARKUP.match(head):
        if not _PAGE.search(head):
            raise _other_format("XML, or a web page without a table")

        def page(marks: Marks) -> Iterator[Row]:
            with opened() as text:
                yield from page_rows(text, limits, marks)

        return replace(_sheet(Worksheet("", True, page), "html", limits), encoding=encoding)
    if _JSON.match(head):
        raise _other_format("JSON")
    separator = SEPARATORS[options.separator] if options.separator else detect_separator(head)

    def rows() -> Iterator[Row]:
        with opened() as text:
            yield from DelimitedText(text, separator, limits).rows()

    def blocks(after: int) -> "Iterator[Block]":
        from lifeprice.files.sheets.delimited_blocks import delimited_blocks

        with opened() as text:
            yield from delimited_blocks(DelimitedText(text, separator, limits), after)

    return Sheet("", rows, separator, encoding, blocks=blocks)


def _worksheets(
    file: BinaryIO, limits: Limits, opened: ExitStack
) -> tuple[SheetFormat, list[Worksheet]]:
    if _starts_with(file, _XLS):
        from lifeprice.files.sheets import xls

        return "xls", xls.worksheets(file, limits)
    archive = opened.enter_context(open_archive(file, limits))
    if ods.is_ods(archive):
        return "ods", ods.worksheets(archive, limits)
    return "xlsx", xlsx.worksheets(archive, limits)


def _chosen(worksheets: list[Worksheet], wanted: str | None) -> list[Worksheet]:
    if not worksheets:
        raise _other_format("a document without sheets")
    if wanted is None:
        chosen = [sheet for sheet in worksheets if sheet.visible]
    else:
        name = wanted.strip().casefold()
        chosen = [sheet for sheet in worksheets if sheet.title.strip().casefold() == name]
    if not chosen:
        raise QuestionError(which_sheet("no such sheet is shown", [s.title for s in worksheets]))
    return chosen


def _sheet(worksheet: Worksheet, form: SheetFormat, limits: Limits) -> Sheet:
    marks = Marks()
    rows = partial(checked_rows, worksheet, marks, limits)
    blocks = partial(worksheet.blocks, marks) if worksheet.blocks else None
    return Sheet(worksheet.title, rows, format=form, marks=marks, blocks=blocks)

"""A file as sheets of rows, whatever its format. The content tells the format, never a name."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO

from lifeprice.files.sheets.delimited import SEPARATORS, delimited_rows, detect_separator
from lifeprice.files.sheets.options import FileOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.sizes import LIMITS, Limits, too_large
from lifeprice.files.sheets.text import detect_encoding, named_encoding, open_text
from lifeprice.files.sheets.values import Row

HEAD_LENGTH = 1 << 15

_ZIP = b"PK\x03\x04"
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r"\s*<(\?xml|!|html|head|body|table|div|meta|style|xtbml)", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')


@dataclass(frozen=True)
class Sheet:
    """Each call of `rows` streams the sheet from its top; take one stream at a time.

    A text file is one sheet with no name. A workbook's sheets have no separator or encoding.
    """

    name: str
    rows: Callable[[], Iterator[Row]]
    separator: str | None = None
    encoding: str | None = None


@contextmanager
def open_sheets(
    source: bytes | BinaryIO, options: FileOptions, limits: Limits = LIMITS
) -> Iterator[list[Sheet]]:
    """The sheet that `options` names, or else every visible one. A file must be seekable."""
    file = _checked(source, limits)
    if _starts_with(file, _ZIP):
        with _workbook_sheets(file, options.sheet, limits) as sheets:
            yield sheets
    else:
        yield [_text_sheet(file, options, limits)]


def read_markup(content: bytes, options: FileOptions) -> str | None:
    """The file's text if it is XML or HTML, which have no rows."""
    file = _checked(content, LIMITS)
    if _starts_with(file, _ZIP):
        return None
    encoding, head = _text_head(file, options)
    if not _MARKUP.match(head):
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
    if _MARKUP.match(head):
        raise _other_format("XML or a web page")
    if _JSON.match(head):
        raise _other_format("JSON")
    if options.sheet is not None:
        raise ambiguous("sheet", "a text file has no sheets; leave this option out")
    separator = SEPARATORS[options.separator] if options.separator else detect_separator(head)

    def rows() -> Iterator[Row]:
        with open_text(file, encoding, strict=bool(options.encoding)) as text:
            yield from delimited_rows(text, separator, limits)

    return Sheet("", rows, separator, encoding)


@contextmanager
def _workbook_sheets(file: BinaryIO, wanted: str | None, limits: Limits) -> Iterator[list[Sheet]]:
    from lifeprice.files.sheets.workbooks import open_worksheets, worksheet_rows

    with open_worksheets(file, limits) as worksheets:
        if wanted is None:
            chosen = [sheet for sheet in worksheets if sheet.visible]
        else:
            name = wanted.strip().casefold()
            chosen = [sheet for sheet in worksheets if sheet.title.strip().casefold() == name]
        if not chosen:
            names = ", ".join(repr(sheet.title) for sheet in worksheets)
            raise ambiguous("sheet", f"name one of the workbook's sheets: {names}")
        yield [Sheet(sheet.title, partial(worksheet_rows, sheet, limits)) for sheet in chosen]

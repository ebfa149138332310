"""Bytes to text, in whichever encoding they were saved."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import BinaryIO

from lifeprice.files.sheets.questions import ambiguous

CHUNK_BYTES = 1 << 16

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1256", "cp932", "cp949", "gb18030", "big5"]
_STRAY_BYTES = "lifeprice-stray-bytes"


def _as_western(fault: UnicodeError) -> tuple[str, int]:
    """Bytes that do not fit the file's encoding were most often pasted in on Windows."""
    assert isinstance(fault, UnicodeDecodeError)
    return fault.object[fault.start : fault.end].decode("cp1252", "replace"), fault.end


codecs.register_error(_STRAY_BYTES, _as_western)


@contextmanager
def open_text(file: BinaryIO, encoding: str, *, strict: bool) -> Iterator[io.TextIOWrapper]:
    """The file as text from its start, with its line ends as they are. It is left open."""
    file.seek(0)
    text = io.TextIOWrapper(file, encoding, "strict" if strict else _STRAY_BYTES, newline="")
    try:
        yield text
    except UnicodeError as fault:
        raise ambiguous(
            "encoding", f"the file is not in {encoding}; name its encoding, or save it as UTF-8"
        ) from fault
    finally:
        if not file.closed:
            text.detach()


def decoded(content: bytes) -> str:
    """A small file's text, without any byte order mark."""
    return content.decode(detect_encoding(io.BytesIO(content)), _STRAY_BYTES)


def named_encoding(name: str) -> str:
    """Python's name for the encoding that a caller named."""
    encoding = _codec(name)
    if encoding is None:
        raise ambiguous("encoding", f"{name!r} is not known; use one such as utf-8 or cp1252")
    return encoding


def detect_encoding(file: BinaryIO) -> str:
    """What the file marks or declares; else UTF-8 if it fits; else the likeliest code page."""
    file.seek(0)
    head = file.read(1024)
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > len(head) / 4:
            return encoding
    sample = _beyond_ascii(file)
    as_utf8 = sample.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if 2 * broken <= sum(not letter.isascii() for letter in as_utf8):
        return "utf-8"
    declaration = _XML_DECLARATION.match(head)
    declared = declaration and _codec(declaration[1].decode())
    return declared if declared and not declared.startswith("utf") else _code_page(sample)


def _codec(name: str) -> str | None:
    """The codec of that name, if it is one for documents."""
    try:
        encoding = codecs.lookup(name).name
        "".encode(encoding)
    except (LookupError, ValueError):
        return None
    if encoding in ("idna", "punycode", "utf-7") or "escape" in encoding:
        return None
    return "utf-8-sig" if encoding == "utf-8" else encoding


def _beyond_ascii(file: BinaryIO) -> bytes:
    """The first lines that tell encodings apart, however far into the file they are."""
    file.seek(0)
    sample = b""
    for chunk in iter(partial(file.read, CHUNK_BYTES), b""):
        if not chunk.isascii():
            sample += b"".join(line for line in chunk.splitlines(True) if not line.isascii())
            if len(sample) >= CHUNK_BYTES:
                break
    return sample


def _code_page(sample: bytes) -> str:
    # Western text has its accents one or two at a time, too few for statistics to go on.
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"

"""The TOML of a plan or a sidecar, as an editor on any system saves it."""

import io
import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

from lifeprice.core.errors import InputError
from lifeprice.files.sheets.text import decoded, detect_encoding


def read_toml(path: Path) -> dict[str, Any]:
    """The document at `path`, in any Unicode encoding or in Western Windows text."""
    content = path.read_bytes()
    # Other code pages can only be guessed at, and a wrong guess would change a name unseen.
    if not detect_encoding(io.BytesIO(content)).startswith(("utf", "cp1252")):
        raise InputError("", "is in a legacy code page; save it as UTF-8")
    text = decoded(content).replace("\r\n", "\n").replace("\r", "\n").strip("\ufeff\x1a\0")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as fault:
        # Text that is copied from a web page has no-break spaces around its keys.
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(text.replace("\xa0", " "))
        raise InputError("", f"is not TOML: {fault}") from fault

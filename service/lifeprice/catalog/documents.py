"""The TOML of a plan or a sidecar, in whichever encoding an editor saved it."""

import tomllib
from pathlib import Path
from typing import Any

from lifeprice.core.errors import InputError
from lifeprice.files.sheets.text import decoded


def read_toml(path: Path) -> dict[str, Any]:
    """The document at `path`. Its lines may end as they do on any system."""
    try:
        lines = decoded(path.read_bytes()).replace("\r\n", "\n").replace("\r", "\n")
        return tomllib.loads(lines.strip("\ufeff\x1a\0"))
    except tomllib.TOMLDecodeError as fault:
        raise InputError("", f"is not TOML: {fault}") from fault
    except InputError as fault:
        raise InputError("", "is not text in a known encoding; save it as UTF-8") from fault

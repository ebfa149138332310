"""What the policies share, from JSON as it was saved."""

from typing import Any

from lifeprice.core.errors import within
from lifeprice.files.sheets.text import decoded
from lifeprice.schemas.parsing import read_json


def read_defaults(content: bytes) -> Any:
    """Notepad and PowerShell save UTF-16, where JSON's own rule is UTF-8."""
    with within("defaults"):
        return read_json(decoded(content).encode(errors="replace"))

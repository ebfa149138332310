"""The manual's pages, and the requests in them with the answers that they print."""

import json
import re
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
ADDRESS = "http://127.0.0.1:8000"

_EXAMPLE = re.compile(r"^```sh\n((?:(?!```).)*)^```\n(?:\n```json\n(.*?)^```)?", re.M | re.S)


def examples(page):
    """Each shell block that calls the service, and the JSON block right after it, if any."""
    found = _EXAMPLE.findall(page.read_text())
    return [
        (script, printed) for script, printed in found if "curl" in script and ADDRESS in script
    ]


def mismatches(printed, answer):
    """Where an excerpt is not the answer: a list may stop early, and a figure may be rounded."""
    return list(_differences(json.loads(printed, parse_float=Decimal, parse_int=Decimal), answer))


def _differences(shown, real, path=""):
    if isinstance(shown, dict) and isinstance(real, dict) and shown.keys() <= real.keys():
        for name, part in shown.items():
            yield from _differences(part, real[name], f"{path}.{name}")
    elif isinstance(shown, list) and isinstance(real, list) and len(shown) <= len(real):
        if real and not shown:
            yield path, shown, real
        for index, part in enumerate(shown):
            yield from _differences(part, real[index], f"{path}.{index}")
    elif isinstance(shown, Decimal) and isinstance(real, int | float):
        if abs(shown - Decimal(repr(real))) > Decimal("0.5").scaleb(shown.as_tuple().exponent):
            yield path, shown, real
    elif shown != real:
        yield path, shown, real

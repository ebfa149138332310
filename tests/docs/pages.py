"""The manual's pages, and the examples in them with the answers that they print."""

import json
import re
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
ADDRESS = "http://127.0.0.1:8000"

_COMMAND = re.compile(r"^lifeprice (quote|portfolio|check) ", re.M)


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page, language):
    """Each block of code, and the language and text of any answer right after it."""
    pattern = rf"^```{language}\n((?:(?!```).)*)^```\n(?:\n```(json|text)\n(.*?)^```)?"
    return re.findall(pattern, page.read_text(), re.M | re.S)


def examples(page):
    """The shell blocks that call the service or the command."""
    return [
        (script, form, printed)
        for script, form, printed in blocks(page, "sh")
        if ("curl" in script and ADDRESS in script) or _COMMAND.search(script)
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

"""A portfolio's summary as a header, within the 4 kB that proxies allow all headers together."""

import json
from typing import Any

from lifeprice.schemas.portfolios import PortfolioSummary

SUMMARY_BYTES = 3_500
_LONGEST_TEXT = 200


def as_header(summary: PortfolioSummary) -> str:
    """The figures whole, and as much of the lists as fits: the longest list gives way first."""
    if len(whole := _ascii(summary)) < SUMMARY_BYTES:
        return whole
    short = json.loads(whole, object_hook=_clipped) | {"shortened": True}
    # Part of a projection would mislead.
    short.pop("projection", None)
    short["columns"] = [column for column in short["columns"] if column["field"]]
    lists = [short[name] for name in ("errors", "columns", "warnings")]
    while len(_ascii(short)) >= SUMMARY_BYTES:
        max(lists, key=lambda entries: len(_ascii(entries))).pop()
    return _ascii(short)


def _clipped(entry: dict[str, Any]) -> dict[str, Any]:
    texts = {name: value for name, value in entry.items() if isinstance(value, str)}
    return entry | {n: f"{t[:_LONGEST_TEXT]}..." for n, t in texts.items() if t[_LONGEST_TEXT:]}


def _ascii(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))

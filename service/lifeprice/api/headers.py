"""Request headers, read without building a request."""

import re
from collections.abc import Mapping
from typing import TypeVar

from starlette.types import Scope

T = TypeVar("T")

_WEIGHT = re.compile(r";\s*q\s*=\s*([0-9]*\.?[0-9]+)")


def header(scope: Scope, name: bytes) -> bytes:
    """The first value of the header with this lower-case name; empty if there is none."""
    headers: list[tuple[bytes, bytes]] = scope["headers"]
    for key, value in headers:
        if key == name:
            return value
    return b""


def preferred(accept: str, offers: Mapping[T, str]) -> T | None:
    """The offer that an Accept or Accept-Encoding header asks for, or None if any will do.

    The highest `q` wins, and then the first to be named. `q=0` rules an offer out, so if the
    header only rules some out, the answer is the first of the rest.
    """
    weights: dict[str, float] = {}
    for entry in accept.lower().split(","):
        weight = _WEIGHT.search(entry)
        weights.setdefault(entry.partition(";")[0].strip(), float(weight[1]) if weight else 1)
    offer_of = {name: offer for offer, name in offers.items()}
    named = [name for name in weights if name in offer_of]
    if not named:
        return None
    best = max(named, key=weights.__getitem__)
    if weights[best]:
        return offer_of[best]
    return next((offer for name, offer in offer_of.items() if name not in weights), None)

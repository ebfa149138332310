"""Checks that several operations share."""

import math
from collections.abc import Mapping
from difflib import get_close_matches
from typing import TypeVar

from lifeprice.core.errors import InputError

T = TypeVar("T")

_OUT_OF_RANGE = "a value leaves the range of numbers; check the rate model, mortality and amounts"


def required(value: T | None, field: str, why: str = "") -> T:
    if value is None:
        raise InputError(field, f"is required {why}".rstrip())
    return value


def not_applicable(field: str, message: str) -> InputError:
    return InputError(field, message, "not_applicable")


def past_limit(field: str, message: str) -> InputError:
    return InputError(field, message, "limit_exceeded")


def look_up(entries: Mapping[str, T], name: str, field: str) -> T:
    if name not in entries:
        nearest = get_close_matches(name, entries, n=10, cutoff=0)
        remedy = f"use one of {', '.join(sorted(nearest))}" if nearest else "none is loaded"
        raise InputError(field, f"names nothing that is loaded; {remedy}", "unknown_id")
    return entries[name]


def check_finite(figures: object) -> None:
    """The last guard against a NaN or an infinity in an answer."""
    if isinstance(figures, dict):
        figures = list(figures.values())
    for part in figures if isinstance(figures, list | tuple) else [figures]:
        if isinstance(part, float):
            if not math.isfinite(part):
                raise InputError("", _OUT_OF_RANGE, "out_of_range")
        elif isinstance(part, (list, tuple, dict)):
            check_finite(part)

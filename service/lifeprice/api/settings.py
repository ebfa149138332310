"""The service's settings, from LIFEPRICE_* environment variables."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from lifeprice.core.errors import InputError

PREFIX = "LIFEPRICE_"
LOG_LEVELS = ("info", "warning", "error")


@dataclass(frozen=True)
class Settings:
    api_keys: tuple[str, ...] = field(default=(), repr=False)
    cors_origins: tuple[str, ...] = ()
    log_level: str = "info"
    heavy_workers: int = 1
    heavy_queue: int = 8
    drain_seconds: int = 0
    shutdown_seconds: int = 60

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        """A variable that is empty counts as not set. A refusal names it, but never a key."""
        values = {}
        for variable, text in environment.items():
            if not variable.startswith(PREFIX) or not text.strip():
                continue
            name = variable.removeprefix(PREFIX)
            try:
                if name in READERS:
                    values[name.lower()] = READERS[name](text.strip())
                else:
                    _refuse_misspelling(name)
            except ValueError as fault:
                raise InputError(variable, str(fault)) from None
        return cls(**values)


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise ValueError(f"must be a whole number from {least} to {most}, not {text!r}")
        return int(text)

    return read


def _entries(text: str) -> tuple[str, ...]:
    return tuple(entry.strip() for entry in text.strip(",").split(","))


def _keys(text: str) -> tuple[str, ...]:
    keys = _entries(text)
    if not all(re.fullmatch(r"[!-~]+", key) for key in keys):
        raise ValueError("must be keys of ASCII characters without spaces, separated by commas")
    return keys


def _origins(text: str) -> tuple[str, ...]:
    origins = _entries(text.lower())
    for origin in origins:
        if not re.fullmatch(r"\*|https?://[^/\s*]+", origin):
            raise ValueError(
                f"{origin!r} is not an origin; write https://app.example.com, with no path, or *"
            )
    return origins


def _log_level(text: str) -> str:
    if text.lower() not in LOG_LEVELS:
        raise ValueError(f"must be one of {', '.join(LOG_LEVELS)}, not {text!r}")
    return text.lower()


def _refuse_misspelling(name: str) -> None:
    """LIFEPRICE_API_KEY must not leave the service open.

    Other unknown names pass, since Kubernetes sets some for a Service called lifeprice.
    """
    near = get_close_matches(name.upper(), [*READERS, "DATA_DIR"], n=1, cutoff=0.8)
    if near and near[0] != name:
        raise ValueError(f"is not a setting; did you mean {PREFIX}{near[0]}?")


READERS: dict[str, Callable[[str], Any]] = {
    "API_KEYS": _keys,
    "CORS_ORIGINS": _origins,
    "LOG_LEVEL": _log_level,
    "HEAVY_WORKERS": whole_number(1, 64),
    "HEAVY_QUEUE": whole_number(0, 1000),
    "DRAIN_SECONDS": whole_number(0, 600),
    "SHUTDOWN_SECONDS": whole_number(1, 3600),
}
"""LIFEPRICE_DATA_DIR is read with the catalog, because every entry point uses it."""

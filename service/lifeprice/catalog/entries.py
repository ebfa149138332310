"""What the catalog holds: tables, rate series and curves with their credits."""

import datetime
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass

import orjson

from lifeprice.core.mortality.tables import Column, Table
from lifeprice.schemas.rates import CurveModel


def content_hash(content: object) -> str:
    """SHA-256 of the figures as JSON with sorted keys, so a file's layout does not count."""
    return hashlib.sha256(orjson.dumps(content, option=orjson.OPT_SORT_KEYS)).hexdigest()


@dataclass(frozen=True)
class TableEntry:
    """A mortality table, with one set of rates for each sex or one for both."""

    id: str
    name: str
    credit: str
    notes: str
    columns: Mapping[Column, Table]
    content_hash: str


@dataclass(frozen=True)
class Break:
    """The first month after a change in what a series measures."""

    month: str
    reason: str


@dataclass(frozen=True)
class SeriesEntry:
    """Evenly spaced interest rates, oldest first; `months` are written 2025-12."""

    id: str
    name: str
    credit: str
    notes: str
    months: tuple[str, ...]
    rates: tuple[float, ...]
    observations_per_year: int
    breaks: tuple[Break, ...]
    content_hash: str


@dataclass(frozen=True)
class CurveEntry:
    """The yield curve of one day, as a request would state it."""

    id: str
    name: str
    credit: str
    notes: str
    date: datetime.date | None
    curve: CurveModel
    content_hash: str

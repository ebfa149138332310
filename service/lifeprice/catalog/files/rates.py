"""An interest-rate series from a file."""

import csv
from dataclasses import dataclass

from lifeprice.catalog.files.options import RateOptions
from lifeprice.core.errors import Notice

__all__ = ["RateFile", "RateOptions", "read_rates"]


@dataclass(frozen=True)
class RateFile:
    months: list[str]
    rates: list[float]
    observations_per_year: int
    warnings: list[Notice]


def read_rates(content: bytes, options: RateOptions) -> RateFile:
    rows = list(csv.DictReader(content.decode().splitlines()))
    return RateFile([r["month"] for r in rows], [float(r["rate"]) for r in rows], 12, [])

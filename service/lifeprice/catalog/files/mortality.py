"""Mortality tables from a file."""

import csv
from dataclasses import dataclass

from lifeprice.catalog.entries import Column
from lifeprice.catalog.files.options import MortalityOptions
from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Table

__all__ = ["MortalityFile", "MortalityOptions", "read_mortality"]


@dataclass(frozen=True)
class MortalityFile:
    tables: dict[Column, Table]
    warnings: list[Notice]


def read_mortality(content: bytes, options: MortalityOptions) -> MortalityFile:
    rows = list(csv.DictReader(content.decode().splitlines()))
    sexes: tuple[Column, ...] = ("male", "female")
    start = int(rows[0]["age"])
    return MortalityFile({s: Table(start, tuple(float(r[s]) for r in rows)) for s in sexes}, [])

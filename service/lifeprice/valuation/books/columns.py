"""Policies and their prices, held as columns."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.ages import Days
from lifeprice.core.arrays import Floats, Ints

NUMBERS = ("age", "sum_insured", "annual_payment", "rate", "duration")
DATES = ("birth_date", "start_date", "valuation_date")
"""The columns of `Policies` that are plain arrays, since nearly every row may differ."""

_FEW_CODES = 6


@dataclass(frozen=True, eq=False)
class Coded:
    """A column of few distinct values: row i holds `values[codes[i]]`, and None is a blank."""

    codes: Ints
    values: Sequence[Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Policies:
    """`count` policies. A missing column, NaN or NaT is a blank, which takes the shared value.

    `fields` holds any other field of a quote request, by its dotted path, as JSON values. `rate` is
    a policy's own constant rate. `duration` is the years from issue at which to hold a reserve.
    """

    count: int
    fields: Mapping[str, Coded] = field(default_factory=dict)
    age: Floats | None = None
    sum_insured: Floats | None = None
    annual_payment: Floats | None = None
    rate: Floats | None = None
    duration: Floats | None = None
    birth_date: Days | None = None
    start_date: Days | None = None
    valuation_date: Days | None = None


@dataclass(frozen=True, eq=False)
class Prices:
    """Premiums are per payment. NaN marks a row in `errors`, or a reserve not asked for."""

    age: Floats
    net: Floats
    gross: Floats
    payable: Floats
    epv_benefits: Floats
    duration: Floats
    reserve: Floats
    errors: dict[int, str]

    @classmethod
    def blank(cls, count: int, reserves: bool) -> "Prices":
        """Without `reserves`, their two columns take no memory and cannot be written."""
        age, net, gross, payable, benefits = np.full((5, count), np.nan)
        shape = 2, count
        duration, reserve = np.full(shape, np.nan) if reserves else np.broadcast_to(np.nan, shape)
        return cls(age, net, gross, payable, benefits, duration, reserve, {})


def groups(count: int, columns: Mapping[str, Coded]) -> Iterator[tuple[dict[str, Any], Ints]]:
    """Each combination of values that occurs, without its blanks, and the rows that have it."""
    if not count:
        return
    codes: NDArray[np.integer] = np.zeros(count, dtype=np.uint8)
    size = 1
    for column in columns.values():
        if size > 2**31:
            distinct, codes = np.unique(codes, return_inverse=True)
            size = len(distinct)
        size *= len(column.values)
        narrow = np.min_scalar_type(size)
        codes = codes.astype(narrow) * len(column.values) + column.codes.astype(narrow)
    for rows in _rows_by_code(codes, size):
        values = {name: each.values[each.codes[rows[0]]] for name, each in columns.items()}
        yield {name: value for name, value in values.items() if value is not None}, rows


def _rows_by_code(codes: NDArray[np.integer], size: int) -> Iterable[Ints]:
    """A few scans are faster than a sort, though a stable sort of narrow integers is by radix."""
    if size <= _FEW_CODES:
        return filter(len, (np.flatnonzero(codes == code) for code in range(size)))
    order = codes.argsort(kind="stable")
    ordered = codes.take(order)
    return np.split(order, np.flatnonzero(ordered[1:] != ordered[:-1]) + 1)

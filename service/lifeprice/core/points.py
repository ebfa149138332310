"""Many policies at once, as rows of a few small tables.

A value is a sum over time of amount × chance × discount factor. The amounts depend on the contract
alone, the chances on the life, and the factors on the curve. So each is tabled once, and a policy
is three row numbers. One policy is the case in which every table has a single row.
"""

from typing import NamedTuple

import numpy as np

from lifeprice.core.arrays import Floats, Ints, Values

CACHED_CELLS = 30_000
"""A few arrays of this many numbers fit the processor's own cache."""
_CHEAPER_BY_MATRIX = 12
"""A matrix product gives at least this many dot products in the time that gathering gives one."""

Picked = tuple[Floats, Ints]
"""A table by time, and each policy's row of it. A table with one axis serves every policy."""


class Points(NamedTuple):
    """For each policy, its row among the contracts, the lives and the curves."""

    contract: Ints
    life: Ints
    curve: Ints

    def subset(self, kept: np.ndarray | slice) -> "Points":
        return Points(*(rows[kept] if rows.ndim else rows for rows in self))


SHARED = np.array(0)
"""In place of row numbers, where all policies are alike."""
ALIKE = Points(SHARED, SHARED, SHARED)


def picked(figures: Values, rows: Ints) -> Values:
    """Each policy's figure, out of one for each row or one for all."""
    return figures.take(rows) if isinstance(figures, np.ndarray) and figures.ndim else figures


def distinct(*columns: np.ndarray | None) -> tuple[Ints, Ints]:
    """One row of each distinct combination, in rising order; and each row's place among those.

    A column that is missing, or is one figure for all, tells no rows apart. Narrow integers are
    the fastest, and must not be negative.
    """
    given = [column for column in columns if column is not None and column.ndim]
    codes, size = _numbered(given[0])
    for column in given[1:]:
        more, count = _numbered(column)
        if size * count > 2**62:
            codes = np.unique(codes, return_inverse=True)[1]
            size = len(codes)
        size *= count
        narrow = np.int16 if size < 2**15 else np.intp
        codes = np.multiply(codes, count, dtype=narrow, casting="unsafe")
        codes += more.astype(narrow, copy=False)
    codes = codes.astype(np.intp, copy=False)
    if size > 8 * len(codes) + 1000:
        values, codes = np.unique(codes, return_inverse=True)
        size = len(values)
    firsts = np.full(size, -1)
    # Where combinations are few, the first rows may well have them all.
    for rows in (min(16 * size, len(codes)), len(codes)):
        firsts[codes[:rows]] = np.arange(rows)
        if (occurs := firsts >= 0).all():
            return firsts, codes
        if rows == len(codes):
            break
    return firsts[occurs], (occurs.cumsum() - 1).take(codes)


def _numbered(column: np.ndarray) -> tuple[Ints, int]:
    """Numbers from 0 in the column's order, and a bound on them."""
    if column.dtype.kind == "f":
        values, codes = np.unique(column, return_inverse=True)
        return codes, len(values)
    lowest = int(column.min())
    return column - lowest if lowest else column, int(column.max()) - lowest + 1


def dots(*factors: Picked) -> Values:
    """For each policy, the sum over time of the product of its rows."""
    shared = [table for table, _ in factors if table.ndim == 1]
    own = sorted((each for each in factors if each[0].ndim > 1), key=lambda each: len(each[0]))
    while len(shared) > (1 if own else 2):
        shared.append(shared.pop() * shared.pop())
    if not own:
        return float(shared[0] @ shared[1])
    (first, rows), *others = own
    if not others:
        return (first @ shared[0]).take(rows)
    if shared:
        first = first * shared[0]
    last, last_rows = others[-1]
    if len(others) == 1 and len(first) * len(last) <= _CHEAPER_BY_MATRIX * rows.size:
        return np.asarray((first @ last.T).take(rows * len(last) + last_rows))
    sums, size = np.empty(rows.size), max(CACHED_CELLS // max(first.shape[1], 1), 1)
    for start in range(0, rows.size, size):
        block = slice(start, start + size)
        product = first[rows[block]]
        for table, its_rows in others[:-1]:
            product *= table[its_rows[block]]
        np.vecdot(product, last[last_rows[block]], out=sums[block])
    return sums

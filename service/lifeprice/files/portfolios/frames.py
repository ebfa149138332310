"""A data frame of policies. Its numbers and dates are taken as they are, and never as text."""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from lifeprice.core.arrays import Floats
from lifeprice.files.portfolios.column_types import Column, Shared
from lifeprice.files.portfolios.headings import Headers
from lifeprice.files.portfolios.instructions import PolicyOptions
from lifeprice.files.portfolios.priced_files import with_results
from lifeprice.files.portfolios.reading import Reading
from lifeprice.files.sheets.cells import Block, Cells, TypedCells, WrittenCells
from lifeprice.files.sheets.number_formats import day_or_moment
from lifeprice.files.sheets.values import Value, tidy

if TYPE_CHECKING:
    from pandas import DataFrame, Series

_SAMPLE_ROWS = 30


def read_frame(
    frame: "DataFrame", headers: Headers, shared: Shared, options: PolicyOptions
) -> tuple[Reading, Block]:
    """Every row is a policy, numbered by its position. Columns that are not read come blank."""

    @cache
    def sample(column: Column) -> list[Value]:
        first = frame.iloc[:_SAMPLE_ROWS, column.position]
        return list(filter(tidy, _values(first)))

    reading = Reading([str(name) for name in frame.columns], sample, headers, options, shared)
    assignment = reading.assignment
    wanted = {c.position for c in (*assignment.headings, *assignment.unit_columns.values())}
    blank = WrittenCells.blank(len(frame))
    columns = [
        _cells(series) if at in wanted else blank for at, (_, series) in enumerate(frame.items())
    ]
    block = Block(np.arange(len(frame)), columns)
    reading.observe(block)
    reading.settle()
    return reading, block


def with_columns(
    frame: "DataFrame", figures: Mapping[str, Floats], faults: Mapping[int, str]
) -> "DataFrame":
    """A new frame, with the figures and a column of errors after the frame's own."""
    import pandas as pd

    errors = np.full(len(frame), None, object)
    errors[list(faults)] = list(faults.values())
    names = with_results([str(name) for name in frame.columns], [*figures, "error"])
    columns = [*figures.values(), pd.Series(errors, frame.index, object, copy=False)]
    results = pd.DataFrame(dict(zip(names, columns, strict=True)), frame.index, copy=False)
    return pd.concat([frame, results], axis=1)


def _cells(series: "Series[Any]") -> Cells:
    try:
        array = pa.array(series, from_pandas=True)
    except (pa.ArrowException, OverflowError, UnicodeError):
        return WrittenCells.of(_values(series))
    return TypedCells(array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array)


def _values(series: "Series[Any]") -> list[Value]:
    """Of a column whose cells may each be of another type."""
    pairs = zip(series.tolist(), series.isna().tolist(), strict=True)
    return ["" if missing else _value(cell) for cell, missing in pairs]


def _value(cell: object) -> Value:
    if isinstance(cell, datetime):
        return day_or_moment(cell.replace(tzinfo=None, microsecond=0))
    if isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        number = (
            Decimal(str(cell)) if isinstance(cell, int | Decimal) else Decimal(repr(float(cell)))
        )
        return number if number.is_finite() else str(cell)
    return cell if isinstance(cell, date) else str(cell)

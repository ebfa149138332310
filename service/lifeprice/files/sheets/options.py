"""What a caller may say about a file where the file itself leaves it open."""

import datetime
from dataclasses import dataclass
from typing import Literal

from lifeprice.core.mortality.tables import Column

Separator = Literal["comma", "semicolon", "tab", "pipe", "space"]
DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day_first", "month_first", "year_first"]
Unit = Literal["fraction", "percent", "per_mille", "basis_points", "per_100000"]
TenorUnit = Literal["years", "months", "weeks", "days"]
SelectRows = Literal["issue_age", "attained_age"]


@dataclass(frozen=True, kw_only=True)
class FileOptions:
    """How to get at the cells of any file. `None` leaves the choice to the content."""

    sheet: str | None = None
    encoding: str | None = None
    separator: Separator | None = None
    decimal: DecimalMark | None = None


@dataclass(frozen=True, kw_only=True)
class FigureOptions(FileOptions):
    """`unit` is that of bare numbers. Every option that names a column takes a header or letter."""

    unit: Unit | None = None
    column: str | None = None


@dataclass(frozen=True, kw_only=True)
class ScaleOptions(FigureOptions):
    """For any figures by age. `table` counts the file's tables from 1."""

    sex: Column | None = None
    age_column: str | None = None
    table: int | None = None


@dataclass(frozen=True, kw_only=True)
class MortalityOptions(ScaleOptions):
    """`select_rows` says which age heads each row of select rates."""

    year: int | None = None
    select_rows: SelectRows | None = None


@dataclass(frozen=True, kw_only=True)
class CurveOptions(FigureOptions):
    """`tenor_unit` is that of tenors written as bare numbers."""

    tenor_column: str | None = None
    tenor_unit: TenorUnit | None = None
    date: datetime.date | None = None
    date_order: DateOrder | None = None


@dataclass(frozen=True, kw_only=True)
class RateOptions(FigureOptions):
    """For a history of interest rates."""

    date_column: str | None = None
    date_order: DateOrder | None = None
    missing_months: Literal["carry_forward"] | None = None

"""What a caller may say about a file where the file itself leaves it open."""

from dataclasses import dataclass
from typing import Literal

from lifeprice.core.mortality.tables import Column

Separator = Literal["comma", "semicolon", "tab", "pipe", "space"]
DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day_first", "month_first", "year_first"]
Unit = Literal["fraction", "percent", "per_mille", "basis_points", "per_100000"]


@dataclass(frozen=True, kw_only=True)
class FileOptions:
    """How to get at the cells of any file. `None` leaves the choice to the content."""

    sheet: str | None = None
    encoding: str | None = None
    separator: Separator | None = None
    decimal: DecimalMark | None = None


@dataclass(frozen=True, kw_only=True)
class MortalityOptions(FileOptions):
    """`column` and `age_column` take a header or a letter; `unit` is that of bare numbers."""

    unit: Unit | None = None
    sex: Column | None = None
    column: str | None = None
    age_column: str | None = None


@dataclass(frozen=True, kw_only=True)
class RateOptions(FileOptions):
    """`column` and `date_column` take a header or a letter; `unit` is that of bare numbers."""

    unit: Unit | None = None
    column: str | None = None
    date_column: str | None = None
    date_order: DateOrder | None = None
    missing_months: Literal["carry_forward"] | None = None


@dataclass(frozen=True, kw_only=True)
class PolicyOptions(FileOptions):
    """`columns` is written `UP Awal=sum_insured;F=ignore`, with headers or letters."""

    columns: str | None = None
    date_order: DateOrder | None = None
    rate_unit: Literal["fraction", "percent"] | None = None
    sex_letters: Literal["L/P", "P/W"] | None = None

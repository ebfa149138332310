"""Query parameters and answers of the routes that take or give files."""

from typing import Annotated, Any, Literal

from typing_extensions import TypedDict

from lifeprice.schemas.fields import YEARLY_RATE, YEARS, Day, Input, Name, about, shown_as
from lifeprice.schemas.listings import Months, Rates, Spacing, TablesBySex
from lifeprice.schemas.mortality import ImprovementScale
from lifeprice.schemas.quote_answers import Warnings

Format = Literal["json", "csv", "xlsx"]
DateOrder = Annotated[
    Literal["day_first", "month_first", "year_first"] | None,
    about("How to read 03/04/05.", "day_first"),
]


class Download(Input):
    """The form of a table."""

    format: Annotated[
        Format | None, about("By default what the Accept header asks for, or else JSON.", "csv")
    ] = None


class FileQuery(Input):
    """What a file may leave open. A refusal names the option that is needed."""

    sheet: Annotated[Name | None, about("The workbook's sheet, by name.", "Data")] = None
    encoding: Annotated[Name | None, about("A text file's encoding.", "windows-1252")] = None
    separator: Annotated[
        Literal["comma", "semicolon", "tab", "pipe", "space"] | None,
        about("What separates a text file's cells.", "semicolon"),
    ] = None
    decimal: Annotated[Literal["point", "comma"] | None, about("The decimal mark.", "comma")] = None


class FiguresQuery(FileQuery):
    unit: Annotated[
        Literal["fraction", "percent", "per_mille", "basis_points", "per_100000"] | None,
        about("The unit of numbers that show none.", "percent"),
    ] = None
    column: Annotated[Name | None, about("The figures' column: its header or letter.", "C")] = None


class ScaleQuery(FiguresQuery):
    sex: Annotated[
        Literal["male", "female", "unisex"] | None,
        about("Whose rates they are, if the file does not say.", "male"),
    ] = None
    age_column: Annotated[Name | None, about("The ages' column: its header or letter.", "A")] = None
    table: Annotated[
        int | None,
        about("Which table of an XTbML file, counted from 1.", 2, "a position", ge=1, le=1000),
    ] = None


class MortalityQuery(ScaleQuery):
    year: Annotated[
        int | None,
        about("Which year's table, if there are several.", 2019, "a year", ge=1600, le=2299),
    ] = None
    select_rows: Annotated[
        Literal["issue_age", "attained_age"] | None,
        about("Which age heads each row of select rates.", "issue_age"),
    ] = None


class RatesQuery(FiguresQuery):
    date_column: Annotated[Name | None, about("The dates' column: its header or letter.", "B")] = (
        None
    )
    date_order: DateOrder = None
    missing_months: Annotated[
        Literal["carry_forward"] | None,
        about("Give a missing month the rate before it.", "carry_forward"),
    ] = None


class CurveQuery(FiguresQuery):
    tenor_column: Annotated[
        Name | None, about("The tenors' column: its header or letter.", "A")
    ] = None
    tenor_unit: Annotated[
        Literal["years", "months", "weeks", "days"] | None,
        about("The unit of tenors that show none.", "months"),
    ] = None
    date: Annotated[
        Day | None, about("Which day's curve to read; by default the latest.", "2025-12-30")
    ] = None
    date_order: DateOrder = None


class ImportedTables(TypedDict):
    """The mortality tables in a file."""

    tables: TablesBySex
    warnings: Warnings


class ImportedScale(TypedDict):
    """The mortality improvement scale in a file."""

    scale: Annotated[
        dict[str, Any], shown_as(ImprovementScale), about("Ready to post in `improvement`.")
    ]
    warnings: Warnings


class ImportedCurve(TypedDict):
    """The yield curve in a file. To post it as a `curve`, add its `kind`, which is not guessed."""

    tenors: Annotated[list[float], about("Rising.", [0.5, 1, 10], YEARS)]
    rates: Annotated[list[float], about("One for each tenor.", [0.047, 0.049, 0.062], YEARLY_RATE)]
    date: Annotated[str | None, about("The curve's day, if the file gives it.", "2025-12-30")]
    warnings: Warnings


class ImportedRates(TypedDict):
    """The rate history in a file, ready to calibrate on."""

    months: Months
    rates: Rates
    observations_per_year: Spacing
    warnings: Warnings

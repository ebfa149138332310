"""Query parameters and answers of the routes that take or give files."""

from typing import Annotated, Literal

from typing_extensions import TypedDict

from lifeprice.schemas.fields import Input, Name, about
from lifeprice.schemas.listings import Months, Rates, Spacing, TablesBySex
from lifeprice.schemas.quote_answers import Warnings

Format = Literal["json", "csv", "xlsx"]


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


class MortalityQuery(FiguresQuery):
    sex: Annotated[
        Literal["male", "female", "unisex"] | None,
        about("Whose rates they are, if the file does not say.", "male"),
    ] = None
    age_column: Annotated[Name | None, about("The ages' column: its header or letter.", "A")] = None


class RatesQuery(FiguresQuery):
    date_column: Annotated[Name | None, about("The dates' column: its header or letter.", "B")] = (
        None
    )
    date_order: Annotated[
        Literal["day_first", "month_first", "year_first"] | None,
        about("How to read 03/04/05.", "day_first"),
    ] = None
    missing_months: Annotated[
        Literal["carry_forward"] | None,
        about("Give a missing month the rate before it.", "carry_forward"),
    ] = None


class ImportedTables(TypedDict):
    """The mortality tables in a file."""

    tables: TablesBySex
    warnings: Warnings


class ImportedRates(TypedDict):
    """The rate history in a file, ready to calibrate on."""

    months: Months
    rates: Rates
    observations_per_year: Spacing
    warnings: Warnings

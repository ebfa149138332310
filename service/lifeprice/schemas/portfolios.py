"""How to read a file of policies, and what is said of it once it is priced."""

from typing import Annotated, Literal

from pydantic import Field, Strict
from typing_extensions import TypedDict

from lifeprice.schemas.books import BookSummary
from lifeprice.schemas.fields import about
from lifeprice.schemas.files import FileQuery
from lifeprice.schemas.quote_answers import Warnings

PortfolioFormat = Literal["json", "csv", "xlsx", "parquet"]
Text = Annotated[str, Strict(), Field(max_length=50_000)]


class PortfolioOptions(FileQuery):
    """What a file of policies may leave open. A refusal names the option that is needed."""

    columns: Annotated[
        Text | None,
        about(
            "What columns are: a header or letter, `=`, and a field, `id`, `unit` or `ignore`, "
            "with `;` between columns.",
            "UP Awal=sum_insured;F=ignore",
        ),
    ] = None
    units: Annotated[
        Text | None,
        about(
            "The units of columns, whatever the file says: a header or letter, `=`, and a unit "
            "such as `months`, `years`, `ones`, `thousands`, `millions` or `percent`.",
            "D=months;E=thousands",
        ),
    ] = None
    codes: Annotated[
        Text | None,
        about(
            "What codes in cells mean: a cell's text, `=`, and a field's value.", "S=single;1=male"
        ),
    ] = None
    hidden_rows: Annotated[
        Literal["price", "skip"] | None,
        about("What to do with hidden rows. By default they are priced, with a warning.", "skip"),
    ] = None
    date_order: Annotated[
        Literal["day_first", "month_first", "year_first"] | None,
        about("How to read 03/04/05.", "day_first"),
    ] = None
    rate_unit: Annotated[
        Literal["fraction", "percent"] | None,
        about("The unit of rates that show none.", "percent"),
    ] = None
    sex_letters: Annotated[
        Literal["L/P", "P/W"] | None, about("The letters for male and for female.", "L/P")
    ] = None


class PreviewQuery(PortfolioOptions):
    defaults: Annotated[
        Text | None,
        about(
            "What the policies share, as JSON: any field of a quote, `valuation_date` and "
            "`reserve`. A form may carry it instead.",
            '{"product": "term", "rate_model": "vasicek"}',
        ),
    ] = None


class PortfolioQuery(PreviewQuery):
    format: Annotated[
        PortfolioFormat | None,
        about("By default what the Accept header asks for, or else the file's own.", "xlsx"),
    ] = None


class RowError(TypedDict):
    """A row that was not priced."""

    row: Annotated[int, about("Its number in the file sent, as a spreadsheet counts.", 7)]
    id: Annotated[str | None, about("Its id; null if the file has no such column.", "000123")]
    message: Annotated[str, about("The fault and its remedy.", "age: 'thirty' is not a number")]


class ColumnRead(TypedDict):
    """What a column of the file was taken for."""

    column: Annotated[str, about("Its letter.", "E")]
    header: Annotated[str, about("Its header.", "Uang Pertanggungan")]
    field: Annotated[
        str | None,
        about("A field, `id` or `unit`; null if it was only carried over.", "sum_insured"),
    ]
    read_as: Annotated[
        str | None, about("The unit or spelling taken, where there is a choice.", "decimal comma")
    ]
    blanks: Annotated[int, about("A field's blank cells, which take the default.", 0, "cells")]


class PortfolioSummary(BookSummary):
    """The whole book, and how its file was read."""

    columns: Annotated[list[ColumnRead], about("Each column of the file sent.")]
    errors: Annotated[list[RowError], about("The first rows that were not priced.")]
    shortened: Annotated[
        bool, about("Whether entries were left out of these lists to fit a header.", False)
    ]


class Portfolio(TypedDict):
    """A priced file, as JSON."""

    summary: Annotated[PortfolioSummary, about("The totals, the liability and the first errors.")]
    columns: Annotated[
        list[str],
        about("The file's headers, then those of the results.", ["id", "age", "payable", "error"]),
    ]
    rows: Annotated[
        list[list[str | float | None]],
        about(
            "Each policy: its cells as text, then its results, which are null where it has none.",
            [["000123", "30", 151372.86, None]],
        ),
    ]


class CellRead(TypedDict):
    """One cell, before and after reading."""

    row: Annotated[int, about("Its row, as a spreadsheet counts.", 2)]
    written: Annotated[str, about("Its text.", "Rp 1,5 juta")]
    read: Annotated[
        float | bool | str | None,
        about("Its value; null if it is blank, faulty or only carried over.", 1_500_000),
    ]
    error: Annotated[str | None, about("Why it cannot be read.", "age: 'x' is not a number")]


class ColumnPreview(ColumnRead):
    """What a column would be taken for, and why."""

    why: Annotated[str, about("The ground for `field`.", "Its header names this field.")]
    why_read_as: Annotated[
        str | None, about("The ground for its unit or spelling.", "The header states the unit.")
    ]
    units: Annotated[
        list[str], about("What the option `units` accepts for it.", ["years", "months"])
    ]
    cells: Annotated[list[CellRead], about("Its first cells.")]


class Answer(TypedDict):
    """One way to settle a question."""

    value: Annotated[str, about("A word for it: a field, a unit or the like.", "term_months")]
    label: Annotated[str, about("What it means.", "the term in months")]
    options: Annotated[
        dict[str, str],
        about(
            "The options to set. They include what was sent under the same names.",
            {"columns": "D=term_months"},
        ),
    ]


class OpenQuestion(TypedDict):
    """Something for which pricing would refuse the file."""

    code: Annotated[str, about("The kind of doubt.", "months_or_years")]
    option: Annotated[str | None, about("The option that settles it, if one does.", "columns")]
    column: Annotated[str | None, about("The letter of the column that it is about.", "D")]
    message: Annotated[
        str, about("The doubt and its remedy.", "column D ('Tenor') could be in months or in years")
    ]
    choices: Annotated[list[Answer], about("With none, the file has to be corrected.")]


class PortfolioPreview(TypedDict):
    """How a file would be read. If the sheet is in question, that is all there is."""

    format: Annotated[
        Literal["csv", "xlsx", "xls", "ods", "html", "parquet"] | None,
        about("The file's format, told from its content.", "xlsx"),
    ]
    sheet: Annotated[str | None, about("The workbook's sheet that is read.", "Data")]
    header_row: Annotated[int | None, about("The row in which the header begins.", 3)]
    policies: Annotated[int, about("How many rows would be priced.", 250, "policies")]
    columns: Annotated[list[ColumnPreview], about("Each column of the file.")]
    questions: Annotated[list[OpenQuestion], about("What must be settled before pricing.")]
    fields: Annotated[
        list[str], about("What the option `columns` can say that a column is.", ["age", "term"])
    ]
    warnings: Warnings

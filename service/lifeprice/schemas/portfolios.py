"""How to read a file of policies, and what is said of it once it is priced."""

from typing import Annotated, Literal

from pydantic import Field, Strict
from typing_extensions import TypedDict

from lifeprice.schemas.books import BookSummary
from lifeprice.schemas.fields import about
from lifeprice.schemas.files import FileQuery, Format

Text = Annotated[str, Strict(), Field(max_length=50_000)]


class PortfolioOptions(FileQuery):
    """What a file of policies may leave open. A refusal names the option that is needed."""

    columns: Annotated[
        Text | None,
        about(
            "What columns are: a header or letter, `=`, and a field, `id` or `ignore`, "
            "with `;` between columns.",
            "UP Awal=sum_insured;F=ignore",
        ),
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


class PortfolioQuery(PortfolioOptions):
    format: Annotated[
        Format | None,
        about("By default what the Accept header asks for, or else the file's own.", "xlsx"),
    ] = None
    defaults: Annotated[
        Text | None,
        about(
            "What the policies share, as JSON: any field of a quote, `valuation_date` and "
            "`reserve`. A form may carry it instead.",
            '{"product": "term", "rate_model": "vasicek"}',
        ),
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
        str | None, about("A field, or `id`; null if it was only carried over.", "sum_insured")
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

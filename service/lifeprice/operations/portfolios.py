"""From a file or a data frame of policies to their prices, or to a preview of how it is read."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from functools import cache, partial
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, BinaryIO, NamedTuple

import pyarrow as pa

from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, within
from lifeprice.files.portfolios.frames import read_frame, with_columns
from lifeprice.files.portfolios.instructions import PolicyOptions
from lifeprice.files.portfolios.policy_files import PolicyFile, open_policies
from lifeprice.files.portfolios.priced_files import PricedFile, result_cells
from lifeprice.files.sheets.questions import QuestionError
from lifeprice.files.writing.pieces import Columns
from lifeprice.schemas.portfolios import (
    PortfolioFormat,
    PortfolioOptions,
    PortfolioPreview,
    PortfolioSummary,
)
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.portfolios.column_fields import headers_for, shared_by
from lifeprice.valuation.portfolios.portfolio import Portfolio
from lifeprice.valuation.portfolios.portfolio_sizes import LOCAL, PortfolioLimits
from lifeprice.valuation.portfolios.previews import preview_of, unopened
from lifeprice.valuation.portfolios.summary_sheet import summary_sheets

if TYPE_CHECKING:
    from pandas import DataFrame

# Is told of a stage and its rows, if they are known, and then hears of each further block.
Progress = Callable[[str, int | None], Callable[[int], object]]

FIRST_ROWS = 200
_ANSWERED_AS: dict[str, PortfolioFormat] = {"csv": "csv", "parquet": "parquet"}


def unwatched(stage: str, rows: int | None) -> Callable[[int], None]:
    return lambda rows: None


class Outcome(NamedTuple):
    """What was written. `first_rows` are as JSON gives them."""

    format: PortfolioFormat
    summary: PortfolioSummary
    columns: list[str]
    first_rows: list[list[Any]]


@dataclass(frozen=True)
class Job:
    """With no `form`, the priced file is of the same kind as the source."""

    defaults: object
    options: PortfolioOptions
    form: PortfolioFormat | None = None
    limits: PortfolioLimits = LOCAL
    progress: Progress = unwatched

    def run(self, source: BinaryIO, target: IO[bytes], catalog: Catalog) -> Outcome:
        book, first_rows = self._book(catalog), list[list[Any]]()
        with self._priced(source, book, first_rows) as (priced, summary):
            form = self.form or _ANSWERED_AS.get(priced.file.layout.sheet.format, "xlsx")
            if form == "csv":
                priced.write_csv(target, self.options.decimal)
            elif form == "xlsx":
                priced.write_xlsx(target, lambda: summary_sheets(summary(), book.basis, catalog))
            elif form == "parquet":
                priced.write_parquet(target)
            else:
                priced.write_json(target, summary)
            return Outcome(form, summary(), priced.header, first_rows)

    def preview(self, source: BinaryIO, catalog: Catalog) -> PortfolioPreview:
        """Prices nothing."""
        try:
            with self._opened(source, self._book(catalog)) as file:
                return preview_of(file)
        except QuestionError as asked:
            return unopened(asked.question)

    def frame(
        self, policies: "DataFrame | str | PathLike[str] | BytesIO", catalog: Catalog
    ) -> tuple["DataFrame", PortfolioSummary]:
        """A frame comes back with its own index and types, and the results after its columns."""
        from pandas import DataFrame

        book = self._book(catalog)
        if isinstance(policies, str | PathLike | BytesIO):
            with _binary(policies) as source, self._priced(source, book, []) as opened:
                priced, summary = opened
                return pa.concat_tables(priced.tables()).to_pandas(date_as_object=False), summary()
        if not isinstance(policies, DataFrame):
            raise InputError("policies", "must be a pandas DataFrame, or the path of a file")
        shared = shared_by(book.basis, catalog)
        reading, block = read_frame(
            policies, headers_for(book.basis, catalog), shared, self._options
        )
        reading.refuse_if_in_doubt()
        portfolio, named = Portfolio(reading, book), reading.assignment.id_column

        def id_of(row: int) -> str:
            return str(policies.iat[row, named.position] if named else policies.index[row])

        figures, faults = portfolio.price(reading.read(block, {}), id_of)
        results = dict(zip(portfolio.figures, figures, strict=True))
        return with_columns(policies, results, faults), portfolio.summary(len(block.columns), [])

    @property
    def _options(self) -> PolicyOptions:
        return PolicyOptions(**self.options.model_dump(include={*PortfolioOptions.model_fields}))

    def _book(self, catalog: Catalog) -> Book:
        with within("defaults"):
            return Book(self.defaults, catalog, self.limits.path_steps)

    def _opened(self, source: BinaryIO, book: Book) -> AbstractContextManager[PolicyFile]:
        headers, shared = headers_for(book.basis, book.catalog), shared_by(book.basis, book.catalog)
        on_rows = self.progress("reading", None)
        return open_policies(source, headers, shared, self._options, self.limits, on_rows)

    @contextmanager
    def _priced(
        self, source: BinaryIO, book: Book, first_rows: list[list[Any]]
    ) -> Iterator[tuple[PricedFile, Callable[[], PortfolioSummary]]]:
        """The file, priced as its blocks are taken, and what gives its summary after that."""
        with self._opened(source, book) as file:
            file.reading.refuse_if_in_doubt()
            portfolio, on_rows = Portfolio(file.reading, book), self.progress("pricing", file.count)

            def blocks() -> Iterator[Columns]:
                for chunk in file.chunks():
                    results = portfolio.price(chunk, partial(file.id_of, chunk.block))
                    columns = [*chunk.block.columns, *result_cells(*results, len(chunk.block))]
                    if not first_rows:
                        first_rows.extend(
                            priced.json_rows([c.take(slice(FIRST_ROWS)) for c in columns])
                        )
                    yield columns
                    on_rows(len(chunk.block))

            priced = PricedFile(file, [*portfolio.figures, "error"], blocks())
            yield priced, cache(lambda: portfolio.summary(len(file.header), file.warnings))


def _binary(source: "str | PathLike[str] | BytesIO") -> AbstractContextManager[BinaryIO]:
    return nullcontext(source) if isinstance(source, BytesIO) else Path(source).open("rb")

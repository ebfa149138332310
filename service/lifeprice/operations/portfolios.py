"""From a file of policies to a priced file."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import IO, BinaryIO

from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import within
from lifeprice.files.portfolios.policy_files import open_policies
from lifeprice.files.sheets.options import PolicyOptions
from lifeprice.schemas.files import Format
from lifeprice.schemas.portfolios import PortfolioOptions, PortfolioSummary
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.portfolios import output
from lifeprice.valuation.portfolios.column_fields import column_fields
from lifeprice.valuation.portfolios.portfolio_sizes import PortfolioLimits
from lifeprice.valuation.portfolios.priced_files import PricedFile

# Is told of a stage and its rows, if they are known, and then hears of each further block.
Progress = Callable[[str, int | None], Callable[[int], object]]


@dataclass(frozen=True)
class Job:
    """With no `form`, the priced file is of the same kind as the source."""

    defaults: object
    options: PortfolioOptions
    form: Format | None
    limits: PortfolioLimits
    progress: Progress

    def run(
        self, source: BinaryIO, target: IO[bytes], catalog: Catalog
    ) -> tuple[Format, PortfolioSummary]:
        with within("defaults"):
            book = Book(self.defaults, catalog, self.limits.path_steps)
        fields = column_fields(book.basis.model_dump(by_alias=True, exclude_unset=True))
        options = PolicyOptions(**self.options.model_dump(include={*PortfolioOptions.model_fields}))
        reading = self.progress("reading", None)
        with open_policies(source, fields, options, self.limits, reading) as file:
            form = self.form or ("csv" if file.layout.sheet.encoding else "xlsx")
            priced = PricedFile(file, book, self.limits.kinds, self.progress("pricing", file.count))
            return form, output.write(priced, form, options.decimal, target)

"""Life insurance pricing. The public names are those of `__all__`."""

from collections.abc import Mapping
from copy import deepcopy
from os import PathLike
from typing import TYPE_CHECKING, Any

from lifeprice.core.errors import InputError
from lifeprice.version import VERSION as __version__  # noqa: N811

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["InputError", "__version__", "portfolio", "quote"]


def quote(request: Mapping[str, Any]) -> dict[str, Any]:
    """Price a policy: takes and gives what POST /v1/quotes does.

    A request that cannot be priced raises `InputError`, with the route's `code` and `errors`.
    """
    # Imported here so that importing a part of the package does not load the whole.
    import orjson

    from lifeprice.cases import start_up
    from lifeprice.operations import quotes
    from lifeprice.schemas.parsing import parse
    from lifeprice.schemas.quotes import QuoteRequest

    answer = quotes.quote(parse(QuoteRequest, request), start_up.default_catalog())
    # The answer shares parts with the caches, and the caller must be free to change it.
    copy: dict[str, Any] = orjson.loads(orjson.dumps(answer))
    return copy


def portfolio(
    policies: "DataFrame | str | PathLike[str]",
    defaults: Mapping[str, Any] | None = None,
    **options: str,
) -> tuple["DataFrame", dict[str, Any]]:
    """Price a data frame or a file of policies: gives the priced frame and the summary.

    `defaults` and `options`, such as `columns`, are those of POST /v1/portfolios. A frame keeps its
    index and types. A row that cannot be priced has NaN for its results, and an `error`.
    """
    from lifeprice.cases import start_up
    from lifeprice.operations.portfolios import Job
    from lifeprice.schemas.parsing import parse
    from lifeprice.schemas.portfolios import PortfolioOptions

    job = Job({} if defaults is None else defaults, parse(PortfolioOptions, options))
    priced, summary = job.frame(policies, start_up.default_catalog())
    return priced, deepcopy(dict(summary))

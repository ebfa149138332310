"""Life insurance pricing. The public names are `quote`, `InputError` and `__version__`."""

from collections.abc import Mapping
from typing import Any

from lifeprice.core.errors import InputError
from lifeprice.version import VERSION as __version__  # noqa: N811

__all__ = ["InputError", "__version__", "quote"]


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

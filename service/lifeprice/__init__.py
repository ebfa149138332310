"""Life insurance pricing: premiums, reserves and profits, with their intervals.

Each function takes and gives what a route of the service does, and needs no server:

    >>> import lifeprice
    >>> five_per_cent = {"type": "constant", "rate": 0.05}
    >>> answer = lifeprice.quote(
    ...     product="term", age=30, sex="male", term=20, sum_insured=1e8, rate_model=five_per_cent
    ... )
    >>> answer["premium"]["payable"]
    164361.78

Rates are decimal fractions, time is in years, and money is in your own currency. Input that cannot
be used raises `InputError`, which names each field and its remedy. The public names are those of
`__all__`; the modules inside the package may change in any release.
"""

import importlib as _importlib
import typing as _typing

from lifeprice.core.errors import InputError
from lifeprice.version import VERSION as __version__  # noqa: N811

__all__ = [
    "InputError",
    "__version__",
    "calibrate",
    "compare",
    "fit_mortality",
    "forecast",
    "life_table",
    "portfolio",
    "profit_test",
    "quote",
    "rate_table",
    "read_curve",
    "read_improvement",
    "read_mortality",
    "read_rates",
    "reserves",
]

if _typing.TYPE_CHECKING:
    from lifeprice.library.functions import (
        calibrate,
        compare,
        fit_mortality,
        forecast,
        life_table,
        portfolio,
        profit_test,
        quote,
        rate_table,
        read_curve,
        read_improvement,
        read_mortality,
        read_rates,
        reserves,
    )
else:

    def __getattr__(name: str) -> object:
        """Load the functions on first use, so that importing a part does not load the whole."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        functions = _importlib.import_module("lifeprice.library.functions")
        return globals().setdefault(name, getattr(functions, name))

    def __dir__() -> list[str]:
        return __all__

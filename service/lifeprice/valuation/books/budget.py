"""A bound on the simulation that one book may ask for, counted before it is done."""

import numpy as np

from lifeprice.core.errors import TooLargeError
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.books.rows import Rows
from lifeprice.valuation.model_points import reference_amount
from lifeprice.valuation.workload import quote_effort

_STEPS_A_PERCENTILE = 100_000
"""What solving for a percentile premium costs even without rate paths."""


class Budget:
    """`most` is in path steps; None allows any number."""

    def __init__(self, most: int | None) -> None:
        self.most, self._spent = most, 0
        self._drawn: set[str] = set()

    def charge(self, request: QuoteRequest, rows: Rows) -> None:
        """Paths are drawn once for a rate model; a percentile is solved for each model point."""
        if self.most is None:
            return
        paths = request.model_dump_json(include={"rate_model", "simulation"})
        if paths not in self._drawn:
            self._drawn.add(paths)
            self._spent += quote_effort(request)
        if request.percentile:
            amounts = None if reference_amount(request, 2) == 1 else rows.amount
            columns = [each for each in (rows.age, amounts, rows.rate) if each is not None]
            points = np.unique(columns, axis=1).shape[1]
            self._spent += points * (quote_effort(request) + _STEPS_A_PERCENTILE)
        if self._spent > self.most:
            raise TooLargeError(
                "",
                f"these policies need more than {self.most:,} simulated steps; send fewer, or use "
                "fewer paths, rate models or percentile premiums",
            )

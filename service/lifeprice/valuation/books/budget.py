"""A bound on the work that one book may ask for, counted before it is done."""

from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import TooLargeError
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.workload import quote_effort

A_CONTRACT = 5_000
A_VALUATION = 50_000
"""What checking a contract, and valuing a block of policies, cost in path steps."""


class Budget:
    """`most` is in path steps; None allows any number."""

    def __init__(self, most: int | None) -> None:
        self.most, self._spent = most, 0
        self._drawn: set[int] = set()

    def draw(self, request: QuoteRequest) -> None:
        """Paths are drawn once for a rate model."""
        if self.most is not None:
            paths = hash(request.model_dump_json(include={"rate_model", "simulation"}))
            self.spend(0 if paths in self._drawn else quote_effort(request))
            self._drawn.add(paths)

    def spend(self, steps: int) -> None:
        checkpoint()
        self._spent += steps
        if self.most is not None and self._spent > self.most:
            raise TooLargeError(
                "",
                f"these policies need more than {self.most:,} simulated steps; send fewer, or use "
                "fewer paths, rate models or percentile premiums",
            )

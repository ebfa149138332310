"""Two independent lives under one policy."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.errors import InputError
from lifeprice.core.mortality.lives import Life, Status


@dataclass(frozen=True)
class Pair(Status):
    first: Life
    second: Life

    @property
    def lives(self) -> tuple[Life, ...]:
        return self.first, self.second


class FirstDeath(Pair):
    """Lasts while both are alive."""

    def survival(self, times: Floats, since: Values | None = None) -> Floats:
        return self.all_alive(times, since)

    def span(self) -> int:
        spans = []
        for life in self.lives:
            # One life that is sure to die is enough to end the status.
            with suppress(InputError):
                spans.append(life.span())
        return min(spans) if spans else self.first.span()


class LastSurvivor(Pair):
    """Lasts while either is alive."""

    def survival(self, times: Floats, since: Values | None = None) -> Floats:
        first, second = (life.survival(times, since) for life in self.lives)
        return first + second * (1 - first)

    def span(self) -> int:
        return max(life.span() for life in self.lives)

    def widowed(self, time: float, since: float) -> list[tuple[float, Life]]:
        first, second = (life.survival(np.array([time]), since).item() for life in self.lives)
        return [(first * (1 - second), self.first), (second * (1 - first), self.second)]

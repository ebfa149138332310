"""Two independent lives under one policy."""

from contextlib import suppress
from dataclasses import dataclass

from lifeprice.core.arrays import Floats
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

    def survival(self, times: Floats, since: float | None = None) -> Floats:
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

    def survival(self, times: Floats, since: float | None = None) -> Floats:
        first, second = (life.survival(times, since) for life in self.lives)
        return first + second * (1 - first)

    def span(self) -> int:
        return max(life.span() for life in self.lives)

    @property
    def parts(self) -> tuple[tuple[float, Status], ...]:
        return (1, self.first), (1, self.second), (-1, FirstDeath(self.first, self.second))

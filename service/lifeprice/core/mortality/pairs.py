"""Two independent lives under one policy."""

from abc import abstractmethod
from contextlib import suppress
from dataclasses import dataclass

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import InputError
from lifeprice.core.mortality.lives import Life, Status


@dataclass(frozen=True)
class Pair(Status):
    """Survival is a weighted sum of the first life's, the second's, and that of both together."""

    first: Life
    second: Life

    @property
    @abstractmethod
    def weights(self) -> tuple[float, float, float]:
        """Of those three."""

    @property
    def lives(self) -> tuple[Life, ...]:
        return self.first, self.second

    @property
    def parts(self) -> tuple[tuple[float, Status], ...]:
        parts = self.first, self.second, FirstDeath(self.first, self.second)
        return tuple(each for each in zip(self.weights, parts, strict=True) if each[0])

    def survival(self, times: Floats, since: float | None = None) -> Floats:
        first, second = (life.survival(times, since) for life in self.lives)
        of_first, of_second, of_both = self.weights
        return of_first * first + second * (of_second + of_both * first)

    def span(self) -> int:
        return max(part.span() for _, part in self.parts)


class FirstDeath(Pair):
    """Lasts while both are alive."""

    weights = 0, 0, 1

    @property
    def parts(self) -> tuple[tuple[float, Status], ...]:
        return ((1, self),)

    def span(self) -> int:
        spans = []
        for life in self.lives:
            # One life that is sure to die is enough to end the status.
            with suppress(InputError):
                spans.append(life.span())
        return min(spans) if spans else self.first.span()


@dataclass(frozen=True)
class LastSurvivor(Pair):
    """Lasts while either is alive. Once the first has died, `share` of the benefits is paid."""

    share: float = 1.0
    weights = 1, 1, -1

    @property
    def paid_to(self) -> Status:
        return self if self.share == 1 else Shares(self.first, self.second, 1, self.share)


class Reversionary(Pair):
    """Pays the second life while the first is dead, for premiums while both are alive."""

    weights = 0, 1, 0

    @property
    def paid_to(self) -> Status:
        return Shares(self.first, self.second, 0, 1)

    @property
    def paying(self) -> Status:
        return FirstDeath(self.first, self.second)


@dataclass(frozen=True)
class Shares(Pair):
    """The expected share of a payment: `of_first` while that life is alive, then `of_second`."""

    of_first: float
    of_second: float

    @property
    def weights(self) -> tuple[float, float, float]:
        return self.of_first, self.of_second, -self.of_second


@dataclass(frozen=True)
class Widowed(Status):
    """What is left of a pair's status once `life` alone is alive."""

    pair: Status
    life: Life

    @property
    def lives(self) -> tuple[Life, ...]:
        return (self.life,)

    @property
    def parts(self) -> tuple[tuple[float, Status], ...]:
        return tuple(each for each in self.pair.parts if each[1] is self.life)

    def survival(self, times: Floats, since: float | None = None) -> Floats:
        return sum(weight for weight, _ in self.parts) * self.life.survival(times, since)

    def span(self) -> int:
        return self.life.span()

"""What every model of random rates gives to a valuation."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import Notice
from lifeprice.core.interest.curves import Curve

if TYPE_CHECKING:
    from lifeprice.core.interest.short_rate import ShortRateModel


class RandomRates(ABC):
    """A short rate r that is a known function of time plus one random process, its `driver`.

    A path's discount factor over today's bond price is then the same for the model as for its
    driver, so only the driver is ever simulated.
    """

    @property
    @abstractmethod
    def driver(self) -> "ShortRateModel":
        """The random part of r."""

    @property
    def corners(self) -> tuple[float, ...]:
        """The times at which today's forward rate jumps."""
        return ()

    @abstractmethod
    def log_discount(self, times: Floats) -> Floats:
        """The logarithm of today's price of 1 paid at each time: ln E exp(-∫r)."""

    @abstractmethod
    def log_prices_at(self, time: float, maturities: Floats, levels: Floats) -> Floats:
        """Log prices at `time` of 1 paid `maturities` years later, a row for each quantile of r."""

    @abstractmethod
    def mean_rate(self, times: Floats) -> Floats:
        """E r at each time."""

    @abstractmethod
    def expected_path(self) -> Curve:
        """The curve that follows the mean of r, and so leaves out its risk."""

    @abstractmethod
    def notices(self) -> list[Notice]:
        """What a user should know about these parameters."""

"""Hull and White's model: normal rates that move about today's curve."""

from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import Notice, notice
from lifeprice.core.interest.curves import Curve, YieldCurve
from lifeprice.core.interest.decay import mean_decay
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.interest.vasicek import Vasicek

SUSPICIOUS_SIGMA = 0.05
"""Above this, sigma is more often in per cent, or a share of the rate, than real."""


@dataclass(frozen=True)
class HullWhite(RandomRates):
    """A path discounts by D(t) exp(-∫x - V(t) / 2), so the paths average to the curve D.

    dx = -kappa x dt + sigma dW with x(0) = 0, and V(t) is the variance of ∫x up to t. Written so,
    no price needs a derivative of the curve, whose forward rate may jump.
    """

    curve: YieldCurve
    kappa: float
    sigma: float

    @property
    def driver(self) -> Vasicek:
        """x, whose own log bond price is V(t) / 2."""
        return Vasicek(0.0, self.kappa, 0.0, self.sigma)

    @property
    def corners(self) -> tuple[float, ...]:
        return self.curve.corners

    def log_discount(self, times: Floats) -> Floats:
        return self.curve.log_discount(times)

    def log_prices_at(self, time: float, maturities: Floats, levels: Floats) -> Floats:
        """The known part of r discounts as the expected path does, and x as in Vasicek's model."""
        path = self.expected_path()
        known = path.log_discount(time + maturities) - path.log_discount(np.array(time))
        return known + self.driver.log_prices_at(time, maturities, levels)

    def mean_rate(self, times: Floats) -> Floats:
        """The curve's forward rate plus (sigma B)² / 2, where B = (1 - exp(-kappa t)) / kappa."""
        reach = times * mean_decay(self.kappa * times)
        return self.curve.forward_rates(times) + (self.sigma * reach) ** 2 / 2

    def expected_path(self) -> Curve:
        return _ExpectedPath(self)

    def notices(self) -> list[Notice]:
        if self.sigma <= SUSPICIOUS_SIGMA:
            return []
        message = (
            f"a sigma of {self.sigma:g} moves rates by about {100 * self.sigma:.3g} percentage "
            "points in a year; it is in units of the rate, so 100 basis points is 0.01"
        )
        return [notice("unusual_volatility", message)]


@dataclass(frozen=True)
class _ExpectedPath:
    """exp(-∫ E r) = D(t) exp(-V(t) / 2)."""

    model: HullWhite

    @property
    def corners(self) -> tuple[float, ...]:
        return self.model.corners

    def log_discount(self, times: Floats) -> Floats:
        return self.model.log_discount(times) - self.model.driver.log_discount(times)

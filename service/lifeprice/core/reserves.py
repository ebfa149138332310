"""Reserves per policy in force, looking forward and looking back.

A reserve at time t is held just before anything due at t from or to a survivor, for a policy whose
lives are all alive. It discounts with forward prices D(s) / D(t).
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Values
from lifeprice.core.cash_flows import Projection
from lifeprice.core.interest.curves import LARGEST_LOG_DISCOUNT
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.intervals import Spread, sample_spread
from lifeprice.core.policy import Leg, Legs

FAINTEST_FUND = 1e-6
"""Looking back divides by survival × discount. Below this share of its peak, rounding errors would
grow past a billionth of the sum insured."""

FEWEST_IN_FORCE = 1e-12
"""Under a law, life-long cover is followed until 1e-20 are left; a reserve given survival to an
age that fewer than this reach would miss a visible part of its future."""

_SCORES = np.linspace(-6, 6, 97)
_SCORE_WEIGHTS = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()
_EQUALLY_LIKELY_SCORES = ndtri((np.arange(20_000) + 0.5) / 20_000)


def on_months(times: Floats) -> Floats:
    """A time that is a whole month but for rounding must fall on that month's payments."""
    months = np.round(times * 12)
    return np.where(np.abs(times * 12 - months) < 1e-7, months / 12, times)


def in_force(projection: Projection, times: Floats) -> NDArray[np.bool_]:
    """Whether a policy can be in force at each time. The last axis is time."""
    cover = projection.cover
    cut_short = projection.policy.product.cover is None and projection.survival[..., -1].any()
    alive = projection.status.all_alive(np.minimum(times, cover))
    return (alive > (FEWEST_IN_FORCE if cut_short else 1e-250)) & (times <= cover)


def future_cash_flows(projection: Projection, times: Values) -> Legs[Values]:
    """Each leg's expected amounts that a policy in force at `times` has still to come."""
    timeline = projection.timeline
    to_come = np.arange(len(timeline.times)) >= timeline.first_slots_from(times)[..., None]
    flows = projection.expected(projection.status.survival(timeline.times, times))
    return Legs(*(np.where(to_come, leg, 0.0) if np.ndim(leg) else 0.0 for leg in flows))


@dataclass(frozen=True, eq=False)
class Valuation:
    """One policy with its yearly `premium`, on a basis with the discount `factors`.

    `extra_premiums` is what a modified method adds to the level premium. Every time asked for
    must be an edge of the projection's timeline.
    """

    projection: Projection
    factors: Floats
    amount: float
    premium: float
    gross: bool = False
    extra_premiums: Leg = ()

    def future_losses(self, time: float) -> Floats:
        """Outgo less income in each slot from `time` on, for a policy in force then."""
        return self._losses(self._survival(time))[self._slot(time) :]

    def prospective(self, time: float) -> float:
        """The value of what is still to be paid, less that of the premiums still to come."""
        return float(self.future_losses(time) @ self._forward_prices(time))

    def future_benefits(self, time: float) -> float:
        """The value of the benefits still to come, for a sum insured of 1."""
        flows = self.projection.expected_of(self.projection.legs.benefits, self._survival(time))
        return float(np.asarray(flows)[self._slot(time) :] @ self._forward_prices(time))

    def retrospective(self, time: float) -> float:
        """Premiums less benefits since issue, with interest, shared among the policies in force."""
        return self._rolled_forward(self.prospective(0), 0, time)

    def fackler(self, times: list[float]) -> list[float]:
        """Each anniversary's reserve from the one before: (V + P)(1 + i) - q S = p V'."""
        yearly = [self.prospective(0)]
        for year in range(math.floor(max(times, default=0))):
            yearly.append(self._rolled_forward(yearly[-1], year, year + 1))
        return [self._rolled_forward(yearly[int(time)], int(time), time) for time in times]

    def can_look_back(self, time: float) -> bool:
        """Whether enough of the fund is left at `time` for looking back to be accurate."""
        in_force = self.projection.status.all_alive(self.projection.timeline.times) * self.factors
        return bool(in_force[self._slot(time)] >= FAINTEST_FUND * in_force.max())

    def spread(self, time: float, model: ShortRateModel, confidence: float) -> Spread:
        """The reserve revalued in closed form, over the law of the short rate at `time`.

        That law is known, so it is integrated over normal scores and nothing is simulated.
        """
        maturities = np.maximum(self.projection.timeline.times[self._slot(time) :] - time, 0)
        intercept, slope = model.bond_terms(maturities)
        rates = model.rate_quantiles(time, ndtr(_SCORES))
        log_prices = np.minimum(intercept - np.outer(rates, slope), LARGEST_LOG_DISCOUNT)
        values = np.exp(log_prices) @ self.future_losses(time)
        mean = float(_SCORE_WEIGHTS @ values)
        # A reserve need not fall as rates rise, so its quantiles are not simply those of r.
        bounds = sample_spread(np.interp(_EQUALLY_LIKELY_SCORES, _SCORES, values), confidence)
        return bounds._replace(mean=mean, std_dev=math.sqrt(_SCORE_WEIGHTS @ (values - mean) ** 2))

    def _rolled_forward(self, reserve: float, start: float, end: float) -> float:
        """The reserve at `end` from that at `start`.

        The fund must first provide for the policies that left in between: their claims not yet
        paid, their guaranteed payments, and the cover of a life that carries on alone.
        """
        status, times = self.projection.status, self.projection.timeline.times
        first, last = self._slot(start), self._slot(end)
        survival = self._survival(start)
        leavers = np.maximum(survival - survival[last], 0)
        for chance, life in status.widowed(end, start):
            leavers += chance * life.survival(times, end)
        spent = self._losses(survival)[first:last] @ self.factors[first:last]
        owed = self._losses(leavers)[last:] @ self.factors[last:]
        in_force = status.all_alive(np.array([end]), start).item()
        return float(
            (reserve * self.factors[first] - spent - owed) / (in_force * self.factors[last])
        )

    def _losses(self, survival: Floats) -> Floats:
        flows = self.projection.expected(survival)
        level = premiums.loss(flows, self.amount, self.premium, gross=self.gross)
        return np.asarray(level - self.projection.expected_of(self.extra_premiums, survival))

    def _survival(self, time: float) -> Floats:
        return self.projection.status.survival(self.projection.timeline.times, time)

    def _forward_prices(self, time: float) -> Floats:
        factors = self.factors[self._slot(time) :]
        return np.asarray(factors / factors[0])

    def _slot(self, time: float) -> int:
        return int(self.projection.timeline.opening_slots(time))

"""From the yields of bonds priced at 1 to discount factors."""

import math
from collections.abc import Sequence

import numpy as np
import scipy

from lifeprice.core.arrays import INSTANT, Floats
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import LARGEST_LOG_DISCOUNT, LogLinearCurve


def bootstrap_par(
    tenors: Sequence[float], yields: Sequence[float], coupons_per_year: int
) -> LogLinearCurve:
    """The curve on which every bond is worth 1, its nodes solved in turn."""
    times, logs = np.array([0.0, *tenors]), np.zeros(len(tenors) + 1)
    for node, (tenor, rate) in enumerate(zip(tenors, yields, strict=True), start=1):
        dates, amounts = bond_payments(tenor, rate, coupons_per_year)
        known_logs = np.interp(dates, times[:node], logs[:node])
        shares = np.maximum(dates - times[node - 1], 0) / (tenor - times[node - 1])
        fall = _fall_that_prices_at_par(amounts * np.exp(known_logs), shares)
        if fall is None or abs(logs[node - 1] - fall) > LARGEST_LOG_DISCOUNT:
            raise InputError(
                f"rates.{node - 1}",
                f"no positive discount factor prices a bond of tenor {tenor:g} at par with a "
                f"yield of {rate:g}, given the shorter bonds; check this yield and those before it",
                "out_of_range",
            )
        logs[node] = logs[node - 1] - fall
    return LogLinearCurve(tuple(tenors), tuple(logs[1:].tolist()))


def bond_payments(tenor: float, rate: float, coupons_per_year: int) -> tuple[Floats, Floats]:
    """Times and amounts. Coupons fall back from maturity; a short first one accrues pro rata."""
    coupons = math.ceil((tenor - INSTANT) * coupons_per_year)
    dates = tenor - np.arange(coupons - 1.0, -1, -1) / coupons_per_year
    amounts = rate * np.diff(dates, prepend=0)
    amounts[-1] += 1
    return dates, amounts


def _fall_that_prices_at_par(values: Floats, shares: Floats) -> float | None:
    """The z at which Σ values exp(-z shares) = 1: the fall in ln D from one node to the next.

    In the order of `shares` the terms change sign once, whatever the sign of the coupon, so by
    Descartes' rule there is at most one root. There is none if the earlier coupons are worth 1.
    """
    open_ = shares > 0
    left = 1 - values[~open_].sum()
    values, shares = values[open_], shares[open_]

    def excess(fall: float) -> float:
        return float(values @ np.exp(-fall * shares) - left)

    for reach in (1.0, LARGEST_LOG_DISCOUNT):
        if excess(-reach) > 0 > excess(reach):
            return float(scipy.optimize.brentq(excess, -reach, reach, xtol=1e-16, maxiter=500))
    return None

"""Random par curves and Hull-White bond prices, beside QuantLib's. Exits with 1 if they differ."""

import argparse
from typing import Any

import numpy as np

from lifeprice.cases.rate_models import resolve_rates
from lifeprice.cases.start_up import default_catalog
from lifeprice.core.arrays import Floats
from lifeprice.core.interest.curves import discount
from lifeprice.core.interest.hull_white import HullWhite
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.rates import HullWhiteModel

WITHIN = 1e-9
TIMES = np.arange(1, 241) / 4
LEVELS = np.array([0.025, 0.5, 0.975])


def random_model(random: np.random.Generator) -> HullWhiteModel:
    """Tenors are any whole months, so most bonds have a short first coupon. Some yields are < 0."""
    months = np.sort(random.choice(np.arange(1, 361), random.integers(2, 20), replace=False))
    wander = random.normal(0, 0.0005, len(months)) * np.minimum(np.diff(months, prepend=0) / 24, 1)
    slope = random.uniform(-0.01, 0.02) * -np.expm1(-months / 60)
    curve = {
        "type": "curve",
        "kind": "par",
        "coupons_per_year": int(random.choice([1, 2, 4, 12])),
        "tenors": (months / 12).tolist(),
        "rates": (random.uniform(-0.01, 0.08) + slope + np.cumsum(wander)).tolist(),
    }
    motion = {"kappa": random.uniform(0.01, 0.5), "sigma": random.uniform(0.001, 0.02)}
    return parse(HullWhiteModel, {"type": "hull_white", "curve": curve, **motion})


def their_curve(ql: Any, stated: dict[str, Any]) -> Any:
    """Counted 30/360 from the middle of a month, every month is a twelfth of a year."""
    today, days = ql.Date(15, 1, 2026), ql.Thirty360(ql.Thirty360.BondBasis)
    ql.Settings.instance().evaluationDate = today
    bonds = []
    for tenor, rate in zip(stated["tenors"], stated["rates"], strict=True):
        coupons = ql.MakeSchedule(
            today,
            today + ql.Period(round(12 * tenor), ql.Months),
            ql.Period(12 // stated["coupons_per_year"], ql.Months),
            backwards=True,
        )
        price = ql.QuoteHandle(ql.SimpleQuote(100))
        bonds.append(ql.FixedRateBondHelper(price, 0, 100, coupons, [rate], days))
    curve = ql.PiecewiseLogLinearDiscount(today, bonds, days, ql.IterativeBootstrap(1e-14))
    curve.enableExtrapolation()
    return curve


def gaps(ql: Any, random: np.random.Generator) -> tuple[float, float]:
    """The largest relative differences: in today's prices, and in those of a later day."""
    stated = random_model(random)
    ours = resolve_rates(stated, default_catalog()).model
    assert isinstance(ours, HullWhite)
    curve = their_curve(ql, stated.curve.as_json())
    theirs = ql.HullWhite(ql.YieldTermStructureHandle(curve), ours.kappa, ours.sigma)
    # QuantLib differentiates the curve, so the later day must lie clear of its corners.
    time = (int(random.integers(0, 360)) + 0.5) / 12
    rates = ours.mean_rate(np.array(time)) + ours.driver.rate_quantiles(time, LEVELS)
    later = [[theirs.discountBond(time, time + term, rate) for term in TIMES] for rate in rates]
    return (
        _gap(discount(ours, TIMES), [curve.discount(time) for time in TIMES]),
        _gap(np.exp(ours.log_prices_at(time, TIMES, LEVELS)), later),
    )


def _gap(ours: Floats, theirs: object) -> float:
    return float(np.abs(ours / np.array(theirs) - 1).max())


def main() -> bool:
    import QuantLib

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--curves", type=int, default=300)
    count, random = parser.parse_args().curves, np.random.default_rng(0)
    today, later = np.max([gaps(QuantLib, random) for _ in range(count)], axis=0)
    print(f"Largest relative difference from QuantLib {QuantLib.__version__}, on {count} curves")
    print(f"Discount factors to 60 years: {today:.1e}\nHull-White bond prices: {later:.1e}")
    return not (today <= WITHIN and later <= WITHIN)


if __name__ == "__main__":
    raise SystemExit(main())

"""Simulated discount factors."""

from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np

from lifeprice.core.arrays import Floats, Ints, Values, period_of
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import LARGEST_LOG_DISCOUNT, Curve
from lifeprice.core.interest.short_rate import ShortRateModel, Steps

Scheme = Literal["exact", "euler"]


@dataclass(frozen=True)
class Simulation:
    """How paths are drawn. `dates_per_year`, which divides `steps_per_year`, are kept."""

    paths: int
    seed: int
    scheme: Scheme
    steps_per_year: int
    dates_per_year: int

    def integrals(self, model: ShortRateModel) -> Steps:
        """Each path's integral of r at each kept date after 0.

        Draws are time-major, so a longer run begins with the very numbers of a shorter one.
        """
        draw = model.exact_integrals if self.scheme == "exact" else model.euler_integrals
        stride = self.steps_per_year // self.dates_per_year
        steps = draw(1 / self.steps_per_year, self.paths, seeded(self.seed))
        for count, integral in enumerate(steps, start=1):
            checkpoint()
            if count % stride == 0:
                yield integral


@dataclass(frozen=True, eq=False)
class Scenarios:
    """Each path's discount factor over the closed-form bond price, by date and path.

    These ratios average 1 and move slowly, so a time between two dates takes their linear
    interpolation. That adds no bias to any mean, and lets monthly and continuous cash flows be
    valued on a few dates.
    """

    ratios: Floats
    dates_per_year: int
    antithetic: bool

    def path_values(self, times: Floats, present_values: Floats) -> Floats:
        """The value on each path of cash flows with these closed-form present values."""
        weights = onto_dates(times, present_values, self.dates_per_year)
        return weights @ self.ratios[: len(weights)]

    def ratios_at(self, times: Floats, paths: slice | Ints) -> Floats:
        """The ratios of some paths at any times, by path and time."""
        before, share = _place(times, self.dates_per_year)
        ratios = self.ratios[:, paths].T
        return ratios[:, before] * (1 - share) + ratios[:, before + 1] * share

    def independent_means(self, values: Floats) -> Floats:
        """Per-path values as independent draws: an antithetic pair counts once, as its mean."""
        if not self.antithetic:
            return values
        first, second = np.split(values, 2, axis=-1)
        return (first + second) / 2


@dataclass(frozen=True, eq=False)
class MeanOfPaths:
    """The Monte Carlo curve: the mean of the simulated discount factors."""

    closed_form: Curve
    scenarios: Scenarios

    @property
    def corners(self) -> tuple[float, ...]:
        """Those of the closed form. The mean also bends, slightly, at each of the paths' dates."""
        return self.closed_form.corners

    def log_discount(self, times: Floats) -> Floats:
        before, share = _place(times, self.scenarios.dates_per_year)
        means = self.scenarios.ratios[: before.max() + 2].mean(axis=1)
        ratios = means[before] * (1 - share) + means[before + 1] * share
        with np.errstate(divide="ignore"):
            return np.asarray(self.closed_form.log_discount(times) + np.log(ratios))


def seeded(seed: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(seed))


def dates_to_reach(times: Values, dates_per_year: int) -> Ints:
    """The index of the first date at or after each time."""
    return -period_of(-np.asarray(times), dates_per_year)


def onto_dates(times: Floats, amounts: Floats, dates_per_year: int) -> Floats:
    """Amounts shared between the dates on either side of their times, and summed by date."""
    before, share = _place(times, dates_per_year)
    dates = int(before.max()) + 2
    later = amounts * share
    return np.asarray(np.bincount(before, amounts - later, dates) + np.bincount(before + 1, later))


def _place(times: Floats, dates_per_year: int) -> tuple[Ints, Floats]:
    """The date before each time, and the share of the way from it to the next date."""
    before = np.maximum(dates_to_reach(times, dates_per_year) - 1, 0)
    return before, times * dates_per_year - before


def simulate(model: ShortRateModel, simulation: Simulation, dates: int) -> Scenarios:
    """Scenarios at time 0 and the next `dates` dates."""
    log_prices = model.log_discount(np.arange(dates + 1) / simulation.dates_per_year)
    ratios = np.zeros((dates + 1, simulation.paths))
    with np.errstate(over="ignore", invalid="ignore"):
        for date, integral in enumerate(islice(simulation.integrals(model), dates), start=1):
            np.subtract(-log_prices[date], integral, out=ratios[date])
    if not ratios.max() + max(log_prices.max(), 0) < LARGEST_LOG_DISCOUNT + 50:
        raise InputError(
            "rate_model",
            "simulated discount factors leave the range of numbers; use a smaller sigma or a "
            "shorter cover, or price by the exact method with intervals set to false",
            "out_of_range",
        )
    np.exp(ratios, out=ratios)
    ratios.flags.writeable = False
    paired = model.antithetic and simulation.scheme == "exact"
    return Scenarios(ratios, simulation.dates_per_year, paired)

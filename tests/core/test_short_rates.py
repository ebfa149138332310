"""The closed forms, against the textbook's in 120-digit arithmetic."""

import mpmath
import numpy as np
import pytest
from scipy import stats

from lifeprice.core.interest.chi_square import log_noncentral_density
from lifeprice.core.interest.cir import CoxIngersollRoss
from lifeprice.core.interest.scenarios import Simulation, seeded, simulate
from lifeprice.core.interest.vasicek import Vasicek

TIMES = np.array([1 / 12, 1, 7.5, 20, 110])
KAPPAS = [0, 1e-14, 1e-9, 1e-5, 0.002, 0.0125, 0.21, 3, 900]
ALMOST_NOTHING = "1e-30"


def textbook_vasicek(r0, kappa, theta, sigma, time):
    slope = (1 - mpmath.exp(-kappa * time)) / kappa
    long_yield = theta - sigma**2 / (2 * kappa**2)
    return long_yield * (slope - time) - sigma**2 * slope**2 / (4 * kappa) - slope * r0


def textbook_cir(r0, kappa, theta, sigma, time):
    speed = mpmath.sqrt(kappa**2 + 2 * sigma**2)
    growth = mpmath.exp(speed * time) - 1
    below = (speed + kappa) * growth + 2 * speed
    level = mpmath.log(2 * speed / below) + (kappa + speed) * time / 2
    return 2 * kappa * theta / sigma**2 * level - 2 * growth / below * r0


def log_prices(formula, *parameters):
    with mpmath.workdps(120):
        exact = [mpmath.mpf(value or ALMOST_NOTHING) for value in parameters]
        return [float(formula(*exact, mpmath.mpf(time))) for time in TIMES.tolist()]


@pytest.mark.parametrize("kappa", KAPPAS)
@pytest.mark.parametrize("sigma", [0, 1e-10, 0.0056, 0.02])
@pytest.mark.parametrize(("r0", "theta"), [(0.0475, 0.0457), (-0.01, -0.005)])
def test_vasicek_bond_prices_keep_their_digits(r0, kappa, theta, sigma):
    expected = log_prices(textbook_vasicek, r0, kappa, theta, sigma)
    found = Vasicek(r0, kappa, theta, sigma).log_discount(TIMES)
    assert found == pytest.approx(expected, rel=1e-12, abs=1e-13)


@pytest.mark.parametrize("kappa", KAPPAS)
@pytest.mark.parametrize("sigma", [0, 1e-10, 1e-4, 0.026, 0.5, 2])
@pytest.mark.parametrize(("r0", "theta"), [(0.0475, 0.0457), (0, 0.08)])
def test_cir_bond_prices_keep_their_digits(r0, kappa, theta, sigma):
    expected = log_prices(textbook_cir, r0, kappa, theta, sigma)
    found = CoxIngersollRoss(r0, kappa, theta, sigma).log_discount(TIMES)
    assert found == pytest.approx(expected, rel=1e-12, abs=1e-13)


MODELS = [
    Vasicek(0.03, 0.3, 0.06, 0.015),
    Vasicek(0.03, 0, 0.06, 0.005),
    CoxIngersollRoss(0.03, 0.3, 0.06, 0.08),
    CoxIngersollRoss(0.03, 0.1, 0.04, 0.2),
    CoxIngersollRoss(0.03, 0, 0.04, 0.1),
]


@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_exact_paths_average_to_the_bond_price(model):
    paths = simulate(model, Simulation(40_000, 1, "exact", 2, 1), dates=20)
    draws = paths.independent_means(paths.ratios[[1, 5, 20]])
    errors = draws.std(axis=1) / np.sqrt(draws.shape[1])
    assert (np.abs(draws.mean(axis=1) - 1) < 4 * errors).all()


@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_the_law_of_the_rate_is_that_of_its_paths(model):
    steps = model.exact_rates(1, 100_000, seeded(2))
    rates = [next(steps) for _ in range(5)][-1]
    levels = np.array([0.6, 0.75, 0.975])
    assert rates.mean() == pytest.approx(model.mean_rate(np.array(5.0)), rel=0.02)
    assert rates.var() == pytest.approx(model.rate_variance(np.array(5.0)), rel=0.04)
    below = (rates[:, None] <= model.rate_quantiles(5, levels)).mean(axis=0)
    assert below == pytest.approx(levels, abs=0.006)


class OneShockEach:
    """Gives path i a shock of 1 in step i and no other, which lays bare a linear sampler."""

    def __init__(self, steps):
        self.rows = iter(np.eye(steps))

    def standard_normal(self, _):
        return next(self.rows)


@pytest.mark.parametrize("step", [1 / 12, 1])
@pytest.mark.parametrize("kappa", [1e-9, 0.21, 3, 900])
def test_vasicek_integrals_have_the_textbook_means_and_covariances(kappa, step):
    model, count = Vasicek(0.03, kappa, 0.05, 0.02), 30
    steps = model.exact_integrals(step, 2 * count, OneShockEach(count))
    up, down = np.split(np.array([next(steps) for _ in range(count)]), 2, axis=1)
    k, times = mpmath.mpf(kappa), [mpmath.mpf(step) * (n + 1) for n in range(count)]

    def covariance(s, t):
        fading = 2 * mpmath.exp(-k * s) + 2 * mpmath.exp(-k * t)
        fading -= mpmath.exp(-k * (t - s)) + mpmath.exp(-k * (t + s))
        return float(0.02**2 / (2 * k**3) * (2 * k * s - 2 + fading))

    with mpmath.workdps(120):
        means = [float(0.05 * t - 0.02 * -mpmath.expm1(-k * t) / k) for t in times]
        covariances = [[covariance(*sorted((s, t))) for t in times] for s in times]
    assert (up + down)[:, 0] / 2 == pytest.approx(means, rel=1e-12)
    assert (up - down) @ (up - down).T / 4 == pytest.approx(np.array(covariances), rel=1e-9, abs=0)


@pytest.mark.parametrize(("freedom", "centrality"), [(0.4, 3), (6, 40), (57, 3400)])
def test_the_chi_square_density_is_scipys(freedom, centrality):
    x = stats.ncx2.ppf([0.001, 0.5, 0.999], freedom, centrality)
    found = log_noncentral_density(x, freedom, np.full(3, float(centrality)))
    assert found == pytest.approx(stats.ncx2.logpdf(x, freedom, centrality), abs=1e-9)


def test_the_chi_square_density_stays_right_where_its_bessel_function_underflows():
    x, freedom, centrality = 6100.0, 6000.0, 30.0
    order = freedom / 2 - 1
    bessel = mpmath.besseli(order, mpmath.sqrt(x * centrality))
    density = mpmath.exp(-(x + centrality) / 2) * mpmath.mpf(x / centrality) ** (order / 2) * bessel
    found = log_noncentral_density(np.array([x]), freedom, np.array([centrality]))
    assert found[0] == pytest.approx(float(mpmath.log(density / 2)), abs=1e-7)

"""100,000 term policies in memory: ages 20 to 60, terms of 5 to 30 years, both sexes.

lifeprice has no cache of books, so it and pyliferisk start each run from the death rates.
"""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.new_rates import MODELS
from benchmarks.timing import Row, agree, faster, medians
from lifeprice.cases.start_up import default_catalog
from lifeprice.core.arrays import Floats
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.books.columns import Coded, Policies

COUNT, RATE = 100_000, 0.05
SAMPLE = 500
"""The slowest peers price this many policies, and their time is scaled up."""
SEXES, TERMS = ("male", "female"), range(5, 31)
CONSTANT = {"type": "constant", "rate": RATE}

_random = np.random.default_rng(0)
AGE, SEX = _random.integers(20, 61, COUNT), _random.integers(0, 2, COUNT)
TERM = _random.integers(TERMS.start, TERMS.stop, COUNT)
SUM_INSURED = _random.integers(10, 1000, COUNT) * 1e6
OWN_RATE = _random.uniform(0.02, 0.08, COUNT)
LISTED = list(zip(AGE.tolist(), SEX.tolist(), TERM.tolist(), SUM_INSURED.tolist(), strict=True))
QX = [default_catalog().tables["tmi-2019"].columns[sex].qx for sex in SEXES]


def with_lifeprice(rates: Floats | None = None, **basis: Any) -> Callable[[], Floats]:
    fields = {"sex": Coded(SEX, SEXES), "term": Coded(TERM - TERMS.start, TERMS)}
    policies = Policies(
        count=COUNT, fields=fields, age=AGE.astype(float), sum_insured=SUM_INSURED, rate=rates
    )
    defaults = {"product": "term", "rate_model": CONSTANT, "intervals": False} | basis
    return lambda: Book(defaults, default_catalog()).price(policies).net


def with_pyliferisk() -> list[float]:
    from pyliferisk import Axn, aaxn

    tables = [_pyliferisk_table(sex, RATE) for sex in range(2)]
    return [
        amount * Axn(tables[sex], age, term) / aaxn(tables[sex], age, term)
        for age, sex, term, amount in LISTED
    ]


def with_pyliferisk_at_own_rates() -> list[float]:
    from pyliferisk import Axn, aaxn

    premiums = []
    for (age, sex, term, amount), rate in zip(LISTED[:SAMPLE], OWN_RATE.tolist(), strict=False):
        table = _pyliferisk_table(sex, rate)
        premiums.append(amount * Axn(table, age, term) / aaxn(table, age, term))
    return premiums


def _pyliferisk_table(sex: int, rate: float) -> Any:
    from pyliferisk import Actuarial

    return Actuarial(lx=[], qx=[1000 * q for q in QX[sex]], i=rate)


def with_actuarialmath() -> Callable[[], list[float]]:
    from actuarialmath import LifeTable

    lives = [
        LifeTable().set_interest(i=RATE).set_table(q=dict(enumerate(qx)), radix=10**12) for qx in QX
    ]
    return lambda: [
        amount * lives[sex].term_insurance(age, t=term) / lives[sex].temporary_annuity(age, t=term)
        for age, sex, term, amount in LISTED[:SAMPLE]
    ]


def with_lifelib() -> tuple[Floats, float]:
    """Its BasicTerm_M model without lapses: monthly premiums, and the seconds that they took."""
    import lifelib
    import modelx
    import pandas as pd

    model = modelx.read_model(Path(lifelib.__file__).parent / "libraries/basiclife/BasicTerm_M")
    space, premiums, seconds = model.Projection, np.empty(COUNT), 0.0
    space.lapse_rate.formula = "lambda t: 0"
    space.disc_rate_ann = pd.Series(np.full(151, RATE))
    for sex, qx in enumerate(QX):
        own = np.flatnonzero(sex == SEX)
        space.mort_table = pd.DataFrame({str(year): qx for year in range(6)})
        space.model_point_table = pd.DataFrame(
            {"age_at_entry": AGE[own], "policy_term": TERM[own], "sum_assured": SUM_INSURED[own]}
        )
        started = time.perf_counter()
        premiums[own] = space.net_premium_pp()
        seconds += time.perf_counter() - started
    model.close()
    return premiums, seconds


def rows() -> list[Row]:
    return [*_on_one_basis(), _against_lifelib(), _at_own_rates()]


def _on_one_basis() -> list[Row]:
    constant, pyliferisk, actuarialmath = with_lifeprice(), with_pyliferisk, with_actuarialmath()
    agree("pyliferisk", constant(), pyliferisk(), 1e-9)
    agree("actuarialmath", constant()[:SAMPLE], actuarialmath(), 1e-6)
    force = float(np.log1p(RATE))
    still = MODELS["Vasicek"] | {"r0": force, "theta": force, "sigma": 0}
    agree("pyliferisk, Vasicek at rest", with_lifeprice(rate_model=still)(), pyliferisk(), 1e-9)
    ours, vasicek, theirs = medians(
        constant, with_lifeprice(rate_model=MODELS["Vasicek"]), pyliferisk
    )
    slowest = medians(actuarialmath, rounds=3)[0] * COUNT / SAMPLE
    work = "100,000 policies, constant rate"
    return [
        faster(work, ours, "pyliferisk", theirs, 5),
        faster("100,000 policies, Vasicek", vasicek, "pyliferisk at a constant rate", theirs, 5),
        faster(work, ours, f"actuarialmath, scaled from {SAMPLE}", slowest),
    ]


def _against_lifelib() -> Row:
    monthly = with_lifeprice(
        premium_frequency="monthly", benefit_timing="end_of_month", fractional_age="constant_force"
    )
    premiums, theirs = with_lifelib()
    # lifelib discounts a claim from the start of its month.
    agree("lifelib", monthly() * (1 + RATE) ** (1 / 12), premiums, 1e-9)
    return faster("100,000 policies, paid monthly", medians(monthly)[0], "lifelib", theirs)


def _at_own_rates() -> Row:
    own = with_lifeprice(OWN_RATE)
    agree("pyliferisk at own rates", own()[:SAMPLE], with_pyliferisk_at_own_rates(), 1e-9)
    ours, theirs = medians(own, with_pyliferisk_at_own_rates, rounds=7)
    work, rival = "100,000 policies, each at its own rate", f"pyliferisk, scaled from {SAMPLE}"
    return faster(work, ours, rival, theirs * COUNT / SAMPLE, 200)

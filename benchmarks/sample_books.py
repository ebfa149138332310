"""Seeded books of policies in force, each with the fields that its policies share."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from benchmarks.calling import VASICEK

VALUED = "2026-12-31"
_FIRST_PLAN_DAY = np.datetime64("2020-01-01")


class Sample(NamedTuple):
    defaults: dict[str, Any]
    policies: pd.DataFrame


def plain(count: int) -> Sample:
    """Term policies with whole ages and durations."""
    random = np.random.default_rng(0)
    term = random.integers(5, 31, count)
    policies = {
        "id": _ids(count),
        "age": random.integers(20, 61, count),
        "sex": random.choice(["male", "female"], count),
        "term": term,
        "sum_insured": random.integers(10, 2_000, count) * 1_000_000,
        "duration": random.integers(0, term),
    }
    return Sample({"product": "term", "rate_model": VASICEK}, pd.DataFrame(policies))


def loans(count: int) -> Sample:
    """A lender's book: no two loans need share a birth date, a start date, a term or a rate."""
    random = np.random.default_rng(2)
    months = random.integers(12, 181, count)
    policies = {
        **_lives(random, np.minimum(30 * months, _days_of_plans()), 21, 54),
        "term_months": months,
        "loan_rate": random.uniform(0.06, 0.3, count).round(7),
        "sum_insured": random.integers(50, 10_000, count) * 100_000,
    }
    return Sample({"plan": "credit-life", "valuation_date": VALUED}, pd.DataFrame(policies))


def mixed(count: int) -> Sample:
    """Two plans, one of them in two versions, paid yearly and monthly. A quarter is rated."""
    random = np.random.default_rng(3)
    saves = random.random(count) < 0.4
    term = np.where(saves, random.choice([10, 15, 20], count), random.integers(5, 26, count))
    monthly = random.random(count) < 0.5
    fewest_millions = np.where(monthly & ~saves, 750, 100)  # To meet the plans' least premiums.
    policies = {
        **_lives(random, np.minimum(365 * term, _days_of_plans()), 19, 49),
        "plan": np.where(saves, "endowment-savings", "term-basic"),
        "term": term,
        "premium_frequency": np.where(monthly, "monthly", "annual"),
        "sum_insured": random.integers(fewest_millions, 2_000) * 1_000_000,
        **_ratings(random, count),
    }
    defaults = {"valuation_date": VALUED, "reserve": {"method": "gross_premium"}}
    return Sample(defaults, pd.DataFrame(policies))


def sold(count: int) -> Sample:
    """Policies sold over 25 years at their own premiums, valued on a newer table and a curve."""
    random = np.random.default_rng(4)
    saves = random.random(count) < 0.4
    term, amount = random.integers(5, 26, count), random.integers(50, 2_000, count) * 1_000_000
    monthly = random.random(count) < 0.5
    yearly = amount * np.where(saves, 0.9 / term, 0.004) * random.uniform(0.7, 1.3, count)
    policies = {
        **_lives(random, 365 * term, 19, 55),
        "product": np.where(saves, "endowment", "term"),
        "term": term,
        "premium_frequency": np.where(monthly, "monthly", "annual"),
        "sum_insured": amount,
        "charged_premium": np.where(monthly, yearly / 12, yearly).round(-2).astype(int),
        **_ratings(random, count),
    }
    curve = np.linspace(0.05, 0.068, 20).round(5).tolist()
    valuation = {
        "mortality": "tmi-2019",
        "rate_model": {"type": "curve", "kind": "spot", "rates": curve},
        "rates_start": "valuation",
    }
    defaults = {
        "mortality": "tmi-2011",
        "rate_model": {"type": "constant", "rate": 0.06},
        "expenses": {"premium_share": [0.3, 0.05], "per_policy": [200_000, 50_000]},
        "valuation_date": VALUED,
        "reserve": {"method": "gross_premium", "valuation": valuation},
    }
    return Sample(defaults, pd.DataFrame(policies))


def as_exported(book: Sample) -> Sample:
    """The plain book as an Indonesian administration system writes it."""
    random, rows = np.random.default_rng(1), book.policies
    start = np.datetime64(VALUED) - rows["duration"].to_numpy() * 365
    start -= random.integers(0, 365, len(rows))
    birth = start - rows["age"].to_numpy() * 365 - random.integers(0, 365, len(rows))

    def spelled(days: np.ndarray) -> list[str]:
        return [f"{day[8:]}/{day[5:7]}/{day[:4]}" for day in days.astype(str).tolist()]

    policies = {
        "No Polis": rows["id"],
        "Tgl Lahir": spelled(birth),
        "Tgl Mulai": spelled(start),
        "Jenis Kelamin": rows["sex"].map({"male": "L", "female": "P"}),
        "Masa": rows["term"],
        "UP": [f"Rp {amount:,}".replace(",", ".") for amount in rows["sum_insured"]],
        "Tgl Valuasi": "31/12/2026",
    }
    return Sample(book.defaults, pd.DataFrame(policies))


def _ids(count: int) -> list[str]:
    return [f"{number:08}" for number in range(count)]


def _days_of_plans() -> int:
    return int((np.datetime64(VALUED) - _FIRST_PLAN_DAY).astype(int))


def _lives(
    random: np.random.Generator, most_days_in_force: np.ndarray, youngest: int, oldest: int
) -> dict[str, Any]:
    count = len(most_days_in_force)
    start = np.datetime64(VALUED) - random.integers(0, most_days_in_force)
    birth = start - random.integers(366 * youngest, 365 * (oldest + 1), count)
    return {
        "id": _ids(count),
        "birth_date": birth.astype(str),
        "start_date": start.astype(str),
        "sex": random.choice(["male", "female"], count),
    }


def _ratings(random: np.random.Generator, count: int) -> dict[str, np.ndarray]:
    multipliers = random.choice([1, 1.25, 1.5, 1.75, 2], count, p=[0.8, 0.07, 0.07, 0.03, 0.03])
    extras = random.choice([0, 2, 5], count, p=[0.94, 0.04, 0.02])
    return {"rating.multiplier": multipliers, "rating.extra_per_mille": extras}

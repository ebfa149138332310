"""A seeded simulation of single policies, month by month. It imports nothing from the engine.

The policy is an endowment with a staged benefit and a refund on death, paid for quarterly. Each
life has its own fund, and whatever the fund holds beyond the next reserve is that month's profit.
"""

import numpy as np

AGE, TERM, SUM, PREMIUM = 55, 5, 1000.0, 62.0
PRICING_Q, PRICING_RATE = [0.03, 0.04, 0.05, 0.06, 0.07], 0.04
MULTIPLIER, LAPSES, SHARES = [0.7, 0.9], [0.25, 0.1], [0, 0.6, 0.9]
EARNED, HURDLE, INFLATION = [0.05, 0.06, 0.07, 0.07, 0.08], 0.12, 0.04
COMMISSION, PER_POLICY, PER_CLAIM, INITIAL = [0.3, 0.05], 8.0, 25.0, 40.0
STAGED_YEAR, STAGED, REFUND = 3, 0.2, 0.5
MONTHS = 12 * TERM

REQUEST = {
    "product": "endowment",
    "age": AGE,
    "term": TERM,
    "sum_insured": SUM,
    "premium_frequency": "quarterly",
    "benefit_timing": "end_of_month",
    "survival_benefits": [{"year": STAGED_YEAR, "factor": STAGED}],
    "return_of_premium": {"on_death": REFUND},
    "mortality": {"type": "custom", "start_age": AGE, "qx": PRICING_Q},
    "rate_model": {"type": "constant", "rate": PRICING_RATE},
    "expenses": {"premium_share": COMMISSION, "per_policy": PER_POLICY, "per_claim": PER_CLAIM},
    "charged_premium": PREMIUM,
    "experience": {
        "hurdle_rate": HURDLE,
        "rate_model": {"type": "curve", "kind": "forward", "rates": EARNED},
        "mortality_multiplier": MULTIPLIER,
        "lapses": LAPSES,
        "surrender_share": SHARES,
        "expense_inflation": INFLATION,
        "initial_expenses": {"per_policy": INITIAL},
    },
}


def in_year(scale, month):
    return scale[min(month // 12, len(scale) - 1)]


def death_benefit(month, premium):
    return SUM + REFUND * premium * (month // 3 + 1)


def survival_benefit(month):
    """Paid as the month ends."""
    return SUM * {12 * STAGED_YEAR: STAGED, MONTHS: 1}.get(month + 1, 0)


def net_reserves():
    """As each month starts, and after the last. The first is linear in the premium, and is 0."""

    def at(premium):
        reserves = [0.0]
        for month in reversed(range(MONTHS)):
            yearly = in_year(PRICING_Q, month)
            q = yearly / (12 - month % 12 * yearly)
            cost = q * death_benefit(month, premium)
            cost += (1 - q) * (survival_benefit(month) + reserves[0])
            reserves.insert(0, cost / (1 + PRICING_RATE) ** (1 / 12) - premium * (month % 3 == 0))
        return reserves

    return at(at(0)[0] / (at(0)[0] - at(1)[0]))


def times_of_death(generator, lives):
    """In months. A year's deaths are spread evenly over it."""
    times = np.full(lives, np.inf)
    for year in reversed(range(TERM)):
        dies = generator.random(lives) < PRICING_Q[year] * in_year(MULTIPLIER, 12 * year)
        times[dies] = 12 * (year + generator.random(dies.sum()))
    return times


def simulate(lives, seed):
    """For each month, the in-force flags, profits, surrenders and death claims of every life."""
    generator, reserves = np.random.default_rng(seed), net_reserves()
    dies_at, in_force = times_of_death(generator, lives), np.ones(lives, dtype=bool)
    for month in range(MONTHS):
        prices = (1 + INFLATION) ** (month // 12)
        fund = reserves[month] + PREMIUM * (1 - in_year(COMMISSION, month)) * (month % 3 == 0)
        fund -= PER_POLICY * prices * (month % 12 == 0)
        fund *= (1 + in_year(EARNED, month)) ** (1 / 12)
        died = in_force & (dies_at < month + 1)
        alive = in_force & ~died
        leaves = generator.random(lives) > (1 - in_year(LAPSES, month)) ** (1 / 12)
        stays = alive & ~(leaves & (month + 1 < MONTHS))
        claims = died * death_benefit(month, PREMIUM)
        surrenders = (alive & ~stays) * in_year(SHARES, month) * max(reserves[month + 1], 0)
        spent = claims + died * PER_CLAIM * prices + alive * survival_benefit(month) + surrenders
        yield in_force, in_force * fund - spent - stays * reserves[month + 1], surrenders, claims
        in_force = stays

"""A second, naive pricing of a request, which shares no code with lifeprice.

It writes out the payments of one policy for each month in which the insured may die. It knows
only monthly or coarser payments and textbook formulas, and is slow.
"""

import csv
import math
from pathlib import Path

import numpy as np

DATA = Path(__file__).parents[1] / "data" / "mortality"
MONTHS_APART = {"annual": 12, "semiannual": 6, "quarterly": 3, "monthly": 1}
HORIZON = 12 * 200


def in_year(scale, year):
    return scale[min(year, len(scale) - 1)] if isinstance(scale, list) else scale


def cumulative_hazard(law, age):
    if law == "sult":
        law = {"type": "makeham", "A": 0.00022, "B": 2.7e-6, "c": 1.124}
    if law["type"] == "de_moivre":
        return -math.log(law["omega"] - age) if age < law["omega"] else math.inf
    if law["type"] == "weibull":
        return law["k"] * age ** (law["n"] + 1) / (law["n"] + 1)
    return law.get("A", 0) * age + law["B"] * law["c"] ** age / math.log(law["c"])


def life_survival(request, life):
    """The chance of being alive at the start of each month."""
    rating, mortality = life.get("rating", {}), request.get("mortality", "tmi-2019")
    age, alive, table = life["age"] + rating.get("age_shift", 0), [1.0], None
    if isinstance(mortality, str) and mortality != "sult":
        with (DATA / f"{mortality}.csv").open() as rows:
            table = [float(row[life["sex"]]) for row in csv.DictReader(rows)]
    for year in range(HORIZON // 12):
        if alive[-1] < 1e-30:
            break
        x, start = age + year, alive[-1]

        def dead_by(s, x=x):
            return 1 - math.exp(
                cumulative_hazard(mortality, x) - cumulative_hazard(mortality, x + s)
            )

        standard = table[x] if table else dead_by(1)
        extra = in_year(rating.get("extra_per_mille", 0), year) / 1000
        q = min(1, in_year(rating.get("multiplier", 1), year) * standard + extra)
        q = 1 if standard == 1 else q
        for s in np.arange(1, 13) / 12:
            rules = {
                "udd": 1 - s * q,
                "constant_force": (1 - q) ** s,
                "balducci": (1 - q) / (1 - (1 - s) * q) if q < 1 else 0,
            }
            rule = request.get("fractional_age", "udd")
            alive.append(start * (rules[rule] if table else 1 - q * dead_by(s) / standard))
    return np.pad(alive, (0, HORIZON + 1 - len(alive)))


def survival(request, since=0):
    """... of the status, given that every life is alive at the month `since`."""
    lives = [request, *filter(None, [request.get("second_life")])]
    each = [life_survival(request, life) for life in lives]
    first, *other = [np.minimum(alive / alive[since], 1) for alive in each]
    if not other:
        return first
    both = first * other[0]
    return both if lives[1]["status"] == "first_death" else first + other[0] - both


def discount_factors(model):
    t = np.arange(HORIZON + 13) / 12
    if model["type"] == "constant":
        return (1 + model["rate"]) ** -t
    rates = np.array(model["rates"])
    logs = np.log(1 + rates)
    logs = logs * np.arange(1, len(logs) + 1) if model["kind"] == "spot" else logs.cumsum()
    logs = np.append(0, logs)
    logs = np.append(logs, logs[-1] + 300 * (logs[-1] - logs[-2]))
    return np.exp(-np.interp(t, [*range(len(rates) + 1), len(rates) + 300], logs))


class Ledger:
    def __init__(self, request):
        self.request = request
        self.annuity = request["product"] == "life_annuity"
        self.amount = request.get("sum_insured") or request["annual_payment"]
        self.deferral = 12 * request.get("deferral", 0)
        months = request.get("term_months") or 12 * request.get("term", 0)
        self.cover = self.deferral + months if months else HORIZON - 12
        self.factors = discount_factors(request["rate_model"])
        frequency = request["premium_frequency"]
        paying = 12 * request.get("premium_term", 0) or (self.deferral or self.cover)
        self.apart = MONTHS_APART.get(frequency, 12)
        self.due = [0] if frequency == "single" else range(0, paying, self.apart)

    def death_factor(self, month):
        request = self.request
        if request["product"] in ("pure_endowment", "life_annuity"):
            return 0
        if schedule := request.get("death_benefits"):
            return in_year(
                schedule["factors"], month // 12 if schedule["every"] == "year" else month
            )
        if request["product"] != "credit_life":
            return 1
        growth, n = 1 + request["loan_rate"] / 12, self.cover
        return (growth**n - growth**month) / (growth**n - 1) if growth > 1 else 1 - month / n

    def entries(self):
        """(leg, month paid, month at which the life must be alive, amount) for a survivor."""
        request, costs = self.request, self.request.get("expenses", {})
        late = 12 * (request.get("premium_timing") == "year_end")
        for month in self.due:
            yield "premiums", month + late, month, self.apart / 12
            share = in_year(costs.get("premium_share", 0), month // 12)
            yield "commission", month + late, month, share * self.apart / 12
        for month in range(0, self.cover, 12):
            per_mille = in_year(costs.get("per_mille", 0), month // 12) * self.amount / 1000
            yield (
                "costs",
                month,
                month,
                per_mille + in_year(costs.get("per_policy", 0), month // 12),
            )
        for benefit in request.get("survival_benefits", []):
            month = 12 * benefit["year"]
            yield "benefits", month, month, benefit["factor"] * self.amount
        if request["product"] in ("endowment", "pure_endowment"):
            yield "benefits", self.cover, self.cover, self.amount
        if share := request.get("return_of_premium", {}).get("on_maturity"):
            yield "refunds", self.cover, self.cover, share * len(self.due) * self.apart / 12
        if self.annuity:
            apart = MONTHS_APART[request["payment_frequency"]]
            for opens in range(self.deferral, self.cover, apart):
                paid = opens + apart * (request["payment_timing"] == "arrears")
                certain = opens < self.deferral + 12 * request["guarantee"]
                yield "benefits", paid, self.deferral if certain else paid, self.amount * apart / 12

    def values(self, since=0):
        """Each leg's value at the month `since`, by the month of death; the last is no death."""
        request = self.request
        names = ("premiums", "commission", "costs", "benefits", "refunds")
        legs = {name: np.zeros(HORIZON + 1) for name in names}
        for leg, paid, alive_at, amount in self.entries():
            collected = leg in ("premiums", "commission") and paid == since > alive_at
            if paid >= since and not collected:
                legs[leg][alive_at:] += amount * self.factors[paid]
        refund = request.get("return_of_premium", {}).get("on_death", 0)
        for month in range(since, self.cover):
            paid = (
                month + 1
                if request.get("benefit_timing") == "end_of_month"
                else month // 12 * 12 + 12
            )
            factor, value = self.death_factor(month), self.factors[paid]
            legs["benefits"][month] += factor * self.amount * value
            if refund:
                count = min(month // self.apart + 1, len(self.due))
                legs["refunds"][month] += refund * count * self.apart / 12 * value
            if factor or refund:
                legs["costs"][month] += request.get("expenses", {}).get("per_claim", 0) * value
        alive = survival(request, since)
        return {n: leg / self.factors[since] for n, leg in legs.items()}, -np.diff(alive, append=0)

    def premiums(self):
        """The yearly net and gross premiums, and the deviation of the loss at the net one."""
        legs, chances = self.values()
        kept = legs["premiums"] - legs["refunds"]
        net = chances @ legs["benefits"] / (chances @ kept)
        gross = (
            chances @ (legs["benefits"] + legs["costs"]) / (chances @ (kept - legs["commission"]))
        )
        return net, gross, math.sqrt(chances @ (legs["benefits"] - net * kept) ** 2)

    def reserves(self, month):
        """The net and the gross premium reserve."""
        (net, gross, _), (legs, chances) = self.premiums(), self.values(month)
        kept = legs["premiums"] - legs["refunds"]
        gross_loss = legs["benefits"] + legs["costs"] - gross * (kept - legs["commission"])
        return chances @ (legs["benefits"] - net * kept), chances @ gross_loss

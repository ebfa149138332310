"""A second, naive pricing of a request, which shares no code with lifeprice.

It writes out the payments of one policy for each month in which the insured may die. It knows
only monthly or coarser payments and textbook formulas, and is slow.

Each payment hangs on a status: the `first` life, the `second`, `both` or `either`. With one life
the four are the same.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from tests.ledger_basis import HORIZON, discount_factors, in_year, life_survival

MONTHS_APART = {"annual": 12, "semiannual": 6, "quarterly": 3, "monthly": 1}
IN_FORCE_WHILE = {"first_death": "both", "last_survivor": "either", "reversionary": "second"}


class Entry(NamedTuple):
    """An amount that is paid in the month `paid` if the status lasts to the month `alive_at`."""

    leg: str
    status: str
    paid: int
    alive_at: int
    amount: float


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
        self.due = {
            month: in_year(request.get("premium_factors", 1), month // 12) * self.apart / 12
            for month in ([0] if frequency == "single" else range(0, paying, self.apart))
        }
        self.second = request.get("second_life", {})
        self.lives = [life_survival(request, life) for life in (request, self.second) if life]
        self.in_force = IN_FORCE_WHILE.get(self.second.get("status"), "first")
        self.paying = "both" if self.in_force == "second" else self.in_force
        widow = self.second.get("survivor_share", 1)
        self.receiving = {
            "either": {"first": 1 - widow, "either": widow},
            "second": {"second": 1, "both": -1},
        }.get(self.in_force, {self.in_force: 1})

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
        """What is paid by or to survivors. Premiums, commission and refunds are for 1 a year."""
        request, costs = self.request, self.request.get("expenses", {})
        late = 12 * (request.get("premium_timing") == "year_end")
        for month, premium in self.due.items():
            share = in_year(costs.get("premium_share", 0), month // 12)
            yield Entry("premiums", self.paying, month + late, month, premium)
            yield Entry("commission", self.paying, month + late, month, share * premium)
        for month in range(0, self.cover, 12):
            per_mille = in_year(costs.get("per_mille", 0), month // 12) * self.amount / 1000
            per_policy = in_year(costs.get("per_policy", 0), month // 12)
            yield Entry("costs", self.in_force, month, month, per_mille + per_policy)
        for benefit in request.get("survival_benefits", []):
            month = 12 * benefit["year"]
            for status, share in self.receiving.items():
                amount = share * benefit["factor"] * self.amount
                yield Entry("benefits", status, month, month, amount)
        if request["product"] in ("endowment", "pure_endowment"):
            yield Entry("benefits", self.in_force, self.cover, self.cover, self.amount)
        if share := request.get("return_of_premium", {}).get("on_maturity"):
            refund = share * sum(self.due.values())
            yield Entry("refunds", self.in_force, self.cover, self.cover, refund)
        if self.annuity:
            yield from self.annuity_entries()

    def annuity_entries(self):
        request = self.request
        apart = MONTHS_APART[request["payment_frequency"]]
        for opens in range(self.deferral, self.cover, apart):
            paid = opens + apart * (request["payment_timing"] == "arrears")
            certain = opens < self.deferral + 12 * request.get("guarantee", 0)
            growth = (1 + request.get("payment_growth", 0)) ** ((opens - self.deferral) // 12)
            for status, share in self.receiving.items():
                amount = share * growth * self.amount * apart / 12
                yield Entry("benefits", status, paid, self.deferral if certain else paid, amount)

    def claims(self, since):
        """(month of death, month paid, leg, amount) for each death that ends the policy."""
        request, refunds = self.request, self.request.get("return_of_premium", {})
        premiums_paid = 0
        for month in range(self.cover):
            premiums_paid += self.due.get(month, 0)
            monthly = request.get("benefit_timing") == "end_of_month"
            paid = month + 1 if monthly else month // 12 * 12 + 12
            refund = refunds.get("on_death", 0) * (month < 12 * refunds.get("death_years", 999))
            factor = self.death_factor(month)
            if month >= since and (factor or refund):
                yield month, paid, "benefits", factor * self.amount
                yield month, paid, "refunds", refund * premiums_paid
                yield month, paid, "costs", request.get("expenses", {}).get("per_claim", 0)

    def values(self, since=0, after_payments=False, rates_start="issue"):
        """Each (leg, status)'s value at the month `since`, by the month that the status ends."""
        prices = self.factors / self.factors[since]
        if rates_start == "valuation":
            prices = np.roll(self.factors, since)
        legs = defaultdict(lambda: np.zeros(HORIZON + 1))
        for leg, status, paid, alive_at, amount in self.entries():
            collected = leg in ("premiums", "commission") and alive_at < since
            if paid > since or (paid == since and not (collected or after_payments)):
                legs[leg, status][alive_at:] += amount * prices[paid]
        for month, paid, leg, amount in self.claims(since):
            legs[leg, self.in_force][month] += amount * prices[paid]
        return legs

    def chances(self, since=0, alive="both"):
        """For each status, the chance that it ends in each month, given who is alive at `since`."""
        dead = 1.0 * (np.arange(HORIZON + 1) < since)
        first, second = (
            np.minimum(life / life[since], 1) if alive in ("both", name) else dead
            for name, life in (("first", self.lives[0]), ("second", self.lives[-1]))
        )
        lasting = {"first": first, "second": second, "both": first * second}
        lasting["either"] = first + second - first * second
        return {status: -np.diff(chance, append=0) for status, chance in lasting.items()}

    def expected(self, since=0, alive="both", **options):
        chances, totals = self.chances(since, alive), defaultdict(float)
        for (leg, status), values in self.values(since, **options).items():
            totals[leg] += chances[status] @ values
        return totals

    def premiums(self):
        """The yearly net and gross premiums that break even."""
        legs = self.expected()
        kept = legs["premiums"] - legs["refunds"]
        gross = (legs["benefits"] + legs["costs"]) / (kept - legs["commission"])
        return legs["benefits"] / kept, gross

    def deviation(self):
        """That of the loss at the net premium, over every pair of months of death."""
        net, chances = self.premiums()[0], self.chances()
        last = min(self.cover, max(np.flatnonzero(life)[-1] for life in self.lives))
        one, other = (
            np.append(chances[life][:last], chances[life][last:].sum())
            for life in ("first", "second")
        )
        first, second = np.ogrid[: last + 1, : last + 1 if self.second else 1]
        ends = {"first": first, "second": second}
        ends |= {"both": np.minimum(first, second), "either": np.maximum(first, second)}
        weights = {"benefits": 1, "refunds": net, "premiums": -net}
        by_status = defaultdict(float)
        for (leg, status), values in self.values().items():
            by_status[status] += weights.get(leg, 0) * values
        loss = sum(values[ends[status]] for status, values in by_status.items())
        return math.sqrt(one @ loss**2 @ (other if self.second else np.ones(1)))

    def outgo_and_income(self, month, method, premiums, **options):
        """The values of what is still to be paid out, and of the premiums still to come."""
        legs, (net, gross) = self.expected(month, **options), premiums
        if method != "gross_premium":
            return legs["benefits"] + net * legs["refunds"], net * legs["premiums"]
        if charged := self.request.get("charged_premium"):
            gross = charged * 12 / self.apart
        outgo = legs["benefits"] + legs["costs"] + gross * (legs["refunds"] + legs["commission"])
        return outgo, gross * legs["premiums"]

    def reserve(self, month, method="prospective", valuation=None, floor=False, **options):
        """Takes the fields of a request's `reserve`."""
        changes = dict(valuation or {})
        reprice, rates_start = changes.pop("reprice", False), changes.pop("rates_start", "issue")
        basis = Ledger(self.request | changes) if changes else self
        premiums = (basis if reprice else self).premiums()[0], self.premiums()[1]
        outgo, income = basis.outgo_and_income(
            month, method, premiums, rates_start=rates_start, **options
        )
        return max(outgo - income, 0) if floor else outgo - income

    def deficiency(self, month, method):
        """What a gross premium reserve holds for the premiums to come being below break-even."""
        charged = self.request.get("charged_premium")
        if method != "gross_premium" or not charged:
            return 0
        legs, shortfall = self.expected(month), self.premiums()[1] - charged * 12 / self.apart
        return max(shortfall, 0) * (legs["premiums"] - legs["commission"])

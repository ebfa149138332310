"""Random quote requests in the fields of the first release. Most can be priced."""

from datetime import date, timedelta
from random import Random
from typing import Any

Request = dict[str, Any]

SEXES = ("male", "female")
DISCRETE = ("annual", "semiannual", "quarterly", "monthly")
FREQUENCIES = (*DISCRETE, "annual", "monthly", "continuous")
PRODUCTS = ("term", "whole_life", "endowment", "pure_endowment", "credit_life", "life_annuity")
PLANS = ("term-basic", "credit-life", "endowment-savings")
_LAWS = (
    "sult",
    {"type": "de_moivre", "omega": 105},
    {"type": "de_moivre", "omega": 99.5},
    {"type": "gompertz", "B": 0.0003, "c": 1.07},
    {"type": "makeham", "A": 0.0007, "B": 0.00005, "c": 1.096},
    {"type": "weibull", "k": 2e-11, "n": 5},
)
_FAULTS: tuple[Request, ...] = (
    *({"age": age} for age in (-1, 30.5, "30", 111, 140, None)),
    *({"term": term} for term in (0, 95, 151, None)),
    *({"sum_insured": amount} for amount in (0, 1e-3, 1e19, None)),
    {"sex": None},
    {"sex": "m"},
    {"product": None},
    {"product": "unit_linked"},
    {"plan": "term-basic"},
    {"plan": "term-plus"},
    {"term_months": 30},
    {"annual_payment": 1000},
    {"premium_term": 60},
    {"premium_term": 3, "premium_frequency": "single"},
    {"premium_timing": "year_end", "premium_frequency": "monthly"},
    {"modal_factor": 0.09, "premium_frequency": "annual"},
    {"modal_factor": 0.9, "premium_frequency": "monthly"},
    {"loan_rate": 0.1},
    {"loan_rate": 18},
    {"deferral": 5},
    {"guarantee": 70},
    {"benefit_timing": "end_of_month"},
    {"birth_date": "1990-02-30"},
    {"birth_date": "1990-02-03"},
    {"age": None, "birth_date": "2030-01-01", "start_date": "2026-01-01"},
    {"age_basis": "nearest_birthday"},
    {"survival_benefits": [{"year": 60, "factor": 1}]},
    {"return_of_premium": {"on_death": 5, "on_maturity": 5}},
    {"expenses": {"premium_share": 1.5}},
    {"rating": {"age_shift": -80}},
    {"rating": {"multiplier": 0}},
    {"rating": {"multiplier": 1000}},
    {"rounding": {"unit": 1e12, "mode": "down"}},
    {"mortality": "tmi-2020"},
    {"mortality": {"type": "custom", "start_age": 30, "qx": [0.01] * 12}},
    {"mortality": {"type": "gompertz", "B": 1e-6, "c": 1.01}},
    {"second_life": {"age": 120, "sex": "male", "status": "first_death"}},
    {"second_life": {"age": 40, "status": "last_survivor"}},
    {"rate_model": None},
    {"rate_model": {"type": "constant", "rate": 5}},
    {"rate_model": {"type": "constant", "rate": 0.6}},
    {"rate_model": {"type": "vasicek", "r0": 0.05}},
    {"rate_model": {"type": "vasicek", "r0": 0.05, "kappa": 0, "theta": 0.05, "sigma": 0.2}},
    {"intervals": {"parameters": True}},
    {"include": ["distribution"], "intervals": False},
    {"simulation": {"paths": 1_000_000, "steps_per_year": 10_000}},
    {"sum_assured": 1000},
)


class Draws(Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, *options: Any) -> Any:
        return self.choice(options)

    def maybe(self, probability: float, value: Any) -> Any:
        return value if self.chance(probability) else None

    def between(self, low: float, high: float) -> float:
        return round(self.uniform(low, high), 4)

    def amount(self) -> int:
        return self.randint(50, 1500) * self.pick(1_000_000, 1_000_000, 999_983)

    def day(self, first_year: int, last_year: int) -> date:
        days = self.randrange(365 * (last_year - first_year + 1))
        return date(first_year, 1, 1) + timedelta(days)

    def birth(self, start: date, youngest: int, oldest: int) -> date:
        return start - timedelta(self.randint(365 * youngest, 365 * oldest))


def given(fields: Request) -> Request:
    return {name: value for name, value in fields.items() if value is not None}


def any_quote(draw: Draws) -> Request:
    request = plan_quote(draw) if draw.chance(0.15) else product_quote(draw)
    return given(request | fault(draw)) if draw.chance(0.12) else request


def fault(draw: Draws) -> Request:
    """A change that most requests are refused for."""
    return draw.choice(_FAULTS)


def plan_quote(draw: Draws, plan: str | None = None) -> Request:
    plan, start = plan or draw.choice(PLANS), draw.day(2024, 2027)
    request = {
        "plan": plan,
        "sex": draw.choice(SEXES),
        "start_date": str(start),
        "sum_insured": draw.amount() * draw.pick(1, 1, 1, 1, 1, 1, 0.01, 10),
        "rating": draw.maybe(0.25, rating(draw)),
        "include": draw.maybe(0.1, ["cash_flows", "sensitivities"]),
    }
    birth = draw.birth(start, 17, 58)
    request |= {"birth_date": str(birth)} if draw.chance(0.7) else {"age": draw.randint(17, 61)}
    if plan == "credit-life":
        request["term_months"] = draw.randint(4, 190)
        request["loan_rate"] = draw.maybe(0.8, draw.between(0, 0.3))
    else:
        request["term"] = draw.pick(10, 15, 20, None, draw.randint(4, 22))
        request["premium_frequency"] = draw.pick("annual", "monthly", "monthly", None, "quarterly")
    return given(request)


def product_quote(draw: Draws, product: str | None = None) -> Request:
    product = product or draw.choice(PRODUCTS)
    request = {"product": product, **_lives(draw), **_cover(draw, product), **_basis(draw)}
    request |= _premiums(draw, request)
    if draw.chance(0.4):
        request["include"] = draw.sample(["cash_flows", "sensitivities"], draw.randint(1, 2))
        if is_random(request) and request["intervals"] is not False and draw.chance(0.5):
            request["include"].append("distribution")
    return given(request | {"reference": draw.maybe(0.1, "POL-000123")})


def is_random(request: Request) -> bool:
    model = request["rate_model"]
    return (model if isinstance(model, str) else model["type"]) in ("vasicek", "cir")


def rating(draw: Draws) -> Request:
    return draw.pick(
        {"multiplier": draw.pick(1.25, 1.5, 2.5)},
        {"extra_per_mille": [5, 5, 0]},
        {"multiplier": [0.5, 1], "age_shift": 3},
        {"multiplier": 3, "extra_per_mille": 2, "age_shift": -2},
    )


def mortality(draw: Draws) -> Any:
    ultimate = [round(min(0.0004 * 1.075**age, 0.9), 6) for age in range(104)]
    custom = {"type": "custom", "start_age": 0, "qx": [*ultimate, 1]}
    select = [[round(q * share, 6) for share in (0.5, 0.8)] for q in ultimate[:80]]
    return draw.pick(
        *("tmi-2019", "tmi-2011", "tmpi-2023"),
        {"type": "table", "id": "tmi-2011"},
        draw.choice(_LAWS),
        draw.choice(_LAWS),
        draw.pick(custom, custom | {"qx": ultimate, "close": True}),
        custom | {"select": {"start_age": 0, "qx": select}},
    )


def rate_model(draw: Draws) -> Any:
    levels = {name: draw.between(0.02, 0.08) for name in ("r0", "theta")}
    levels["kappa"] = draw.between(0.1, 1)
    constant = {"type": "constant", "rate": draw.pick(0, 0.05, *[draw.between(-0.01, 0.12)] * 6)}
    vasicek = {"type": "vasicek", **levels, "sigma": draw.pick(0, *[draw.between(0, 0.015)] * 9)}
    rates = [draw.between(0.045, 0.06) for _ in range(draw.randint(1, 8))]
    name = draw.pick("constant", "vasicek", "cir")
    history = {"from": "2018-01", "estimator": draw.pick("ols", "mle" if name != "cir" else "ols")}
    return draw.pick(
        *(constant, constant, constant, vasicek, vasicek),
        {"type": "cir", **levels, "sigma": draw.between(0.01, 0.12)},
        {"type": "curve", "kind": draw.pick("spot", "forward"), "rates": rates},
        draw.pick(name, name, {"type": name, "calibrate": history}),
    )


def expenses(draw: Draws) -> Request:
    costs = {
        "premium_share": draw.pick(0.1, [0.3, 0.1, 0.03]),
        "per_policy": draw.pick(60_000, [200_000, 50_000]),
        "per_mille": draw.pick(1, [2, 0.5]),
        "per_claim": 300_000,
    }
    return {name: cost for name, cost in costs.items() if draw.chance(0.7)}


def _lives(draw: Draws) -> Request:
    start = draw.day(2020, 2027)
    dated = {
        "birth_date": str(draw.birth(start, 3, 70)),
        "start_date": str(start),
        "age_basis": draw.pick(None, "last_birthday", "nearest_birthday", "next_birthday"),
    }
    second = {
        "age": draw.randint(20, 70),
        "sex": draw.choice(SEXES),
        "status": draw.pick("first_death", "last_survivor"),
        "rating": draw.maybe(0.3, rating(draw)),
    }
    return {
        **(dated if draw.chance(0.15) else {"age": draw.randint(2, 75)}),
        "sex": draw.choice(SEXES),
        "rating": draw.maybe(0.25, rating(draw)),
        "second_life": draw.maybe(0.18, given(second)),
    }


def _cover(draw: Draws, product: str) -> Request:
    term = draw.randint(2, 25)
    refund = {"on_death": draw.pick(0.3, 1)}
    cover: Request = {"sum_insured": draw.amount(), "term": term}
    if product == "life_annuity":
        cover = {
            "annual_payment": draw.amount() // 10,
            "term": draw.maybe(0.5, term),
            "deferral": draw.pick(None, draw.randint(0, 20), draw.randint(1, 20)),
            "guarantee": draw.maybe(0.4, draw.randint(0, term)),
            "payment_frequency": draw.maybe(0.7, draw.choice(FREQUENCIES)),
            "payment_timing": draw.pick(None, "advance", "arrears"),
        }
    elif product == "whole_life":
        cover["term"] = None
    else:
        refund = draw.pick(refund, {"on_maturity": 0.5}, refund | {"on_maturity": 0.2})
    if product in ("term", "credit_life") and draw.chance(0.5):
        cover |= {"term": None, "term_months": 12 * term + draw.randint(0, 11)}
    if product in ("term", "whole_life", "endowment", "credit_life") and draw.chance(0.2):
        factors = draw.pick([0.25, 0.5, 1], [1, 0.9, 0.7, 0.4, 0])
        cover["death_benefits"] = {"every": draw.pick("year", "month"), "factors": factors}
    elif product == "credit_life":
        cover["loan_rate"] = draw.pick(0, *[draw.between(0, 0.3)] * 7)
    cover["return_of_premium"] = draw.maybe(0.2, refund)
    if product not in ("pure_endowment", "life_annuity") or cover["return_of_premium"]:
        timing = draw.pick("end_of_year", "end_of_month", "moment_of_death")
        cover["benefit_timing"] = draw.maybe(0.5, timing)
    staged = [{"year": 1, "factor": 0.1}, {"year": 2, "factor": 0.2}]
    return cover | {"survival_benefits": draw.maybe(0.15, staged)}


def _basis(draw: Draws) -> Request:
    basis = {
        "mortality": draw.maybe(0.55, mortality(draw)),
        "fractional_age": draw.maybe(0.4, draw.pick("udd", "constant_force", "balducci")),
        "rate_model": rate_model(draw),
        "method": draw.maybe(0.3, draw.pick("monte_carlo", "expected_path", "average_rate")),
        "expenses": draw.maybe(0.5, expenses(draw)),
    }
    pool = {"confidence": draw.pick(0.8, 0.9, 0.99), "lives": draw.pick(1, 50, 100_000)}
    if basis["rate_model"] == "vasicek" and draw.chance(0.5):
        pool["parameters"] = True
    basis["intervals"] = draw.pick(None, None, False, pool)
    if is_random(basis):
        basis["simulation"] = given(
            {
                "paths": draw.pick(51, 100, 200, 400),
                "seed": draw.maybe(0.3, draw.randint(0, 9)),
                "scheme": draw.maybe(0.12, "euler"),
                "steps_per_year": draw.maybe(0.1, draw.pick(12, 24)),
            }
        )
    return basis


def _premiums(draw: Draws, request: Request) -> Request:
    years = request.get("term") or request.get("term_months", 240) // 12
    frequency = draw.maybe(0.75, draw.pick(*FREQUENCIES, "single"))
    if request["product"] == "life_annuity":
        years = request["deferral"]
        frequency = frequency if years else None
    percentile = draw.pick("percentile", {"type": "percentile", "probability": 0.9})
    rounding = {"unit": draw.pick(1, 100, 1000), "mode": draw.pick("half_up", "up", "down")}
    terms = {
        "premium_frequency": frequency,
        "principle": draw.maybe(0.02 if request["intervals"] is False else 0.16, percentile),
        "rounding": draw.maybe(0.3, rounding),
    }
    if frequency in FREQUENCIES:
        terms["premium_term"] = draw.maybe(0.35, draw.randint(1, years))
    if frequency == "annual":
        terms["premium_timing"] = draw.maybe(0.25, "year_end")
    factors = {"semiannual": 0.52, "quarterly": 0.27, "monthly": 0.095}
    return terms | {"modal_factor": draw.maybe(0.3, factors.get(frequency))}

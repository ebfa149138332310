"""Random requests that can all be priced."""

from hypothesis import strategies as st

from tests.asking import EXPENSES, changed


def between(low, high):
    return st.integers(round(low * 10_000), round(high * 10_000)).map(lambda n: n / 10_000)


def model(name, **parameters):
    return st.fixed_dictionaries({"type": st.just(name), **parameters})


LEVELS = between(0.01, 0.09)
CONSTANTS = model("constant", rate=between(-0.01, 0.12))
CURVES = model(
    "curve",
    kind=st.sampled_from(["spot", "forward"]),
    rates=st.lists(between(0.045, 0.055), min_size=1, max_size=6),
)
SHORT_RATES = model(
    "vasicek", r0=LEVELS, kappa=between(0.1, 1), theta=LEVELS, sigma=between(0, 0.01)
) | model("cir", r0=LEVELS, kappa=between(0, 1), theta=LEVELS, sigma=between(0, 0.2))
RATE_MODELS = CONSTANTS | CURVES | SHORT_RATES

TABLES = st.sampled_from(["tmi-2019", "tmi-2011", "tmpi-2023"])
LAWS = st.sampled_from(
    [
        "sult",
        {"type": "de_moivre", "omega": 105},
        {"type": "de_moivre", "omega": 99.5},
        {"type": "gompertz", "B": 0.0003, "c": 1.07},
        {"type": "weibull", "k": 2e-11, "n": 5},
    ]
)
SEXES = st.sampled_from(["male", "female"])
FRACTIONAL_AGES = st.sampled_from(["udd", "constant_force", "balducci"])
RATINGS = st.sampled_from(
    [{"multiplier": 2.5}, {"extra_per_mille": [5, 5, 0]}, {"multiplier": [0.5, 1], "age_shift": 3}]
)
DISCRETE = ["annual", "semiannual", "quarterly", "monthly"]
TIMINGS = ["end_of_year", "end_of_month"]
PRODUCTS = ["term", "whole_life", "endowment", "pure_endowment", "credit_life", "life_annuity"]


def sometimes(strategy):
    return st.one_of(st.none(), st.none(), strategy)


@st.composite
def policies(draw, products=PRODUCTS, rate_models=RATE_MODELS, continuous=True, two_lives=True):
    frequencies = DISCRETE + ["continuous"] * continuous
    product = draw(st.sampled_from(products))
    term = draw(st.integers(2, 25))
    request = {
        "product": product,
        "age": draw(st.integers(3, 65)),
        "sex": draw(SEXES),
        "sum_insured": draw(st.integers(1, 900)) * 1_000_000,
        "premium_frequency": draw(st.sampled_from([*frequencies, "single"])),
        "benefit_timing": draw(st.sampled_from(TIMINGS + ["moment_of_death"] * continuous)),
        "mortality": draw(TABLES | LAWS),
        "fractional_age": draw(FRACTIONAL_AGES),
        "rate_model": draw(rate_models),
        "rating": draw(sometimes(RATINGS)),
        "expenses": draw(sometimes(st.just(EXPENSES))),
        "survival_benefits": draw(sometimes(st.just([{"year": 2, "factor": 0.2}]))),
        "return_of_premium": draw(sometimes(st.just({"on_death": 0.3}))),
        "simulation": {"paths": 400},
    }
    if product == "life_annuity":
        request |= draw(_annuity_terms(request, term, frequencies))
    elif product != "whole_life":
        request |= draw(_fixed_terms(product, term))
    if product in ("term", "whole_life", "endowment"):
        every = st.sampled_from(["year", "month"])
        schedule = st.fixed_dictionaries({"every": every, "factors": st.just([0.25, 0.5, 1])})
        request["death_benefits"] = draw(sometimes(schedule))
    if request["premium_frequency"] != "single" and product != "life_annuity":
        request["premium_term"] = draw(sometimes(st.integers(1, term)))
    if request["premium_frequency"] == "annual":
        request["premium_timing"] = draw(sometimes(st.just("year_end")))
    if two_lives:
        other = {
            "age": st.integers(20, 65),
            "sex": SEXES,
            "status": st.sampled_from(["first_death", "last_survivor"]),
        }
        second = st.fixed_dictionaries(other, optional={"rating": RATINGS})
        request["second_life"] = draw(sometimes(second))
    return changed(request)


@st.composite
def _fixed_terms(draw, product, term):
    terms = {"term": term}
    if product in ("term", "credit_life") and draw(st.booleans()):
        terms = {"term_months": 12 * term + draw(st.integers(0, 11))}
    if product == "credit_life":
        terms["loan_rate"] = draw(between(0, 0.3))
    if draw(st.integers(0, 3)) == 3:
        terms["return_of_premium"] = {"on_death": 0.3, "on_maturity": 0.2}
    return terms


@st.composite
def _annuity_terms(draw, request, term, frequencies):
    deferral = draw(st.integers(0, 12))
    return {
        "sum_insured": None,
        "annual_payment": request["sum_insured"],
        "term": draw(sometimes(st.just(term))),
        "deferral": deferral,
        "guarantee": draw(st.integers(0, term)),
        "payment_frequency": draw(st.sampled_from(frequencies)),
        "payment_timing": draw(st.sampled_from(["advance", "arrears"])),
        "premium_frequency": request["premium_frequency"] if deferral else "single",
        "benefit_timing": request["benefit_timing"] if request["return_of_premium"] else None,
    }


@st.composite
def _improving_tables(draw):
    by_year = {"start_age": 40, "start_year": 2024, "rates": [[0.02, 0.01], [0.005, -0.003]]}
    by_age = {"start_age": 55, "rates": [[0.015], [0.01], [0.002]]}
    fall = draw(st.sampled_from([{"rate": 0.012}, {"scale": by_year}, {"scale": by_age}]))
    base_year = draw(st.sampled_from([2019, 2030]))
    return {"type": "table", "id": draw(TABLES), "improvement": {"base_year": base_year, **fall}}


UNEVEN_CURVES = model(
    "curve",
    kind=st.sampled_from(["spot", "forward"]),
    tenors=st.just([0.25, 2, 7.5]),
    rates=st.lists(between(0.045, 0.055), min_size=3, max_size=3),
)
TABULATED_LAWS = LAWS.filter(lambda law: law != "sult").map(lambda law: law | {"tabulated": True})
MORTALITIES = st.one_of(
    TABLES, TABULATED_LAWS, model("by_sex", male=TABLES | LAWS, female=TABLES | TABULATED_LAWS)
)
PREMIUM_FACTORS = st.sampled_from([[1, 1, 1.5], [0.5, 1], [1, 0, 1.2, 2], 1.1])


def amount_field(request):
    return "annual_payment" if request["product"] == "life_annuity" else "sum_insured"


@st.composite
def sold_policies(draw, products=(*PRODUCTS, "life_annuity"), charged=True, **options):
    """Policies that also use the fields that describe a contract as it was sold."""
    request = draw(policies(products, **options))
    if draw(st.booleans()):
        request["mortality"] = draw(MORTALITIES | _improving_tables())
    if "improvement" in request["mortality"]:
        request["issue_year"] = draw(st.integers(2015, 2028))
    if request["premium_frequency"] != "single":
        request["premium_factors"] = draw(sometimes(PREMIUM_FACTORS))
    if "return_of_premium" in request and draw(st.booleans()):
        request["return_of_premium"] = request["return_of_premium"] | {
            "death_years": draw(st.integers(1, 2))
        }
    if "second_life" in request:
        request["second_life"] = changed(
            request["second_life"], mortality=draw(sometimes(MORTALITIES))
        )
    if request["product"] == "life_annuity":
        request["payment_growth"] = draw(sometimes(between(0, 0.04)))
        if options.get("two_lives", True) and draw(st.booleans()):
            request |= draw(_widows_terms(request))
    if charged:
        share = draw(sometimes(between(0.001, 0.2)))
        request["charged_premium"] = share and share * request[amount_field(request)]
    return changed(request)


@st.composite
def _widows_terms(draw, request):
    second = request.get("second_life") or {"age": draw(st.integers(20, 65)), "sex": "female"}
    if draw(st.booleans()):
        share = draw(st.sampled_from([0, 0.5, 0.6, 1]))
        return {"second_life": second | {"status": "last_survivor", "survivor_share": share}}
    left_out = ("guarantee", "return_of_premium", "benefit_timing", "survival_benefits")
    return {"second_life": second | {"status": "reversionary"}, **dict.fromkeys(left_out)}


@st.composite
def valuations(draw, rate_models=RATE_MODELS, reprice=True):
    """A `reserve.valuation`."""
    basis = {"rate_model": draw(rate_models), "mortality": draw(sometimes(MORTALITIES))}
    basis["rates_start"] = draw(st.sampled_from(["issue", "valuation"]))
    return changed(basis, reprice=draw(sometimes(st.just(True))) if reprice else None)


@st.composite
def with_modal_factors(draw, requests):
    request = draw(requests)
    factor = {"semiannual": 0.52, "quarterly": 0.27, "monthly": 0.095}
    if "term_months" in request or not draw(st.booleans()):
        return request
    return changed(request, modal_factor=factor.get(request["premium_frequency"]))

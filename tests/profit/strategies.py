"""Random policies that can be projected step by step, and random experience."""

from hypothesis import strategies as st

from tests import strategies
from tests.asking import EXPENSES, changed
from tests.strategies import between, sometimes

ALL_LAPSE = [0.1, 0.1, 0.1, 1]
MODAL_FACTORS = {"semiannual": 0.52, "quarterly": 0.27, "monthly": 0.095}
OTHER_RATES = {"type": "curve", "kind": "spot", "rates": [0.03, 0.04, 0.045]}
RESERVES = st.sampled_from(
    [
        {"method": "prospective"},
        {"method": "prospective", "floor": True, "valuation": {"mortality": "tmi-2011"}},
        {"method": "fackler", "valuation": {"rate_model": OTHER_RATES, "reprice": True}},
        {"method": "gross_premium"},
        {"method": "gross_premium", "floor": True},
        {
            "method": "gross_premium",
            "valuation": {"rate_model": OTHER_RATES, "rates_start": "valuation"},
        },
        {"method": "zeroised"},
        {"method": "none"},
    ]
)


@st.composite
def policies(draw, modal=True, **options):
    request = draw(strategies.policies(continuous=False, **options))
    other, frequency = request.get("second_life"), request["premium_frequency"]
    changes = {
        "premium_timing": None,
        "intervals": False,
        "second_life": other and other | {"status": "first_death"},
    }
    if frequency != "single":
        changes["premium_factors"] = draw(sometimes(st.just([1, 1.5, 1.2])))
    if modal and frequency in MODAL_FACTORS and "term_months" not in request:
        changes["modal_factor"] = draw(sometimes(st.just(MODAL_FACTORS[frequency])))
    return changed(request, **changes)


@st.composite
def experiences(draw, reserves=RESERVES):
    return changed(
        {
            "hurdle_rate": draw(between(0.06, 0.2)),
            "rate_model": draw(sometimes(strategies.RATE_MODELS)),
            "mortality": draw(sometimes(strategies.TABLES | strategies.LAWS)),
            "mortality_multiplier": draw(sometimes(st.sampled_from([[0.6, 0.9], 1.3]))),
            "lapses": draw(st.sampled_from([[0.2, 0.1, 0.05], 0.03, ALL_LAPSE])),
            "surrender_share": draw(st.sampled_from([[0, 0.5, 0.9], 1, 0])),
            "expenses": draw(sometimes(st.just(EXPENSES | {"per_policy": 30_000}))),
            "expense_inflation": draw(between(0, 0.05)),
            "initial_expenses": draw(sometimes(st.just({"per_policy": 2e5, "premium_share": 0.1}))),
            "reserve": draw(reserves),
            "step": draw(sometimes(st.just("month"))),
        }
    )

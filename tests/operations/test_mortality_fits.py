import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import differential_evolution

from lifeprice.core.mortality import fitting
from lifeprice.core.mortality.laws import DeMoivre, Makeham, Weibull
from lifeprice.operations.mortality_fits import fit_mortality
from lifeprice.schemas.mortality_fits import MortalityFitRequest
from lifeprice.schemas.parsing import parse
from tests.asking import TERM, codes, quote, refusal

MEN = {"law": "gompertz", "sex": "male", "from_age": 30, "to_age": 80}
LEVELS, GROWTHS = st.floats(1e-6, 1e-4), st.floats(1.05, 1.12)
LAWS = st.one_of(
    st.tuples(st.just(fitting.fit_gompertz), st.builds(Makeham, st.just(0), LEVELS, GROWTHS)),
    st.tuples(
        st.just(fitting.fit_makeham),
        st.builds(Makeham, st.just(0) | st.floats(1e-5, 0.005), LEVELS, GROWTHS),
    ),
    st.tuples(
        st.just(fitting.fit_weibull), st.builds(Weibull, st.floats(1e-13, 1e-9), st.floats(0.5, 6))
    ),
    st.tuples(st.just(fitting.fit_de_moivre), st.builds(DeMoivre, st.floats(101.01, 2000))),
)


@pytest.fixture
def fit(catalog):
    return lambda **changes: fit_mortality(parse(MortalityFitRequest, MEN | changes), catalog)


@settings(max_examples=40)
@given(LAWS, st.integers(0, 50), st.integers(60, 100))
def test_a_fit_to_a_laws_own_table_returns_that_law(chosen, first, last):
    fitter, law = chosen
    ages = np.arange(first, last + 1.0)
    found = fitter(ages, law.hazard(ages, np.ones_like(ages)))
    assert vars(found) == pytest.approx(vars(law), rel=1e-6, abs=0)


@pytest.mark.parametrize(("first", "last"), [(0, 110), (0, 30), (10, 45)])
def test_no_global_search_finds_a_better_makeham_law(catalog, first, last):
    ages = np.arange(first, last + 1.0)
    hazards = -np.log1p(-np.array(catalog.tables["tmi-2011"].columns["male"].qx[first : last + 1]))

    def squares(points):
        accident, level, growth = points[..., None]
        fitted = accident + 10**level * growth**ages * (growth - 1) / np.log(growth)
        return (np.log(fitted / hazards) ** 2).sum(axis=-1)

    bounds = [(0, 0.003), (-12, -2), (1.0001, 2)]
    best = differential_evolution(
        squares, bounds, rng=0, tol=1e-6, vectorized=True, updating="deferred", polish=False
    )
    errors = fitting.log_errors(fitting.fit_makeham(ages, hazards), ages, hazards)
    assert errors @ errors <= best.fun * (1 + 1e-9)


@pytest.mark.parametrize("law", ["gompertz", "makeham", "weibull", "de_moivre"])
def test_the_premiums_shown_are_those_that_quotes_give(fit, law):
    answer = fit(law=law, sex="female")
    assert [(row["age"], row["term"]) for row in answer["premiums"]][:2] == [(30, 51), (30, 10)]
    row = answer["premiums"][2]
    policy = TERM | {"sex": "female", "age": row["age"], "term": row["term"], "sum_insured": 1000}
    assert quote(policy)["premium"]["net"] == pytest.approx(row["premium"])
    on_law = quote(policy, mortality=answer["mortality"])["premium"]["net"]
    assert on_law == pytest.approx(row["premium"] * (1 + row["error"]))


def test_only_a_poor_fit_gets_a_warning(fit):
    assert codes(fit()) == ["poor_fit"]
    exact = fit(law="makeham", mortality="sult")
    assert not codes(exact)
    assert exact["mortality"] == pytest.approx(
        {"type": "makeham", "A": 0.00022, "B": 2.7e-6, "c": 1.124}
    )
    assert exact["rates"][35] == pytest.approx(
        {"age": 65, "q": 0.005915, "fitted_q": 0.005915, "error": 0}, abs=5e-7
    )


def test_rates_that_fall_with_age_give_a_level_law_and_a_warning(fit):
    answer = fit(from_age=0, to_age=8)
    assert (answer["mortality"]["c"], codes(answer)) == (1, ["poor_fit"])


@pytest.mark.parametrize(
    ("changes", "field", "remedy"),
    [
        ({"to_age": 111}, "to_age", "q is 1 at age 111"),
        ({"to_age": 112}, "to_age", "from 0 to 111"),
        ({"law": "makeham", "to_age": 31}, "to_age", "at least 32"),
        ({"sex": None}, "sex", "male or female"),
        (
            {"mortality": {"type": "custom", "start_age": 30, "qx": [0, 0.1]}, "to_age": 31},
            "from_age",
            "q is 0 at age 30",
        ),
        (
            {
                "mortality": {
                    "type": "table",
                    "id": "sult",
                    "improvement": {"base_year": 2019, "rate": 0},
                }
            },
            "mortality.improvement",
            "without it",
        ),
    ],
)
def test_a_refusal_names_the_field_and_the_remedy(fit, changes, field, remedy):
    _, named, message = refusal(fit, **changes)
    assert named == field
    assert remedy in message

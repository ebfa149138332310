import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.cases.mortality import resolve_mortality
from lifeprice.core.mortality.rating import Rating
from lifeprice.schemas.life_tables import LifeTableRequest
from lifeprice.schemas.parsing import parse
from tests.asking import ANNUITY, FIVE_PER_CENT, TERM, codes, quote, refusal

SULT = {"type": "makeham", "A": 0.00022, "B": 2.7e-6, "c": 1.124}
SELECT = {
    "type": "custom",
    "start_age": 40,
    "qx": [0.01, 0.02, 0.03, 0.04, 0.5, 0.9, 1],
    "select": {"start_age": 40, "qx": [[0.004, 0.015], [0.008, 0.025], [0.012, 0.035]]},
}


def basis(catalog, mortality):
    request = parse(LifeTableRequest, {"mortality": mortality, "rate_model": FIVE_PER_CENT})
    return resolve_mortality(request.mortality, "udd", catalog)


def improving(**improvement):
    return {"type": "table", "id": "tmi-2019", "improvement": {"base_year": 2019, **improvement}}


@st.composite
def scales(draw):
    rows, years = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    row = st.lists(st.floats(-0.3, 0.3), min_size=years, max_size=years)
    return {
        "start_age": draw(st.integers(37, 47)),
        "start_year": draw(st.integers(2012, 2028)),
        "rates": draw(st.lists(row, min_size=rows, max_size=rows)),
    }


@given(scales(), st.lists(st.tuples(st.integers(40, 42), st.integers(2010, 2030)), min_size=1))
def test_each_life_meets_the_improvement_of_its_own_ages_and_years(catalog, scale, lives):
    def fall(age, year):
        row = scale["rates"][min(max(age - scale["start_age"], 0), len(scale["rates"]) - 1)]
        return row[min(max(year - scale["start_year"], 0), len(row) - 1)]

    ages, issue_years = np.transpose(lives)
    tabled = basis(catalog, SELECT).life(ages, None).yearly_rates(8)
    improved = basis(catalog, SELECT | {"improvement": {"base_year": 2019, "scale": scale}})
    found = improved.life(ages, None, issue_years=issue_years).yearly_rates(8)
    for (age, issued), rates, row in zip(lives, tabled, found, strict=True):
        expected = []
        for k, q in enumerate(rates):
            factor = np.prod([1 - fall(age + k, year) for year in range(2020, issued + k + 1)])
            expected.append(1 if q == 1 or 1 in expected else min(q * factor, 1))
        assert row == pytest.approx(expected, rel=1e-12)


@given(st.integers(0, 111), st.integers(1800, 2300))
def test_an_improvement_of_nothing_changes_nothing(catalog, age, year):
    plain = basis(catalog, "tmi-2019").life(np.array(age), "male")
    same = basis(catalog, improving(rate=0)).life(np.array(age), "male", (), np.array(year))
    assert same.yearly_rates(120).tolist() == plain.yearly_rates(120).tolist()


def test_a_rating_applies_to_the_improved_rate(catalog):
    table = {"type": "custom", "start_age": 40, "qx": [0.3, 0.6, 1]}
    improved = basis(catalog, table | {"improvement": {"base_year": 2020, "rate": 0.1}})
    life = improved.life(np.array(40), None, (Rating(multiplier=(2,)),), np.array(2022))
    assert life.yearly_rates(3) == pytest.approx([0.6 * 0.9**2, 1.2 * 0.9**3, 1])


@pytest.mark.parametrize("name", ["tmi-2019", "sult"])
def test_a_life_table_follows_one_cohort(client, name):
    body = {"sex": "male", "start_age": 30, "rate_model": FIVE_PER_CENT}
    plain = client.post("/v1/life-tables", json=body | {"mortality": name}).json()
    body["mortality"] = improving(rate=0.01) | {"id": name}
    assert client.post("/v1/life-tables", json=body).json()["errors"][0]["field"] == "issue_year"
    cohort = client.post("/v1/life-tables", json=body | {"issue_year": 2026}).json()
    assert cohort["rows"][10]["q"] == pytest.approx(plain["rows"][10]["q"] * 0.99**17)
    assert codes(cohort) == ["one_cohort"]


@pytest.mark.parametrize(
    ("improvement", "field"),
    [
        ({}, "rate"),
        ({"rate": 1.5}, "rate"),
        ({"rate": 0.01, "scale": {"start_age": 0, "rates": [[0.01]]}}, "rate"),
        ({"scale": {"start_age": 0, "rates": [[0.01, 0.02]]}}, "scale.start_year"),
        ({"scale": {"start_age": 0, "rates": [[0.01], [0.01, 0.02]]}}, "scale.rates.1"),
    ],
)
def test_an_unclear_improvement_is_refused_by_name(catalog, improvement, field):
    assert refusal(basis, catalog, improving(**improvement))[1] == f"mortality.improvement.{field}"


def test_an_improvement_that_looks_like_per_cent_gets_a_warning(catalog):
    assert basis(catalog, improving(rate=0.5)).warnings[0]["code"] == "unusual_improvement"
    assert not basis(catalog, improving(rate=0.02)).warnings


def test_each_of_a_couple_follows_the_table_of_their_sex():
    by_sex = {
        "type": "by_sex",
        "male": {"type": "custom", "start_age": 30, "qx": [0.02, 1]},
        "female": {"type": "custom", "start_age": 30, "qx": [0.01, 1]},
    }
    wife = {"age": 30, "sex": "female", "status": "first_death"}
    answer = quote(TERM, term=1, sum_insured=1, second_life=wife, mortality=by_sex)
    assert answer["premium"]["net"] == pytest.approx((1 - 0.98 * 0.99) / 1.05)


def test_a_loaded_table_gives_the_column_of_its_place(catalog):
    mixed = {"type": "by_sex", "male": "tmi-2019", "female": "tmi-2011"}
    for sex in ("male", "female"):
        alone = quote(TERM, sex=sex, mortality=mixed[sex])
        assert quote(TERM, sex=sex, mortality=mixed)["premium"] == alone["premium"]
    other = basis(catalog, mixed | {"female": "tmpi-2023"})
    assert basis(catalog, mixed).content_hash not in (None, other.content_hash)


def test_faults_inside_by_sex_carry_their_path():
    one = {"type": "by_sex", "male": "tmi-2019"}
    assert refusal(quote, TERM, mortality=one | {"female": "tmi"})[1] == "mortality.female"
    assert refusal(quote, TERM, mortality=one | {"female": one})[1] == "mortality.female"
    assert refusal(quote, TERM, mortality={"type": "by_sex"})[1] == "mortality.male"
    assert refusal(quote, TERM, mortality=one, sex="female")[1] == "sex"


def test_only_a_lone_table_is_the_same_for_both_sexes(catalog):
    assert basis(catalog, SELECT).same_for_both_sexes
    for other in ("tmi-2019", "sult", {"type": "by_sex", "male": SELECT, "female": SELECT}):
        assert not basis(catalog, other).same_for_both_sexes


@pytest.mark.parametrize("law", [SULT, {"type": "table", "id": "sult"}])
def test_a_tabulated_law_gives_the_textbook_monthly_annuity(law):
    """The Society of Actuaries' tables: 14.9041 at 60 and 5%, with alpha(12) and beta(12)."""
    monthly = ANNUITY | {"age": 60, "annual_payment": 1, "payment_frequency": "monthly"}
    answer = quote(monthly, mortality=law | {"tabulated": True})
    assert answer["epv"]["benefits"] == pytest.approx(1.00020 * 14.9041 - 0.46651, abs=1e-4)
    assert quote(answer["assumptions"])["fingerprint"] == answer["fingerprint"]


@pytest.mark.parametrize("rule", ["udd", "constant_force", "balducci"])
def test_a_tabulated_law_is_the_table_of_its_rates(catalog, rule):
    rates = basis(catalog, SULT).life(np.array(30), None).yearly_rates(20).tolist()
    monthly = TERM | {"premium_frequency": "monthly", "fractional_age": rule}
    table = quote(monthly, mortality={"type": "custom", "start_age": 30, "qx": rates})
    law = quote(monthly, mortality=SULT | {"tabulated": True})
    assert law["premium"]["net"] == pytest.approx(table["premium"]["net"], rel=1e-12)
    assert not codes(law)


def test_tabulated_is_for_laws_and_false_is_the_same_as_silence():
    table = {"type": "table", "id": "tmi-2019", "tabulated": True}
    assert refusal(quote, TERM, mortality=table)[1] == "mortality.tabulated"
    exact = quote(TERM, mortality=SULT | {"tabulated": False})
    assert exact["fingerprint"] == quote(TERM, mortality=SULT)["fingerprint"]

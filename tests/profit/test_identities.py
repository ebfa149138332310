"""What must hold of every profit test, whatever the product."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import TERM, changed, column, quote, reserves
from tests.profit.asking import FEW, at_margin, ledger_column, net_income, profit_test
from tests.profit.strategies import ALL_LAPSE, RESERVES, experiences, policies
from tests.strategies import CONSTANTS, between

MODIFIED = ["full_preliminary_term", "commissioners", "illinois", "canadian", "new_jersey"]


def near(value, answer):
    """To a billionth of the premiums."""
    return pytest.approx(value, rel=1e-8, abs=1e-9 * answer["profit"]["pv_premiums"])


@FEW
@given(policies(modal=False, rate_models=CONSTANTS), RESERVES)
def test_on_the_pricing_basis_the_npv_at_the_earned_rate_is_zero(policy, reserve):
    answer = profit_test(policy, hurdle_rate=policy["rate_model"]["rate"], reserve=reserve)
    assert answer["profit"]["npv"] == near(0, answer)


@FEW
@given(policies(modal=False))
def test_on_the_pricing_basis_a_gross_reserve_leaves_no_profit_and_so_no_irr(policy):
    answer = profit_test(policy, hurdle_rate=0.1, reserve={"method": "gross_premium"})
    assert not any(ledger_column(answer, "profit"))
    assert (answer["profit"]["irr"], answer["profit"]["payback"]) == ([], 0)
    assert net_income(answer["present_values"]) == near(0, answer)


@FEW
@given(policies(), experiences(), CONSTANTS)
def test_at_a_hurdle_of_the_earned_rate_reserves_do_not_change_the_npv(policy, experience, earned):
    request = policy | {"experience": experience}
    answer = profit_test(request, rate_model=earned, hurdle_rate=earned["rate"])
    assert answer["profit"]["npv"] == near(net_income(answer["present_values"]), answer)


@FEW
@given(policies(), experiences(), between(-0.1, 0.3))
def test_a_premium_solved_for_a_margin_earns_it_and_buys_its_amount(policy, experience, margin):
    if experience["lapses"] == ALL_LAPSE:
        experience["surrender_share"] = (
            1  # Or else a policy might cost nothing, and have no margin.
        )
    request = policy | {"experience": experience, "principle": at_margin(margin)}
    answer = profit_test(request)
    assert answer["profit"]["margin"] == pytest.approx(margin, abs=1e-8)
    field = "annual_payment" if "annual_payment" in policy else "sum_insured"
    asked = {field: None, "solve_for": field, "charged_premium": answer["premium"]["gross"]}
    assert quote(request, **asked)["amount"] == pytest.approx(policy[field], rel=1e-8)


@FEW
@given(policies(), experiences(st.just({"method": "zeroised"})))
def test_zeroised_reserves_are_the_least_that_leave_no_later_loss(policy, experience):
    for row in profit_test(policy | {"experience": experience})["ledger"][1:]:
        assert min(row["profit"], row["reserve"]) >= 0
        assert row["profit"] == 0 or row["opening_reserve"] == 0


@FEW
@given(policies(), experiences())
def test_the_ledger_reconciles_row_by_row_and_with_its_measures(policy, experience):
    answer = profit_test(policy | {"experience": experience})
    rows = {name: np.array(ledger_column(answer, name)) for name in answer["ledger"][0]}
    income = sum(rows[name] for name in ("opening_reserve", "premium", "interest"))
    outgo = ("expenses", "death_benefits", "claim_costs", "survival_benefits", "surrenders")
    left = income - sum(rows[name] for name in outgo) - rows["closing_reserve"]
    assert rows["profit"] == pytest.approx(left, abs=1e-8 * np.abs(income).max())
    assert rows["signature"] == pytest.approx(rows["profit"] * rows["in_force"])
    assert rows["in_force"].all()

    def worth(rate):
        logarithms = -np.log1p(rate) * rows["time"]
        return rows["signature"] * np.exp(logarithms - logarithms[rows["signature"] != 0].max())

    hurdle = (1 + experience["hurdle_rate"]) ** -rows["time"]
    assert answer["profit"]["npv"] == near(rows["signature"] @ hurdle, answer)
    paid = rows["premium"][1:] * rows["in_force"][1:]
    assert answer["profit"]["pv_premiums"] == pytest.approx(paid @ hurdle[:-1])
    for rate in (rate for rate in answer["profit"]["irr"] if rate > -0.9):
        assert abs(worth(rate).sum()) <= 1e-9 * np.abs(worth(rate)).sum()


@FEW
@given(policies(), RESERVES.filter(lambda each: each["method"] not in ("zeroised", "none")))
def test_the_reserve_held_is_that_of_the_reserves_route(policy, reserve):
    """That one is held before what is due to a survivor, and this one after it.

    Between anniversaries, that one also counts a modal factor's unpaid instalments.
    """
    answer = profit_test(policy, hurdle_rate=0.1, reserve=reserve)
    rows, method = answer["ledger"][2:40], reserve["method"].replace("fackler", "prospective")
    asked = changed(reserve, method=None, floor=None, at=[row["time"] for row in rows[:-1]] or [0])
    before = column(reserves(policy, method, **asked))
    for row, following, held in zip(rows, rows[1:], before, strict=False):
        if "modal_factor" in policy and row["time"] % 1:
            continue
        after = held - row["survival_benefits"] * row["in_force"] / following["in_force"]
        assert row["reserve"] == near(max(after, 0) if reserve.get("floor") else after, answer)


@pytest.mark.parametrize("refund", [{}, {"on_death": 1, "on_maturity": 0.2}])
def test_a_gross_reserve_counts_only_the_instalments_paid_as_a_cash_value_does(refund):
    policy = TERM | {"product": "endowment", "term": 12, "return_of_premium": refund}
    policy |= {"premium_frequency": "monthly", "modal_factor": 0.095}
    policy |= {"expenses": {"premium_share": [0.3, 0.05], "per_policy": 50_000}}
    answer = profit_test(policy, hurdle_rate=0.1, reserve={"method": "gross_premium"})
    rows = answer["ledger"][:40]
    cash = column(reserves(policy, "gross_premium", at=[row["time"] for row in rows]), "cash_value")
    assert [row["reserve"] for row in rows] == near(cash, answer)


@FEW
@given(
    policies(products=["term", "whole_life", "endowment"], two_lives=False),
    st.sampled_from(["prospective", *MODIFIED]),
)
def test_a_lapse_is_paid_the_cash_value_of_the_reserves_route(policy, method):
    if policy["premium_frequency"] == "single" or policy.get("premium_term") == 1:
        method = "prospective"
    policy = changed(policy, survival_benefits=None)
    lapsing = {"hurdle_rate": 0.1, "lapses": 0.1, "surrender_share": 1, "cash_value_method": method}
    rows = profit_test(policy, **lapsing)["ledger"][1:30]
    w = 1 - 0.9 ** rows[0]["time"]
    cash = column(reserves(policy, method, at=[row["time"] for row in rows[:-1]]), "cash_value")
    for row, following, value in zip(rows, rows[1:], cash, strict=False):
        leaving = following["in_force"] / row["in_force"] * w / (1 - w)
        assert row["surrenders"] == pytest.approx(leaving * value, rel=1e-7, abs=1e-4)


@FEW
@given(policies(), experiences())
def test_saved_assumptions_give_the_same_answer(policy, experience):
    answer = profit_test(policy | {"experience": experience, "principle": at_margin(0.05)})
    assert profit_test(answer["assumptions"]) | {"warnings": []} == answer | {"warnings": []}


@FEW
@given(policies(modal=False), st.sampled_from(["prospective", "gross_premium"]))
def test_a_flat_curve_gives_the_same_reserves_whenever_it_starts(policy, method):
    def held(start):
        flat = {"type": "curve", "kind": "spot", "rates": [0.04]}
        reserve = {"method": method, "valuation": {"rate_model": flat, "rates_start": start}}
        return profit_test(policy, hurdle_rate=0.1, reserve=reserve)

    answer = held("issue")
    restarted = ledger_column(held("valuation"), "reserve")
    assert restarted[:200] == near(ledger_column(answer, "reserve")[:200], answer)

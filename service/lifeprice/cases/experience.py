"""From a request's `experience` to the three bases of a profit test."""

from dataclasses import dataclass, replace
from typing import Any

from lifeprice.cases.case import Case, blaming
from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.contracts import expenses_of
from lifeprice.catalog.entries import content_hash
from lifeprice.core.arrays import Values, longest
from lifeprice.core.cash_flows import years_of_cover
from lifeprice.core.errors import Notice, notice, within
from lifeprice.core.mortality.lives import Life
from lifeprice.core.mortality.pairs import FirstDeath
from lifeprice.core.mortality.rating import Rating
from lifeprice.schemas.experience import Experience, HeldReserve
from lifeprice.schemas.fields import as_scale
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.valuation import ValuationBasis

WITHOUT_A_BASIS = ("none", "given", "zeroised")
"""The reserves that are not valued on any mortality or rate model of their own."""
HELD_BASIS = "experience.reserve.valuation"

EXPERIENCE_UNUSED = notice(
    "no_effect",
    "experience has no effect here; it is for profit tests, portfolios, the principle "
    "profit_margin and the reserve best_estimate",
)

_STEPS_A_YEAR = {"year": 1, "month": 12}
_PLAIN_RESERVE = HeldReserve()


@dataclass(frozen=True, eq=False)
class Bases:
    """The same policies as priced, as reserved for, and as they are expected to turn out."""

    experience: Experience
    pricing: Case
    valuation: Case
    expected: Case
    steps_a_year: int

    @property
    def cover(self) -> Values:
        """Life-long cover lasts as long as on the basis that lets lives last longest."""
        if (cover := self.pricing.terms.policy.product.cover) is not None:
            return cover
        with blaming(self.experience.basis, "experience"):
            expected = longest(years_of_cover(self.expected.terms.policy, self.expected.status))
        return max(self.pricing.interest.cover, self.valuation.interest.cover, expected)

    @property
    def table_hash(self) -> str:
        cases = self.pricing, self.valuation, self.expected
        return content_hash([each.basis.table_hash for each in cases])

    @property
    def warnings(self) -> list[Notice]:
        """Those of all three bases. A setting has an effect if it has one on any of them."""
        each = self.pricing.warnings, self.valuation.warnings, self.expected.warnings
        found: list[Notice] = []
        for warning in (warning for own in each for warning in own):
            everywhere = all(warning in own for own in each)
            if warning not in found and (everywhere or warning["code"] != "no_effect"):
                found.append(warning)
        if self.experience.surrender_share and not self.experience.lapses:
            message = "experience.surrender_share has no effect without lapses"
            found.append(notice("no_effect", message))
        return found

    @property
    def assumptions(self) -> dict[str, Any]:
        """Those of the pricing basis, and the experience with each calibration resolved."""
        experience, reserve = self.experience, self.experience.reserve
        valuation = reserve.valuation.model_copy(update=_stated(reserve.valuation, self.valuation))
        resolved = _stated(experience.basis, self.expected) | {
            "reserve": reserve.model_copy(update={"valuation": valuation}),
            "step": "year" if self.steps_a_year == 1 else "month",
        }
        own = {"experience": experience.model_copy(update=resolved).as_json()}
        if self.expected.interest.simulation or self.valuation.interest.simulation:
            own["simulation"] = self.expected.terms.request.simulation.as_json()
        return self.pricing.assumptions | own


def bases_of(pricing: Case, experience: Experience) -> Bases:
    check_experience(experience)
    _check_policy(pricing)
    steps_a_year, held = _steps_a_year(pricing, experience), experience.reserve.valuation
    with blaming(held, HELD_BASIS):
        valuation = pricing.on(pricing.basis.revalued(held))
    with blaming(experience.basis, "experience"):
        expected = _expected(pricing.on(pricing.basis.revalued(experience.basis)), experience)
    return Bases(experience, pricing, valuation, expected, steps_a_year)


def experience_of(request: QuoteRequest, why: str) -> Experience:
    example = 'and is, for example, {"hurdle_rate": 0.1}'
    return required(request.experience, "experience", f"{why}, {example}")


def hurdle_rate_of(experience: Experience) -> float:
    why = "for profits: the yearly rate at which they are discounted, such as 0.1"
    return required(experience.hurdle_rate, "experience.hurdle_rate", why)


def check_experience(experience: Experience) -> None:
    """Refuse what is wrong whatever the policy."""
    if experience.lapses:
        why = "with lapses: the share of the cash value that is paid, or 0 if none is"
        required(experience.surrender_share, "experience.surrender_share", why)
    with within("experience.reserve"):
        _check_reserve(experience)


def _check_reserve(experience: Experience) -> None:
    reserve, method = experience.reserve, experience.reserve.method
    unused = ["valuation"] if method in WITHOUT_A_BASIS else []
    if method == "given":
        required(reserve.amounts, "amounts", "by the method given: the reserves from time 0")
    else:
        unused.append("amounts")
    if "zillmer" in (method, experience.cash_value_method):
        required(reserve.zillmer_per_mille, "zillmer_per_mille", "by zillmer")
    else:
        unused += ["zillmer_per_mille", "zillmer_years"]
    for name in unused:
        if getattr(reserve, name) != getattr(_PLAIN_RESERVE, name):
            raise not_applicable(name, f"does not apply to the method {method}; remove it")
    if reserve.valuation.reprice and method == "gross_premium":
        message = "is a net premium valuation; remove it, or use a net method"
        raise not_applicable("valuation.reprice", message)


def _check_policy(case: Case) -> None:
    """A ledger has steps, and follows a policy until its first death."""
    request = case.terms.request
    unfit = {
        "premium_frequency": ("continuous", "monthly"),
        "payment_frequency": ("continuous", "monthly"),
        "premium_timing": ("year_end", "advance"),
        "benefit_timing": ("moment_of_death", "end_of_month"),
    }
    for name, (value, remedy) in unfit.items():
        if getattr(request, name) == value:
            message = f"{value} does not fit the steps in which experience runs; use {remedy}"
            raise not_applicable(name, message)
    if not isinstance(case.status, Life | FirstDeath):
        message = "must be first_death with experience, which follows a policy only until a death"
        raise not_applicable("second_life.status", message)


def _steps_a_year(case: Case, experience: Experience) -> int:
    fits = "year" if case.terms.billed.frequencies == {1} else "month"
    if experience.step == "year" != fits:
        message = "cannot be year, since money moves between anniversaries; use month"
        raise not_applicable("experience.step", message)
    return _STEPS_A_YEAR[experience.step or fits]


def _expected(case: Case, experience: Experience) -> Case:
    """With the experience's own expenses, and its multiplier on each life."""
    terms, status = case.terms, case.status
    if experience.expenses:
        policy = replace(terms.policy, expenses=expenses_of(experience.expenses))
        terms = terms._replace(policy=policy)
    if experience.mortality_multiplier != 1:
        rating = Rating(as_scale(experience.mortality_multiplier))
        lives = [replace(life, ratings=(*life.ratings, rating)) for life in status.lives]
        status = lives[0] if len(lives) == 1 else FirstDeath(*lives)
    return Case(terms, case.basis, case.lives, status, case.interest, case.points)


def _stated(basis: ValuationBasis, case: Case) -> dict[str, Any]:
    stated = {"mortality": case.mortality.stated, "rate_model": case.rates.stated}
    return {name: stated[name] for name in basis.changed}

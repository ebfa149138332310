"""The premiums and reserves of policies that are valued together."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from lifeprice.cases.case import Basis, Case, blaming
from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Values, ratio
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.interest.curves import ConstantRate
from lifeprice.core.interest.scenarios import onto_dates
from lifeprice.core.premiums import Rounding
from lifeprice.core.reserves import Position, in_force
from lifeprice.schemas import limits
from lifeprice.schemas.books import BookReserve
from lifeprice.schemas.valuation import ValuationBasis
from lifeprice.valuation import pricing
from lifeprice.valuation.books.budget import A_VALUATION, Budget
from lifeprice.valuation.books.liability import by_month
from lifeprice.valuation.books.profits import tested
from lifeprice.valuation.books.rows import Rows
from lifeprice.valuation.books.stacks import Slice
from lifeprice.valuation.outlooks import blocks
from lifeprice.valuation.profit.best_estimates import NO_PROJECTION, BestEstimate, added
from lifeprice.valuation.profit.model import ProfitModel
from lifeprice.valuation.reserves import Valuation
from lifeprice.valuation.workload import quote_effort

_FROM_ISSUE = notice(
    "rates_from_issue",
    "each reserve takes the rate model as starting when its policy was issued, not today; to value "
    "on today's rates, give them in reserve.valuation",
)
_ENDED = "duration: the policy is no longer in force by then"


@dataclass(eq=False)
class Priced:
    """The figures of a slice's rows. Premiums are per payment.

    `by_month` has the present values of all their cash flows, on the rates of `valued_on`.
    """

    part: Slice
    amount: Floats
    net: Floats
    gross: Floats
    payable: Floats
    benefits: Floats
    policy_fee: Values
    warnings: list[Notice]
    reserve: Floats | None = None
    valued_on: Case | None = None
    by_month: list[Floats] = field(default_factory=list)
    profits: dict[str, Floats] = field(default_factory=dict)
    projection: Floats = field(default_factory=NO_PROJECTION.copy)

    def sound(self) -> "Priced":
        """Without the rows that have been refused."""
        kept = self.part.rows.sound()
        columns: dict[str, Any] = {
            name: each[kept]
            for name, each in vars(self).items()
            if type(each) is np.ndarray and each.ndim == 1
        }
        profits = {name: each[kept] for name, each in self.profits.items()}
        return replace(self, part=self.part.subset(kept), profits=profits, **columns)

    @property
    def counts(self) -> Floats:
        count = self.part.rows.count
        return np.ones(len(self.amount)) if count is None else count


def price(part: Slice, budget: Budget, model: ProfitModel | None) -> Priced:
    """Each model point is priced for an amount of 1, and for its fixed expenses.

    With a `model` of their experience, the rows' profits are found too.
    """
    case, charged = part.case, part.rows.charged_premium
    request, values, share = case.terms.request, case.values, case.terms.share
    net = premiums.equivalence_premium(values, 1.0, gross=False)
    warnings, profits = list((model.bases if model else case).warnings), dict[str, Floats]()
    fee: Values
    if model and request.profit_margin:
        premium = np.zeros(len(part.place)) if charged is None else charged
        amount, gross, fee, profits = tested(part, model, part.rows.amount, premium, budget)
        amount = _bought(part.rows, amount) if request.solve_for else amount
    else:
        found = _percentiles(part, budget, warnings) if case.percentile else _linear(part)
        amount, gross, fee = found
        if model:
            paid = gross if charged is None else charged
            profits = tested(part, model, amount, paid, budget).profits
    nets, benefits = part.of_rows(net * share), part.of_rows(premiums.benefits(values, 1.0, net))
    nets *= amount
    benefits *= amount
    if charged is not None:
        return Priced(
            part, amount, nets, charged, charged, benefits, np.nan, warnings, profits=profits
        )
    payable = Rounding(request.rounding.unit, request.rounding.mode).each(gross)
    return Priced(part, amount, nets, gross, payable, benefits, fee, warnings, profits=profits)


def _linear(part: Slice) -> tuple[Floats, Floats, Values]:
    """Each row's amount, its gross payment, and the policy fee in that."""
    case, rows = part.case, part.rows
    per_unit, fixed = (each * case.terms.share for each in premiums.gross_parts(case.values))
    gross, fee = part.of_rows(per_unit), part.of_rows(fixed) if np.any(fixed) else 0.0
    if case.terms.request.solve_for and rows.charged_premium is not None:
        amount = ratio(rows.charged_premium - fee, gross, otherwise=np.inf)
        return _bought(rows, amount), rows.charged_premium, fee
    gross *= rows.amount
    return rows.amount, gross + fee if np.ndim(fee) else gross, fee


def _bought(rows: Rows, amount: Floats) -> Floats:
    """Refuse each row whose premium buys nothing, or too much."""
    rows.refuse(amount <= 0, f"charged_premium: {pricing.BUYS_NOTHING}")
    rows.refuse(amount > limits.LARGEST_AMOUNT, f"charged_premium: {pricing.BUYS_TOO_MUCH}")
    return np.clip(amount, 0, limits.LARGEST_AMOUNT)


def _percentiles(
    part: Slice, budget: Budget, warnings: list[Notice]
) -> tuple[Floats, Floats, Values]:
    """The same for the rows of one model point, which is solved for each distinct amount."""
    case, rows, request = part.case, part.rows, part.case.terms.request
    principle, linear = pricing.principle_of(case), pricing.is_linear(request)
    given = rows.amount if rows.charged_premium is None else rows.charged_premium
    sizes, place = np.unique(np.ones_like(given) if linear else given, return_inverse=True)
    budget.spend(len(sizes) * (quote_effort(request) + 2 * A_VALUATION))
    found = np.zeros(len(sizes))
    for index, size in enumerate(sizes.tolist()):
        if rows.charged_premium is None:
            found[index] = principle.at(size) * case.terms.share
            continue
        try:
            found[index] = pricing.amount_bought(case, principle, size)
        except InputError as refusal:
            rows.refuse(place == index, str(refusal))
    solved = found[place] * (given if linear else 1)
    amount, gross = (given, solved) if rows.charged_premium is None else (solved, given)
    largest = int(amount.argmax())
    warnings += pricing.skewness_warnings(
        principle, amount[largest], gross[largest] / case.terms.share
    )
    return amount, gross, 0.0 if linear else np.nan


def restarts(settings: BookReserve) -> bool:
    """Whether rates start at the valuation date, as they do once there is a valuation basis."""
    return settings.valuation != ValuationBasis() and settings.valuation.rates_start != "issue"


def with_reserves(priced: Priced, basis: Basis, settings: BookReserve, follow: bool) -> Priced:
    """The rows still in force. If `follow`, their cash flows under random rates are gathered."""
    case = priced.part.case

    def valuation_of(priced: Priced) -> Valuation:
        place, durations, share = priced.part.place, priced.part.rows.duration, case.terms.share
        assert durations is not None
        price = priced.amount, priced.net / share, priced.gross / share
        return Valuation(
            case, revalued, settings.method, settings, restarts(settings), place, durations, *price
        )

    with blaming(settings.valuation):
        revalued = case.on(basis)
        revalued.factors  # noqa: B018  Rates that cannot value the cover are refused here.
        valuation = valuation_of(priced)
        if not (held := valuation.in_force()).all():
            priced.part.rows.refuse(~held, _ENDED)
            priced = priced.sound()
            if not len(priced.amount):
                return priced
            valuation = valuation_of(priced)
        reserve, counts = np.empty(len(priced.amount)), priced.counts
        for block in valuation.blocks():
            reserve[block.rows] = own = block.value(valuation.held)
            if follow and revalued.interest.simulation:
                weights = counts[block.rows] * (own >= valuation.floor)
                priced.by_month.append(by_month(block, valuation.held, weights))
    priced.reserve, priced.valued_on = np.maximum(reserve, valuation.floor), revalued
    priced.warnings += valuation.warnings
    if not (valuation.restarts or isinstance(revalued.interest.closed_form, ConstantRate)):
        priced.warnings.append(_FROM_ISSUE)
    return priced


def with_best_estimates(
    priced: Priced, model: ProfitModel, settings: BookReserve, follow: bool, budget: Budget
) -> Priced:
    """Likewise on the policies' experience, with the projection of their cash flows."""
    expected, rows = model.bases.expected, priced.part.rows
    assert rows.duration is not None
    with blaming(model.experience.basis, "experience"):
        points = expected.points.subset(priced.part.place)
        rows.refuse(~in_force(expected.projection, points, rows.duration), _ENDED)
    priced = priced.sound()
    place, durations, counts = priced.part.place, priced.part.rows.duration, priced.counts
    if durations is None or not len(place):
        return priced
    estimate, floor = BestEstimate(model, settings, restarts(settings)), settings.floor
    reserve, discounting = np.empty(len(place)), estimate.discounting
    for part in estimate.parts(
        place, durations, priced.amount, priced.gross / expected.terms.share
    ):
        budget.spend(part.prices.size + len(part.rows) * len(part.edges) // 4)
        reserve[part.rows] = own = part.reserves()
        priced.projection = added(priced.projection, part.projection(counts[part.rows]))
        if follow and discounting.interest.simulation:
            values = part.losses(counts[part.rows] * ((own >= 0) | (not floor))) * part.prices
            waits = np.maximum(part.edges - part.since[:, None], 0)
            priced.by_month.append(onto_dates(waits.ravel(), values.ravel(), 12))
    priced.reserve, priced.valued_on = np.maximum(reserve, 0) if floor else reserve, discounting
    priced.warnings += model.bases.warnings + estimate.warnings
    if not (estimate.restarts or isinstance(discounting.interest.closed_form, ConstantRate)):
        priced.warnings.append(_FROM_ISSUE)
    return priced


def follow_benefits(priced: Priced) -> None:
    """Gather the cash flows of the benefits, as seen at issue."""
    case, counts = priced.part.case, priced.counts
    legs, points = case.projection.legs, case.points.subset(priced.part.place)
    held = [
        Position(legs.benefits, case.status.paid_to, priced.amount),
        Position(legs.refunds, case.status, priced.net / case.terms.share),
    ]
    for block in blocks(case, points, np.zeros(len(counts)), case.interest.closed_form):
        priced.by_month.append(by_month(block, held, counts[block.rows]))
    priced.valued_on = case

"""What a book's policies come to, gathered as they are priced."""

from collections import defaultdict
from collections.abc import Iterable

from lifeprice.cases.checks import check_finite
from lifeprice.cases.lives import ONE_TABLE
from lifeprice.core.errors import Notice
from lifeprice.schemas.books import BookBasis, BookSummary
from lifeprice.valuation.books.liability import Liability
from lifeprice.valuation.books.prices import Priced
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.pricing import why_free
from lifeprice.valuation.profit.best_estimates import NO_PROJECTION, added, projected_years
from lifeprice.valuation.reserves import BEST_ESTIMATE

_MOST_WARNINGS = 50


class Totals:
    def __init__(self, basis: BookBasis) -> None:
        self._intervals = basis.interval_settings
        self._liability = Liability(self._intervals, basis.simulation)
        self._sums: defaultdict[str, float] = defaultdict(float)
        self._sexes: defaultdict[str, set[str | None]] = defaultdict(set)
        self._projection, self._projects = NO_PROJECTION, basis.reserve.method == BEST_ESTIMATE
        self.policies = self.failed = 0
        self.reserved = False
        self.warnings: list[Notice] = []

    def add(self, priced: Priced) -> None:
        case, count = priced.part.case, priced.part.rows.count
        request, payments = case.terms.request, case.terms.payments
        for name, figures, times in (
            (request.amount_field, priced.amount, 1),
            ("annual_net", priced.net, payments),
            ("annual_gross", priced.gross, payments),
            ("payable", priced.payable, 1),
            ("epv_benefits", priced.benefits, 1),
            ("reserve", priced.reserve, 1),
            ("npv", priced.profits.get("npv"), 1),
            ("pv_premiums", priced.profits.get("pv_premiums"), 1),
        ):
            if figures is not None:
                self._sums[name] += times * float(
                    figures.sum() if count is None else figures @ count
                )
        for amounts in priced.by_month:
            self._liability.add(priced.valued_on or case, amounts)
        self._projection = added(self._projection, priced.projection)
        self.warn(priced.warnings)
        if len(priced.net) and not (priced.net.min() and priced.payable.min()):
            self.warn([why_free(priced.net.min())])
        if case.mortality.same_for_both_sexes:
            sexes = self._sexes[case.mortality.content_hash or "custom"]
            sexes.update(case.lives.sexes(request))
            self.warn([ONE_TABLE] if sexes >= {"male", "female"} else [])

    def warn(self, found: Iterable[Notice]) -> None:
        for each in found:
            if each not in self.warnings and len(self.warnings) < _MOST_WARNINGS:
                self.warnings.append(each)

    def summary(self) -> BookSummary:
        totals = self._sums
        basis = "reserve" if self.reserved else "epv_benefits"
        spread = self._liability.spread(totals[basis])
        settings = self._intervals
        answer: BookSummary = {
            "policies": self.policies,
            "priced": self.policies - self.failed,
            "failed": self.failed,
            "totals": {
                "sum_insured": totals["sum_insured"],
                "annual_payment": totals["annual_payment"],
                "annual_net": totals["annual_net"],
                "annual_gross": totals["annual_gross"],
                "payable": float(f"{totals['payable']:.15g}"),
                "epv_benefits": totals["epv_benefits"],
                "reserve": totals["reserve"] if self.reserved else None,
            },
            "liability": {
                "basis": "reserve" if self.reserved else "epv_benefits",
                "value": totals[basis],
                "confidence": settings.confidence if settings and spread else None,
                "interval": spread_answer(spread) if spread else None,
            },
            "warnings": self.warnings,
        }
        if "npv" in totals:
            npv, premiums = totals["npv"], totals["pv_premiums"]
            margin = npv / premiums if premiums else None
            answer["totals"] |= {"npv": npv, "pv_premiums": premiums, "margin": margin}
        if self.reserved and self._projects:
            answer["projection"] = projected_years(self._projection)
        check_finite(answer)
        return answer

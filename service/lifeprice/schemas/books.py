"""What the policies of a portfolio share, and the summary of the whole book."""

from typing import Annotated, Literal, NotRequired

from typing_extensions import TypedDict

from lifeprice.core.modified import Rule
from lifeprice.schemas.fields import FRACTION, MONEY, Day, about
from lifeprice.schemas.mortality import Mortality
from lifeprice.schemas.profit import ProjectedYear
from lifeprice.schemas.quote_answers import Spread, Warnings, money
from lifeprice.schemas.quotes import QuoteRequest, documented_with
from lifeprice.schemas.valuation import ReserveAtATime

_EXAMPLE = {"product": "term", "rate_model": "vasicek", "valuation_date": "2026-12-31"}


class BookReserve(ReserveAtATime):
    """Which reserve a portfolio gets."""

    method: Annotated[
        Literal["prospective", "gross_premium", "best_estimate", Rule],
        about(
            "On net premiums; on gross ones and expenses; on `experience`; or modified.",
            "prospective",
        ),
    ] = "prospective"


class BookBasis(QuoteRequest):
    """Fields of a quote that every policy shares, unless its own row gives them."""

    model_config = documented_with(_EXAMPLE)

    valuation_date: Annotated[
        Day | None, about("With each policy's start date, the day of its reserve.", "2026-12-31")
    ] = None
    reserve: Annotated[BookReserve, about("Which reserve to give.")] = BookReserve()

    @property
    def mortalities(self) -> list[Mortality | None]:
        return [*super().mortalities, self.reserve.valuation.mortality]


class BookTotals(TypedDict):
    """Sums over the policies that were priced, each row counting `policy_count` times."""

    sum_insured: Annotated[float, money("Of sums insured.", 2.5e10)]
    annual_payment: Annotated[float, money("Of annuities' annual payments.", 0)]
    annual_net: Annotated[float, money("Of a year's net payments, or single premiums.", 8.1e7)]
    annual_gross: Annotated[float, money("Of a year's gross payments, likewise.", 9.9e7)]
    payable: Annotated[float, money("Of one rounded payment each: the total to bill.", 9.9e7)]
    epv_benefits: Annotated[float, money("Of the benefits' values at issue.", 9.6e8)]
    reserve: Annotated[float | None, about("Of reserves; null without durations.", 2.2e8, MONEY)]
    npv: NotRequired[Annotated[float, money("With `experience`: of the NPVs at issue.", 3.9e7)]]
    pv_premiums: NotRequired[
        Annotated[float, money("Of those policies' premiums, at the hurdle rate.", 7.8e8)]
    ]
    margin: NotRequired[
        Annotated[float | None, about("`npv` / `pv_premiums`, if not 0.", 0.05, FRACTION)]
    ]


class BookLiability(TypedDict):
    """The book's liability, and how it could turn out as rates do."""

    basis: Annotated[
        Literal["reserve", "epv_benefits"],
        about("Which total it is: the reserves if there are any.", "reserve"),
    ]
    value: Annotated[float, money("That total.", 2.2e8)]
    confidence: Annotated[float | None, about("That of the interval.", 0.95, FRACTION)]
    interval: Annotated[
        Spread | None,
        about("Its spread when all policies share each rate path; null if rates are certain."),
    ]


class BookSummary(TypedDict):
    """The whole book."""

    policies: Annotated[int, about("How many rows there were.", 250, "policies")]
    priced: Annotated[int, about("How many were priced.", 248, "policies")]
    failed: Annotated[int, about("How many carry an error instead.", 2, "policies")]
    totals: Annotated[BookTotals, about("Sums over the policies that were priced.")]
    liability: Annotated[BookLiability, about("The liability and its interval.")]
    projection: NotRequired[
        Annotated[
            list[ProjectedYear],
            about("With `best_estimate` reserves: what is expected after the valuation date."),
        ]
    ]
    warnings: Warnings

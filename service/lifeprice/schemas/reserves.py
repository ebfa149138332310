"""The request for reserves, and its answer."""

from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field
from typing_extensions import TypedDict

from lifeprice.core.modified import Rule
from lifeprice.schemas import limits
from lifeprice.schemas.fields import (
    FRACTION,
    YEARS,
    Number,
    Scale,
    Share,
    about,
    shown_as,
)
from lifeprice.schemas.mortality import Mortality
from lifeprice.schemas.profit import ProjectedYear
from lifeprice.schemas.quote_answers import Quote, Spread, money
from lifeprice.schemas.quotes import EXAMPLE, QuoteRequest, documented_with
from lifeprice.schemas.valuation import ReserveAtATime

ReserveMethod = Literal[
    "prospective", "retrospective", "fackler", "gross_premium", "best_estimate", Rule
]
_EXAMPLE = EXAMPLE | {"product": "endowment", "term": 10, "reserve": {"method": "fackler"}}


class ReserveSettings(ReserveAtATime):
    """Which reserves to give."""

    method: Annotated[
        ReserveMethod,
        about(
            "The first three agree; `best_estimate` is on `experience`; the last six are modified.",
            "prospective",
        ),
    ] = "prospective"
    at: Annotated[
        Annotated[
            list[Annotated[Number, Field(ge=0, le=500)]],
            Field(min_length=1, max_length=limits.MONTHLY_VALUES),
        ]
        | None,
        about("Times from issue; by default every year.", [1, 2.5], YEARS),
    ] = None
    surrender_share: Annotated[
        Scale[Share],
        about("The share of the reserve paid on surrender, by policy year.", [0, 0.8], FRACTION),
    ] = 1.0


class ReserveRequest(QuoteRequest):
    """A quote request, and the reserves to give for it."""

    model_config = documented_with(_EXAMPLE)

    reserve: Annotated[ReserveSettings, about("Which reserves to give.")] = ReserveSettings()

    @property
    def mortalities(self) -> list[Mortality | None]:
        return [*super().mortalities, self.reserve.valuation.mortality]


class ModifiedPremiums(TypedDict):
    """The net premiums of a modified method, as yearly amounts."""

    first_year: Annotated[float, money("The first year's.", 6.28)]
    renewal: Annotated[float, money("Each later one's, to the end of `years`.", 15.83)]
    years: Annotated[int, about("After this the level net premium applies.", 20, YEARS)]
    rule: Annotated[Rule, about("The rule that applied in the end.", "full_preliminary_term")]


class ReserveRow(TypedDict):
    """Per policy in force, just before anything due at that time from or to a survivor."""

    time: Annotated[float, about("From issue.", 5, YEARS)]
    reserve: Annotated[float, money("May be negative.", 4436922.9)]
    cash_value: Annotated[
        float,
        money(
            "What a surrender is paid, on the pricing basis; at maturity, all that is due.",
            4436922.9,
        ),
    ]
    paid_up_sum: Annotated[
        float, money("What the amount falls to if no more premiums are paid.", 5550000)
    ]
    interval: Annotated[
        Spread | None,
        about("Its spread over the short rate at that time, if rates are random from issue."),
    ]


class Reserves(Quote):
    """A quote with its reserves."""

    modified_premiums: Annotated[ModifiedPremiums | None, about("Null for unmodified methods.")]
    schedule: Annotated[list[ReserveRow], about("The reserves, by time.")]
    projection: NotRequired[
        Annotated[
            list[ProjectedYear],
            about("With `best_estimate`: what is expected after the schedule's first time."),
        ]
    ]
    assumptions: Annotated[
        dict[str, Any],
        shown_as(ReserveRequest),
        about("A complete request: posting it gives the same reserves.", _EXAMPLE),
    ]

"""The request for a profit test, and its answer."""

from typing import Annotated, Any, Literal, NotRequired

from typing_extensions import TypedDict

from lifeprice.schemas.fields import FRACTION, MONEY, YEARLY_RATE, YEARS, about, shown_as
from lifeprice.schemas.quote_answers import IntervalsAnswer, Quote, Spread, money
from lifeprice.schemas.quotes import EXAMPLE, QuoteRequest, documented_with

_EXAMPLE = EXAMPLE | {
    "principle": {"type": "profit_margin", "margin": 0.05},
    "experience": {
        "hurdle_rate": 0.1,
        "mortality_multiplier": 0.9,
        "lapses": [0.2, 0.1, 0.05],
        "surrender_share": 0,
        "initial_expenses": {"per_policy": 250_000},
    },
}


class ProfitTestRequest(QuoteRequest):
    """A quote request with `experience`, which a plan may supply."""

    model_config = documented_with(_EXAMPLE)


class ProfitSensitivity(TypedDict):
    """One change to the experience. The premium and the cash values stay as they are."""

    parameter: Annotated[
        Literal["mortality", "lapses", "expenses", "interest"], about("What changes.", "lapses")
    ]
    change: Annotated[
        float, about("A share of itself; for `interest`, what is added to it.", 0.1, FRACTION)
    ]
    npv: Annotated[float | None, about("The NPV then; null if it cannot be found.", 58000, MONEY)]
    difference: Annotated[float | None, about("That less `profit.npv`.", -9500, MONEY)]


class Profit(TypedDict):
    """What one policy sold is expected to earn."""

    npv: Annotated[float, money("The value of the signature at the hurdle rate.", 67500)]
    pv_premiums: Annotated[float, money("The value of the premiums at the hurdle rate.", 1350000)]
    margin: Annotated[
        float | None, about("`npv` / `pv_premiums`; null if the premium is 0.", 0.05, FRACTION)
    ]
    irr: Annotated[
        list[float], about("Every effective rate at which the NPV is 0.", [0.16], YEARLY_RATE)
    ]
    payback: Annotated[
        float | None,
        about("The time from which the running NPV stays at or above 0, if ever.", 9, YEARS),
    ]
    strain: Annotated[float, money("The largest running loss, undiscounted.", 250000)]
    sensitivities: NotRequired[
        Annotated[list[ProfitSensitivity], about("If asked for in `include`.")]
    ]


class AmountsByKind(TypedDict):
    """Money in and out, with lapses."""

    premiums: Annotated[float, money("Gross premiums.", 1750000)]
    death_benefits: Annotated[float, money("Paid on death, refunds included.", 920000)]
    survival_benefits: Annotated[float, money("Paid to survivors, refunds included.", 0)]
    surrenders: Annotated[float, money("Paid to those who lapse.", 0)]
    commission: Annotated[float, money("The `premium_share` of `expenses`.", 0)]
    expenses: Annotated[float, money("All other expenses, the initial ones included.", 250000)]


class ProjectedYear(AmountsByKind):
    """What is expected to be paid in one year, undiscounted."""

    year: Annotated[int, about("1 is the year that the valuation date begins.", 1, YEARS)]


class LedgerRow(TypedDict):
    """One step. Amounts are expected ones, for a policy in force at its start."""

    time: Annotated[float, about("The step's end.", 1, YEARS)]
    in_force: Annotated[float, about("The chance of being in force at its start.", 1, FRACTION)]
    opening_reserve: Annotated[float, money("The reserve at its start.", 0)]
    premium: Annotated[float, money("Paid at its start.", 250000)]
    expenses: Annotated[float, money("Spent at its start, commission included.", 0)]
    interest: Annotated[float, money("Earned on what is left of those three.", 12300)]
    death_benefits: Annotated[float, money("For its deaths, valued at its end.", 67500)]
    claim_costs: Annotated[float, money("The expenses of those claims.", 0)]
    survival_benefits: Annotated[float, money("Paid to its survivors.", 0)]
    surrenders: Annotated[float, money("Paid to those who lapse at its end.", 0)]
    reserve: Annotated[float, money("Held at its end for each policy that stays.", 98000)]
    closing_reserve: Annotated[float, money("That times the chance of staying.", 78300)]
    profit: Annotated[float, money("What is left at its end.", 116500)]
    signature: Annotated[float, money("`profit` times `in_force`.", 116500)]


class ProfitSpread(TypedDict):
    """How the NPV may turn out as the earned rates do. The reserves stay as set."""

    npv: Annotated[Spread, about("The NPV over the paths.")]
    probability_of_loss: Annotated[
        float, about("The share of paths with an NPV below 0.", 0.02, FRACTION)
    ]


class ProfitIntervals(IntervalsAnswer):
    """A quote's intervals, and that of its profit."""

    profit: Annotated[ProfitSpread | None, about("Null if the earned rates are certain.")]


class ProfitTest(Quote):
    """A quote with what it is expected to earn."""

    intervals: Annotated[  # type: ignore[misc]
        ProfitIntervals | None, about("Null if `intervals` was false.")
    ]
    profit: Annotated[Profit, about("The measures of profit.")]
    present_values: Annotated[AmountsByKind, about("Values at issue, at the earned rates.")]
    ledger: Annotated[list[LedgerRow], about("Time 0, and each step that anyone starts.")]
    assumptions: Annotated[
        dict[str, Any],
        shown_as(ProfitTestRequest),
        about("A complete request: posting it gives the same profit.", _EXAMPLE),
    ]

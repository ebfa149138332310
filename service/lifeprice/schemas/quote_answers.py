"""The answer to a quote. Answers are plain dictionaries, so they are serialised only once."""

from typing import Annotated, Any, NotRequired

from typing_extensions import TypedDict

from lifeprice.schemas.fields import FRACTION, MONEY, YEARLY_RATE, YEARS, about, shown_as
from lifeprice.schemas.quotes import EXAMPLE, QuoteRequest


def money(meaning: str, example: float) -> Any:
    return about(meaning, example, MONEY)


class Notice(TypedDict):
    """A warning: the answer stands, but the caller should know something about it."""

    code: Annotated[str, about("Stable, for programs.", "few_deaths")]
    message: Annotated[str, about("For people.", "the pool expects only 2.1 deaths")]


Warnings = Annotated[list[Notice], about("What the caller should know about this answer.", [])]


class Premium(TypedDict):
    """What the policyholder pays."""

    net: Annotated[float, money("One payment (a year's if continuous), for benefits.", 164843.15)]
    gross: Annotated[float, money("One payment, for benefits and expenses.", 164843.15)]
    annual_net: Annotated[float, money("A year's net payments.", 164843.15)]
    annual_gross: Annotated[float, money("A year's gross payments.", 164843.15)]
    payable: Annotated[float, money("`gross`, rounded: the amount to bill.", 164843.15)]


class GrossBreakdown(TypedDict):
    """The parts of one gross payment. They add up to `premium.gross`."""

    net: Annotated[float, money("The net premium.", 164843.15)]
    premium_share: Annotated[float, money("Expenses that are a share of premiums.", 18000)]
    per_policy: Annotated[float, money("Expenses per policy.", 61500)]
    per_mille: Annotated[float, money("Expenses per mille of the sum insured.", 61500)]
    per_claim: Annotated[float, money("Expenses of death claims.", 495)]
    refunded_loading: Annotated[float, money("The cost of refunding gross, not net, premiums.", 0)]
    safety_loading: Annotated[
        float, money("What is left over beyond breaking even; may be negative.", 0)
    ]


class PresentValues(TypedDict):
    """Expected present values at issue."""

    benefits: Annotated[float, money("The net single premium.", 2146944.27)]
    expenses: Annotated[float, money("All expenses, at the gross premium.", 0)]
    premium_annuity: Annotated[
        float, about("The value of premiums of 1 a year; 1 if single.", 13.02416, YEARS)
    ]


class Spread(TypedDict):
    """How a figure is spread. Premiums are per payment."""

    mean: Annotated[float, money("Its mean.", 166000)]
    std_dev: Annotated[float, money("Its standard deviation.", 3800)]
    lower: Annotated[float, money("The lower bound at the stated confidence.", 159000)]
    upper: Annotated[float, money("The upper bound at the stated confidence.", 174000)]


class Spreads(TypedDict):
    """One source of uncertainty. Premiums here are those that break even."""

    net_premium: Annotated[Spread, about("The net premium.")]
    gross_premium: Annotated[Spread, about("The gross premium.")]
    epv_benefits: Annotated[Spread, about("The present value of the benefits.")]


class MortalitySpreads(Spreads):
    """How a pool of such policies may turn out."""

    lives: Annotated[int, about("The size of the pool.", 10000, "policies")]
    loss_std_dev: Annotated[
        float, money("The deviation of one policy's loss at the net premium.", 11081656.89)
    ]


class ParameterSpreads(Spreads):
    """What the history leaves open about the parameters."""

    draws: Annotated[int, about("The number of bootstrapped calibrations.", 1000, "draws")]
    share_not_reverting: Annotated[
        float, about("The share of draws that are random walks.", 0.73, FRACTION)
    ]


class IntervalsAnswer(TypedDict):
    """The sources of uncertainty, kept apart. Each is null where it does not apply."""

    confidence: Annotated[float, about("The chance between each pair of bounds.", 0.95, FRACTION)]
    interest_rate: Annotated[
        Spreads | None, about("What would the premium have had to be, as rates turn out?")
    ]
    mortality: Annotated[
        MortalitySpreads, about("What would it have had to be, as a pool of lives turns out?")
    ]
    sampling: Annotated[Spreads | None, about("How precise is this Monte Carlo estimate?")]
    parameters: Annotated[
        ParameterSpreads | None, about("How much does the short history leave open?")
    ]


class CashFlow(TypedDict):
    """What is expected to be paid at one time, as seen at issue."""

    time: Annotated[float, about("From issue.", 1, YEARS)]
    discount: Annotated[float, about("The value at issue of 1 paid then.", 0.953034, "a factor")]
    survival: Annotated[float, about("The chance of being in force.", 0.99925, "a probability")]
    benefits: Annotated[float, money("Benefits, with refunds of net premiums.", 75000)]
    premiums: Annotated[float, money("Net premiums.", 164719.5)]
    expenses: Annotated[float, money("Expenses, at the gross premium.", 0)]


class Sensitivity(TypedDict):
    """The effect of one change. The figures are null if the changed basis cannot be priced."""

    parameter: Annotated[
        str, about("`interest`, `mortality`, or a parameter of the rate model.", "interest")
    ]
    change: Annotated[
        float, about("What is added to it; for `mortality`, a share of itself.", 0.01, FRACTION)
    ]
    net_premium: Annotated[float | None, money("The change in one net payment.", -6300)]
    gross_premium: Annotated[float | None, money("The change in one gross payment.", -6300)]
    epv_benefits: Annotated[float | None, money("The change in `epv.benefits`.", -226000)]


class Sensitivities(TypedDict):
    """How the break-even figures answer to the basis, without sampling error."""

    duration: Annotated[
        float, about("-V'/V, for the benefits' value V as `interest` moves.", 11.2, YEARS)
    ]
    convexity: Annotated[float, about("V''/V, likewise.", 166, "years squared")]
    macaulay_duration: Annotated[
        float, about("The benefits' mean time, weighted by present value.", 11.8, YEARS)
    ]
    changes: Annotated[list[Sensitivity], about("One entry for each move, down and up.")]


class Distribution(TypedDict):
    """A histogram of the break-even net payment over the rate paths."""

    edges: Annotated[list[float], about("The bins' edges.", [160000, 165000, 170000], MONEY)]
    counts: Annotated[list[int], about("The paths in each bin.", [4100, 5900], "paths")]


class HistoryUsed(TypedDict):
    """The data that a calibration rests on."""

    series: Annotated[str | None, about("The series' id; null for the caller's rates.", "bi-7drr")]
    first_month: Annotated[str | None, about("The first month used.", "2016-04")]
    last_month: Annotated[str | None, about("The last month used.", "2025-12")]
    last_observation: Annotated[float, about("The latest rate used.", 0.0475, YEARLY_RATE)]
    observations: Annotated[int, about("How many rates were used.", 117, "observations")]
    observations_per_year: Annotated[float, about("Their spacing.", 12, "per year")]
    estimator: Annotated[str, about("`ols`, `mle`, or `mean` for a constant rate.", "ols")]


Calibration = Annotated[
    HistoryUsed | None, about("The history behind the rate model, if it was calibrated.")
]


class PlanUsed(TypedDict):
    """The version of a plan that was in effect on the start date."""

    id: Annotated[str, about("The plan's id.", "term-basic")]
    effective_from: Annotated[str, about("The version's first day.", "2026-01-01")]


class Quote(TypedDict):
    """A priced policy."""

    amount: Annotated[float, money("The sum insured or annual payment, given or solved for.", 1e8)]
    premium: Annotated[Premium, about("What the policyholder pays.")]
    gross_breakdown: Annotated[GrossBreakdown, about("What the gross payment is made of.")]
    epv: Annotated[PresentValues, about("Expected present values at issue.")]
    intervals: Annotated[IntervalsAnswer | None, about("Null if `intervals` was false.")]
    cash_flows: NotRequired[Annotated[list[CashFlow], about("If asked for in `include`.")]]
    sensitivities: NotRequired[Annotated[Sensitivities, about("If asked for in `include`.")]]
    distribution: NotRequired[
        Annotated[Distribution | None, about("If asked for in `include`; null without paths.")]
    ]
    age: Annotated[int, about("The age at issue, as given or from the dates.", 30, YEARS)]
    plan: Annotated[PlanUsed | None, about("The plan, if one was named.")]
    calibration: Calibration
    warnings: Warnings
    assumptions: Annotated[
        dict[str, Any],
        shown_as(QuoteRequest),
        about("A complete request: posting it gives the same premium.", EXAMPLE),
    ]
    fingerprint: Annotated[
        str, about("SHA-256 of `assumptions`, less `reference`, and the table's content.", "9f2c…")
    ]
    engine_version: Annotated[str, about("The release that priced it.", "1.0.0")]
    reference: Annotated[str | None, about("The request's own.", "POL-000123")]

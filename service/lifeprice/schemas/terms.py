"""A policy's optional terms: benefit schedules, refunds, expenses, and how its premium is set."""

from typing import Annotated, Literal

from pydantic import Field

from lifeprice.schemas import limits
from lifeprice.schemas.fields import (
    FRACTION,
    MONEY,
    YEARS,
    Cost,
    Input,
    Multiple,
    Number,
    Scale,
    Years,
    about,
    fraction,
)

_OF_SUM = "a multiple of the sum insured"
RefundShare = Annotated[float, *fraction(ge=0, le=5)]


class DeathBenefits(Input):
    """A death benefit that changes with time."""

    every: Annotated[Literal["year", "month"], about("How long each factor holds.", "year")]
    factors: Annotated[
        list[Multiple],
        Field(min_length=1, max_length=limits.MONTHLY_VALUES),
        about("By period of death; the last repeats.", [0.25, 0.5, 1], _OF_SUM),
    ]


class SurvivalBenefit(Input):
    """A payment to a survivor, on top of the product's own."""

    year: Annotated[Years, about("It is paid at the end of this policy year.", 5, YEARS)]
    factor: Annotated[Multiple, about("Its size.", 0.2, f"{_OF_SUM} or annual payment")]


class ReturnOfPremium(Input):
    """Shares of the premiums paid that come back, without interest."""

    on_death: Annotated[RefundShare, about("Paid with the death claim.", 1, FRACTION)] = 0.0
    on_maturity: Annotated[RefundShare, about("Paid to a survivor at the end.", 0.5, FRACTION)] = (
        0.0
    )
    death_years: Annotated[
        Years | None, about("The refund on death ends after this many policy years.", 20, YEARS)
    ] = None


class Expenses(Input):
    """Costs that the gross premium must meet. Lists run by policy year; the last value repeats."""

    premium_share: Annotated[
        Scale[Annotated[float, *fraction(ge=0, lt=2)]],
        about("Commission and the like, on each gross payment.", [0.4, 0.05], FRACTION),
    ] = 0.0
    per_policy: Annotated[
        Scale[Cost], about("At the start of each year in force.", [200000, 50000], MONEY)
    ] = 0.0
    per_mille: Annotated[
        Scale[Multiple],
        about("At the start of each year in force.", [2, 0.5], "per 1,000 of the sum insured"),
    ] = 0.0
    per_claim: Annotated[Cost, about("With each death claim.", 300000, MONEY)] = 0.0


class Rounding(Input):
    """Decimal rounding of the payable premium. Nothing else is rounded."""

    unit: Annotated[
        Number, about("The premium becomes a multiple of this.", 1000, MONEY, ge=1e-12, le=1e12)
    ] = 0.01
    mode: Annotated[Literal["half_up", "up", "down"], about("The direction.", "up")] = "half_up"


class Equivalence(Input):
    """The gross premium at which the expected loss is 0."""

    type: Annotated[Literal["equivalence"], about("The premium principle.", "equivalence")]


class Percentile(Input):
    """The gross premium at which a pool of `intervals.lives` policies is likely to make no loss."""

    type: Annotated[Literal["percentile"], about("The premium principle.", "percentile")]
    probability: Annotated[
        float, *fraction(ge=0.5, le=0.9999), about("The chance of no loss.", 0.95, FRACTION)
    ] = 0.95

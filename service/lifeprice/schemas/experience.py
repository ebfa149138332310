"""What the insurer expects to happen, and the principle that prices on it."""

from typing import Annotated, Literal

from pydantic import Field

from lifeprice.core.modified import Rule
from lifeprice.schemas import limits
from lifeprice.schemas.fields import (
    FRACTION,
    MONEY,
    YEARLY_RATE,
    Cost,
    Input,
    Multiple,
    Number,
    Rate,
    Scale,
    Share,
    about,
    fraction,
)
from lifeprice.schemas.mortality import Mortality
from lifeprice.schemas.rates import RateModel
from lifeprice.schemas.terms import Expenses
from lifeprice.schemas.valuation import ReserveBasis, ValuationBasis

NetMethod = Literal["prospective", "retrospective", "fackler", Rule]
Step = Literal["year", "month"]
_Reserve = Annotated[Number, Field(ge=-limits.LARGEST_AMOUNT, le=limits.LARGEST_AMOUNT)]


class InitialExpenses(Input):
    """The costs of selling a policy. They are spent at time 0, so they earn nothing."""

    per_policy: Annotated[Cost, about("An amount.", 250000, MONEY)] = 0.0
    per_mille: Annotated[Multiple, about("An amount.", 1, "per 1,000 of the sum insured")] = 0.0
    premium_share: Annotated[
        float, *fraction(ge=0, lt=2), about("A share of a first year's payments.", 0.2, FRACTION)
    ] = 0.0


class HeldReserve(ReserveBasis):
    """The reserve that the insurer holds, which decides when profit emerges."""

    method: Annotated[
        Literal[NetMethod, "gross_premium", "none", "given", "zeroised"],
        about(
            "As in /v1/reserves; or `none`; `given`, with `amounts`; or `zeroised`, the least "
            "reserves at which no step after time 0 makes a loss.",
            "prospective",
        ),
    ] = "prospective"
    amounts: Annotated[
        Annotated[list[_Reserve], Field(min_length=1, max_length=limits.MONTHLY_VALUES)] | None,
        about("For `given`: the reserve at time 0 and after each step.", [0, 400, 800, 0], MONEY),
    ] = None


class Experience(Input):
    """What the insurer expects to happen, beside the basis that it prices on.

    Lists run by policy year; the last value repeats.
    """

    hurdle_rate: Annotated[
        Rate | None, about("What discounts profits; required for them.", 0.1, YEARLY_RATE)
    ] = None
    rate_model: Annotated[
        RateModel | None,
        about("What assets earn; by default the quote's.", {"type": "constant", "rate": 0.065}),
    ] = None
    mortality: Annotated[Mortality | None, about("By default the quote's.", "tmi-2019")] = None
    mortality_multiplier: Annotated[
        Scale[Multiple],
        about("Multiplies the yearly q, after the policy's rating.", [0.6, 0.8, 0.9], "a factor"),
    ] = 1.0
    lapses: Annotated[
        Scale[Share],
        about("The share of survivors who leave in a year.", [0.2, 0.1, 0.05], FRACTION),
    ] = 0.0
    surrender_share: Annotated[
        Scale[Share] | None,
        about(
            "The share of the cash value that a lapse is paid; required with `lapses`.",
            [0, 0.5, 0.9],
            FRACTION,
        ),
    ] = None
    cash_value_method: Annotated[
        NetMethod,
        about("The cash value is this reserve on the pricing basis, at least 0.", "prospective"),
    ] = "prospective"
    expenses: Annotated[Expenses | None, about("What is spent; by default the quote's.")] = None
    expense_inflation: Annotated[
        Rate, about("The growth of `per_policy` and `per_claim`.", 0.03, YEARLY_RATE)
    ] = 0.0
    initial_expenses: Annotated[InitialExpenses, about("Spent at time 0.")] = InitialExpenses()
    reserve: Annotated[HeldReserve, about("The reserve that is held.")] = HeldReserve()
    step: Annotated[
        Step | None,
        about("By default `year`, or `month` if money moves between anniversaries.", "year"),
    ] = None

    @property
    def basis(self) -> ValuationBasis:
        """The mortality and rate model that it puts in place of the quote's."""
        return ValuationBasis.model_construct(mortality=self.mortality, rate_model=self.rate_model)


class ProfitMargin(Input):
    """The gross premium that earns a margin on `experience`."""

    type: Annotated[Literal["profit_margin"], about("The premium principle.", "profit_margin")]
    margin: Annotated[
        float,
        *fraction(gt=-1, lt=1),
        about("Profits over premiums, both valued at the hurdle rate.", 0.05, FRACTION),
    ]

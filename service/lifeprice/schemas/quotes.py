"""The request for a quote."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, Strict

from lifeprice.core.ages import AgeBasis
from lifeprice.schemas import limits
from lifeprice.schemas.experience import Experience, ProfitMargin
from lifeprice.schemas.fields import (
    FRACTION,
    MONEY,
    YEARLY_RATE,
    YEARS,
    Age,
    Amount,
    Day,
    Flag,
    Input,
    Multiple,
    Name,
    Probability,
    Rate,
    Scale,
    Years,
    about,
    case,
    fraction,
    picked_by,
    type_of,
    whole,
)
from lifeprice.schemas.lives import Rating, SecondLife
from lifeprice.schemas.mortality import (
    FractionalAge,
    IssueYear,
    Mortality,
    MortalityField,
    SexField,
)
from lifeprice.schemas.rates import (
    ABOUT_RATE_MODEL,
    Method,
    PositiveRate,
    RateModel,
    SimulationSettings,
)
from lifeprice.schemas.terms import (
    DeathBenefits,
    Equivalence,
    Expenses,
    Percentile,
    ReturnOfPremium,
    Rounding,
    SurvivalBenefit,
)

ProductName = Literal[
    "term", "whole_life", "endowment", "pure_endowment", "credit_life", "life_annuity"
]
Frequency = Literal["annual", "semiannual", "quarterly", "monthly", "continuous"]
AmountField = Literal["sum_insured", "annual_payment"]
Extra = Literal["cash_flows", "sensitivities", "distribution"]
YearsOrNone = Annotated[int, *whole(0, limits.LONGEST_TERM)] | None

LONGEST_REFERENCE = 10_000

EXAMPLE = {
    "product": "term",
    "age": 30,
    "sex": "male",
    "term": 20,
    "sum_insured": 100_000_000,
    "rate_model": {
        "type": "vasicek",
        "r0": 0.0475,
        "kappa": 0.21,
        "theta": 0.0457,
        "sigma": 0.0056,
    },
}


def documented_with(example: dict[str, Any]) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [example]})


class IntervalSettings(Input):
    """What the intervals are to cover."""

    confidence: Annotated[
        Probability, about("The chance between `lower` and `upper`.", 0.95, FRACTION)
    ] = 0.95
    lives: Annotated[
        int, *whole(1, 10**15), about("The size of the pool of such policies.", 10000, "policies")
    ] = 10_000
    parameters: Annotated[
        Flag, about("Also bootstrap the calibration. Needs `rate_model.calibrate`.", False)
    ] = False


_USUAL_INTERVALS = IntervalSettings()

Intervals = Annotated[
    Annotated[Flag, case("flag")] | Annotated[IntervalSettings, case("object")],
    picked_by(
        lambda given: "object" if isinstance(given, dict | IntervalSettings) else "flag",
        "must be true, false or an object",
    ),
]

Principle = Annotated[
    Annotated[Literal["equivalence", "percentile"], case("name")]
    | Annotated[Equivalence, case("equivalence")]
    | Annotated[Percentile, case("percentile")]
    | Annotated[ProfitMargin, case("profit_margin")],
    picked_by(
        lambda given: "name" if isinstance(given, str) else type_of(given),
        'must be "equivalence", "percentile", {"type": "percentile", "probability": 0.95} or '
        '{"type": "profit_margin", "margin": 0.05}',
    ),
]


class QuoteRequest(Input):
    """A policy and the basis to price it on.

    `product`, `rate_model`, an age and an amount are required unless a plan supplies them. A field
    that does not apply to the product is refused.
    """

    model_config = documented_with(EXAMPLE)

    plan: Annotated[
        Name | None,
        about("An id from GET /v1/plans, which supplies the product and its basis.", "term-basic"),
    ] = None
    product: Annotated[ProductName | None, about("What the policy pays.", "term")] = None
    age: Annotated[Age | None, about("The age at issue; or give `birth_date`.", 30, YEARS)] = None
    birth_date: Annotated[
        Day | None, about("With `start_date`, instead of `age`.", "1996-05-17")
    ] = None
    start_date: Annotated[
        Day | None, about("The first day of cover; picks a plan's version.", "2026-07-01")
    ] = None
    age_basis: Annotated[
        AgeBasis | None,
        about("How dates become an age; `last_birthday` by default.", "last_birthday"),
    ] = None
    issue_year: IssueYear = None
    sex: SexField = None
    term: Annotated[
        Years | None,
        about("The cover; for `life_annuity`, the payments. Not for `whole_life`.", 20, YEARS),
    ] = None
    term_months: Annotated[
        Annotated[int, *whole(1, 12 * limits.LONGEST_TERM)] | None,
        about("Instead of `term`, for `term` and `credit_life`.", 30, "months"),
    ] = None
    sum_insured: Annotated[
        Amount | None, about("For every product but `life_annuity`.", 100_000_000, MONEY)
    ] = None
    annual_payment: Annotated[
        Amount | None, about("What a `life_annuity` pays in a year.", 12_000_000, MONEY)
    ] = None
    premium_frequency: Annotated[
        Literal[Frequency, "single"] | None,
        about("By default `annual`; `single` for `credit_life` and `life_annuity`.", "monthly"),
    ] = None
    premium_term: Annotated[
        Years | None, about("By default the whole cover, or an annuity's deferral.", 10, YEARS)
    ] = None
    premium_factors: Annotated[
        Scale[Multiple] | None,
        about("Multiplies the premium, by policy year: stepped premiums.", [1, 1, 1.5], "a factor"),
    ] = None
    premium_timing: Annotated[
        Literal["advance", "year_end"],
        about("`year_end`: annual, owed for each year entered alive, paid at its end.", "advance"),
    ] = "advance"
    benefit_timing: Annotated[
        Literal["end_of_year", "end_of_month", "moment_of_death"] | None,
        about(
            "When a death claim is paid: by default `end_of_year`, but `end_of_month` with "
            "`term_months` or `credit_life`.",
            "end_of_year",
        ),
    ] = None
    loan_rate: Annotated[
        PositiveRate | None,
        about("The nominal rate of a `credit_life` loan; 0 is a straight line.", 0.18, YEARLY_RATE),
    ] = None
    payment_frequency: Annotated[
        Frequency | None, about("How a `life_annuity` is paid; `annual` by default.", "monthly")
    ] = None
    payment_timing: Annotated[
        Literal["advance", "arrears"] | None,
        about("When a `life_annuity` is paid; `advance` by default.", "advance"),
    ] = None
    payment_growth: Annotated[
        Rate | None,
        about("A `life_annuity` rises by this after each year of payments.", 0.03, YEARLY_RATE),
    ] = None
    deferral: Annotated[
        YearsOrNone, about("The wait before a `life_annuity` begins; 0 by default.", 15, YEARS)
    ] = None
    guarantee: Annotated[
        YearsOrNone,
        about("Payments that are certain once the deferral is survived; 0 by default.", 10, YEARS),
    ] = None
    death_benefits: Annotated[
        DeathBenefits | None, about("On `credit_life` it replaces `loan_rate`.")
    ] = None
    survival_benefits: Annotated[
        Annotated[list[SurvivalBenefit], Field(max_length=limits.YEARLY_VALUES)] | None,
        about("Staged payments to a survivor.", [{"year": 5, "factor": 0.2}]),
    ] = None
    return_of_premium: Annotated[
        ReturnOfPremium, about("Net premiums are refunded in the net premium, gross in the gross.")
    ] = ReturnOfPremium()
    second_life: Annotated[SecondLife | None, about("Makes the policy one on two lives.")] = None
    rating: Annotated[Rating, about("The first life's extra mortality.")] = Rating()
    expenses: Annotated[Expenses, about("What turns the net premium into the gross.")] = Expenses()
    modal_factor: Annotated[
        Annotated[float, *fraction(gt=0, le=1)] | None,
        about("Makes each payment the yearly-paid premium times this.", 0.09, "a factor"),
    ] = None
    rounding: Annotated[Rounding, about("How `payable` is rounded.")] = Rounding()
    principle: Annotated[Principle, about("How the gross premium is set.", "equivalence")] = (
        "equivalence"
    )
    charged_premium: Annotated[
        Amount | None,
        about(
            "One gross payment as sold. It becomes `premium.gross` and `payable`.", 250000, MONEY
        ),
    ] = None
    solve_for: Annotated[
        AmountField | None,
        about("Find the amount that `charged_premium` buys under the principle.", "sum_insured"),
    ] = None
    experience: Annotated[
        Experience | None, about("What is expected to happen, for profits and best estimates.")
    ] = None
    mortality: MortalityField = "tmi-2019"
    fractional_age: FractionalAge = "udd"
    rate_model: Annotated[RateModel | None, ABOUT_RATE_MODEL] = None
    method: Annotated[
        Method, about("What discounts the cash flows; `exact` is the closed form.", "exact")
    ] = "exact"
    simulation: Annotated[SimulationSettings, about("Applies to `vasicek` and `cir`.")] = (
        SimulationSettings()
    )
    intervals: Annotated[Intervals, about("`false` leaves the intervals out.", True)] = True
    include: Annotated[
        tuple[Extra, ...],
        Field(max_length=10),
        about("Further parts of the answer.", ["cash_flows"]),
    ] = ()
    reference: Annotated[
        Annotated[str, Strict(), Field(max_length=LONGEST_REFERENCE)] | None,
        about("The caller's own text: echoed, and not priced.", "POL-000123"),
    ] = None

    def replaced(self, changes: Mapping[str, Any]) -> Self:
        """As `model_copy`, in a third of its time. The changes are not validated."""
        copy = object.__new__(type(self))
        object.__setattr__(copy, "__dict__", {**self.__dict__, **changes})
        object.__setattr__(
            copy, "__pydantic_fields_set__", self.__pydantic_fields_set__.union(changes)
        )
        object.__setattr__(copy, "__pydantic_extra__", None)
        object.__setattr__(copy, "__pydantic_private__", None)
        return copy

    @property
    def interval_settings(self) -> IntervalSettings | None:
        return _USUAL_INTERVALS if self.intervals is True else self.intervals or None

    @property
    def percentile(self) -> Percentile | None:
        if self.principle == "percentile":
            return Percentile(type="percentile")
        return self.principle if isinstance(self.principle, Percentile) else None

    @property
    def profit_margin(self) -> ProfitMargin | None:
        return self.principle if isinstance(self.principle, ProfitMargin) else None

    @property
    def mortalities(self) -> list[Mortality | None]:
        """Every mortality that the request names."""
        named = [self.mortality, self.second_life.mortality if self.second_life else None]
        if self.experience:
            named += [self.experience.mortality, self.experience.reserve.valuation.mortality]
        return named

    @property
    def amount_field(self) -> AmountField:
        return "annual_payment" if self.product == "life_annuity" else "sum_insured"

"""Requests for many quotes at once: batches, comparisons and rate tables."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field, SkipValidation, TypeAdapter
from typing_extensions import TypedDict

from lifeprice.schemas import limits
from lifeprice.schemas.fields import MONEY, YEARS, Age, Input, Sex, Yearly, Years, about, shown_as
from lifeprice.schemas.problems import Problem
from lifeprice.schemas.quote_answers import Quote, Warnings
from lifeprice.schemas.quotes import EXAMPLE, QuoteRequest

OwnFields = Annotated[object, shown_as(QuoteRequest), SkipValidation]
"""One item's fields. Nothing is checked before they are merged, so that a bad item fails alone."""

SharedFields = Annotated[
    dict[str, Any],
    shown_as(QuoteRequest),
    SkipValidation,
    AfterValidator(TypeAdapter(dict[str, Any]).validate_python),
]
"""Some of a quote's fields, as the caller wrote them. Only their being an object is checked."""

_OVERRIDES = (
    "Each field replaces the shared one whole, and null removes it. A `rate_model` may name only "
    "the parameters that change."
)


class BatchRequest(Input):
    """Many quotes. A bad item fails alone."""

    defaults: Annotated[
        SharedFields, about("Fields that all the items share.", EXAMPLE, default_factory=dict)
    ]
    items: Annotated[
        list[OwnFields],
        about(
            f"Up to {limits.BATCH_ITEMS:,} quotes. {_OVERRIDES}",
            [{"age": 30}, {"age": 45, "sex": "female"}],
        ),
    ]


class FailedItem(TypedDict):
    """An item that could not be priced."""

    error: Annotated[Problem, about("What the item would have been told on its own.")]
    reference: Annotated[str | None, about("The item's own.", "POL-000123")]


class Batch(TypedDict):
    """The outcome of each item."""

    results: Annotated[list[Quote | FailedItem], about("In the order of the items.")]


class ComparisonRequest(Input):
    """One quote, varied."""

    quote: Annotated[SharedFields, about("Fields that all the variants share.", EXAMPLE)]
    variants: Annotated[
        list[OwnFields],
        Field(min_length=1, max_length=limits.VARIANTS),
        about(_OVERRIDES, [{"rate_model": name} for name in ("constant", "vasicek", "cir")]),
    ]


class Difference(TypedDict):
    """A figure less the first variant's."""

    amount: Annotated[float, about("In money.", 1250.5, MONEY)]
    percent: Annotated[float | None, about("Null if the first is 0.", 0.76, "per cent")]


class Differences(TypedDict):
    """How a variant differs from the first."""

    amount: Annotated[Difference, about("Of the sum insured or annual payment.")]
    net_premium: Annotated[Difference, about("Of one net payment.")]
    gross_premium: Annotated[Difference, about("Of one gross payment.")]
    annual_net: Annotated[Difference, about("Of a year's net payments.")]
    annual_gross: Annotated[Difference, about("Of a year's gross payments.")]
    epv_benefits: Annotated[Difference, about("Of the benefits' present value.")]


class ComparedQuote(Quote):
    """A variant's quote."""

    differences: Annotated[Differences, about("From the first variant.")]


class Comparison(TypedDict):
    """The variants side by side."""

    results: Annotated[list[ComparedQuote], about("In the order of the variants.")]


class RateTableRequest(Input):
    """Premiums per 1,000 for every combination of age, term and sex."""

    quote: Annotated[
        SharedFields,
        about(
            "The product and basis. A sum insured is needed only to spread expenses per policy or "
            "per claim, or to meet a plan's limits.",
            {"product": "term", "term": 20, "rate_model": {"type": "constant", "rate": 0.05}},
        ),
    ]
    ages: Annotated[Yearly[Age], about("Ages at issue.", [30, 35, 40], YEARS)]
    terms: Annotated[
        Yearly[Years] | None, about("By default the quote's own, if any.", [10, 20], YEARS)
    ] = None
    sexes: Annotated[
        Annotated[list[Sex], Field(min_length=1, max_length=2)] | None,
        about("By default the quote's own, or else both.", ["male", "female"]),
    ] = None


_PER_MILLE = "per 1,000 of the sum insured"


class RateTableRow(TypedDict):
    """One combination. Premiums are per payment, and null if it cannot be priced."""

    sex: Annotated[Sex, about("The life's sex.", "male")]
    age: Annotated[int, about("The age at issue.", 30, YEARS)]
    term: Annotated[int | None, about("Null for life-long cover or a term in months.", 20, YEARS)]
    net: Annotated[float | None, about("The net premium.", 1.6484, _PER_MILLE)]
    gross: Annotated[float | None, about("The gross premium.", 1.6484, _PER_MILLE)]
    error: Annotated[str | None, about("Why there is no premium.", "age: is outside the plan")]
    variable_per_mille: Annotated[
        float | None,
        about(
            "With `policy_fee`, it gives the gross premium at every amount. Both are null where "
            "that premium is not linear in the amount.",
            1.6484,
            _PER_MILLE,
        ),
    ]
    policy_fee: Annotated[float | None, about("What is added to each payment.", 61500, MONEY)]


class RateTable(TypedDict):
    """Premiums per 1,000."""

    rows: Annotated[list[RateTableRow], about("By sex, then age, then term.")]
    warnings: Warnings

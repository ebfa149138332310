"""The request to fit a law to a table, and its answer."""

from typing import Annotated, Any, Literal

from pydantic import ConfigDict
from typing_extensions import TypedDict

from lifeprice.schemas.fields import FRACTION, YEARLY_RATE, YEARS, Age, Input, Rate, about, shown_as
from lifeprice.schemas.mortality import Law, MortalityField, SexField
from lifeprice.schemas.quote_answers import Warnings

LawName = Literal["gompertz", "makeham", "weibull", "de_moivre"]


class MortalityFitRequest(Input):
    """A law, and the rates to fit it to."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [{"law": "gompertz", "sex": "male", "from_age": 30, "to_age": 80}]
        }
    )

    law: Annotated[LawName, about("The law to fit.", "gompertz")]
    mortality: MortalityField = "tmi-2019"
    sex: SexField = None
    from_age: Annotated[Age, about("The first age whose rate counts.", 30, YEARS)]
    to_age: Annotated[Age, about("The last age whose rate counts.", 80, YEARS)]
    interest_rate: Annotated[
        Rate, about("The effective rate behind `premiums`; the fit has none.", 0.05, YEARLY_RATE)
    ] = 0.05


class FittedRate(TypedDict):
    """One age's chance of dying within a year."""

    age: Annotated[int, about("The age.", 30, YEARS)]
    q: Annotated[float, about("By the table.", 0.00075, "a probability")]
    fitted_q: Annotated[float, about("By the law.", 0.00089, "a probability")]
    error: Annotated[float, about("fitted_q / q - 1.", 0.19, FRACTION)]


class FittedPremium(TypedDict):
    """The yearly net premium of a term insurance of 1,000, paid at the end of the year of death."""

    age: Annotated[int, about("The issue age.", 30, YEARS)]
    term: Annotated[int, about("The term.", 10, YEARS)]
    premium: Annotated[float, about("By the table.", 1.02, "per mille")]
    fitted_premium: Annotated[float, about("By the law.", 1.18, "per mille")]
    error: Annotated[float, about("fitted_premium / premium - 1.", 0.16, FRACTION)]


class MortalityFit(TypedDict):
    """A law fitted to a table, and how far it misses."""

    mortality: Annotated[dict[str, Any], shown_as(Law), about("Ready to post in a quote.")]
    rms_log_error: Annotated[
        float,
        about("The root mean square miss in ln(-ln(1 - q)); 0.1 is about 10%.", 0.18, FRACTION),
    ]
    rates: Annotated[list[FittedRate], about("By age.")]
    premiums: Annotated[
        list[FittedPremium],
        about("For cover over all the fitted ages, then over each ten of them."),
    ]
    warnings: Warnings

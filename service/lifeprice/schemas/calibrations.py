"""What is learnt about rates: a fitted model, and its forecast."""

from typing import Annotated, Any

from pydantic import ConfigDict, Field
from typing_extensions import TypedDict

from lifeprice.schemas.fields import (
    FRACTION,
    PER_YEAR,
    YEARLY_RATE,
    YEARS,
    Input,
    Probability,
    Seed,
    Years,
    about,
    shown_as,
    whole,
)
from lifeprice.schemas.quote_answers import Calibration, HistoryUsed, Warnings
from lifeprice.schemas.rates import ABOUT_RATE_MODEL, ModelObject, RateModel, StochasticModel


class StandardErrors(TypedDict):
    """The estimates' large-sample standard errors."""

    kappa: Annotated[float, about("Of kappa.", 0.2, PER_YEAR)]
    theta: Annotated[float, about("Of theta.", 0.0092, YEARLY_RATE)]
    sigma: Annotated[float, about("Of sigma.", 0.00037, "that of sigma")]


class FittedModel(TypedDict):
    """A model fitted to a history."""

    rate_model: Annotated[
        dict[str, Any],
        shown_as(StochasticModel),
        about("Ready to post in a quote: per year, with r0 the last observation."),
    ]
    std_errors: Annotated[StandardErrors, about("How well the history fixes each parameter.")]
    observations: Annotated[int, about("How many rates were used.", 117, "observations")]
    mean_rate: Annotated[float, about("Their mean.", 0.0493, YEARLY_RATE)]
    mape: Annotated[
        float | None,
        about("The mean relative error one step ahead; null if a rate is 0.", 0.017, FRACTION),
    ]
    log_likelihood: Annotated[
        float, about("By the exact transition density, given the first rate.", 581.2, "nats")
    ]
    aic: Annotated[float, about("6 - 2 log_likelihood; lower is better.", -1156.4, "nats")]
    half_life: Annotated[float, about("The time for a gap to theta to halve.", 3.27, YEARS)]
    calibration: Annotated[HistoryUsed, about("The data that the fit rests on.")]
    warnings: Warnings


class ForecastRequest(Input):
    """A rate model, and how far to look."""

    model_config = ConfigDict(
        json_schema_extra={"examples": [{"rate_model": "vasicek", "years": 10}]}
    )

    rate_model: Annotated[RateModel, ABOUT_RATE_MODEL]
    years: Annotated[Years, about("The horizon.", 10, YEARS)]
    steps_per_year: Annotated[
        int, *whole(1, 52), about("The spacing of the times.", 12, PER_YEAR)
    ] = 12
    quantiles: Annotated[
        tuple[Probability, ...],
        Field(max_length=21),
        about("The levels of the fan.", [0.025, 0.5, 0.975], FRACTION),
    ] = (0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975)
    paths: Annotated[int, *whole(0, 100), about("How many sample paths.", 10, "paths")] = 10
    seed: Annotated[Seed, about("The same seed gives the same sample paths.", 0)] = 0


def _by_time(meaning: str, unit: str = YEARLY_RATE) -> Any:
    return about(f"{meaning} One for each of `times`.", [0.0475, 0.0474], unit)


class Quantile(TypedDict):
    """One line of the fan."""

    level: Annotated[float, about("The chance of a lower rate.", 0.975, FRACTION)]
    rates: Annotated[list[float], _by_time("The short rate's quantile.")]


class Forecast(TypedDict):
    """The short rate over time. For `constant` and `curve` it is the effective forward rate."""

    rate_model: Annotated[
        dict[str, Any], shown_as(ModelObject), about("With any calibration resolved.")
    ]
    times: Annotated[list[float], about("From today.", [0, 0.25], YEARS)]
    mean: Annotated[list[float], _by_time("The short rate's mean.")]
    std_dev: Annotated[list[float], _by_time("Its standard deviation.")]
    quantiles: Annotated[list[Quantile], about("The fan, in closed form.")]
    sample_paths: Annotated[
        list[list[float]],
        about("Simulated rates, by path and time.", [[0.0475, 0.049]], YEARLY_RATE),
    ]
    bond_prices: Annotated[list[float], _by_time("The value today of 1 paid then.", "a factor")]
    yields: Annotated[list[float], _by_time("Continuously compounded zero-coupon yields.")]
    effective_yields: Annotated[list[float], _by_time("The same, compounded yearly.")]
    calibration: Calibration
    warnings: Warnings

"""How a request describes interest: a rate model, or the history to fit one to."""

from typing import Annotated, Literal, get_args

from pydantic import ConfigDict, Field

from lifeprice.core.interest.calibration import Estimator
from lifeprice.core.interest.scenarios import Scheme
from lifeprice.schemas import limits
from lifeprice.schemas.fields import (
    PER_YEAR,
    YEARLY_RATE,
    YEARS,
    Input,
    Month,
    Name,
    Number,
    Rate,
    Seed,
    about,
    case,
    fraction,
    picked_by,
    type_of,
    whole,
)

DEFAULT_SERIES = "bi-7drr"
MOST_TENORS = 600
LONGEST_TENOR = limits.YEARLY_VALUES
CLOSEST_TENORS = 0.001
"""Years: less than a day."""

CurveKind = Literal["spot", "forward", "par"]
CouponsPerYear = Annotated[int, *whole(1, 12)]
Tenor = Annotated[Number, Field(ge=CLOSEST_TENORS, le=LONGEST_TENOR)]
Speed = Annotated[Number, Field(ge=0, le=1000)]
PositiveRate = Annotated[float, *fraction(ge=0, lt=1)]
Kappa = Annotated[
    Speed | None,
    about("The speed of mean reversion.", 0.21, PER_YEAR),
]
_R0 = about("Today's continuously compounded short rate.", 0.0475, YEARLY_RATE)
_THETA = about("The level that the rate reverts to.", 0.0457, YEARLY_RATE)


class History(Input):
    """Evenly spaced rates: a window of a loaded series, or the caller's own."""

    series: Annotated[
        Name | None,
        about("An id from GET /v1/rate-series; `bi-7drr` if there are no `rates`.", DEFAULT_SERIES),
    ] = None
    from_: Annotated[
        Month | None, about("The series' first month to use.", "2016-04", alias="from")
    ] = None
    to: Annotated[Month | None, about("The series' last month to use.", "2025-12")] = None
    rates: Annotated[
        Annotated[list[Rate], Field(min_length=1, max_length=limits.OBSERVATIONS)] | None,
        about("The caller's rates, oldest first.", [0.0575, 0.055, 0.0525], YEARLY_RATE),
    ] = None
    observations_per_year: Annotated[
        Annotated[Number, Field(ge=0.1, le=400)] | None,
        about("Required with `rates`: 12 for monthly data.", 12, PER_YEAR),
    ] = None
    estimator: Annotated[Estimator, about("Least squares, or exact maximum likelihood.", "ols")] = (
        "ols"
    )


class CalibrationRequest(History):
    """A model, and the history to fit it to."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"model": "vasicek", "series": DEFAULT_SERIES, "from": "2016-04", "to": "2025-12"}
            ]
        }
    )

    model: Annotated[Literal["vasicek", "cir"], about("The model to fit.", "vasicek")]


Calibrate = Annotated[
    History | None,
    about("Fit the parameters to a history instead of giving them; r0 defaults to its last rate."),
]


class ConstantModel(Input):
    """One effective yearly rate: D(t) = (1 + rate)^-t."""

    type: Annotated[Literal["constant"], about("The kind of rate model.", "constant")]
    rate: Annotated[Rate | None, about("May be 0 or negative.", 0.04928, YEARLY_RATE)] = None
    calibrate: Annotated[History | None, about("Use a history's mean as the rate.")] = None


class SmithWilsonSettings(Input):
    """A smooth curve through the nodes, whose forward rate tends to an ultimate one."""

    ufr: Annotated[Rate, about("The ultimate forward rate, effective.", 0.055, YEARLY_RATE)]
    alpha: Annotated[
        Number, about("The speed at which it is neared.", 0.1, PER_YEAR, ge=0.001, le=100)
    ]


class CurveModel(Input):
    """A yield curve: `kind` and `rates`, or the `id` of a loaded one.

    Unless `smith_wilson` is given, discount is log-linear between tenors and the last forward rate
    holds after them.
    """

    type: Annotated[Literal["curve"], about("The kind of rate model.", "curve")]
    kind: Annotated[
        CurveKind | None,
        about("Effective spot or forward rates, or the yields of bonds priced at 1.", "spot"),
    ] = None
    rates: Annotated[
        Annotated[list[Rate], Field(min_length=1, max_length=MOST_TENORS)] | None,
        about("One for each tenor.", [0.05, 0.055, 0.06], YEARLY_RATE),
    ] = None
    tenors: Annotated[
        Annotated[list[Tenor], Field(min_length=1, max_length=MOST_TENORS)] | None,
        about("Rising times; by default 1, 2, ...", [0.5, 2, 10], YEARS),
    ] = None
    coupons_per_year: Annotated[
        CouponsPerYear | None, about("Required with `par`: how often the bonds pay.", 2, PER_YEAR)
    ] = None
    smith_wilson: Annotated[
        SmithWilsonSettings | None, about("Join the tenors, and go beyond them, by Smith-Wilson.")
    ] = None
    id: Annotated[
        Name | None,
        about("An id from GET /v1/curves, in place of the figures.", "igsyc-2025-12-30"),
    ] = None


class VasicekModel(Input):
    """dr = kappa (theta - r) dt + sigma dW. Give all four parameters, or `calibrate`."""

    type: Annotated[Literal["vasicek"], about("The kind of rate model.", "vasicek")]
    r0: Annotated[Rate | None, _R0] = None
    kappa: Kappa = None
    theta: Annotated[Rate | None, _THETA] = None
    sigma: Annotated[
        PositiveRate | None, about("The rate's volatility.", 0.0056, "a rate per √year")
    ] = None
    calibrate: Calibrate = None


class CirModel(Input):
    """dr = kappa (theta - r) dt + sigma √r dW. Give all four parameters, or `calibrate`."""

    type: Annotated[Literal["cir"], about("The kind of rate model.", "cir")]
    r0: Annotated[PositiveRate | None, _R0] = None
    kappa: Kappa = None
    theta: Annotated[PositiveRate | None, _THETA] = None
    sigma: Annotated[
        Annotated[float, *fraction(ge=0, le=2)] | None,
        about("The rate's volatility, over √r.", 0.026, "√rate per √year"),
    ] = None
    calibrate: Calibrate = None


class HullWhiteModel(Input):
    """Normal rates that move about a curve. The exact premium is the curve's own."""

    type: Annotated[Literal["hull_white"], about("The kind of rate model.", "hull_white")]
    curve: Annotated[CurveModel, about("Today's curve, which the paths average to.")]
    kappa: Annotated[Speed, about("The speed of mean reversion.", 0.1, PER_YEAR)]
    sigma: Annotated[PositiveRate, about("The rate's volatility.", 0.01, "a rate per √year")]


Shorthand = Literal["constant", "vasicek", "cir"]
StochasticModel = VasicekModel | CirModel
ModelObject = ConstantModel | CurveModel | StochasticModel | HullWhiteModel
RateModel = Annotated[
    Annotated[Shorthand, case("name")]
    | Annotated[ConstantModel, case("constant")]
    | Annotated[CurveModel, case("curve")]
    | Annotated[VasicekModel, case("vasicek")]
    | Annotated[CirModel, case("cir")]
    | Annotated[HullWhiteModel, case("hull_white")],
    picked_by(
        lambda given: type_of(given) or (given in get_args(Shorthand) and "name"),
        "must be 'constant', 'vasicek' or 'cir'; or an object whose type is constant, curve, "
        'vasicek, cir or hull_white, such as {"type": "constant", "rate": 0.05} or, for a loaded '
        'curve, {"type": "curve", "id": "igsyc-2025-12-30"}',
    ),
]
ABOUT_RATE_MODEL = about(
    "How money is discounted. A bare name calibrates that model on all of `bi-7drr`.",
    {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.0056},
)
Method = Literal["exact", "monte_carlo", "expected_path", "average_rate"]


class SimulationSettings(Input):
    """How rate paths are drawn, for `monte_carlo` and for the interest-rate interval."""

    paths: Annotated[
        int,
        *whole(10, limits.PATHS),
        about("Rounded up to an even number where paths come in pairs.", 10000, "paths"),
    ] = 10_000
    seed: Annotated[Seed, about("The same seed gives the same paths.", 0)] = 0
    scheme: Annotated[
        Scheme, about("The true transition law, or plain Euler-Maruyama steps.", "exact")
    ] = "exact"
    steps_per_year: Annotated[
        Annotated[int, *whole(1, 10_000)] | None,
        about("By default 12 for `euler`; for `exact`, what the cash flows need.", 12, PER_YEAR),
    ] = None

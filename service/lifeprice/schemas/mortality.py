"""How a request describes mortality."""

from typing import Annotated, Literal

from pydantic import Field

from lifeprice.core.mortality import lives
from lifeprice.schemas.fields import (
    PER_YEAR,
    YEARS,
    Age,
    Flag,
    Input,
    Name,
    Number,
    Sex,
    Yearly,
    about,
    case,
    picked_by,
    type_of,
)

DeathRate = Annotated[Number, Field(ge=0, le=1)]
Level = Annotated[Number, Field(gt=0, le=10)]
Growth = Annotated[Number, Field(ge=1, le=2)]
Close = Annotated[Flag, about("Set the table's last rate to 1, with a warning.", False)]


class LoadedTable(Input):
    """A table that the service has loaded."""

    type: Annotated[Literal["table"], about("The kind of mortality.", "table")]
    id: Annotated[Name, about("An id from GET /v1/mortality-tables.", "tmi-2019")]
    close: Close = False


class SelectRates(Input):
    """Rates that apply in the first years after a life is accepted."""

    start_age: Annotated[Age, about("The issue age of the first row.", 30, YEARS)]
    qx: Annotated[
        Yearly[Yearly[DeathRate]],
        about("A row for each issue age, by policy year.", [[0.0005, 0.0007]], "a probability"),
    ]


class CustomTable(Input):
    """The caller's own yearly death rates."""

    type: Annotated[Literal["custom"], about("The kind of mortality.", "custom")]
    start_age: Annotated[Age, about("The age of the first rate.", 30, YEARS)]
    qx: Annotated[
        Yearly[DeathRate],
        about("The chance of dying within a year, by age.", [0.001, 0.002, 1], "a probability"),
    ]
    select: Annotated[
        SelectRates | None, about("Select rates; `qx` then holds the ultimate ones.")
    ] = None
    close: Close = False


class DeMoivreLaw(Input):
    """A force of mortality of 1 / (omega - x) at age x."""

    type: Annotated[Literal["de_moivre"], about("The kind of mortality.", "de_moivre")]
    omega: Annotated[Number, about("The age that nobody reaches.", 100, YEARS, gt=0, le=300)]


class GompertzLaw(Input):
    """A force of mortality of B c^x at age x."""

    type: Annotated[Literal["gompertz"], about("The kind of mortality.", "gompertz")]
    B: Annotated[Level, about("The force at age 0.", 0.00005, PER_YEAR)]
    c: Annotated[Growth, about("The growth of the force with each year of age.", 1.1, "a factor")]


class MakehamLaw(Input):
    """A force of mortality of A + B c^x at age x."""

    type: Annotated[Literal["makeham"], about("The kind of mortality.", "makeham")]
    A: Annotated[Number, about("The force at every age.", 0.00022, PER_YEAR, ge=0, le=10)]
    B: Annotated[Number, about("The ageing force at age 0.", 2.7e-6, PER_YEAR, ge=0, le=10)]
    c: Annotated[Growth, about("Its growth with each year of age.", 1.124, "a factor")]


class WeibullLaw(Input):
    """A force of mortality of k x^n at age x."""

    type: Annotated[Literal["weibull"], about("The kind of mortality.", "weibull")]
    k: Annotated[Level, about("The force at age 1.", 2e-11, PER_YEAR)]
    n: Annotated[Number, about("The power of age.", 5, "an exponent", ge=0, le=30)]


Mortality = Annotated[
    Annotated[Name, case("id")]
    | Annotated[LoadedTable, case("table")]
    | Annotated[CustomTable, case("custom")]
    | Annotated[DeMoivreLaw, case("de_moivre")]
    | Annotated[GompertzLaw, case("gompertz")]
    | Annotated[MakehamLaw, case("makeham")]
    | Annotated[WeibullLaw, case("weibull")],
    picked_by(
        lambda given: "id" if isinstance(given, str) else type_of(given),
        "must be a table's id, or an object whose type is table, custom, de_moivre, gompertz, "
        "makeham or weibull",
    ),
]
MortalityField = Annotated[
    Mortality, about("A loaded table's id, `sult`, the caller's own rates, or a law.", "tmi-2019")
]
FractionalAge = Annotated[
    lives.FractionalAge, about("How a table's deaths fall within each year. Laws are exact.", "udd")
]
SexField = Annotated[Sex | None, about("Required when the table is by sex.", "male")]

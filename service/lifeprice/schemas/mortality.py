"""How a request describes mortality."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from lifeprice.core.mortality import lives
from lifeprice.core.mortality.fitting import FASTEST_GROWTH, HIGHEST_POWER, LARGEST_OMEGA
from lifeprice.schemas.fields import (
    PER_YEAR,
    YEARLY_RATE,
    YEARS,
    Age,
    Flag,
    Input,
    Name,
    Number,
    Rate,
    Sex,
    Yearly,
    about,
    case,
    picked_by,
    type_of,
    whole,
)

DeathRate = Annotated[Number, Field(ge=0, le=1)]
Level = Annotated[Number, Field(gt=0, le=10)]
Growth = Annotated[Number, Field(ge=1, le=FASTEST_GROWTH)]
Close = Annotated[Flag, about("Set the table's last rate to 1, with a warning.", False)]
CalendarYear = Annotated[int, *whole(1800, 2300)]
Tabulated = Annotated[
    Flag | None,
    AfterValidator(lambda flag: flag or None),
    about("Take a law's yearly rates as a table, so that `fractional_age` applies.", True),
]


class ImprovementScale(Input):
    """Yearly falls in mortality, by age and calendar year. The edge rows and columns repeat."""

    start_age: Annotated[Age, about("The age of the first row.", 40, YEARS)]
    start_year: Annotated[
        CalendarYear | None, about("The year of the first column, if there are several.", 2020)
    ] = None
    rates: Annotated[
        Yearly[Yearly[Rate]],
        about("A row for each age and a column for each year.", [[0.012, 0.01]], YEARLY_RATE),
    ]


class Improvement(Input):
    """How death rates fall with the calendar year. Give `rate` or `scale`."""

    base_year: Annotated[CalendarYear, about("The year that the table's rates are for.", 2019)]
    rate: Annotated[
        Rate | None, about("The fall in q each year, at every age.", 0.01, YEARLY_RATE)
    ] = None
    scale: Annotated[ImprovementScale | None, about("Falls by age and year.")] = None


Improving = Annotated[
    Improvement | None, about("Lets the rates fall year by year; needs `issue_year`.")
]


class LoadedTable(Input):
    """A table that the service has loaded."""

    type: Annotated[Literal["table"], about("The kind of mortality.", "table")]
    id: Annotated[Name, about("An id from GET /v1/mortality-tables.", "tmi-2019")]
    close: Close = False
    improvement: Improving = None
    tabulated: Tabulated = None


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
    improvement: Improving = None


class DeMoivreLaw(Input):
    """A force of mortality of 1 / (omega - x) at age x."""

    type: Annotated[Literal["de_moivre"], about("The kind of mortality.", "de_moivre")]
    omega: Annotated[
        Number, about("The age that nobody reaches.", 100, YEARS, gt=0, le=LARGEST_OMEGA)
    ]
    tabulated: Tabulated = None


class GompertzLaw(Input):
    """A force of mortality of B c^x at age x."""

    type: Annotated[Literal["gompertz"], about("The kind of mortality.", "gompertz")]
    B: Annotated[Level, about("The force at age 0.", 0.00005, PER_YEAR)]
    c: Annotated[Growth, about("The growth of the force with each year of age.", 1.1, "a factor")]
    tabulated: Tabulated = None


class MakehamLaw(Input):
    """A force of mortality of A + B c^x at age x."""

    type: Annotated[Literal["makeham"], about("The kind of mortality.", "makeham")]
    A: Annotated[Number, about("The force at every age.", 0.00022, PER_YEAR, ge=0, le=10)]
    B: Annotated[Number, about("The ageing force at age 0.", 2.7e-6, PER_YEAR, ge=0, le=10)]
    c: Annotated[Growth, about("Its growth with each year of age.", 1.124, "a factor")]
    tabulated: Tabulated = None


class WeibullLaw(Input):
    """A force of mortality of k x^n at age x."""

    type: Annotated[Literal["weibull"], about("The kind of mortality.", "weibull")]
    k: Annotated[Level, about("The force at age 1.", 2e-11, PER_YEAR)]
    n: Annotated[Number, about("The power of age.", 5, "an exponent", ge=0, le=HIGHEST_POWER)]
    tabulated: Tabulated = None


def _kind(given: object) -> object:
    return "id" if isinstance(given, str) else type_of(given)


Law = DeMoivreLaw | GompertzLaw | MakehamLaw | WeibullLaw
_TableOrLaw = (
    Annotated[Name, case("id")]
    | Annotated[LoadedTable, case("table")]
    | Annotated[CustomTable, case("custom")]
    | Annotated[DeMoivreLaw, case("de_moivre")]
    | Annotated[GompertzLaw, case("gompertz")]
    | Annotated[MakehamLaw, case("makeham")]
    | Annotated[WeibullLaw, case("weibull")]
)
_REMEDY = "must be a table's id, or an object whose type is table, custom, {}de_moivre, gompertz, "
_REMEDY += "makeham or weibull"
TableOrLaw = Annotated[_TableOrLaw, picked_by(_kind, _REMEDY.format(""))]


class BySex(Input):
    """A table or a law for each sex. The `tables` of an import fit as they come."""

    type: Annotated[Literal["by_sex"], about("The kind of mortality.", "by_sex")]
    male: Annotated[TableOrLaw | None, about("The mortality of men.", "tmi-2019")] = None
    female: Annotated[TableOrLaw | None, about("The mortality of women.", "tmi-2011")] = None
    unisex: Annotated[
        TableOrLaw | None, about("The mortality of a life that has neither.", "sult")
    ] = None


Mortality = Annotated[
    _TableOrLaw | Annotated[BySex, case("by_sex")], picked_by(_kind, _REMEDY.format("by_sex, "))
]
MortalityField = Annotated[
    Mortality, about("A loaded table's id, `sult`, the caller's own rates, or a law.", "tmi-2019")
]
FractionalAge = Annotated[
    lives.FractionalAge,
    about("How a table's deaths fall within each year. A law is exact unless `tabulated`.", "udd"),
]
IssueYear = Annotated[
    CalendarYear | None,
    about("The calendar year of the first policy year; only `improvement` needs it.", 2026),
]
SexField = Annotated[Sex | None, about("Required when the table is by sex.", "male")]

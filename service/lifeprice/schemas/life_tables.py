"""The request for a life table, and its answer."""

from typing import Annotated

from pydantic import ConfigDict
from typing_extensions import TypedDict

from lifeprice.schemas.fields import PER_YEAR, YEARS, Age, Amount, Input, about
from lifeprice.schemas.mortality import FractionalAge, IssueYear, MortalityField, SexField
from lifeprice.schemas.quote_answers import Calibration, Warnings
from lifeprice.schemas.rates import ABOUT_RATE_MODEL, RateModel


class LifeTableRequest(Input):
    """The mortality and interest to tabulate."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {
                    "mortality": "tmi-2019",
                    "sex": "male",
                    "rate_model": {"type": "constant", "rate": 0.05},
                }
            ]
        }
    )

    mortality: MortalityField = "tmi-2019"
    sex: SexField = None
    fractional_age: FractionalAge = "udd"
    rate_model: Annotated[RateModel, ABOUT_RATE_MODEL]
    start_age: Annotated[
        Age | None,
        about("The first row, and a select table's issue age; by default the lowest.", 20, YEARS),
    ] = None
    issue_year: IssueYear = None
    radix: Annotated[Amount, about("`l` in the first row.", 100000, "lives")] = 100_000.0


class LifeTableRow(TypedDict):
    """One age x. v is the discount factor."""

    age: Annotated[int, about("x.", 30, YEARS)]
    q: Annotated[float, about("The chance of dying within a year.", 0.00075, "a probability")]
    p: Annotated[float, about("1 - q.", 0.99925, "a probability")]
    l: Annotated[float, about("Those alive at x.", 98300, "lives")]  # noqa: E741
    d: Annotated[float, about("Those who die within the year.", 73.7, "lives")]
    force: Annotated[
        float | None, about("The force of mortality at x; null if infinite.", 0.00075, PER_YEAR)
    ]
    expectation: Annotated[float, about("The complete expectation of life.", 49.6, YEARS)]
    curtate_expectation: Annotated[float, about("In whole years lived.", 49.1, YEARS)]
    D: Annotated[float, about("v(x) l.", 22744, "lives")]
    N: Annotated[float, about("The sum of D from x on.", 423000, "lives")]
    C: Annotated[float, about("v(x + 1) d.", 16.2, "lives")]
    M: Annotated[float, about("The sum of C from x on.", 2600, "lives")]


class LifeTable(TypedDict):
    """A life table with commutation columns."""

    rows: Annotated[list[LifeTableRow], about("By age, until nobody is left.")]
    calibration: Calibration
    warnings: Warnings

"""How a request describes the lives insured."""

from typing import Annotated, Literal

from lifeprice.schemas import limits
from lifeprice.schemas.fields import (
    FRACTION,
    YEARS,
    Age,
    Input,
    Multiple,
    Scale,
    Share,
    about,
    whole,
)
from lifeprice.schemas.mortality import Mortality, SexField


class Rating(Input):
    """Extra mortality: q' = min(1, multiplier q + extra_per_mille / 1000). A q of 1 stays 1."""

    multiplier: Annotated[
        Scale[Multiple], about("Multiplies each death rate, by policy year.", 1.5, "a factor")
    ] = 1.0
    extra_per_mille: Annotated[
        Scale[Multiple], about("Is added to each death rate, by policy year.", [2, 0], "per 1,000")
    ] = 0.0
    age_shift: Annotated[
        int,
        *whole(-limits.OLDEST_AGE, limits.OLDEST_AGE),
        about("The life is priced as this much older.", 3, YEARS),
    ] = 0


class SecondLife(Input):
    """Another, independent life. Premiums run while the status lasts."""

    age: Annotated[Age, about("The second life's age at issue.", 28, YEARS)]
    sex: SexField = None
    rating: Annotated[Rating, about("The second life's extra mortality.")] = Rating()
    mortality: Annotated[Mortality | None, about("By default the quote's.", "tmi-2019")] = None
    status: Annotated[
        Literal["first_death", "last_survivor", "reversionary"],
        about(
            "The death at which the policy ends. A `reversionary` annuity is paid to the second "
            "life only while the first is dead, and its premiums run while both live.",
            "first_death",
        ),
    ]
    survivor_share: Annotated[
        Share | None,
        about(
            "Of a `last_survivor` annuity, what the second life is paid once the first has died; "
            "1 by default.",
            0.6,
            FRACTION,
        ),
    ] = None

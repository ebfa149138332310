"""From a request's lives to the status that a policy depends on."""

from typing import NamedTuple

import numpy as np

from lifeprice.cases.mortality import MortalityBasis
from lifeprice.core.arrays import Floats, Ints, Scale, extremes
from lifeprice.core.errors import InputError, within
from lifeprice.core.mortality.lives import Life, Status
from lifeprice.core.mortality.pairs import FirstDeath, LastSurvivor
from lifeprice.core.mortality.rating import Rating
from lifeprice.schemas import lives as stated
from lifeprice.schemas.fields import Sex, as_scale
from lifeprice.schemas.quotes import QuoteRequest


class Lives(NamedTuple):
    """One first life or many. Any figure but the age may be left to the request."""

    age: Ints
    multiplier: Floats | None = None
    extra_per_mille: Floats | None = None


def status_of(request: QuoteRequest, mortality: MortalityBasis, lives: Lives) -> Status:
    first, other = _life(mortality, lives, request.sex, request.rating), request.second_life
    if other is None:
        return first
    with within("second_life"):
        second = _life(
            mortality, Lives(np.full_like(lives.age, other.age)), other.sex, other.rating
        )
    return (FirstDeath if other.status == "first_death" else LastSurvivor)(first, second)


def _life(mortality: MortalityBasis, lives: Lives, sex: Sex | None, rating: stated.Rating) -> Life:
    allowed, ages = mortality.ages(sex), lives.age
    if rating.age_shift:
        ages = np.asarray(ages + rating.age_shift)
    if not all(age in allowed for age in extremes(ages)):
        shifted = " after rating.age_shift" if rating.age_shift else ""
        raise InputError(
            "age",
            f"must be from {allowed.start} to {allowed.stop - 1}{shifted} for this mortality",
            "outside_table",
        )
    rated = Rating(
        _by_year(rating.multiplier, lives.multiplier),
        _by_year(rating.extra_per_mille, lives.extra_per_mille),
    )
    return mortality.life(ages, sex, () if rated.is_standard else (rated,))


def _by_year(shared: float | list[float], own: Floats | None) -> Scale | Floats:
    return as_scale(shared) if own is None else own[..., None]

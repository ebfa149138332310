"""From a request's lives to the status that a policy depends on."""

import numpy as np

from lifeprice.cases.mortality import MortalityBasis
from lifeprice.core.arrays import Ints
from lifeprice.core.errors import InputError, within
from lifeprice.core.mortality.lives import Life, Status
from lifeprice.core.mortality.pairs import FirstDeath, LastSurvivor
from lifeprice.core.mortality.rating import Rating
from lifeprice.schemas import lives as stated
from lifeprice.schemas.fields import Sex, as_scale
from lifeprice.schemas.quotes import QuoteRequest


def status_of(request: QuoteRequest, mortality: MortalityBasis, ages: Ints) -> Status:
    """The request's lives, the first of which has any of these ages."""
    first, other = _life(mortality, ages, request.sex, request.rating), request.second_life
    if other is None:
        return first
    with within("second_life"):
        second = _life(mortality, np.full_like(ages, other.age), other.sex, other.rating)
    return (FirstDeath if other.status == "first_death" else LastSurvivor)(first, second)


def _life(mortality: MortalityBasis, ages: Ints, sex: Sex | None, rating: stated.Rating) -> Life:
    allowed, rated = mortality.ages(sex), ages + rating.age_shift
    if rated.min() < allowed.start or rated.max() >= allowed.stop:
        shifted = " after rating.age_shift" if rating.age_shift else ""
        raise InputError(
            "age",
            f"must be from {allowed.start} to {allowed.stop - 1}{shifted} for this mortality",
            "outside_table",
        )
    extra = Rating(as_scale(rating.multiplier), as_scale(rating.extra_per_mille))
    return mortality.life(rated, sex, () if extra == Rating() else (extra,))

"""From a request's lives to the status that a policy depends on."""

from typing import NamedTuple

import numpy as np

from lifeprice.cases.checks import required
from lifeprice.cases.mortality import MortalityBasis
from lifeprice.core.arrays import Floats, Ints, Scale, extremes
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.mortality.either_sex import EitherSex
from lifeprice.core.mortality.lives import Life, Status
from lifeprice.core.mortality.pairs import FirstDeath, LastSurvivor, Reversionary
from lifeprice.core.mortality.rating import Rating
from lifeprice.schemas import lives as stated
from lifeprice.schemas.fields import Sex, as_scale
from lifeprice.schemas.mortality import BySex
from lifeprice.schemas.quotes import QuoteRequest

SEXES: tuple[Sex, ...] = "male", "female"
ONE_TABLE = notice(
    "one_table_for_both_sexes",
    "men and women are priced on the same death rates; if that is not meant, give a mortality of "
    "type by_sex",
)
ISSUE_YEAR_UNUSED = notice("no_effect", "issue_year has no effect: no mortality has an improvement")
_USUAL_TABLE = QuoteRequest().mortality
_INSURED_LIVES = notice(
    "insured_lives_table",
    f"{_USUAL_TABLE} describes insured lives and has no trend; annuitants tend to live longer, so "
    "this annuity may be priced too low. Use an annuitants' table, or add an improvement",
)


class Lives(NamedTuple):
    """One first life or many. Any figure but the age may be left to the request."""

    age: Ints
    multiplier: Floats | None = None
    extra_per_mille: Floats | None = None
    issue_year: Ints | None = None
    sex: Ints | None = None
    """Places in SEXES."""

    def sexes(self, request: QuoteRequest) -> list[Sex | None]:
        """Those that occur."""
        if self.sex is None:
            return [request.sex]
        return [*dict.fromkeys(SEXES[each] for each in extremes(self.sex))]


def improves(request: QuoteRequest) -> bool:
    """Whether any of the request's mortality changes with the calendar year."""
    return any(map(_improves, request.mortalities))


def _improves(given: object) -> bool:
    if type(given) is BySex:
        return any(_improves(each) for _, each in given)
    return getattr(given, "improvement", None) is not None


def status_of(request: QuoteRequest, tables: tuple[MortalityBasis, ...], lives: Lives) -> Status:
    """`tables` holds each life's mortality."""
    if lives.issue_year is None and request.issue_year is not None:
        lives = lives._replace(issue_year=np.array(request.issue_year))
    first, *women = (_life(tables[0], lives, sex, request.rating) for sex in lives.sexes(request))
    if women and lives.sex is not None:
        first = EitherSex(first.ages, (), first, women[0], lives.sex == SEXES.index("female"))
    other = request.second_life
    if other is None:
        return first
    if tables[1].improves:
        required(lives.issue_year, "issue_year", "because the second life's mortality improves")
    lives = Lives(np.full_like(lives.age, other.age), issue_year=lives.issue_year)
    with within("second_life"):
        second = _life(tables[1], lives, other.sex, other.rating)
    if other.status == "last_survivor":
        return LastSurvivor(
            first, second, 1.0 if other.survivor_share is None else other.survivor_share
        )
    return (FirstDeath if other.status == "first_death" else Reversionary)(first, second)


def table_warnings(
    request: QuoteRequest, tables: tuple[MortalityBasis, ...], lives: Lives
) -> list[Notice]:
    found = list({each["message"]: each for table in tables for each in table.warnings}.values())
    other = request.second_life
    sexes = {*lives.sexes(request), *([other.sex] if other and not other.mortality else [])}
    if len(sexes) > 1 and tables[0].same_for_both_sexes:
        found.append(ONE_TABLE)
    if request.product == "life_annuity" and any(each.stated == _USUAL_TABLE for each in tables):
        found.append(_INSURED_LIVES)
    return found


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
    return mortality.life(ages, sex, () if rated.is_standard else (rated,), lives.issue_year)


def _by_year(shared: float | list[float], own: Floats | None) -> Scale | Floats:
    return as_scale(shared) if own is None else own[..., None]

"""The limits of a plan."""

from typing import Annotated

from lifeprice.schemas.fields import MONEY, YEARS, Age, Amount, Input, Number, about


def _least(what: str, example: float, unit: str) -> object:
    return about(f"The lowest {what}.", example, unit)


def _most(what: str, example: float, unit: str) -> object:
    return about(f"The highest {what}.", example, unit)


class PlanLimits(Input):
    """Inclusive bounds on the policies that a plan sells. Ages are before any rating's shift."""

    min_age: Annotated[Age | None, _least("age at entry", 18, YEARS)] = None
    max_age: Annotated[Age | None, _most("age at entry", 60, YEARS)] = None
    max_expiry_age: Annotated[Age | None, _most("age at entry plus term", 75, YEARS)] = None
    min_term: Annotated[Number | None, _least("term", 5, YEARS)] = None
    max_term: Annotated[Number | None, _most("term", 30, YEARS)] = None
    min_sum_insured: Annotated[Amount | None, _least("sum or annual payment", 5e7, MONEY)] = None
    max_sum_insured: Annotated[Amount | None, _most("sum or annual payment", 2e9, MONEY)] = None
    min_premium: Annotated[Amount | None, _least("payable amount of one payment", 5e4, MONEY)] = (
        None
    )

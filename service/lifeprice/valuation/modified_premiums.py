"""Which policies a modified reserve method applies to, and its premiums."""

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.contracts import Terms
from lifeprice.core.arrays import Values
from lifeprice.core.errors import InputError
from lifeprice.core.modified import ModifiedPremiums, Modifier
from lifeprice.schemas.valuation import ReserveBasis

_AGAINST_WHOLE_LIFE = {
    "commissioners": Modifier.commissioners,
    "illinois": Modifier.illinois,
    "canadian": Modifier.canadian,
}
_METHODS = {
    "full_preliminary_term": Modifier.full_preliminary_term,
    "new_jersey": Modifier.new_jersey,
    **_AGAINST_WHOLE_LIFE,
}


def check_method(method: str, settings: ReserveBasis, terms: Terms) -> None:
    """Refuse a method that does not suit the contract. Fields are named as within `reserve`."""
    if method != "zillmer":
        for name in ("zillmer_per_mille", "zillmer_years"):
            if getattr(settings, name) is not None:
                raise not_applicable(name, f"applies to the zillmer method, not to {method}")
        if method not in _METHODS:
            return
    policy = terms.policy
    if policy.premiums.year_end:
        raise not_applicable("method", f"{method} needs premiums that are paid in advance")
    if method in _AGAINST_WHOLE_LIFE and policy.product.annuity:
        message = f"{method} compares with whole-life cover, which has no meaning for an annuity"
        raise not_applicable("method", message)


def paying_years(case: Case) -> Values:
    """The policy years in which each contract has a premium."""
    return np.ceil(case.terms.policy.premium_years(case.projection.cover))


def modified_premiums(case: Case, method: str, settings: ReserveBasis) -> ModifiedPremiums | None:
    """For an amount of 1; None for an unmodified method. Fields are named as within `reserve`."""
    check_method(method, settings, case.terms)
    if method != "zillmer" and method not in _METHODS:
        return None
    shortest = int(np.min(paying_years(case)))
    if shortest < 2:
        raise not_applicable("method", f"{method} needs premiums in at least 2 years")
    modifier = Modifier(case.projection, case.interest.curve_to, case.points)
    if method == "zillmer":
        if (settings.zillmer_years or 0) > shortest:
            message = f"cannot be longer than the premium term of {shortest} years"
            raise InputError("zillmer_years", message)
        if settings.zillmer_years == 1:
            raise InputError("zillmer_years", "must be at least 2, to leave a renewal premium")
        per_mille = required(settings.zillmer_per_mille, "zillmer_per_mille", "by zillmer")
        return modifier.zillmer(per_mille, settings.zillmer_years)
    try:
        return _METHODS[method](modifier)
    except InputError as refusal:
        message = refusal.errors[0]["message"]
        if refusal.code == "mortality_does_not_close":
            message = f"{method} compares with whole-life premiums, and {message}"
        raise InputError("method", message, refusal.code) from None

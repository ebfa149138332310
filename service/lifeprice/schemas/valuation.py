"""The basis on which a reserve is held, for one policy, a book or a profit test."""

from typing import Annotated, Literal

from lifeprice.schemas.fields import YEARS, Flag, Input, Multiple, Years, about
from lifeprice.schemas.mortality import Mortality
from lifeprice.schemas.rates import RateModel


class ValuationBasis(Input):
    """Another basis for the reserves."""

    mortality: Annotated[Mortality | None, about("By default the quote's.", "tmi-2011")] = None
    rate_model: Annotated[
        RateModel | None, about("By default the quote's.", {"type": "constant", "rate": 0.04})
    ] = None
    reprice: Annotated[
        Flag | None,
        about(
            "By default the premiums stay as priced. `true` is a net premium valuation, whose net "
            "and modified premiums come from this basis.",
            False,
        ),
    ] = None
    rates_start: Annotated[
        Literal["issue", "valuation"] | None,
        about(
            "Where the rate model has its time 0; `valuation` is today's curve. By default "
            "`issue`, but `valuation` in a portfolio.",
            "issue",
        ),
    ] = None

    @property
    def changed(self) -> list[str]:
        """The fields of the quote that it replaces."""
        return [name for name in ("mortality", "rate_model") if getattr(self, name) is not None]


class ReserveBasis(Input):
    """What every request for a reserve may say, besides its method."""

    zillmer_per_mille: Annotated[
        Multiple | None,
        about("The allowance, required by `zillmer`.", 30, "per 1,000 of the sum insured"),
    ] = None
    zillmer_years: Annotated[
        Years | None, about("The time to recover it; by default the premium term.", 10, YEARS)
    ] = None
    valuation: Annotated[ValuationBasis, about("Revalue on another basis.")] = ValuationBasis()
    floor: Annotated[
        Flag | None, about("`true` holds no reserve below 0, policy by policy.", False)
    ] = None


class ReserveAtATime(ReserveBasis):
    """... and of a reserve that is held at stated times."""

    alive: Annotated[
        Literal["both", "first", "second"] | None,
        about("Who of two lives is alive at the reserve's time; `both` by default.", "both"),
    ] = None
    after_payments: Annotated[
        Flag | None,
        about("`true` holds the reserve just after whatever is due at its time.", False),
    ] = None

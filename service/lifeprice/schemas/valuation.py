"""The basis on which a reserve is held, for one policy, a book or a profit test."""

from typing import Annotated

from lifeprice.schemas.fields import YEARS, Input, Multiple, Years, about
from lifeprice.schemas.mortality import Mortality
from lifeprice.schemas.rates import RateModel


class ValuationBasis(Input):
    """Another basis for the reserves. The premiums stay as priced."""

    mortality: Annotated[Mortality | None, about("By default the quote's.", "tmi-2011")] = None
    rate_model: Annotated[
        RateModel | None, about("By default the quote's.", {"type": "constant", "rate": 0.04})
    ] = None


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

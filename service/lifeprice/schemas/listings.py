"""What the service has loaded: tables, rate series, curves and plans."""

from typing import Annotated, Any

from typing_extensions import TypedDict

from lifeprice.schemas.fields import PER_YEAR, YEARLY_RATE, YEARS, about, shown_as
from lifeprice.schemas.mortality import CustomTable
from lifeprice.schemas.plans import PlanLimits
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.rates import CurveKind, CurveModel

TablesBySex = Annotated[
    dict[str, Annotated[dict[str, Any], shown_as(CustomTable)]],
    about(
        "Keyed `male`, `female` or `unisex`; each is ready to post as `mortality`.",
        {"male": {"type": "custom", "start_age": 0, "qx": [0.00524, 0.00053]}},
    ),
]
Months = Annotated[list[str], about("Oldest first.", ["2025-11", "2025-12"])]
Rates = Annotated[list[float], about("One for each month.", [0.0475, 0.0475], YEARLY_RATE)]
Spacing = Annotated[int, about("The rates' spacing.", 12, PER_YEAR)]


class Credited(TypedDict):
    id: Annotated[str, about("What requests call it.", "tmi-2019")]
    name: Annotated[str, about("Its title.", "Tabel Mortalitas Indonesia IV")]
    credit: Annotated[str, about("Who published it.", "Asosiasi Asuransi Jiwa Indonesia, 2019")]
    notes: Annotated[str, about("What else to know about it.", "Insured lives.")]
    content_hash: Annotated[str, about("SHA-256 of its figures.", "5d41…")]


class TableSummary(Credited):
    """A loaded mortality table."""

    sexes: Annotated[list[str], about("`male`, `female` or `unisex`.", ["male", "female"])]
    first_age: Annotated[int, about("Its lowest issue age.", 0, YEARS)]
    last_age: Annotated[int, about("Its highest age.", 111, YEARS)]
    closes: Annotated[bool, about("Whether its last rates are 1, as life-long cover needs.", True)]
    select: Annotated[bool, about("Whether it has select rates.", False)]


class TableDetail(TableSummary):
    """A loaded mortality table with its rates."""

    tables: TablesBySex


class TableList(TypedDict):
    """The loaded mortality tables. The law `sult` is always there too."""

    tables: Annotated[list[TableSummary], about("By id.")]


class SeriesBreak(TypedDict):
    """A change in what a series measures."""

    month: Annotated[str, about("The first month after it.", "2016-08")]
    reason: Annotated[str, about("What changed.", "a change of instrument, not a cut")]


class SeriesSummary(Credited):
    """A loaded series of interest rates."""

    first_month: Annotated[str, about("Its first month.", "2016-04")]
    last_month: Annotated[str, about("Its last month.", "2025-12")]
    observations: Annotated[int, about("How many rates it has.", 117, "observations")]
    observations_per_year: Spacing
    breaks: Annotated[list[SeriesBreak], about("A fit across one of these gets a warning.", [])]


class SeriesDetail(SeriesSummary):
    """A loaded series with its rates."""

    months: Months
    rates: Rates


class SeriesList(TypedDict):
    """The loaded rate series."""

    series: Annotated[list[SeriesSummary], about("By id.")]


class CurveSummary(Credited):
    """A loaded yield curve."""

    date: Annotated[str | None, about("The day of its yields, if that was stated.", "2025-12-30")]
    kind: Annotated[CurveKind | None, about("What its rates are.", "par")]
    coupons_per_year: Annotated[int | None, about("Of par bonds; otherwise null.", 2, PER_YEAR)]
    first_tenor: Annotated[float, about("Its shortest tenor.", 0.1, YEARS)]
    last_tenor: Annotated[float, about("Its longest tenor.", 30, YEARS)]


class CurveDetail(CurveSummary):
    """A loaded yield curve with its yields."""

    tenors: Annotated[list[float], about("Rising.", [0.1, 1], YEARS)]
    rates: Annotated[list[float], about("One for each tenor.", [0.045591, 0.048643], YEARLY_RATE)]
    rate_model: Annotated[dict[str, Any], shown_as(CurveModel), about("Ready to post in a quote.")]


class CurveList(TypedDict):
    """The loaded yield curves."""

    curves: Annotated[list[CurveSummary], about("By id.")]


class PlanVersion(TypedDict):
    """A plan's terms for policies that start in one period."""

    effective_from: Annotated[str, about("Its first day.", "2026-01-01")]
    effective_to: Annotated[
        str | None, about("Its last day; if null, it runs until the next version.", "2026-12-31")
    ]
    fixed: Annotated[dict[str, Any], shown_as(QuoteRequest), about("What a caller cannot change.")]
    defaults: Annotated[dict[str, Any], shown_as(QuoteRequest), about("What a caller may change.")]
    choices: Annotated[
        dict[str, list[Any]],
        about("The only values that these fields may take.", {"term": [10, 20]}),
    ]
    limits: Annotated[dict[str, Any], shown_as(PlanLimits), about("Which policies it sells.")]


class PlanSummary(TypedDict):
    """A plan, with its versions."""

    id: Annotated[str, about("What requests call it.", "term-basic")]
    name: Annotated[str, about("Its title.", "Basic term life")]
    description: Annotated[str, about("What it is.", "Level cover for 5 to 30 years.")]
    illustration: Annotated[bool, about("True if it is an example, and not for sale.", True)]
    versions: Annotated[list[PlanVersion], about("Oldest first.")]


class PlanList(TypedDict):
    """The loaded plans."""

    plans: Annotated[list[PlanSummary], about("By id.")]

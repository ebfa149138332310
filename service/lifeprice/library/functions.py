"""One function for each operation. docs/python.md is their reference."""

from collections.abc import Callable
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import orjson

from lifeprice.cases.start_up import default_catalog
from lifeprice.catalog.loading import Catalog
from lifeprice.library.arguments import Fields, File, as_pairs, content_of, request_of
from lifeprice.operations import (
    calibrations,
    comparisons,
    forecasts,
    imports,
    life_tables,
    mortality_fits,
    profit_tests,
    quotes,
    rate_tables,
)
from lifeprice.operations import reserves as reserving
from lifeprice.schemas.calibrations import FittedModel, Forecast, ForecastRequest
from lifeprice.schemas.fields import Input
from lifeprice.schemas.files import (
    CurveQuery,
    ImportedCurve,
    ImportedRates,
    ImportedScale,
    ImportedTables,
    MortalityQuery,
    RatesQuery,
    ScaleQuery,
)
from lifeprice.schemas.life_tables import LifeTable, LifeTableRequest
from lifeprice.schemas.many_quotes import Comparison, ComparisonRequest, RateTable, RateTableRequest
from lifeprice.schemas.mortality_fits import MortalityFit, MortalityFitRequest
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.portfolios import PortfolioOptions, PortfolioSummary
from lifeprice.schemas.profit import ProfitTest, ProfitTestRequest
from lifeprice.schemas.quote_answers import Quote
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.rates import CalibrationRequest
from lifeprice.schemas.reserves import ReserveRequest, Reserves

if TYPE_CHECKING:
    from pandas import DataFrame

Request = TypeVar("Request", bound=Input)
Answer = TypeVar("Answer")


def quote(request: Fields | None = None, **fields: Any) -> Quote:
    """Price a policy, as POST /v1/quotes does.

    Give the fields as a dict, as keywords, or both; a keyword replaces the dict's field. A policy
    needs `product`, `age`, `sex`, `term`, `sum_insured` and `rate_model`, or a `plan` and a
    `start_date` in place of the product and the rate model.

    The answer has `premium`, `epv`, `intervals` and `warnings`. With `include=["cash_flows"]` it
    also has the table `cash_flows`.

    >>> policy = {"product": "term", "age": 30, "sex": "male", "term": 20, "sum_insured": 1e8}
    >>> quote(policy, rate_model={"type": "constant", "rate": 0.04928})["premium"]["payable"]
    164843.15
    """
    return _ask(quotes.quote, QuoteRequest, request, fields)


def reserves(request: Fields | None = None, **fields: Any) -> Reserves:
    """Price a policy and give its reserves, as POST /v1/reserves does.

    It takes the fields of `quote`, and `reserve`: the `method`, the times `at` which to give it,
    and any other `valuation` basis. The answer is the quote's with the table `schedule`, which has
    the reserve, the cash value and the paid-up sum at each time.

    >>> answer = reserves(
    ...     product="endowment", age=30, sex="male", term=10, sum_insured=1e8,
    ...     rate_model={"type": "constant", "rate": 0.05}, reserve={"method": "fackler"},
    ... )
    >>> round(answer["schedule"][1]["reserve"])
    7930008
    """
    return _ask(reserving.reserves, ReserveRequest, request, fields)


def profit_test(request: Fields | None = None, **fields: Any) -> ProfitTest:
    """Price a policy and project what it earns, as POST /v1/profit-tests does.

    It takes the fields of `quote`, with `experience`: the `hurdle_rate`, and the lapses, deaths,
    expenses and earned rates that are expected. The answer is the quote's with `profit`,
    `present_values` and the table `ledger`.

    >>> answer = profit_test(
    ...     product="term", age=30, sex="male", term=20, sum_insured=1e8, rate_model="constant",
    ...     experience={"hurdle_rate": 0.1}, principle={"type": "profit_margin", "margin": 0.05},
    ... )
    >>> round(answer["profit"]["margin"], 6)
    0.05
    """
    return _ask(profit_tests.profit_test, ProfitTestRequest, request, fields)


def compare(request: Fields | None = None, **fields: Any) -> Comparison:
    """Price variants of one quote side by side, as POST /v1/comparisons does.

    `quote` holds the shared fields, and each of `variants` the fields that it changes. The answer's
    `results` are quotes, each with its `differences` from the first.

    >>> policy = {"product": "term", "age": 30, "sex": "male", "term": 20, "sum_insured": 1e8}
    >>> answer = compare(quote=policy, variants=[{"rate_model": "vasicek"}, {"rate_model": "cir"}])
    >>> len(answer["results"])
    2
    """
    return _ask(comparisons.compare, ComparisonRequest, request, fields)


def rate_table(request: Fields | None = None, **fields: Any) -> RateTable:
    """Give premiums per 1,000 by sex, age and term, as POST /v1/rate-tables does.

    `quote` holds the product and its basis. The answer's table `rows` has every combination of
    `sexes`, `ages` and `terms`; one that cannot be priced has an `error`.

    >>> basis = {"product": "term", "rate_model": {"type": "constant", "rate": 0.04928}}
    >>> first = rate_table(quote=basis, ages=range(30, 61), terms=[20])["rows"][0]
    >>> first["sex"], first["age"], round(first["net"], 4)
    ('male', 30, 1.6484)
    """
    return _ask(rate_tables.rate_table, RateTableRequest, request, fields)


def life_table(request: Fields | None = None, **fields: Any) -> LifeTable:
    """Give a life table with commutation columns, as POST /v1/life-tables does.

    It takes `mortality`, `sex` and `rate_model`. The answer's table `rows` has q, p, l, d, the
    force of mortality, the expectations of life, and D, N, C and M by age.

    >>> life_table(sex="male", rate_model={"type": "constant", "rate": 0.05})["rows"][30]["age"]
    30
    """
    return _ask(life_tables.life_table, LifeTableRequest, request, fields)


def fit_mortality(request: Fields | None = None, **fields: Any) -> MortalityFit:
    """Fit a law to a mortality table, as POST /v1/mortality-fits does.

    It takes `law`, `mortality`, `sex`, `from_age` and `to_age`. The answer's `mortality` is ready
    for a quote, and its tables `rates` and `premiums` show how far the law misses.

    >>> fit = fit_mortality(law="gompertz", sex="male", from_age=30, to_age=80)
    >>> round(fit["mortality"]["c"], 3)
    1.078
    """
    return _ask(mortality_fits.fit_mortality, MortalityFitRequest, request, fields)


def calibrate(request: Fields | None = None, **fields: Any) -> FittedModel:
    """Fit Vasicek or CIR to a history of rates, as POST /v1/calibrations does.

    It takes `model`, and either a loaded `series` with `from_` and `to`, or your own `rates`,
    oldest first, with `observations_per_year`. The answer's `rate_model` is ready for a quote.

    >>> fit = calibrate(model="vasicek", series="bi-7drr", from_="2016-04", to="2025-12")
    >>> round(fit["rate_model"]["kappa"], 2)
    0.21
    """
    return _ask(calibrations.calibrate, CalibrationRequest, request, fields)


def forecast(request: Fields | None = None, **fields: Any) -> Forecast:
    """Give the short rate's mean, fan and sample paths, as POST /v1/forecasts does.

    It takes `rate_model` and `years`. The answer's `mean`, `std_dev`, `bond_prices` and `yields`
    are columns, with one figure for each of `times`.

    >>> forecast(rate_model="vasicek", years=2, steps_per_year=1)["times"]
    [0.0, 1.0, 2.0]
    """
    return _ask(forecasts.forecast, ForecastRequest, request, fields)


def read_mortality(file: File, **options: Any) -> ImportedTables:
    """Read mortality tables from a text file, workbook or XTbML, as POST /v1/imports/mortality.

    `file` is a path, bytes or an open binary file. If it could be read in two ways, the refusal
    names the option that settles it, such as `unit`, `sex` or `sheet`. Each of the answer's
    `tables` is ready to be a quote's `mortality`.

    >>> read_mortality(b"age,male\\n98,0.4\\n99,0.5\\n100,1")["tables"]["male"]["qx"]
    [0.4, 0.5, 1.0]
    """
    return _read(imports.import_mortality, MortalityQuery, file, options)


def read_improvement(file: File, **options: Any) -> ImportedScale:
    """Read a mortality improvement scale from a file, as POST /v1/imports/improvement does.

    `file` and `options` are as in `read_mortality`. The answer's `scale` goes into a mortality's
    `improvement`, beside the `base_year` of the table that it improves.

    >>> read_improvement(b"Age,2024,2025\\n60,1.2%,1.1%\\n61,1.3%,1.2%")["scale"]
    {'start_age': 60, 'start_year': 2024, 'rates': [[0.012, 0.011], [0.013, 0.012]]}
    """
    return _read(imports.import_improvement, ScaleQuery, file, options)


def read_rates(file: File, **options: Any) -> ImportedRates:
    """Read a history of rates from a text file or a workbook, as POST /v1/imports/rates does.

    `file` and `options` are as in `read_mortality`. The answer's `rates` and
    `observations_per_year` are ready for `calibrate`.

    >>> read_rates(b"month,rate\\n2025-10,5%\\n2025-11,4.75%\\n2025-12,4.75%")["rates"]
    [0.05, 0.0475, 0.0475]
    """
    return _read(imports.import_rates, RatesQuery, file, options)


def read_curve(file: File, **options: Any) -> ImportedCurve:
    """Read a yield curve from a text file or a workbook, as POST /v1/imports/curve does.

    `file` and `options` are as in `read_mortality`. To make a `rate_model` of the answer's `tenors`
    and `rates`, add their `kind`: a file seldom says whether they are par or spot.

    >>> read_curve(b"Tenor (years),Yield (%)\\n1,4.86\\n5,5.7\\n10,6.19")["rates"]
    [0.0486, 0.057, 0.0619]
    """
    return _read(imports.import_curve, CurveQuery, file, options)


def portfolio(
    policies: "DataFrame | File", defaults: Fields | None = None, **keywords: Any
) -> tuple["DataFrame", PortfolioSummary]:
    """Price or value a DataFrame or a file of policies, as POST /v1/portfolios does.

    `defaults` are what the policies share: any field of `quote`, `valuation_date` and `reserve`.
    A keyword is one of those, or an option for reading the columns, such as `columns` or `units`.

    It gives the priced DataFrame and the summary, which has the totals and the liability. A frame
    keeps its index and types. A row that cannot be priced has NaN for its results, and an `error`.

    >>> from pandas import DataFrame
    >>> policies = DataFrame({"age": [30, 200], "sex": "male", "term": 20, "sum_insured": 1e8})
    >>> priced, summary = portfolio(policies, product="term", rate_model="constant")
    >>> summary["priced"], summary["failed"]
    (1, 1)
    """
    # Imported here so that the other functions do not load Arrow.
    from lifeprice.operations.portfolios import Job

    names = keywords.keys() & PortfolioOptions.model_fields
    options = parse(PortfolioOptions, {name: as_pairs(keywords.pop(name)) for name in names})
    job = Job(request_of(defaults, keywords), options)
    source: Any = policies
    if isinstance(source, str | PathLike):
        source = Path(source).expanduser()
    elif isinstance(source, bytes | bytearray | memoryview):
        source = BytesIO(source)
    priced, summary = job.frame(source, default_catalog())
    return priced, _own(summary)


def _ask(
    operation: Callable[[Request, Catalog], Answer],
    model: type[Request],
    request: Fields | None,
    fields: dict[str, Any],
) -> Answer:
    return _own(operation(parse(model, request_of(request, fields)), default_catalog()))


def _read(
    operation: Callable[[bytes, Request], Answer],
    model: type[Request],
    file: File,
    options: dict[str, Any],
) -> Answer:
    return _own(operation(content_of(file), parse(model, request_of(None, options))))


def _own(answer: Answer) -> Answer:
    """An answer shares parts with the caches, and the caller must be free to change it."""
    copy: Answer = orjson.loads(orjson.dumps(answer))
    return copy

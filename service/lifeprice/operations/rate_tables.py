"""Premiums per 1,000, by sex, age and term."""

import itertools
import math

import numpy as np

from lifeprice.cases.checks import not_applicable, past_limit, required
from lifeprice.cases.experience import EXPERIENCE_UNUSED
from lifeprice.cases.plans import offer_for
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, within
from lifeprice.schemas import limits
from lifeprice.schemas.fields import Sex
from lifeprice.schemas.many_quotes import RateTable, RateTableRequest, RateTableRow
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.books.columns import Coded, Policies
from lifeprice.valuation.pricing import has_fixed_expenses
from lifeprice.valuation.profit.margins import has_fixed_costs
from lifeprice.valuation.workload import quote_effort

PER = 1000.0
_BOTH: list[Sex] = ["male", "female"]


def rate_table(request: RateTableRequest, catalog: Catalog) -> RateTable:
    with within("quote"):
        quote, amount = _basis(request.quote, catalog)
        book = Book({**request.quote, quote.amount_field: amount}, catalog)
    sexes = request.sexes or ([quote.sex] if quote.sex else _BOTH)
    terms: list[int | None] = [*request.terms] if request.terms else [quote.term]
    cells = len(sexes) * len(request.ages) * len(terms)
    if cells > limits.RATE_TABLE_ROWS:
        raise past_limit("terms", f"a table may have up to {limits.RATE_TABLE_ROWS:,} rows")
    if cells * quote_effort(quote) > limits.COMBINED_PATH_STEPS and quote.percentile:
        raise past_limit("terms", "these are too many percentile premiums; ask for fewer rows")
    sex, age, term = np.indices((len(sexes), len(request.ages), len(terms))).reshape(3, -1)
    fields = {"sex": Coded(sex, sexes), "term": Coded(term, terms)}
    prices = book.price(
        Policies(count=cells, fields=fields, age=np.take(request.ages, age) * 1.0), policy_fees=True
    )
    if len(prices.errors) == cells:
        field, _, message = prices.errors[0].partition(": ")
        own = {"age": "ages", "sex": "sexes", "term": "terms"}.get(field, f"quote.{field}")
        raise InputError(own, message)

    fees = prices.policy_fee.tolist()

    def per_mille(premium: float) -> float | None:
        return None if math.isnan(premium) else float(premium) * (PER / amount)

    rows: list[RateTableRow] = [
        {
            "sex": cell[0],
            "age": cell[1],
            "term": cell[2],
            "net": per_mille(prices.net[row]),
            "gross": per_mille(prices.gross[row]),
            "error": prices.errors.get(row),
            "variable_per_mille": per_mille(prices.gross[row] - fees[row]),
            "policy_fee": None if math.isnan(fees[row]) else fees[row],
        }
        for row, cell in enumerate(itertools.product(sexes, request.ages, terms))
    ]
    unused = (
        [EXPERIENCE_UNUSED] if "experience" in request.quote and not quote.profit_margin else []
    )
    return {"rows": rows, "warnings": book.warnings + unused}


def _basis(fields: object, catalog: Catalog) -> tuple[QuoteRequest, float]:
    """The quote with its plan applied, and the amount to price it for."""
    quote = parse(QuoteRequest, fields)
    if quote.birth_date:
        raise not_applicable("birth_date", "does not apply to a table by age; remove it")
    if quote.plan:
        quote = offer_for(quote, quote.plan, catalog).applied_to(quote)
    for name in ("charged_premium", "solve_for"):
        if getattr(quote, name):
            raise not_applicable(name, "does not apply to a table of premiums; remove it")
    amount: float | None = getattr(quote, quote.amount_field)
    if quote.plan or has_fixed_expenses(quote) or has_fixed_costs(quote):
        why = "because a plan's limits and expenses in money make the rate depend on it"
        return quote, required(amount, quote.amount_field, why)
    return quote, amount or PER

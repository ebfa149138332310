"""What the market basis costs: a curve, Hull-White and improvement, each beside its plain twin."""

from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np

import lifeprice
from benchmarks.books import AGE, CONSTANT, COUNT, SEX, SEXES, SUM_INSURED, TERM, TERMS
from benchmarks.new_rates import MODELS, POLICY
from benchmarks.timing import Row, agree, at_most, medians
from lifeprice.cases.start_up import default_catalog
from lifeprice.core.arrays import Floats
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.books.columns import Coded, Policies

CURVE = {"type": "curve", "id": "igsyc-2025-12-30"}
HULL_WHITE = {"type": "hull_white", "curve": CURVE, "kappa": 0.1, "sigma": 0.01}
IMPROVING = {"type": "table", "id": "tmi-2019", "improvement": {"base_year": 2006, "rate": 0.01}}
ISSUE_YEARS = range(2007, 2027)
ISSUED = np.random.default_rng(1).integers(0, len(ISSUE_YEARS), COUNT)
CHECKED = 20


def warm_quote(rate_model: dict[str, Any]) -> Callable[[], object]:
    """Each call has a new amount, and one of forty ages that have all been priced before."""
    request, calls = POLICY | {"rate_model": rate_model}, count()

    def quote() -> object:
        call = next(calls)
        return lifeprice.quote(request | {"age": 20 + call % 40, "sum_insured": 1e8 + call})

    for _ in range(40):
        quote()
    return quote


def book(mortality: object, **more: Coded) -> Callable[[], Floats]:
    fields = {"sex": Coded(SEX, SEXES), "term": Coded(TERM - TERMS.start, TERMS), **more}
    policies = Policies(count=COUNT, fields=fields, age=AGE.astype(float), sum_insured=SUM_INSURED)
    basis = {"rate_model": CONSTANT, "mortality": mortality, "intervals": False}
    return lambda: Book({"product": "term"} | basis, default_catalog()).price(policies).net


def single_premium(row: int) -> float:
    life = {"age": int(AGE[row]), "sex": SEXES[SEX[row]], "issue_year": ISSUE_YEARS[ISSUED[row]]}
    cover = {"product": "term", "term": int(TERM[row]), "sum_insured": float(SUM_INSURED[row])}
    answer = lifeprice.quote(life | cover | {"rate_model": CONSTANT, "mortality": IMPROVING})
    return float(answer["premium"]["net"])


def rows() -> list[Row]:
    models = CURVE, CONSTANT, HULL_WHITE, MODELS["Vasicek"]
    curve, constant, hull_white, vasicek = medians(*map(warm_quote, models))
    improved = book(IMPROVING, issue_year=Coded(ISSUED, ISSUE_YEARS))
    agree("single quotes", improved()[:CHECKED], list(map(single_premium, range(CHECKED))), 1e-9)
    ours, plain = medians(improved, book("tmi-2019"))
    work = f"{COUNT:,} policies with improvement, from {len(ISSUE_YEARS)} issue years"
    return [
        at_most("A warm quote on a loaded par curve", curve, "a constant rate", constant, 1.2),
        at_most("A warm quote on Hull-White", hull_white, "Vasicek", vasicek, 1.2),
        at_most(work, ours, "the same without", plain, 2),
    ]

"""Short ways to price a file, and what single quotes say that it must give."""

import io
import json

import pytest

from lifeprice.cases.start_up import default_catalog
from lifeprice.core.errors import InputError
from lifeprice.operations.portfolios import Job
from lifeprice.schemas.portfolios import PortfolioOptions
from lifeprice.valuation.portfolios.portfolio_sizes import UPLOAD
from tests.asking import FIVE_PER_CENT, TERM, changed, quote

BASIS = {"product": "term", "rate_model": FIVE_PER_CENT}
OPEN = changed(TERM, term=None)
LOANS = OPEN | {"product": "credit_life", "loan_rate": 0.12}


def written(source, defaults=TERM, form="csv", limits=UPLOAD, **options):
    """By default every field has a shared value, so a column that goes unread is not refused."""
    content, target = source.encode() if isinstance(source, str) else source, io.BytesIO()
    job = Job(defaults, PortfolioOptions(**options), form, limits)
    job.run(io.BytesIO(content), target, default_catalog())
    return target.getvalue()


def priced(source, defaults=TERM, **options):
    return json.loads(written(source, defaults, "json", **options))


def cells(answer, name):
    return [row[answer["columns"].index(name)] for row in answer["rows"]]


def premiums(source, defaults=TERM, **options):
    return cells(priced(source, defaults, **options), "net_premium")


def quoted(*changes, basis=TERM):
    """The net premium with each set of changes; None for a row that must fail."""
    quotes = (None if each is None else quote(basis, **each) for each in changes)
    return [each and pytest.approx(each["premium"]["net"], rel=1e-11) for each in quotes]


def refusal(source, defaults=TERM, **options):
    with pytest.raises(InputError) as caught:
        priced(source, defaults, **options)
    (error,) = caught.value.errors
    return caught.value.code, error["field"], error["message"]


def warned(answer):
    return {warning["code"]: warning["message"] for warning in answer["summary"]["warnings"]}


def previewed(source, defaults=TERM, **options):
    content = source.encode() if isinstance(source, str) else source
    job = Job(defaults, PortfolioOptions(**options))
    return job.preview(io.BytesIO(content), default_catalog())


def answered(source, defaults, *truths, **options):
    """The options of one who answers each question with the first of `truths` that it offers."""
    for _ in range(10):
        questions = previewed(source, defaults, **options)["questions"]
        if not questions:
            return options
        offered = {choice["value"]: choice["options"] for choice in questions[0]["choices"]}
        true = [offered[each] for each in truths if each in offered]
        assert true, questions[0]
        options = options | true[0]
    raise AssertionError(f"the answers do not settle {questions}")

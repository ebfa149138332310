"""Each function takes and gives what its route does."""

import doctest
import inspect
import pkgutil
import subprocess
import sys

import pandas as pd
import pytest
from typing_extensions import is_typeddict

import lifeprice
from lifeprice.library import functions
from tests.asking import ENDOWMENT, FIVE_PER_CENT, TERM, VASICEK

ROUTES = {
    "quote": ("quotes", TERM | {"include": ["cash_flows"]}, "cash_flows"),
    "reserves": ("reserves", ENDOWMENT | {"rate_model": VASICEK}, "schedule"),
    "profit_test": ("profit-tests", TERM | {"experience": {"hurdle_rate": 0.1}}, "ledger"),
    "compare": ("comparisons", {"quote": TERM, "variants": [{}, {"age": 40}]}, "results"),
    "rate_table": ("rate-tables", {"quote": TERM, "ages": [30, 150]}, "rows"),
    "life_table": ("life-tables", {"sex": "male", "rate_model": FIVE_PER_CENT}, "rows"),
    "fit_mortality": (
        "mortality-fits",
        {"law": "makeham", "sex": "male", "from_age": 30, "to_age": 80},
        "rates",
    ),
    "calibrate": ("calibrations", {"model": "vasicek", "from": "2018-01"}, None),
    "forecast": ("forecasts", {"rate_model": VASICEK, "years": 2}, "quantiles"),
}
FILES = {
    "read_mortality": ("mortality", b"age,q\n98,400\n99,500\n100,1000", {"unit": "per_mille"}),
    "read_improvement": ("improvement", b"Age,2025\n60,1.1\n61,1.2", {"unit": "percent"}),
    "read_rates": ("rates", b"month,rate\n2025-10,5\n2025-11,4.75", {"unit": "percent"}),
    "read_curve": ("curve", b"Tenor (years),Yield\n1,4.86\n5,5.7", {"unit": "percent"}),
}


@pytest.mark.parametrize("name", ROUTES)
def test_a_function_answers_as_its_route(client, name):
    route, request, table = ROUTES[name]
    served, function = client.post(f"/v1/{route}", json=request).json(), getattr(lifeprice, name)
    assert function(request) == function(**request) == served
    if table:
        assert list(pd.DataFrame(served[table])) == list(served[table][0])


@pytest.mark.parametrize("name", ROUTES)
def test_a_function_refuses_as_its_route(client, name):
    route, request, _ = ROUTES[name]
    served = client.post(f"/v1/{route}", json=request | {"colour": 1}).json()
    with pytest.raises(lifeprice.InputError) as caught:
        getattr(lifeprice, name)(request, colour=1)
    assert (caught.value.code, caught.value.errors) == (served["code"], served["errors"])


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_a_path_its_bytes_or_an_open_file(client, tmp_path, name):
    route, content, options = FILES[name]
    served = client.post(f"/v1/imports/{route}", content=content, params=options).json()
    (path := tmp_path / "file.csv").write_bytes(content)
    with path.open("rb") as opened:
        for file in (path, str(path), content, opened):
            assert getattr(lifeprice, name)(file, **options) == served
    with path.open() as text, pytest.raises(lifeprice.InputError, match="file: must be a path"):
        getattr(lifeprice, name)(text)


def test_a_portfolios_keywords_are_shared_fields_or_ways_to_read_it():
    loans = pd.DataFrame({"Lama": [240], "age": 30, "sex": "male", "sum_insured": 1e8})
    priced, _ = lifeprice.portfolio(
        loans, {"product": "term"}, rate_model=FIVE_PER_CENT, columns={"Lama": "term_months"}
    )
    single = lifeprice.quote(TERM, term=None, term_months=240)
    assert priced["payable"].tolist() == [single["premium"]["payable"]]


def test_a_portfolio_may_be_bytes():
    priced, _ = lifeprice.portfolio(b"id,age\nA,30\n", TERM)
    assert priced["payable"].tolist() == [lifeprice.quote(TERM)["premium"]["payable"]]


def test_changing_an_answer_changes_no_later_one():
    first = lifeprice.quote(TERM, rate_model="vasicek")
    first["assumptions"]["rate_model"].clear()
    first["warnings"].append("mine")
    again = lifeprice.quote(TERM, rate_model="vasicek")
    assert again["assumptions"]["rate_model"]["type"] == "vasicek"
    assert "mine" not in again["warnings"]


def test_the_public_names_are_those_listed_and_no_module_hides_one():
    assert set(dir(lifeprice)) == {*ROUTES, *FILES, "portfolio", "InputError", "__version__"}
    assert not {each.name for each in pkgutil.iter_modules(lifeprice.__path__)} & {*dir(lifeprice)}
    assert not hasattr(lifeprice, "parse")


@pytest.mark.parametrize("name", [*ROUTES, *FILES])
def test_each_answer_is_typed(name):
    assert is_typeddict(inspect.signature(getattr(lifeprice, name)).return_annotation)


@pytest.mark.parametrize("module", [lifeprice, functions])
def test_the_docstrings_examples_hold(module):
    outcome = doctest.testmod(module)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_importing_loads_no_library_and_quoting_loads_none_for_files_or_http():
    script = f"""
import sys, lifeprice
assert not {{"numpy", "pydantic"}} & sys.modules.keys()
lifeprice.quote({TERM!r})
print(*{{"pandas", "pyarrow", "fastapi"}} & sys.modules.keys(), end="")"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == ""

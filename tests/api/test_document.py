import importlib
import json
import subprocess
import sys
from datetime import date

import jsonschema_rs
import pytest

from tests.api.apps import client_with
from tests.api.document import COMMITTED


@pytest.fixture(scope="module")
def document(client):
    return client.get("/openapi.json").json()


def fields(document):
    """The name and schema of every property and parameter."""
    for name, schema in document["components"]["schemas"].items():
        for field, shape in schema.get("properties", {}).items():
            yield f"{name}.{field}", shape
    for path, operations in document["paths"].items():
        for operation in operations.values():
            for parameter in operation.get("parameters", []):
                yield f"{path} {parameter['name']}", parameter["schema"]


def test_the_committed_document_is_current(document):
    is_current = json.loads(COMMITTED.read_text("utf-8")) == document
    assert is_current, "run: make openapi"


def test_every_field_has_a_description(document):
    def described(shape):
        """pydantic leaves out a description that repeats that of the object referred to."""
        referred = document["components"]["schemas"].get(shape.get("$ref", "").split("/")[-1], {})
        return shape.get("description") or referred.get("description")

    assert [name for name, shape in fields(document) if not described(shape)] == []


def test_every_field_has_an_example_unless_it_is_an_object_whose_fields_do(document):
    bare = [name for name, shape in fields(document) if not shape.get("examples")]
    objects = [name for name, shape in fields(document) if "$ref" in json.dumps(shape)]
    assert set(bare) - set(objects) == set()


def test_every_example_fits_its_field(document):
    misfits = [
        name
        for name, shape in fields(document)
        for example in shape.get("examples", [])
        if not jsonschema_rs.is_valid(shape | {"components": document["components"]}, example)
    ]
    assert misfits == []


def test_no_field_has_a_default_for_a_client_to_send(document):
    for model, schema in document["components"]["schemas"].items():
        for name, shape in schema.get("properties", {}).items():
            assert "default" not in shape, f"{model}.{name}"
            if shape.get("type") == "array" and name not in schema.get("required", ()):
                assert shape["x-nullable"], f"Java would send {model}.{name} as []"
    paths = document["components"]["schemas"]["SimulationSettings"]["properties"]["paths"]
    assert paths["description"].endswith("Default: `10000`.")


def test_no_two_fields_of_an_object_differ_only_in_case(document):
    for model, schema in document["components"]["schemas"].items():
        names = schema.get("properties", ())
        assert len({name.lower() for name in names}) == len(names), model


@pytest.mark.parametrize(
    ("model", "value", "valid"),
    [
        ("Expenses", {"premium_share": 0.05}, True),
        ("Expenses", {"premium_share": [0.4, 0.05]}, True),
        ("Expenses", {"premium_share": 5}, False),
        ("Expenses", {"premium_share": [5]}, False),
        ("Expenses", {"premium_share": []}, False),
        ("Expenses", {"premium_share": None}, False),
        ("Expenses", {"premium_share": "0.05"}, False),
        ("QuoteRequest", {"rate_model": None}, True),
        ("QuoteRequest", {"rate_model": {"type": "vasicek", "rate": 0.05}}, False),
        ("RateTableRequest", {"quote": {"age": -1}, "ages": [30]}, False),
        ("BatchResult", {}, False),
        ("BatchResult", {"age": 30}, False),
    ],
)
def test_a_schema_restated_for_clients_allows_what_it_did(document, model, value, valid):
    schema = {"$ref": f"#/components/schemas/{model}", "components": document["components"]}
    assert jsonschema_rs.is_valid(schema, value) is valid


def test_a_generated_client_gets_a_plans_quote_and_reads_an_error(document, tmp_path, monkeypatch):
    (tmp_path / "openapi.json").write_text(json.dumps(document))
    (tmp_path / "config.json").write_text('{"post_hooks": []}')
    options = "--path openapi.json --config config.json --meta none --output-path generated"
    generate = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning"]
    subprocess.run([*generate, *options.split()], cwd=tmp_path, check=True)
    monkeypatch.syspath_prepend(tmp_path)
    generated, models, create_quote = (
        importlib.import_module(f"generated{module}")
        for module in ("", ".models", ".api.pricing.create_quote")
    )

    def application(born):
        return models.QuoteRequest(
            plan="term-basic",
            birth_date=born,
            start_date=date(2026, 7, 1),
            sex=models.QuoteRequestSexType0.FEMALE,
            sum_insured=500_000_000,
        )

    with client_with() as connection:
        caller = generated.Client(str(connection.base_url)).set_httpx_client(connection)
        quote = create_quote.sync(client=caller, body=application(date(1990, 5, 17)))
        problem = create_quote.sync(client=caller, body=application(date(1950, 5, 17)))
        by_hand = {"plan": "term-basic", "age": 36, "start_date": "2026-07-01", "sex": "female"}
        expected = connection.post("/v1/quotes", json=by_hand | {"sum_insured": 5e8}).json()
    assert (quote.age, quote.premium.payable) == (36, expected["premium"]["payable"])
    assert problem.status == 422
    assert "76" in problem.errors[0].message

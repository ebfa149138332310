"""Every example that /docs offers is answered, when it is sent as that page sends it."""

import pytest

from lifeprice.api.app import create_app
from lifeprice.api.settings import Settings

DOCUMENT = create_app(Settings(log_level="warning")).openapi()
OPERATIONS = [
    (method, path) for path, operations in DOCUMENT["paths"].items() for method in operations
]
A_READERS_FILE = {
    "/v1/imports/mortality": "age,male\n98,0.4\n99,0.5\n100,1",
    "/v1/imports/improvement": "age,improvement\n40,1.5%\n41,1.4%\n42,1.3%",
    "/v1/imports/rates": "month,rate\n2025-10,5%\n2025-11,4.75%",
    "/v1/imports/curve": "Tenor (years),Yield (%)\n1,4.86\n5,5.7",
}
"""These routes offer no example: the reader picks a file."""


def resolved(schema):
    name = schema.get("$ref", "").rpartition("/")[2]
    return DOCUMENT["components"]["schemas"][name] | schema if name else schema


def example_of(schema):
    """A schema's own example, or else one made of the examples of all its fields."""
    schema = resolved(schema)
    if "examples" in schema:
        return schema["examples"][0]
    return {name: example_of(field) for name, field in schema["properties"].items()}


def body_of(path, content):
    if "application/json" in content:
        return {"json": example_of(content["application/json"]["schema"])}
    form = content["multipart/form-data"]["schema"]
    parts = {"file": A_READERS_FILE[path]} if path in A_READERS_FILE else example_of(form)
    files = {name for name in parts if form["properties"][name].get("format") == "binary"}
    return {
        "files": {name: ("example.csv", parts[name]) for name in files},
        "data": {name: parts[name] for name in parts.keys() - files},
    }


@pytest.mark.parametrize(("method", "path"), OPERATIONS)
def test_the_example_is_answered_in_full(client, method, path):
    operation = DOCUMENT["paths"][path][method]
    needed = [each for each in operation.get("parameters", ()) if each["required"]]
    address = path.format_map({each["name"]: example_of(each["schema"]) for each in needed})
    content = operation.get("requestBody", {}).get("content")
    answer = client.request(method, address, **(body_of(path, content) if content else {}))
    assert answer.status_code == 200, answer.text
    assert '"error":{' not in answer.text

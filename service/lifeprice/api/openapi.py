"""The OpenAPI document."""

from typing import Any

from fastapi import FastAPI

from lifeprice.api.errors import PROBLEM_JSON
from lifeprice.api.keys import GUARDED, KEY_HEADER
from lifeprice.api.portable import make_portable

DESCRIPTION = """Prices life insurance: premiums, expected present values, reserves and intervals.

Rates are decimal fractions, time is in years, and money is in the caller's currency, rounded only
in `payable`. Unknown fields, and fields that do not apply to the product, are refused. A *scale* is
a number, or a list by policy year whose last value repeats. Errors are RFC 9457 problem documents.
"""

URL_BYTES = 65_535
"""The HTTP parser's own limit."""
_LONG_URL = {
    "description": f"The URL is over {URL_BYTES:,} bytes.",
    "content": {PROBLEM_JSON: {"schema": {"$ref": "#/components/schemas/Problem"}}},
}


class DocumentedApp(FastAPI):
    """An application whose document has problem media types and the optional API key."""

    def openapi(self) -> dict[str, Any]:
        if self.openapi_schema:
            return self.openapi_schema
        document = super().openapi()
        make_portable(document["components"]["schemas"])
        key = {"type": "apiKey", "in": "header", "name": KEY_HEADER}
        document["components"]["securitySchemes"] = {"ApiKey": key}
        for path, operations in document["paths"].items():
            for operation in operations.values():
                if path.startswith(GUARDED):
                    operation["security"] = [{}, {"ApiKey": []}]
                _describe_problems(operation)
                if "parameters" in operation:
                    _prefill_path(operation)
                    operation["responses"]["400"] = _LONG_URL
        return document


def _prefill_path(operation: dict[str, Any]) -> None:
    """/docs fills a field in from the parameter's example, and not from its schema's."""
    for parameter in operation["parameters"]:
        if parameter["in"] == "path":
            parameter["example"] = parameter["schema"]["examples"][0]


def _describe_problems(operation: dict[str, Any]) -> None:
    responses = operation["responses"]
    if "requestBody" not in operation:
        for about_the_body in ("408", "413", "415"):
            responses.pop(about_the_body, None)
    for status, response in responses.items():
        if int(status) >= 400:
            response["content"] = {PROBLEM_JSON: response["content"]["application/json"]}

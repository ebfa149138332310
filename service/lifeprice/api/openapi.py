"""The OpenAPI document."""

from typing import Any

from fastapi import FastAPI

from lifeprice.api.errors import PROBLEM_JSON

DESCRIPTION = """Prices life insurance: premiums, expected present values, reserves and intervals.

Rates are decimal fractions, time is in years, and money is in the caller's currency, rounded only
in `payable`. Unknown fields, and fields that do not apply to the product, are refused. A *scale* is
a number, or a list by policy year whose last value repeats. Errors are RFC 9457 problem documents.
"""


class DocumentedApp(FastAPI):
    """An application whose document has problem media types and the optional API key."""

    def openapi(self) -> dict[str, Any]:
        if self.openapi_schema:
            return self.openapi_schema
        document = super().openapi()
        key = {"type": "apiKey", "in": "header", "name": "X-API-Key"}
        document["components"]["securitySchemes"] = {"ApiKey": key}
        for path, operations in document["paths"].items():
            for operation in operations.values():
                if path.startswith("/v1"):
                    operation["security"] = [{}, {"ApiKey": []}]
                for status, response in operation["responses"].items():
                    if int(status) >= 400:
                        response["content"] = {
                            PROBLEM_JSON: response["content"]["application/json"]
                        }
        return document

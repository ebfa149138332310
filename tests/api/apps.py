"""Applications with other settings than the shared client's."""

import json

from fastapi.testclient import TestClient

from lifeprice.api.app import create_app
from lifeprice.api.settings import Settings


def client_with(**settings):
    return TestClient(create_app(Settings(**settings)))


def problem_of(response):
    """The status and code of an answer that must be a problem document."""
    assert response.headers["content-type"] == "application/problem+json"
    problem = response.json()
    assert problem["status"] == response.status_code
    assert problem["errors"][0]["message"]
    return problem["status"], problem["code"]


def log_entries(text):
    return [json.loads(line) for line in text.splitlines()]

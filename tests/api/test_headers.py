import pytest

from lifeprice.api.headers import preferred
from tests.api.usable import USABLE

OFFERS = {"json": "application/json", "csv": "text/csv"}


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("", None),
        ("*/*", None),
        ("text/csv, application/json", "csv"),
        ("TEXT/CSV; charset=utf-8", "csv"),
        ("text/csv;q=0, application/json", "json"),
        ("text/csv ; Q=0.000, */*", "json"),
        ("text/csv;q=0.4, application/json;q=.5", "json"),
        ("application/json;q=0, */*", "csv"),
        ("application/json;q=0, text/csv;q=0", None),
        ("text/csv;q=high", "csv"),
        ("text/csv-schema", None),
    ],
)
def test_the_offer_with_the_highest_weight_is_preferred(accept, expected):
    assert preferred(accept, OFFERS) == expected


def test_a_table_does_not_come_in_a_format_that_is_ruled_out(client):
    headers = {"Accept": "text/csv;q=0, application/json"}
    response = client.post("/v1/life-tables", json=USABLE["/v1/life-tables"], headers=headers)
    assert response.headers["content-type"] == "application/json"


def test_a_page_is_not_compressed_if_gzip_is_ruled_out(client):
    assert "content-encoding" in client.get("/", headers={"Accept-Encoding": "gzip"}).headers
    assert (
        "content-encoding" not in client.get("/", headers={"Accept-Encoding": "gzip;q=0"}).headers
    )

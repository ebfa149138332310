import pytest

from lifeprice.api.headers import preferred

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

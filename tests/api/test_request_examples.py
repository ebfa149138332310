import pytest


@pytest.mark.parametrize("route", ["calibrations", "forecasts", "life-tables", "mortality-fits"])
def test_the_example_that_the_reference_page_offers_is_answered(client, route):
    document = client.get("/openapi.json").json()
    body = document["paths"][f"/v1/{route}"]["post"]["requestBody"]["content"]["application/json"]
    schema = document["components"]["schemas"][body["schema"]["$ref"].split("/")[-1]]
    (example,) = schema["examples"]
    assert client.post(f"/v1/{route}", json=example).status_code == 200

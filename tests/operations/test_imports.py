"""A user's file, from the import routes into a price."""

import pytest

from tests.asking import TERM, quote


def test_an_imported_table_prices_as_the_loaded_one(client, catalog):
    columns = catalog.tables["tmi-2019"].columns
    pairs = zip(columns["male"].qx, columns["female"].qx, strict=True)
    lines = [f"{age};{male:.5f};{female:.5f}" for age, (male, female) in enumerate(pairs)]
    text = "Usia;Laki-laki;Perempuan\n" + "\n".join(lines).replace(".", ",")
    tables = client.post("/v1/imports/mortality", content=text.encode("utf-16")).json()["tables"]
    for sex in ("male", "female"):
        own = quote(TERM, sex=sex, mortality=tables[sex])
        assert own["premium"] == quote(TERM, sex=sex)["premium"]


def test_imported_rates_calibrate_as_the_loaded_series(client):
    series = client.get("/v1/rate-series/bi-7drr").json()
    pairs = zip(series["months"], series["rates"], strict=True)
    text = "Date,Rate\n" + "\n".join([f"{month}-15,{rate:.2%}" for month, rate in pairs][::-1])
    read = client.post("/v1/imports/rates", content=text).json()
    history = {name: read[name] for name in ("rates", "observations_per_year")}
    own = quote(TERM, rate_model={"type": "cir", "calibrate": history})
    assert read["months"] == series["months"]
    assert own["premium"] == quote(TERM, rate_model="cir")["premium"]


def test_an_imported_scale_prices_as_its_one_rate(client):
    text = "Age,2020,2021\n20,1%,1%\n21,1%,1%\n"
    scale = client.post("/v1/imports/improvement", content=text).json()["scale"]
    by_scale, by_rate = (
        quote(
            TERM,
            issue_year=2026,
            mortality={"type": "table", "id": "tmi-2019", "improvement": {"base_year": 2019} | how},
        )["premium"]["net"]
        for how in ({"scale": scale}, {"rate": 0.01})
    )
    assert by_scale == pytest.approx(by_rate, rel=1e-12)
    assert by_scale < quote(TERM)["premium"]["net"]


def test_an_imported_flat_curve_prices_as_a_constant_rate(client):
    read = client.post("/v1/imports/curve", content="Tenor;Yield\n6M;5,00\n30Y;5,00\n").json()
    curve = {"type": "curve", "kind": "spot", "tenors": read["tenors"], "rates": read["rates"]}
    flat = quote(TERM, rate_model={"type": "constant", "rate": 0.05})["premium"]["net"]
    assert quote(TERM, rate_model=curve)["premium"]["net"] == pytest.approx(flat, rel=1e-12)


def test_a_file_may_come_in_a_form(client):
    content = b"Date,6 Mo,10 Yr\n10/13/2023,5.57,4.66\n10/06/2023,5.59,4.78\n"
    read = client.post("/v1/imports/curve?date=2023-10-06", files={"file": ("a.csv", content)})
    assert read.json() == {
        "tenors": [0.5, 10],
        "rates": [0.0559, 0.0478],
        "date": "2023-10-06",
        "warnings": [],
    }


@pytest.mark.parametrize("kind", ["rates", "mortality", "curve", "improvement"])
@pytest.mark.parametrize("content", [b"", b"PK\x03\x04broken", b"%PDF-1.7\x00\x01"])
def test_what_is_not_such_a_file_is_refused(client, kind, content):
    response = client.post(f"/v1/imports/{kind}", content=content)
    assert response.status_code == 422
    assert response.json()["errors"][0]["message"]


@pytest.mark.parametrize("kind", ["mortality-tables", "rate-series"])
def test_what_is_loaded_is_listed_with_its_credit_and_hash(client, kind):
    (entries,) = client.get(f"/v1/{kind}").json().values()
    assert all(entry["credit"] for entry in entries)
    assert len({entry["content_hash"] for entry in entries}) == len(entries) > 1
    for entry in entries:
        assert client.get(f"/v1/{kind}/{entry['id']}").json().items() >= entry.items()
    assert client.get(f"/v1/{kind}/none").status_code == 404

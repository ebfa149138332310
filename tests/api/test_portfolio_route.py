import base64
import io
import json
import tempfile

import openpyxl
import psutil
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.api.downloads import MEDIA_TYPES, PORTFOLIO_TYPES
from lifeprice.api.scheduler import BusyError
from lifeprice.valuation.portfolios.portfolio_sizes import UPLOAD
from tests.api.apps import problem_of
from tests.asking import TERM
from tests.files.portfolios.sending import priced, written
from tests.files.saving import text, workbook

URL = "/v1/portfolios"
SOURCE = b"id,age\n001,30\n002,x\n"
DEFAULTS = json.dumps(TERM)


def send(client, source=SOURCE, headers=None, **query):
    return client.post(URL, params={"defaults": DEFAULTS} | query, content=source, headers=headers)


def test_a_form_and_a_raw_body_get_the_same_answer(client):
    as_field = client.post(URL, files={"policies": SOURCE}, data={"defaults": DEFAULTS})
    as_file = client.post(URL, files={"policies": SOURCE, "defaults": DEFAULTS.encode()})
    assert as_field.content == as_file.content == send(client).content == written(SOURCE)
    assert json.loads(as_field.headers["X-Summary"]) == priced(SOURCE)["summary"]


@pytest.mark.parametrize(
    ("source", "asked", "form"),
    [
        (SOURCE, {}, "csv"),
        (workbook([["age"], [30]]), {}, "xlsx"),
        (SOURCE, {"headers": {"Accept": "application/json"}}, "json"),
        (SOURCE, {"headers": {"Accept": "application/json"}, "format": "xlsx"}, "xlsx"),
    ],
    ids=["csv", "workbook", "accepted", "asked"],
)
def test_the_format_is_the_one_asked_for_or_else_the_files_own(client, source, asked, form):
    response = send(client, source, **asked)
    assert response.headers["content-type"].startswith(MEDIA_TYPES[form])
    assert response.content == written(source, form=form)


def test_the_summary_header_is_short_ascii_whatever_the_file_holds(client):
    header = ["id", "age", *(f"catatan {'é' * n}" for n in range(100))]
    rows = [[f"№{row}\r\nSet-Cookie: a", "三十" * 50] for row in range(200)]
    line = send(client, text([header, *rows])).headers["X-Summary"]
    assert line.isascii()
    assert line.isprintable()
    assert len(line) < 3_500
    summary = json.loads(line)
    assert (summary["failed"], summary["shortened"]) == (200, True)
    assert (summary["errors"][0]["row"], summary["errors"][0]["id"]) == (2, rows[0][0])


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"files": {"file": SOURCE}}, "file"),
        ({"files": {"defaults": b"{}"}}, "policies"),
        ({"files": [("policies", SOURCE)] * 2}, "policies"),
        ({"files": {"policies": SOURCE}, "data": {"defaults": "{"}}, "defaults"),
        (
            {"files": {"policies": SOURCE, "defaults": b"{}"}, "params": {"defaults": "{}"}},
            "defaults",
        ),
        ({"content": b"x", "headers": {"Content-Type": "multipart/form-data"}}, ""),
        ({"content": b"x", "headers": {"Content-Type": "multipart/form-data; boundary=b"}}, ""),
        ({"content": SOURCE, "params": {"columns": "B=aeg"}}, "columns"),
        ({"content": b"age\n+2AA-\n", "params": {"encoding": "utf-7"}}, "encoding"),
        ({"content": b"PK\x03\x04 cut short"}, "file"),
    ],
)
def test_a_faulty_request_is_told_its_field(client, sent, field):
    response = client.post(URL, **sent)
    assert (problem_of(response)[0], response.json()["errors"][0]["field"]) == (422, field)


def test_a_body_declared_too_large_is_refused_unread(client):
    response = send(client, headers={"Content-Length": str(UPLOAD.file_bytes + 1)})
    assert problem_of(response) == (413, "too_large")


def test_a_full_heavy_pool_refuses_a_portfolio(client, monkeypatch):
    def full():
        raise BusyError

    monkeypatch.setattr(client.app.state.scheduler._heavy, "_take_slot", full)
    assert problem_of(send(client)) == (503, "busy")


@pytest.mark.parametrize(("header", "status"), [("id,age,note", 200), ("id,age,usia", 422)])
def test_no_temporary_file_outlives_its_request(client, tmp_path, monkeypatch, header, status):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    source = (header + f"\n1,30,{'x' * 5_000}" * 300).encode()
    descriptors = psutil.Process().num_fds()
    answers = [send(client, source), client.post(URL, files={"policies": source})]
    assert [answer.status_code for answer in answers] == [status, status]
    assert (list(tmp_path.iterdir()), psutil.Process().num_fds()) == ([], descriptors)


HEADERS = st.sampled_from(
    [
        *("id", "age", "sex", "tenor", "UP", "UP (juta)", "rate", "duration", "dob", "start_date"),
        *("valuation_date", "product", "plan", "mortality", "mortality.close", "rating.multiplier"),
        *("rate_model.r0", "second_life.age", "simulation.seed", "", "Total"),
    ]
)
CELLS = st.text(max_size=4) | st.sampled_from(
    [
        *("", "30", "0", "-1", "1e999", "1e-999", "0.05", "5%", "1.000", "Rp 1,5 juta", "9" * 20),
        *("P", "L", "term", "whole_life", "term-basic", "yes", "nan", "age", "Total", "---"),
        *("1990-02-28", "01/02/03", "2199-12-31", '"', "\0", "٣٠", "²"),
    ]
)


@given(
    st.lists(HEADERS, min_size=1, max_size=4, unique=True),
    st.lists(st.lists(CELLS, max_size=4), max_size=4),
    st.sampled_from(list(PORTFOLIO_TYPES)),
)
def test_no_file_gives_a_server_error(client, header, rows, form):
    assert send(client, text([header, *rows]), format=form).status_code in (200, 413, 422)


def test_defaults_may_be_saved_as_utf_16(client):
    form = {"policies": SOURCE, "defaults": DEFAULTS.encode("utf-16")}
    assert client.post(URL, files=form).content == written(SOURCE)


def test_a_preview_shows_the_reading_and_its_answers_settle_it(client):
    source = b"Daftar\nNo;Tenor;UP (juta);Nama\n1;24;1,5;Ani\n2;36;x;Budi\n"
    query = {"defaults": DEFAULTS}
    preview = client.post(f"{URL}/preview", params=query, content=source).json()
    assert (preview["policies"], preview["header_row"]) == (2, 2)
    amounts = preview["columns"][2]
    assert (amounts["field"], amounts["why_read_as"]) == (
        "sum_insured",
        "The header states the unit.",
    )
    assert [(cell["written"], cell["read"]) for cell in amounts["cells"]] == [
        ("1,5", 1.5e6),
        ("x", None),
    ]
    (question,) = preview["questions"]
    assert (question["code"], question["column"]) == ("months_or_years", "B")
    assert send(client, source).json()["errors"][0]["message"] == question["message"]
    for choice in question["choices"]:
        again = client.post(f"{URL}/preview", params=query | choice["options"], content=source)
        assert again.json()["questions"] == []
        assert again.json()["columns"][1]["field"] == choice["value"]
        assert send(client, source, **choice["options"]).status_code == 200


def test_a_preview_asks_which_sheet(client):
    source = workbook({"A": [["age"], [30]], "B": [["age"], [40]]})
    (question,) = client.post(f"{URL}/preview", content=source).json()["questions"]
    assert [choice["options"] for choice in question["choices"]] == [{"sheet": "A"}, {"sheet": "B"}]


def events(client, source):
    query = {"defaults": DEFAULTS, "format": "xlsx"}
    response = client.post(f"{URL}/stream", params=query, files={"policies": source})
    return [json.loads(line) for line in response.iter_lines()]


def test_a_stream_gives_the_progress_the_rows_and_the_file(client):
    *progress, result, file = events(client, SOURCE)
    steps = [(each["stage"], each["rows"], each["of"]) for each in progress]
    assert steps == [
        ("reading", 0, None),
        ("reading", 2, None),
        ("pricing", 0, 2),
        ("pricing", 2, 2),
    ]
    assert {name: result[name] for name in ("summary", "columns", "rows")} == priced(SOURCE)
    content = base64.b64decode(file["base64"])
    assert (content, len(content)) == (written(SOURCE, form="xlsx"), result["bytes"])


def test_a_stream_ends_in_any_refusal(client):
    last = events(client, b"age,usia\n30,30\n")[-1]
    assert (last["event"], last["code"], last["status"]) == ("refused", "ambiguous_file", 422)


def test_a_projection_too_long_for_the_header_is_in_the_workbook(client):
    valued = {"experience": {"lapses": 0}, "reserve": {"method": "best_estimate"}}
    defaults = TERM | {"term": 60} | valued
    source = b"age,duration\n30,1\n"
    response = send(client, source, defaults=json.dumps(defaults), format="xlsx")
    summary = json.loads(response.headers["X-Summary"])
    assert (summary["shortened"], "projection" in summary) == (True, False)
    header, *rows = openpyxl.load_workbook(io.BytesIO(response.content))["Projection"].values
    projection = priced(source, defaults)["summary"]["projection"]
    assert [dict(zip(header, row, strict=True)) for row in rows] == projection

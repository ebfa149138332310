import re
from pathlib import Path

import pytest

import lifeprice.web

SCRIPTS = sorted(Path(lifeprice.web.__file__).parent.rglob("*.js"))


@pytest.mark.parametrize("path", ["/", "/docs"])
def test_pages_may_load_only_from_their_own_host(client, path):
    policy = client.get(path).headers["content-security-policy"]
    sources = {source for rule in policy.split(";") for source in rule.split()[1:]}
    assert "default-src 'none'" in policy
    assert sources == {"'none'", "'self'", "data:"}


def test_no_script_writes_markup_or_an_absolute_address():
    forbidden = re.compile(
        r"(inner|outer|Adjacent)HTML|document\.write|https?://|[\"`]/(v1|assets)"
    )
    assert SCRIPTS
    assert [script.name for script in SCRIPTS if forbidden.search(script.read_text("utf-8"))] == []


@pytest.mark.parametrize("name", ["missing.js", "scripts", "%2e%2e/assets.py", "libraries/x.js"])
def test_only_listed_files_are_served(client, name):
    assert client.get(f"/assets/{name}").status_code == 404


def test_a_library_is_compressed_on_request_and_not_sent_twice(client):
    path = "/assets/libraries/swagger-ui.css"
    compressed = client.get(path, headers={"Accept-Encoding": "gzip"})
    plain = client.get(path, headers={"Accept-Encoding": "identity"})
    assert compressed.headers["content-encoding"] == "gzip"
    assert "content-encoding" not in plain.headers
    assert compressed.content == plain.content
    assert client.get(path, headers={"If-None-Match": plain.headers["etag"]}).status_code == 304


def test_a_client_that_rules_gzip_out_gets_none(client):
    answer = client.get("/", headers={"Accept-Encoding": "gzip;q=0"})
    assert "content-encoding" not in answer.headers

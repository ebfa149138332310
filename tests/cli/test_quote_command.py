import json

import pytest

import lifeprice
from lifeprice.cli import main
from tests.asking import TERM, VASICEK


def test_the_command_the_route_and_the_function_agree(client, tmp_path, capsys):
    request, path = TERM | {"rate_model": VASICEK, "reference": "Polis № 7"}, tmp_path / "r.json"
    path.write_text(json.dumps(request), encoding="utf-8-sig")
    assert main(["quote", str(path)]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == client.post("/v1/quotes", json=request).json() == lifeprice.quote(request)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), ("{", "JSON"), (json.dumps(TERM | {"age": 200}), "age: ")],
)
def test_a_refusal_is_one_line_and_a_failing_status(tmp_path, capsys, content, cause):
    path = tmp_path / "request.json"
    if content:
        path.write_text(content)
    assert main(["quote", str(path)]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert cause in printed.err

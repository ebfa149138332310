"""Run the service on the oldest versions that pyproject.toml allows, and compare its answers.

python -m tests.deploy.oldest
"""

import io
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

import httpx
import openpyxl
import pandas as pd
import xlwt

from tests.api.usable import QUOTE, USABLE
from tests.deploy.installed import ROOT, check_pages
from tests.serving import serving

RATES = [(30, 0.001), (31, 0.002), (32, 0.003)]
POLICIES = [(30, "male"), (45, "female"), (-1, "male")]


def install_oldest(folder):
    uv = [sys.executable, "-m", "uv", "--quiet"]
    subprocess.run([*uv, "venv", "--python", sys.executable, folder], check=True)
    python = str(Path(folder, "bin", "python"))
    # With --requirements, the project's dependencies count as direct ones.
    wanted = ["--requirements", ROOT / "pyproject.toml", "--editable", ROOT]
    options = ["--python", python, "--resolution", "lowest-direct"]
    subprocess.run([*uv, "pip", "install", *options, *wanted], check=True)
    return python


def saved(header, rows):
    """One table in each format that has a library of its own behind it."""
    frame = pd.DataFrame(rows, columns=header)
    yield frame.to_csv(index=False).encode()
    yield frame.to_parquet(index=False)
    for engine in ("openpyxl", "odf"):
        frame.to_excel(content := io.BytesIO(), index=False, engine=engine)
        yield content.getvalue()
    old = xlwt.Workbook()
    sheet = old.add_sheet("Sheet")
    for row, cells in enumerate([header, *rows]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    old.save(content := io.BytesIO())
    yield content.getvalue()


def requests():
    """A path, httpx's options, and the status that is due."""
    for path, body in USABLE.items():
        yield path, {"json": body}, 200
    fitted = {"type": "cir", "calibrate": {"estimator": "mle"}}
    extras = {"intervals": {"parameters": True}, "include": ["sensitivities", "distribution"]}
    yield "/v1/quotes", {"json": QUOTE | extras | {"rate_model": fitted}}, 200
    yield "/v1/quotes", {"json": QUOTE | {"agee": 30, "include": ["x"] * 50}}, 422
    for content in saved(["age", "male"], RATES):
        yield "/v1/imports/mortality", {"files": {"file": content}}, 200
    cells = "".join(f'<Y t="{age}">{rate}</Y>' for age, rate in RATES)
    axis = '<MetaData><AxisDef id="Age"><AxisName>Age</AxisName></AxisDef></MetaData>'
    xtbml = f"<XTbML><Table>{axis}<Values><Axis>{cells}</Axis></Values></Table></XTbML>"
    yield "/v1/imports/mortality?sex=male", {"content": xtbml}, 200
    history = (ROOT / "data" / "rates" / "bi-7drr.csv").read_text()
    yield "/v1/imports/rates", {"content": history.encode("utf-16")}, 200
    defaults = {"defaults": json.dumps(QUOTE)}
    for content in saved(["age", "sex"], POLICIES):
        yield "/v1/portfolios?format=json", {"files": {"policies": content}, "data": defaults}, 200
    western = "name;age\nRené Müller;30\n".encode("cp1252")
    for form in ("csv", "xlsx"):
        yield (
            f"/v1/portfolios?format={form}",
            {"files": {"policies": western}, "data": defaults},
            200,
        )
    yield "/v1/rate-tables?format=xlsx", {"json": USABLE["/v1/rate-tables"]}, 200


def read(answer):
    if "json" in answer.headers["content-type"]:
        return answer.json()
    if "csv" in answer.headers["content-type"]:
        return (
            pd.read_csv(io.BytesIO(answer.content), sep=";")
            .astype(object)
            .fillna("")
            .to_dict("records")
        )
    return list(openpyxl.load_workbook(io.BytesIO(answer.content)).worksheets[0].values)


def differences(old, new, path=""):
    """A fit may stop at a slightly different point, which also changes its fingerprint."""
    if isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        for name in old.keys() - {"fingerprint"}:
            yield from differences(old[name], new[name], f"{path}.{name}")
    elif isinstance(old, list | tuple) and isinstance(new, list | tuple) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{path}.{index}")
    elif isinstance(old, float) and isinstance(new, float):
        if not math.isclose(old, new, rel_tol=1e-4, abs_tol=1e-9):
            yield path, old, new
    elif old != new:
        yield path, old, new


def compare(python, folder):
    with (
        serving(python=python, cwd=folder, log=sys.stderr, LIFEPRICE_LOG_LEVEL="error") as oldest,
        serving() as pinned,
        httpx.Client(base_url=oldest.url, trust_env=False, timeout=120) as client,
    ):
        for path, options, status in requests():
            old, new = (client.post(each.url + path, **options) for each in (oldest, pinned))
            assert old.status_code == new.status_code == status, f"{path}: {old.text[:500]}"
            found = list(differences(read(old), read(new)))
            assert not found, f"{path}: {found[:5]}"
        for path in ("/openapi.json", "/metrics", "/v1/plans"):
            client.get(path).raise_for_status()
        check_pages(client)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        compare(install_oldest(folder), folder)
    print("the oldest versions allowed give the same answers")

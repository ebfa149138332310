"""Quotes a second from one worker with default settings, beside an empty route. Needs wrk.

Every request has a sum insured that was never seen before, so no whole answer could be reused.
Warm runs draw on 2,132 combinations of age, term and sex that the worker has met. In cold runs
every request also has a rate that is new to it, so nothing at all is reused.
"""

import json
import re
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import httpx

import lifeprice
from benchmarks.new_rates import MODELS, POLICY
from benchmarks.timing import Row, agree, figure
from tests.serving import free_port, serving, wait_until_up

ROUNDS, SECONDS = 5, 2
BASES: dict[str, tuple[dict[str, Any], float]] = {
    "no intervals": ({"rate_model": {"type": "constant", "rate": 0.0475}, "intervals": False}, 0.5),
    "Vasicek with intervals": ({"rate_model": MODELS["Vasicek"]}, 0.25),
}
SCRIPT = """
math.randomseed(%(run)d)
local sent = 0
request = function()
  sent = sent + 1
  local body = string.format(
    '{"product":"term","age":%%d,"sex":"%%s","term":%%d,"sum_insured":%%d,%(basis)s}',
    math.random(20, 60), math.random(2) == 1 and "male" or "female", math.random(5, 30),
    %(run)d * 1e7 + sent, 0.0475 + %(cold)d * (%(run)d * 1e6 + sent) * 1e-14)
  return wrk.format("POST", "/v1/quotes", {["Content-Type"] = "application/json"}, body)
end
"""

_runs = count(1)


def per_second(url: str, basis: dict[str, Any], cold: bool = False) -> float:
    template = json.dumps(basis)[1:-1].replace("0.0475", "%.15f")
    with TemporaryDirectory() as folder:
        script = Path(folder, "quotes.lua")
        script.write_text(SCRIPT % {"run": next(_runs), "basis": template, "cold": cold})
        command = ["wrk", "-t1", "-c16", f"-d{SECONDS}s", "-s", str(script), url]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    if "Non-2xx" in report or "Socket errors" in report:
        raise SystemExit(f"some requests failed:\n{report}")
    return float(re.findall(r"Requests/sec:\s+([\d.]+)", report)[0])


@contextmanager
def empty_route() -> Iterator[str]:
    """On the same server, with the same event loop and parser, and with no log."""
    port = free_port()
    command = [sys.executable, "-m", "uvicorn", "benchmarks.empty_route:app", "--port", str(port)]
    process = subprocess.Popen([*command, "--log-level", "error", "--no-access-log"])
    try:
        wait_until_up(f"http://127.0.0.1:{port}", process)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.terminate()
        process.wait()


def rows() -> list[Row]:
    with serving() as server, empty_route() as empty:
        return [_race(name, server.url, empty, cold) for cold in (False, True) for name in BASES]


def _race(name: str, url: str, empty: str, cold: bool) -> Row:
    basis, target = BASES[name]
    served = httpx.post(f"{url}/v1/quotes", json=POLICY | basis, trust_env=False).json()
    agree(name, served["premium"]["net"], lifeprice.quote(POLICY | basis)["premium"]["net"], 0)
    for _ in range(0 if cold else 4):
        per_second(url, basis)
    pairs = [(per_second(url, basis, cold), per_second(empty, basis)) for _ in range(ROUNDS)]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    share = statistics.median(own / other for own, other in pairs)
    return Row(
        f"Quotes over HTTP, {name} ({'cold' if cold else 'warm'})",
        f"empty route, {figure(theirs)}/s",
        "" if cold else f"{target}×",
        f"{figure(ours)}/s: {share:.2g}×",
        None if cold else share >= target,
    )

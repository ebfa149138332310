"""Quotes a second from one worker with default settings, beside an empty route. Needs wrk.

Every request has a sum insured that was never seen before, so no whole answer could be reused.
In warm runs the worker has met each age, term and sex, and under a plan at the least and the
largest sum. In cold runs every request also has a rate model that is new to it, so nothing at all
is reused.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import lifeprice
from benchmarks.calling import VASICEK, Caller
from benchmarks.timing import Row, agree, figure, ratio, sized
from tests.serving import Server, free_port, serving, wait_until_up

ROUNDS, SECONDS = 5, 2
SEXES = ("male", "female")


class Traffic(NamedTuple):
    name: str
    fields: dict[str, Any]
    """A value of "<expression>" is worked out in Lua for each request, as is the sex."""
    target: float | None
    met_before: list[dict[str, Any]]
    """Requests that warm the worker. Their answers are checked against Python's."""


_SCRIPT = """
math.randomseed(%(run)d)
local random, sent = math.random, 0
local function day(first, last)
  return string.format('"%%d-%%02d-%%02d"', random(first, last), random(12), random(28))
end
local function digits(number) return string.format("%%.17g", number) end
request = function()
  sent = sent + 1
  local serial = %(run)d * 1e6 + sent
  local sex = random(2) == 1 and '"male"' or '"female"'
  return wrk.format("POST", "/v1/quotes", {["Content-Type"] = "application/json"}, %(body)s)
end
"""
_AMOUNT = "<digits(1e8 + serial * 104729 % 9e8)>"
"""From 100 million to a billion. The factor is prime, so no amount comes twice."""
_runs = count(1)


def _on_plan(plan: str, ages: range, field: str, terms: range, **more: Any) -> dict[str, Any]:
    """Born in these years and starting in 2026, a life has one of `ages` on either age basis."""
    born = f"<day({2027 - ages[-1]}, {2025 - ages[0]})>"
    varied = {"birth_date": born, "start_date": "<day(2026, 2026)>", "sum_insured": _AMOUNT}
    shared = {"plan": plan, "start_date": "2026-07-01"}
    met_before = [
        shared | {"birth_date": f"{2026 - age}-06-01", "sex": sex, field: term, "sum_insured": size}
        for age, sex, term, size in product(ages, SEXES, terms, (1e8, 1e9))
    ]
    varied[field] = f"<random({terms[0]}, {terms[-1]})>"
    return {"fields": {"plan": plan, **varied, **more}, "met_before": met_before}


def _on_product(basis: dict[str, Any], *, cold: bool) -> dict[str, Any]:
    shared = {"product": "term", "sum_insured": 100_000_000, **basis}
    met_before = [
        shared | {"age": age, "sex": sex, "term": term}
        for age, sex, term in product(range(20, 61), SEXES, range(5, 31))
    ]
    fields = shared | {"age": "<random(20, 60)>", "term": "<random(5, 30)>", "sum_insured": _AMOUNT}
    if cold:
        rate = "r0" if "r0" in basis["rate_model"] else "rate"
        fields["rate_model"] = basis["rate_model"] | {rate: "<digits(0.0475 + serial * 1e-14)>"}
    return {"fields": fields, "met_before": met_before[:1] if cold else met_before}


def plan_rows() -> Iterator[Row]:
    term = _on_plan("term-basic", range(20, 56), "term", range(5, 21))
    new_rate = "<digits(0.06 + serial * 104729 % 2.4e8 * 1e-9)>"
    loan = _on_plan("credit-life", range(21, 56), "term_months", range(12, 181), loan_rate=new_rate)
    return _races(
        Traffic("plan `term-basic`, with birth dates and intervals (warm)", target=0.35, **term),
        Traffic("plan `credit-life`, each at a new loan rate (warm)", target=0.35, **loan),
    )


def product_rows() -> Iterator[Row]:
    plain = {"rate_model": {"type": "constant", "rate": 0.0475}, "intervals": False}
    random = {"rate_model": VASICEK}
    return _races(
        Traffic("no intervals (warm)", target=0.5, **_on_product(plain, cold=False)),
        Traffic("Vasicek with intervals (warm)", target=0.25, **_on_product(random, cold=False)),
        Traffic("no intervals (cold)", target=None, **_on_product(plain, cold=True)),
        Traffic("Vasicek with intervals (cold)", target=None, **_on_product(random, cold=True)),
    )


def per_second(url: str, traffic: Traffic) -> float:
    body = json.dumps(traffic.fields | {"sex": "<sex>"}, separators=(",", ":"))
    joined = "'" + re.sub(r'"<(.*?)>"', r"' .. \1 .. '", body) + "'"
    with TemporaryDirectory() as folder:
        script = Path(folder, "quotes.lua")
        script.write_text(_SCRIPT % {"run": next(_runs), "body": joined})
        command = ["wrk", "-t1", "-c16", f"-d{SECONDS}s", "-s", str(script), url]
        report = subprocess.run(command, capture_output=True, text=True, check=True)
    if report.stderr or "Non-2xx" in report.stdout or "Socket errors" in report.stdout:
        raise SystemExit(f"some requests failed:\n{report.stdout}{report.stderr}")
    return float(re.findall(r"Requests/sec:\s+([\d.]+)", report.stdout)[0])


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


def _races(*traffics: Traffic) -> Iterator[Row]:
    with serving() as server, empty_route() as empty:
        for traffic in traffics:
            _warm(server, traffic)
            yield _race(traffic, server.url, empty)


def _warm(server: Server, traffic: Traffic) -> None:
    caller = Caller(server)
    for number, request in enumerate(traffic.met_before):
        answer = caller.ask("/v1/quotes", request)
        if answer.status != 200:
            raise SystemExit(f"{request} was refused: {answer.content!r}")
        if number % 100 == 0:
            served, own = json.loads(answer.content), lifeprice.quote(request)
            agree(traffic.name, served["premium"]["gross"], own["premium"]["gross"], 0)
    per_second(server.url, traffic)


def _race(traffic: Traffic, url: str, empty: str) -> Row:
    """Shows the round whose ratio is the median."""
    rounds = [(per_second(url, traffic), per_second(empty, traffic)) for _ in range(sized(ROUNDS))]
    ours, theirs = sorted(rounds, key=lambda pair: pair[0] / pair[1])[(len(rounds) - 1) // 2]
    share = ratio(ours, theirs)
    return Row(
        f"Quotes over HTTP, {traffic.name}",
        f"empty route, {figure(theirs)}/s",
        f"{traffic.target}×" if traffic.target else "",
        f"{figure(ours)}/s: {figure(share)}×",
        share >= traffic.target if traffic.target else None,
    )

"""Asking the service, and keeping what it answered: a line of JSON for each call, compressed."""

import json
import lzma
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import httpx


class Record(NamedTuple):
    seed: int
    route: str
    request: dict[str, Any]
    answer: dict[str, Any]
    """A refusal holds its own status."""


def ask(client: httpx.Client, route: str, request: dict[str, Any]) -> dict[str, Any]:
    if route != "portfolios":
        return client.post(f"/v1/{route}", json=request).json()
    query = {"format": "json", "defaults": json.dumps(request["defaults"])}
    return client.post("/v1/portfolios", params=query, content=request["policies"]).json()


def save(records: Iterable[Record], path: Path) -> None:
    with lzma.open(path, "wt") as file:
        for record in records:
            print(json.dumps(record._asdict(), separators=(",", ":")), file=file)


def load(path: Path) -> Iterator[Record]:
    with lzma.open(path, "rt") as file:
        for line in file:
            yield Record(**json.loads(line))

"""Calling a local service with little overhead, and watching its memory."""

import json
import resource
import time
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import NamedTuple

from tests.serving import Server

MEMORY_CAP = 1_000_000_000
VASICEK = {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.0056}
CIR = VASICEK | {"type": "cir", "sigma": 0.026}
QUOTE: dict[str, object] = {
    "product": "term",
    "age": 30,
    "sex": "male",
    "term": 20,
    "sum_insured": 100_000_000,
    "rate_model": {"type": "constant", "rate": 0.05},
}


class Form(dict[str, bytes]):
    """The parts of a multipart body, each sent as a file."""

    MEDIA_TYPE = "multipart/form-data; boundary=edge"

    def encoded(self) -> bytes:
        head = '--edge\r\nContent-Disposition: form-data; name="{0}"; filename="{0}"\r\n\r\n'
        parts = (head.format(name).encode() + content + b"\r\n" for name, content in self.items())
        return b"".join([*parts, b"--edge--\r\n"])


class Answer(NamedTuple):
    status: int
    content: bytes
    seconds: float


class Caller:
    """One connection, for one thread. Nothing is retried."""

    def __init__(self, server: Server) -> None:
        self._connection = HTTPConnection(server.url.removeprefix("http://"), timeout=900)

    def ask(self, path: str, body: object = None) -> Answer:
        """GET without a body, POST with one. A broken connection gives the status 0."""
        headers = {}
        if isinstance(body, Form):
            body, headers = body.encoded(), {"Content-Type": Form.MEDIA_TYPE}
        content = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        started = time.perf_counter()
        try:
            self._connection.request("GET" if body is None else "POST", path, content, headers)
            response = self._connection.getresponse()
            return Answer(response.status, response.read(), time.perf_counter() - started)
        except (OSError, HTTPException):
            self._connection.close()
            return Answer(0, b"", time.perf_counter() - started)


def cap_memory(server: Server) -> None:
    """Stricter than a container's cap, since it counts memory that is reserved but untouched."""
    resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))


def mebibytes(server: Server, *, peak: bool = False) -> int:
    """Resident memory, now or at its highest. Linux only."""
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    kibibytes = int(status.partition("VmHWM:" if peak else "VmRSS:")[2].split()[0])
    return round(kibibytes / 1024)


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(*names: str) -> None:
    print_row(*names)
    print("|" + "---|" * len(names))

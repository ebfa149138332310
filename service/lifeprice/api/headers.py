"""Request headers, read without building a request."""

from starlette.types import Scope


def header(scope: Scope, name: bytes) -> bytes:
    """The first value of the header with this lower-case name; empty if there is none."""
    headers: list[tuple[bytes, bytes]] = scope["headers"]
    for key, value in headers:
        if key == name:
            return value
    return b""

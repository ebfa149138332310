"""Large answers, sent no faster than their callers read."""

from fastapi import Response
from starlette.types import Receive, Scope, Send

from lifeprice.api.allowance import Allowance

PIECE_BYTES = 1 << 18


def paced(response: Response, allowance: Allowance) -> Response:
    """A small answer goes straight into the socket's buffer, and a file is read as it is sent."""
    is_large = len(getattr(response, "body", b"")) > PIECE_BYTES
    return _PacedResponse(response, allowance) if is_large else response


class _PacedResponse(Response):
    """Counts against the allowance until its last piece has gone."""

    def __init__(self, whole: Response, allowance: Allowance) -> None:
        super().__init__(whole.body, whole.status_code, whole.headers)
        allowance.take(self, len(whole.body))
        self._allowance = allowance

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            status, headers = self.status_code, self.raw_headers
            await send({"type": "http.response.start", "status": status, "headers": headers})
            for first in range(0, len(self.body), PIECE_BYTES):
                piece = bytes(self.body[first : first + PIECE_BYTES])
                await send({"type": "http.response.body", "body": piece, "more_body": True})
            await send({"type": "http.response.body"})
        finally:
            self._allowance.release(self)

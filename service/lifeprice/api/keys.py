"""API keys, checked before anything under /v1 is routed or read."""

from collections.abc import Iterable
from hashlib import sha256
from hmac import compare_digest

from starlette.types import ASGIApp, Receive, Scope, Send

from lifeprice.api.errors import problem_response
from lifeprice.api.headers import header
from lifeprice.core.errors import InputError

KEY_HEADER = "X-API-Key"
GUARDED = "/v1"

_CHALLENGE = {"WWW-Authenticate": f'ApiKey header="{KEY_HEADER}"'}


class RequireKey:
    def __init__(self, app: ASGIApp, keys: Iterable[str]) -> None:
        self.app = app
        self._digests = [sha256(key.encode()).digest() for key in keys]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if _guarded(scope) and not self._accepts(header(scope, b"x-api-key")):
            refusal = InputError("", f"send a valid key in the {KEY_HEADER} header", "unauthorized")
            await problem_response(refusal, 401, _CHALLENGE)(scope, receive, send)
        else:
            await self.app(scope, receive, send)

    def _accepts(self, key: bytes) -> bool:
        """Digests have one length and every one is compared, so the time tells nothing."""
        offered = sha256(key).digest()
        return sum(compare_digest(offered, digest) for digest in self._digests) > 0


def _guarded(scope: Scope) -> bool:
    path: str = scope.get("path", "")
    prefixes = GUARDED, scope.get("root_path", "") + GUARDED
    return scope["type"] == "http" and path.startswith(prefixes)

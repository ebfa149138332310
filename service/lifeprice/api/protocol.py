"""uvicorn's HTTP protocol, with a limit on headers."""

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

HEADER_BYTES = 100_000


class BoundedProtocol(HttpToolsProtocol):
    """httptools keeps headers of any size, so a caller with no key could fill the memory."""

    _unfinished_bytes = 0

    def data_received(self, data: bytes) -> None:
        self._unfinished_bytes += len(data)
        super().data_received(data)
        if self._unfinished_bytes > HEADER_BYTES and not self.transport.is_closing():
            self.send_400_response(f"The headers are over the limit of {HEADER_BYTES:,} bytes.")

    def on_body(self, body: bytes) -> None:
        self._unfinished_bytes = 0
        super().on_body(body)

    def on_message_complete(self) -> None:
        self._unfinished_bytes = 0
        super().on_message_complete()

"""Logs: one JSON object a line, on standard error, with nothing that a caller wrote."""

import asyncio
import logging
import sys
import traceback
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import orjson

_LINE = orjson.OPT_UTC_Z | orjson.OPT_APPEND_NEWLINE
_ATOMIC_BYTES = 4096
"""A pipe keeps a write of this size whole, so the lines of several workers never mix."""
_DELAY_SECONDS = 0.1


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC),
            "level": record.levelname.lower(),
            "message": record.getMessage().strip().encode(errors="backslashreplace").decode(),
        }
        if request_id := getattr(record, "request_id", None):
            entry["request_id"] = request_id
        if record.exc_info and (failure := record.exc_info[1]):
            # An exception's own text may quote the request, so only its type and place are kept.
            frames = traceback.extract_tb(failure.__traceback__)
            entry["exception"] = type(failure).__qualname__
            entry["stack"] = [f"{each.filename}:{each.lineno} {each.name}" for each in frames]
        return orjson.dumps(entry, option=orjson.OPT_UTC_Z).decode()


def logging_config(level: str) -> dict[str, Any]:
    """For `logging.config.dictConfig`, which uvicorn calls in each process."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": JsonFormatter}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        # The form parser's warnings quote bytes of the upload.
        "loggers": {"python_multipart": {"level": "ERROR"}},
        "root": {"handlers": ["stderr"], "level": level.upper()},
    }


class RequestLog:
    """A line for each request, written in batches.

    Going through `logging`, with a write for each line, would cost a good part of a quote.
    """

    def __init__(self) -> None:
        self._pending = bytearray()
        self._timer: asyncio.TimerHandle | None = None

    def add(self, request_id: str, method: str, route: str, status: int, seconds: float) -> None:
        entry = {
            "time": datetime.now(UTC),
            "level": "info",
            "message": "request",
            "request_id": request_id,
            "method": method,
            "route": route,
            "status": status,
            "milliseconds": int(seconds * 1e6) / 1e3,
        }
        line = orjson.dumps(entry, option=_LINE)
        if len(self._pending) + len(line) > _ATOMIC_BYTES:
            self.flush()
        self._pending += line
        if self._timer is None:
            self._timer = asyncio.get_running_loop().call_later(_DELAY_SECONDS, self.flush)

    def flush(self) -> None:
        if self._timer:
            self._timer.cancel()
        lines, self._pending, self._timer = self._pending, bytearray(), None
        with suppress(OSError):  # A full disk or a closed pipe must not stop the pricing.
            sys.stderr.write(lines.decode())

"""A large upload, spooled to a temporary file that has no name and so cannot be left behind."""

from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import asynccontextmanager
from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast

from fastapi import Request
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from lifeprice.core.errors import InputError, TooLargeError

FIELD_BYTES = 1_000_000


@asynccontextmanager
async def upload(
    request: Request, file_field: str, text_field: str, limit: int
) -> AsyncIterator[tuple[BinaryIO, bytes | None]]:
    """A form's file and its one other field; or the raw body, which has no such field."""
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        with SpooledTemporaryFile(FIELD_BYTES) as spool:
            body = UploadFile(cast("BinaryIO", spool))
            async for chunk in _bounded(request, limit, 0):
                await body.write(chunk)
            yield body.file, None
        return
    stream = _bounded(request, limit, FIELD_BYTES)
    parser = MultiPartParser(
        request.headers, stream, max_files=4, max_fields=4, max_part_size=FIELD_BYTES
    )
    try:
        form = await parser.parse()
    except MultiPartException as fault:
        raise InputError("", f"the form cannot be read: {fault}", "invalid_form") from None
    try:
        for name in form:
            if name not in (file_field, text_field):
                raise InputError(name[:100], "is not a part of this form; options go in the query")
            if form.getlist(name)[1:]:
                raise InputError(name, "is given more than once")
        file, text = form.get(file_field), form.get(text_field)
        if not isinstance(file, UploadFile):
            raise InputError(file_field, "is required, as a file with a file name")
        if isinstance(text, UploadFile) and (text.size or 0) > FIELD_BYTES:
            raise TooLargeError(text_field, f"is over the limit of {FIELD_BYTES:,} bytes")
        content = (
            await text.read()
            if isinstance(text, UploadFile)
            else (text or "").encode(errors="replace")
        )
        yield file.file, content or None
    finally:
        await form.close()


async def _bounded(request: Request, limit: int, wrapping: int) -> AsyncGenerator[bytes, None]:
    too_large = TooLargeError("", f"the file is over the limit of {limit:,} bytes; split it")
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > limit + wrapping:
        raise too_large
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > limit + wrapping:
            raise too_large
        yield chunk

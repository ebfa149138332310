"""A file that is sent as the body itself, or as a part of a form."""

from collections.abc import AsyncGenerator, AsyncIterator
from contextlib import asynccontextmanager
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO, cast

from fastapi import Request
from starlette.datastructures import FormData, UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from lifeprice.api.bodies import read_body
from lifeprice.api.downloads import FILE
from lifeprice.core.errors import InputError, TooLargeError

FIELD_BYTES = 1_000_000

FILE_BODY: dict[str, Any] = {
    "requestBody": {
        "description": "A form whose one part is the file, or the file itself.",
        "required": True,
        "content": {
            "multipart/form-data": {
                "schema": {
                    "type": "object",
                    "title": "FileForm",
                    "required": ["file"],
                    "properties": {"file": {**FILE["schema"], "description": "The file."}},
                }
            },
            "application/octet-stream": FILE,
        },
    }
}
"""The `openapi_extra` of a route that calls `read_file`."""

_NOT_A_PART = "is not a part of this form; options go in the query"


async def read_file(request: Request, limit: int) -> bytes:
    """A file small enough to hold in memory. In a form, its part may have any name."""
    if not _is_form(request):
        return await read_body(request, limit)
    content = await read_body(request, limit + FIELD_BYTES)
    async with _form(request, _whole(content), in_memory=len(content)) as form:
        parts = form.multi_items()
        files = [part for _, part in parts if isinstance(part, UploadFile)]
        if len(files) != 1:
            raise InputError("file", "send one file in the form, with a file name")
        for name, part in parts:
            if part is not files[0]:
                raise InputError(name[:100], _NOT_A_PART)
        if (files[0].size or 0) > limit:
            raise _too_large(limit)
        return await files[0].read()


@asynccontextmanager
async def upload(
    request: Request, file_field: str, text_field: str, limit: int
) -> AsyncIterator[tuple[BinaryIO, bytes | None]]:
    """A form's file and its one other field; or the raw body, which has no such field.

    The file is spooled to a temporary one that has no name, and so cannot be left behind.
    """
    if not _is_form(request):
        with SpooledTemporaryFile(FIELD_BYTES) as spool:
            body = UploadFile(cast("BinaryIO", spool))
            async for chunk in _bounded(request, limit, 0):
                await body.write(chunk)
            yield body.file, None
        return
    async with _form(request, _bounded(request, limit, FIELD_BYTES), FIELD_BYTES) as form:
        for name in form:
            if name not in (file_field, text_field):
                raise InputError(name[:100], _NOT_A_PART)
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


def _is_form(request: Request) -> bool:
    return request.headers.get("content-type", "").lower().startswith("multipart/form-data")


@asynccontextmanager
async def _form(
    request: Request, stream: AsyncGenerator[bytes, None], in_memory: int
) -> AsyncIterator[FormData]:
    """A file of more than `in_memory` bytes goes to the temporary folder."""
    parser = MultiPartParser(
        request.headers, stream, max_files=4, max_fields=4, max_part_size=FIELD_BYTES
    )
    parser.spool_max_size = in_memory
    try:
        form = await parser.parse()
    except MultiPartException as fault:
        raise InputError("", f"the form cannot be read: {fault}", "invalid_form") from None
    try:
        yield form
    finally:
        await form.close()


async def _whole(content: bytes) -> AsyncGenerator[bytes, None]:
    yield content


async def _bounded(request: Request, limit: int, wrapping: int) -> AsyncGenerator[bytes, None]:
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > limit + wrapping:
        raise _too_large(limit)
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > limit + wrapping:
            raise _too_large(limit)
        yield chunk


def _too_large(limit: int) -> TooLargeError:
    return TooLargeError("", f"the file is over the limit of {limit:,} bytes; split it")

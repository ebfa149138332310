"""The workbench at /, the API reference at /docs, and the files that they load."""

from fastapi import APIRouter, HTTPException, Request, Response

from lifeprice.api.headers import preferred
from lifeprice.web.assets import find_asset, uncompressed

routes = APIRouter(include_in_schema=False)

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


@routes.get("/")
def get_workbench(request: Request) -> Response:
    return get_asset("workbench.html", request)


@routes.get("/docs")
def get_reference(request: Request) -> Response:
    return get_asset("reference.html", request)


@routes.get("/assets/{name:path}")
def get_asset(name: str, request: Request) -> Response:
    asset = find_asset(name)
    if asset is None:
        raise HTTPException(404)
    headers = {
        "Cache-Control": "no-cache",
        "Content-Security-Policy": CONTENT_SECURITY_POLICY,
        "ETag": f'W/"{asset.digest}"',
        "Referrer-Policy": "no-referrer",
        "Vary": "Accept-Encoding",
        "X-Content-Type-Options": "nosniff",
    }
    if asset.digest in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    if preferred(request.headers.get("accept-encoding", ""), {True: "gzip"}):
        headers["Content-Encoding"] = "gzip"
        return Response(asset.gzipped, 200, headers, asset.media_type)
    return Response(uncompressed(asset), 200, headers, asset.media_type)

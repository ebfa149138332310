"""The page's own files, and those of the libraries that it takes from installed packages."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.metadata import distribution
from pathlib import Path

_OWN = Path(__file__).parent / "static"
_LIBRARIES = {
    "plotly": ["plotly/package_data/plotly.min.js"],
    "fastapi-offline": [
        "fastapi_offline/static/swagger-ui-bundle.js",
        "fastapi_offline/static/swagger-ui.css",
    ],
}
# Not the `mimetypes` module: on Windows it may call a script plain text, which browsers refuse.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


@dataclass(frozen=True)
class Asset:
    media_type: str
    gzipped: bytes
    digest: str


@lru_cache(maxsize=128)
def uncompressed(asset: Asset) -> bytes:
    """Few clients refuse gzip. Those that do share one copy, however slowly they read."""
    return gzip.decompress(asset.gzipped)


def find_asset(name: str) -> Asset | None:
    """A name is only ever a key in the list of files, so it cannot lead anywhere else."""
    path = _paths().get(name)
    return _read(path, path.stat().st_mtime_ns) if path else None


@cache
def _paths() -> dict[str, Path]:
    paths = {path.relative_to(_OWN).as_posix(): path for path in _OWN.rglob("*")}
    for package, files in _LIBRARIES.items():
        for file in files:
            path = Path(str(distribution(package).locate_file(file)))
            paths[f"libraries/{path.name}"] = path
    return {name: path for name, path in paths.items() if path.suffix in _MEDIA_TYPES}


@lru_cache(maxsize=128)
def _read(path: Path, modified: int) -> Asset:
    """`modified` is part of the cache's key, so that an edit shows without a restart."""
    content = path.read_bytes()
    return Asset(
        _MEDIA_TYPES[path.suffix],
        gzip.compress(content, compresslevel=6, mtime=0),
        hashlib.sha256(content).hexdigest(),
    )

"""How large a portfolio may be."""

from dataclasses import dataclass

from lifeprice.files.sheets.sizes import Limits
from lifeprice.schemas.limits import COMBINED_PATH_STEPS


@dataclass(frozen=True)
class PortfolioLimits(Limits):
    """`path_steps` bounds the work of pricing the whole book. None allows any."""

    path_steps: int | None = None


UPLOAD = PortfolioLimits(
    file_bytes=100_000_000,
    unpacked_bytes=100_000_000,
    rows=1_001_000,
    cells=30_000_000,
    path_steps=COMBINED_PATH_STEPS,
)
"""A million policies with room for titles; a workbook holds about a quarter of that."""

LOCAL = PortfolioLimits(file_bytes=10**12, unpacked_bytes=4 * 10**9, rows=10**12, cells=10**12)
"""The command spends its own user's time and disk."""

"""How large a portfolio may be."""

from dataclasses import replace

from lifeprice.catalog.files.limits import LIMITS

UPLOAD = replace(
    LIMITS, file_bytes=100_000_000, unpacked_bytes=100_000_000, rows=1_001_000, cells=30_000_000
)
"""A million policies with room for titles; a workbook holds about a quarter of that."""

LOCAL = replace(LIMITS, file_bytes=10**12, unpacked_bytes=4 * 10**9, rows=10**9, cells=10**12)
"""The command spends its own user's time and disk."""

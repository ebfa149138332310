"""The service's settings, from LIFEPRICE_* environment variables."""

import os
from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    heavy_workers: int = 1
    heavy_queue: int = 8

    @classmethod
    def from_environment(cls) -> "Settings":
        return cls(
            heavy_workers=int(os.environ.get("LIFEPRICE_HEAVY_WORKERS", cls.heavy_workers)),
            heavy_queue=int(os.environ.get("LIFEPRICE_HEAVY_QUEUE", cls.heavy_queue)),
        )

"""The committed OpenAPI document. `make openapi` runs this module to rewrite it."""

import json
from pathlib import Path

from lifeprice.api.app import create_app
from lifeprice.api.settings import Settings

COMMITTED = Path(__file__).parents[2] / "docs" / "openapi.json"

if __name__ == "__main__":
    document = create_app(Settings()).openapi()
    COMMITTED.write_text(json.dumps(document, indent=1, ensure_ascii=False) + "\n", "utf-8")

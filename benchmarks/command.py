"""Running `lifeprice portfolio` on a sample book, and checking what it wrote."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks.calling import Caller
from benchmarks.sample_books import Sample
from benchmarks.timing import agree
from tests.serving import serving

CHECKED_ROWS = 100
# A child's peak counts the memory of the process that started it, so a small one starts it.
_PEAK = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss;"
    "print(peak if sys.platform == 'darwin' else peak * 1024)"
)


class SavedBook:
    """A sample as files. `peak` is the most memory, in bytes, that pricing it has taken."""

    def __init__(self, sample: Sample, path: Path, separator: str = ",") -> None:
        self.sample, self.path, self.peak = sample, path, 0
        self.priced = path.with_stem(f"{path.stem}-priced")
        path.with_suffix(".json").write_text(json.dumps(sample.defaults))
        if path.suffix == ".xlsx":
            sample.policies.to_excel(path, index=False)
        else:
            sample.policies.to_csv(path, index=False, sep=separator)

    def price(self, **environment: str) -> None:
        """Fails unless every row is priced."""
        files = [self.path, "--defaults", self.path.with_suffix(".json"), "--output", self.priced]
        command = [sys.executable, "-c", _PEAK, sys.executable, "-m", "lifeprice", "portfolio"]
        peak = subprocess.check_output([*command, *files], env=os.environ | environment)
        self.peak = max(self.peak, int(peak))

    def read_priced(self) -> pd.DataFrame:
        priced = (pd.read_excel if self.path.suffix == ".xlsx" else pd.read_csv)(self.priced)
        agree("the number of rows", len(priced), len(self.sample.policies), 0)
        return priced

    def check_against_single_policies(self) -> None:
        priced = self.read_priced()
        chosen = priced[:: max(1, len(priced) // CHECKED_ROWS)]
        with serving() as server:
            caller = Caller(server)
            for row in chosen.to_dict("records"):
                answer = caller.ask("/v1/reserves", self._request(row))
                what, alone = f"{self.path.stem}, row {row['id']}", json.loads(answer.content)
                if answer.status != 200:
                    raise SystemExit(f"{what}: {alone['detail']}")
                for name in ("net", "gross"):
                    agree(what, row[f"{name}_premium"], alone["premium"][name], 1e-9)
                reserve = alone["schedule"][0]["reserve"]
                agree(what, row["reserve"], reserve, 1e-9, scale=row["sum_insured"])

    def _request(self, row: dict[Any, Any]) -> dict[str, Any]:
        request = dict(self.sample.defaults)
        for name in self.sample.policies.columns.drop(["id", "duration"], errors="ignore"):
            group, _, field = name.partition(".")
            request[group] = request.get(group, {}) | {field: row[name]} if field else row[name]
        request.pop("valuation_date", None)
        at = [row.get("duration_used", row.get("duration"))]
        return request | {"reserve": request.get("reserve", {}) | {"at": at}}

"""Every speed target beside its baseline, as a Markdown table. Exits with 1 if one is missed."""

import argparse
import os
import pkgutil
import platform
import sys

import numpy as np

from benchmarks.timing import SIZE
from lifeprice.valuation.tuning import tune_process

PARTS = {
    "plans": "http_quotes:plan_rows",
    "batches": "batches:rows",
    "loans": "portfolio_files:loan_rows",
    "mixed": "portfolio_files:mixed_rows",
    "sold": "portfolio_files:sold_rows",
    "plain": "portfolio_files:plain_rows",
    "workbooks": "workbooks:rows",
    "quotes": "http_quotes:product_rows",
    "new_rates": "new_rates:rows",
    "books": "books:rows",
    "market": "market:rows",
    "profit": "profit:rows",
    "scaling": "scaling:rows",
    "footprint": "footprint:rows",
}
"""Each part's function in this package. The work that insurers send comes first."""
VERDICTS = {True: "yes", False: "**no**", None: ""}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="run this part alone")
    parser.add_argument(
        "--size", type=float, default=1, help="scale files, batches and rounds: 0.1 for a quick run"
    )
    options = parser.parse_args()
    os.environ[SIZE] = str(options.size)
    tune_process()  # As the service does. The baselines share the process, and so the benefit.
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}\n")
    if options.size != 1:
        print(f"At {options.size:g} of the size. The targets are for the full size.\n")
    print("| Work | Baseline | Target | Measured | Met |\n|---|---|---|---|---|")
    missed = False
    for part in options.only or PARTS:
        for *cells, met in pkgutil.resolve_name(f"benchmarks.{PARTS[part]}")():
            print("|", " | ".join([*cells, VERDICTS[met]]), "|", flush=True)
            missed |= met is not None and not met
    return missed


if __name__ == "__main__":
    sys.exit(main())

"""Every speed target beside its baseline, as a Markdown table. Exits with 1 if one is missed."""

import argparse
import importlib
import os
import platform
import sys

import numpy as np

from lifeprice.valuation.tuning import tune_process

PARTS = ("http_quotes", "new_rates", "books", "portfolio_files", "scaling", "footprint")
VERDICTS = {True: "yes", False: "**no**", None: ""}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="run this part alone")
    parts = parser.parse_args().only or PARTS
    tune_process()  # As the service does. The baselines share the process, and so the benefit.
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}\n")
    print("| Work | Baseline | Target | Measured | Met |\n|---|---|---|---|---|")
    missed = False
    for part in parts:
        for *cells, met in importlib.import_module(f"benchmarks.{part}").rows():
            print("|", " | ".join([*cells, VERDICTS[met]]), "|", flush=True)
            missed |= met is not None and not met
    return missed


if __name__ == "__main__":
    sys.exit(main())

"""Record a release's answers to random requests, or replay them and print what differs.

Whichever lifeprice Python imports is asked, so record with PYTHONPATH=RELEASE/service.
"""

import argparse
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from fastapi.testclient import TestClient

from benchmarks.released.calls import ROUTES, call
from benchmarks.released.corrections import is_corrected
from benchmarks.released.differences import differences
from benchmarks.released.records import Record, ask, load, save
from lifeprice.api.app import create_app
from lifeprice.api.settings import Settings


def parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="the recorded answers, as .jsonl.xz")
    parser.add_argument("--record", type=int, metavar="N", help="write N answers to the file")
    parser.add_argument("--route", choices=ROUTES, help="replay this route alone")
    parser.add_argument("--first", type=int, metavar="N", help="stop after N calls")
    parser.add_argument("--seed", type=int, help="replay one call, and print its request")
    parser.add_argument("--strict", action="store_true", help="count corrected results too")
    parser.add_argument("--wording", action="store_true", help="count reworded messages too")
    return parser


def replay(client: TestClient, records: Iterable[Record], options: argparse.Namespace) -> int:
    """Prints each place that differs once, with an example. Gives the number of calls affected."""
    places: defaultdict[str, dict[int, str]] = defaultdict(dict)
    count = 0
    for count, record in enumerate(records, 1):
        if options.seed is not None:
            print(f"/v1/{record.route}", json.dumps(record.request))
        answer = ask(client, record.route, record.request)
        for found in differences(record, answer, wording=options.wording):
            if options.strict or not is_corrected(record, found):
                place = found.place
                if options.seed is None:
                    place = re.sub(r"\b\d+\b", "*", place)
                places[f"{record.route} {place}"].setdefault(record.seed, str(found))
        if count == options.first:
            break
    for place, examples in sorted(places.items()):
        seeds = list(examples)
        print(f"{place}: {len(seeds)} calls, seeds {seeds[:5]}\n    {examples[seeds[0]]}")
    differing = len({seed for examples in places.values() for seed in examples})
    print(f"{differing} of {count} calls differ")
    return differing


def main() -> int:
    options = parser().parse_args()
    app = create_app(Settings(log_level="error"))
    with TestClient(app, raise_server_exceptions=False) as client:
        if options.record:
            calls = ((seed, *call(seed)) for seed in range(options.record))
            save((Record(*each, ask(client, *each[1:])) for each in calls), options.file)
            return 0
        chosen = (
            record
            for record in load(options.file)
            if options.route in (None, record.route) and options.seed in (None, record.seed)
        )
        return replay(client, chosen, options) > 0


if __name__ == "__main__":
    sys.exit(main())

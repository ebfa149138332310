"""`lifeprice portfolio`, file to file, beside pandas reading and rewriting the priced file."""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import lifeprice
from benchmarks.timing import Row, agree, duration, figure, medians

POLICIES = 1_000_000
BASIS = {
    "product": "term",
    "rate_model": {
        "type": "vasicek",
        "r0": 0.0475,
        "kappa": 0.21,
        "theta": 0.0457,
        "sigma": 0.0056,
    },
}

_REWRITE = "import pandas, sys; pandas.read_csv(sys.argv[1]).to_csv(sys.argv[2], index=False)"
# A child's peak counts the memory of the process that started it, so a small one starts it.
_PEAK = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss;"
    "print(peak if sys.platform == 'darwin' else peak * 1024)"
)


def rows() -> list[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "basis.json").write_text(json.dumps(BASIS))
        whole, tenth, dated = (folder / f"{each}.csv" for each in ("whole", "tenth", "dated"))
        book = _book(POLICIES)
        book.to_csv(whole, index=False)
        book[: POLICIES // 10].to_csv(tenth, index=False)
        _as_exported(book).to_csv(dated, index=False, sep=";")
        peaks: dict[Path, int] = {}

        def price(policies: Path) -> None:
            peaks[policies] = max(peaks.get(policies, 0), _price(policies))

        ours, theirs, small = medians(
            partial(price, whole), partial(_rewrite, whole), partial(price, tenth), rounds=3
        )
        _check(whole)
        (exported,) = medians(partial(price, dated), rounds=1)
    large_peak, small_peak = (f"{figure(peaks[each] / 1e6)} MB" for each in (whole, tenth))
    return [
        Row(
            f"`lifeprice portfolio`, {POLICIES:,} rows with reserves, CSV to CSV",
            f"pandas reading and rewriting the priced file, {duration(theirs)}",
            "at most 1.5× its time; under 1 GB",
            f"{duration(ours)}: {figure(ours / theirs)}×; {large_peak}",
            ours <= 1.5 * theirs and peaks[whole] < 1e9,
        ),
        Row(
            "Ten times the rows of a CSV portfolio",
            f"{POLICIES // 10:,} rows, {duration(small)}, {small_peak}",
            "at most 12× the time; flat memory",
            f"{duration(ours)}: {figure(ours / small)}×; {large_peak}",
            ours <= 12 * small and peaks[whole] <= 1.25 * peaks[tenth],
        ),
        Row(
            f"{POLICIES:,} rows with `Rp` amounts, and ages and reserves from dates",
            "",
            "",
            f"{duration(exported)}; {figure(peaks[dated] / 1e6)} MB",
            None,
        ),
    ]


def _book(count: int) -> pd.DataFrame:
    random = np.random.default_rng(0)
    term = random.integers(5, 31, count)
    return pd.DataFrame(
        {
            "id": [f"{number:08}" for number in range(count)],
            "age": random.integers(20, 61, count),
            "sex": random.choice(["male", "female"], count),
            "term": term,
            "sum_insured": random.integers(10, 2_000, count) * 1_000_000,
            "duration": random.integers(0, term),
        }
    )


def _as_exported(book: pd.DataFrame) -> pd.DataFrame:
    """The book as an Indonesian administration system writes it."""
    random = np.random.default_rng(1)
    valued = np.datetime64("2026-12-31")
    start = valued - book["duration"].to_numpy() * 365 - random.integers(0, 365, len(book))
    birth = start - book["age"].to_numpy() * 365 - random.integers(0, 365, len(book))

    def spelled(days: np.ndarray) -> list[str]:
        return [f"{day[8:]}/{day[5:7]}/{day[:4]}" for day in days.astype(str).tolist()]

    return pd.DataFrame(
        {
            "No Polis": book["id"],
            "Tgl Lahir": spelled(birth),
            "Tgl Mulai": spelled(start),
            "Jenis Kelamin": book["sex"].map({"male": "L", "female": "P"}),
            "Masa": book["term"],
            "UP": [f"Rp {amount:,}".replace(",", ".") for amount in book["sum_insured"]],
            "Tgl Valuasi": "31/12/2026",
        }
    )


def _priced(policies: Path) -> Path:
    return policies.with_stem(f"{policies.stem}-priced")


def _price(policies: Path) -> int:
    """Runs the command, and gives its peak memory in bytes."""
    files = [
        policies,
        "--defaults",
        policies.with_name("basis.json"),
        "--output",
        _priced(policies),
    ]
    command = [sys.executable, "-c", _PEAK, sys.executable, "-m", "lifeprice", "portfolio", *files]
    return int(subprocess.run(command, check=True, capture_output=True).stdout)


def _rewrite(policies: Path) -> None:
    files = [_priced(policies), policies.with_name("rewritten.csv")]
    subprocess.run([sys.executable, "-c", _REWRITE, *files], check=True)


def _check(policies: Path) -> None:
    priced = pd.read_csv(_priced(policies))
    agree("the number of rows", len(priced), POLICIES, 0)
    sample = priced[:: POLICIES // 100]
    requests = sample[["age", "sex", "term", "sum_insured"]].to_dict("records")
    quoted = [lifeprice.quote(BASIS | each)["premium"]["net"] for each in requests]
    agree("a portfolio and its single quotes", sample["net_premium"], quoted, 1e-12)

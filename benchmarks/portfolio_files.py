"""`lifeprice portfolio`, CSV to CSV, beside pandas reading and rewriting the priced file."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import sample_books
from benchmarks.command import SavedBook
from benchmarks.sample_books import Sample
from benchmarks.timing import Row, at_most, duration, figure, medians, sized

POLICIES, ROUNDS = 1_000_000, 3
MOST_MEMORY = 1e9
_REWRITE = "import pandas, sys; pandas.read_csv(sys.argv[1]).to_csv(sys.argv[2], index=False)"


def loan_rows() -> Iterator[Row]:
    work = "loans under `credit-life`, each with its own dates, months and rate"
    return _of_sample(sample_books.loans, work, 1)


def mixed_rows() -> Iterator[Row]:
    work = "term and endowment plans, paid yearly and monthly, with ratings and gross reserves"
    return _of_sample(sample_books.mixed, work, 1)


def sold_rows() -> Iterator[Row]:
    work = "sold policies, with charged premiums and a valuation basis"
    return _of_sample(sample_books.sold, work, 1.5)


def plain_rows() -> Iterator[Row]:
    count = sized(POLICIES)
    sample = sample_books.plain(count)
    with TemporaryDirectory() as folder:
        whole = SavedBook(sample, Path(folder, "whole.csv"))
        yield _against_pandas(whole, "plain term policies", 0.5)

        first_rows = Sample(sample.defaults, sample.policies[: count // 10])
        tenth = SavedBook(first_rows, Path(folder, "tenth.csv"))
        large, small = medians(whole.price, tenth.price, rounds=ROUNDS)
        work, rival = "Ten times the rows of a CSV portfolio", f"{count // 10:,} rows"
        row = at_most(work, large, f"{rival} in {_memory(tenth)}", small, 12)
        yield _with_memory(row, whole, "flat memory", 1.25 * tenth.peak)

        exported = SavedBook(sample_books.as_exported(sample), Path(folder, "exported.csv"), ";")
        (seconds,) = medians(exported.price, rounds=1)
        work = f"{count:,} rows with `Rp` amounts, and ages and reserves from dates"
        yield Row(work, "", "", f"{duration(seconds)}; {_memory(exported)}", None)


def _of_sample(make: Callable[[int], Sample], work: str, target: float) -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        book = SavedBook(make(sized(POLICIES)), Path(folder, f"{make.__name__}.csv"))
        yield _against_pandas(book, work, target)


def _against_pandas(book: SavedBook, what: str, target: float) -> Row:
    rewrite = [sys.executable, "-c", _REWRITE, book.priced, book.path.with_stem("rewritten")]
    ours, theirs = medians(book.price, lambda: subprocess.check_call(rewrite), rounds=ROUNDS)
    book.check_against_single_policies()
    work = f"{len(book.sample.policies):,} {what}; CSV to CSV"
    row = at_most(work, ours, "pandas reading and rewriting the priced file", theirs, target)
    return _with_memory(row, book, "under 1 GB", MOST_MEMORY)


def _with_memory(row: Row, book: SavedBook, target: str, most: float) -> Row:
    return row._replace(
        target=f"{row.target}; {target}",
        measured=f"{row.measured}; {_memory(book)}",
        met=row.met and book.peak < most,
    )


def _memory(book: SavedBook) -> str:
    return f"{figure(book.peak / 1e6)} MB"

"""`lifeprice portfolio`, xlsx to xlsx, beside release 1.0.0. Needs the repository's history."""

import compileall
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import sample_books
from benchmarks.command import SavedBook
from benchmarks.timing import Row, agree, faster, medians, sized

POLICIES, TARGET = 50_000, 3
RELEASE = "ed45876"


def rows() -> list[Row]:
    sample = sample_books.plain(sized(POLICIES))
    with TemporaryDirectory() as folder:
        source = _export(RELEASE, Path(folder))
        new, old = (SavedBook(sample, Path(folder, f"{name}.xlsx")) for name in ("new", "old"))
        ours, theirs = medians(new.price, lambda: old.price(PYTHONPATH=str(source)), rounds=5)
        found, released = new.read_priced(), old.read_priced()
    for name in ("net_premium", "gross_premium", "epv_benefits"):
        agree(name, found[name], released[name], 1e-9)
    agree("reserve", found["reserve"], released["reserve"], 1e-9, scale=released["sum_insured"])
    work = f"{len(found):,} plain term policies; xlsx to xlsx"
    return [faster(work, ours, f"commit {RELEASE}", theirs, TARGET)]


def _export(commit: str, folder: Path) -> Path:
    """The commit's package. It and today's are compiled already, as installed ones are."""
    root = Path(__file__).parents[1]
    archive = subprocess.check_output(["git", "archive", commit, "service", "data"], cwd=root)
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    for each in (folder, root):
        compileall.compile_dir(each / "service", quiet=1)
    return folder / "service"

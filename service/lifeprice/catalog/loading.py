"""Builds the catalog, once at start-up, from the bundled data and an operator's folder."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import TypeVar

from lifeprice.catalog.curves import CurveSidecar, curve_entry
from lifeprice.catalog.entries import Break, CurveEntry, SeriesEntry, TableEntry, content_hash
from lifeprice.catalog.plans import Plan, read_plan
from lifeprice.catalog.sidecars import SeriesSidecar, TableSidecar, read_sidecar
from lifeprice.core.errors import InputError, Notice
from lifeprice.files.mortality.tables import read_mortality
from lifeprice.files.rates.curves import read_curve
from lifeprice.files.rates.series import read_rates
from lifeprice.files.sheets.sizes import LIMITS

Entry = TypeVar("Entry")

FOLDERS = ("mortality", "rates", "curves", "plans")
DATA_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xml")
BUILT_IN_TABLE = "sult"

logger = logging.getLogger(__name__)


class CatalogError(Exception):
    """The data cannot be loaded. The text names the file, the row and the cause."""


@dataclass(frozen=True, eq=False)
class Catalog:
    """Everything that a request can name by id."""

    tables: Mapping[str, TableEntry]
    series: Mapping[str, SeriesEntry]
    plans: Mapping[str, Plan]
    curves: Mapping[str, CurveEntry]


def bundled_data() -> Path:
    """The data that ships with lifeprice: inside the package, or at the top of a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "data"
    return installed if installed.is_dir() else package.parents[1] / "data"


Report = Callable[[CatalogError], None]
"""Hears of a fault. If it returns, the loading goes on without the file."""


def _stop(fault: CatalogError) -> None:
    raise fault


@contextmanager
def reporting(report: Report) -> Iterator[None]:
    try:
        yield
    except CatalogError as fault:
        report(fault)


def load_catalog(data_dir: Path | None = None, report: Report = _stop) -> Catalog:
    """Read the bundled data, and whichever of the `FOLDERS` are in `data_dir`."""
    roots = [bundled_data()]
    if data_dir is not None:
        _check_data_dir(data_dir, report)
        roots.append(data_dir)
    tables, series, curves, plans = (
        [path for root in roots for path in _files(root / folder)] for folder in FOLDERS
    )
    return Catalog(
        _entries(tables, _table, report),
        _entries(series, _series, report),
        _read_each(_by_id(plans, report), _plan, report),
        _entries(curves, _curve, report),
    )


def _check_data_dir(data_dir: Path, report: Report) -> None:
    if not data_dir.is_dir():
        report(CatalogError(f"{data_dir}: the data folder does not exist"))
    for path in _files(data_dir):
        if path.suffix.lower() in DATA_SUFFIXES:
            report(CatalogError(f"{path}: move it into mortality/, rates/, curves/ or plans/"))


def _files(folder: Path) -> list[Path]:
    """A folder's files, without those that desktops and office programs leave behind."""
    if not folder.is_dir():
        return []
    with _blaming(folder):
        return sorted(
            path
            for path in folder.iterdir()
            if not path.is_dir()
            and not path.name.startswith((".", "~$"))
            and path.name.lower() not in ("thumbs.db", "desktop.ini")
        )


def _is_toml(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def _by_id(paths: Sequence[Path], report: Report) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in paths:
        if (first := found.setdefault(path.stem, path)) is not path:
            taken = f"the id {path.stem!r} is taken by {first}"
            report(CatalogError(f"{path}: {taken}; rename the file"))
    return found


def _entries(
    paths: Sequence[Path], read: Callable[[Path, Path | None], Entry], report: Report
) -> Mapping[str, Entry]:
    """Each data file, read with its sidecar."""
    files = _by_id([path for path in paths if not _is_toml(path)], report)
    sidecars = _by_id([path for path in paths if _is_toml(path)], report)
    for name, sidecar in sidecars.items():
        if name not in files or files[name].parent != sidecar.parent:
            report(CatalogError(f"{sidecar}: no data file named {name} lies beside this sidecar"))
    return _read_each(files, lambda path: read(path, sidecars.get(path.stem)), report)


def _read_each(
    files: Mapping[str, Path], read: Callable[[Path], Entry], report: Report
) -> Mapping[str, Entry]:
    entries = {}
    for name, path in files.items():
        with reporting(report):
            entries[name] = read(path)
    return MappingProxyType(entries)


def _table(path: Path, sidecar_path: Path | None) -> TableEntry:
    if path.stem == BUILT_IN_TABLE:
        raise CatalogError(f"{path}: the id {path.stem!r} is built in; rename the file")
    with _blaming(sidecar_path or path):
        sidecar = read_sidecar(sidecar_path, TableSidecar)
    with _blaming(path):
        file = read_mortality(_content(path), sidecar.read)
    _log(path, file.warnings)
    figures = {
        sex: {"start_age": table.start_age, "qx": table.qx}
        | ({"select": vars(table.select)} if table.select else {})
        for sex, table in file.tables.items()
    }
    return TableEntry(
        id=path.stem,
        name=sidecar.name or path.stem,
        credit=sidecar.credit,
        notes=sidecar.notes,
        columns=MappingProxyType(file.tables),
        content_hash=content_hash(figures),
    )


def _series(path: Path, sidecar_path: Path | None) -> SeriesEntry:
    with _blaming(sidecar_path or path):
        sidecar = read_sidecar(sidecar_path, SeriesSidecar)
    with _blaming(path):
        file = read_rates(_content(path), sidecar.read)
    _log(path, file.warnings)
    return SeriesEntry(
        id=path.stem,
        name=sidecar.name or path.stem,
        credit=sidecar.credit,
        notes=sidecar.notes,
        months=tuple(file.months),
        rates=tuple(file.rates),
        observations_per_year=file.observations_per_year,
        breaks=tuple(Break(section.month, section.reason) for section in sidecar.breaks),
        content_hash=content_hash({"months": file.months, "rates": file.rates}),
    )


def _curve(path: Path, sidecar_path: Path | None) -> CurveEntry:
    if sidecar_path is None:
        raise CatalogError(
            f"{path}: a curve needs a sidecar, {path.stem}.toml, with format_version = 1 and its "
            'kind: "spot", "forward", or "par" with coupons_per_year'
        )
    with _blaming(sidecar_path):
        sidecar = read_sidecar(sidecar_path, CurveSidecar)
    with _blaming(path):
        file = read_curve(_content(path), sidecar.read)
        _log(path, file.warnings)
        return curve_entry(path.stem, sidecar, file)


def _plan(path: Path) -> Plan:
    if not _is_toml(path):
        raise CatalogError(f"{path}: a plan is a .toml file; rename it or move it away")
    with _blaming(path):
        return read_plan(path)


def _content(path: Path) -> bytes:
    """The file, or just enough of it for the reader to refuse it as too large."""
    with path.open("rb") as file:
        return file.read(LIMITS.file_bytes + 1)


def _log(path: Path, warnings: Sequence[Notice]) -> None:
    for warning in warnings:
        logger.warning("%s: %s", path, warning["message"])


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    """Report a fault under the name of the file that has it."""
    try:
        yield
    except InputError as refusal:
        cause = str(refusal).removeprefix("file: ")
        if refusal.code == "ambiguous_file":
            cause += f" (options go under [read] in {path.stem}.toml)"
        raise CatalogError(f"{path}: {cause}") from refusal
    except OSError as fault:
        raise CatalogError(f"{path}: {fault.strerror}") from fault

"""Every fault in a data folder, where start-up stops at the first."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypedDict

from lifeprice.cases.curves import check_loaded_curves
from lifeprice.cases.start_up import check_plans
from lifeprice.catalog.loading import FOLDERS, Catalog, CatalogError, load_catalog, reporting
from lifeprice.valuation.plan_trials import try_version


class Sample(TypedDict):
    """A policy that a version of a plan sells, and one payment of its premium."""

    request: dict[str, Any]
    payable: float


class DataCheck(TypedDict):
    """`loaded` has the ids that could be read, by folder. Each fault and warning names its file."""

    loaded: dict[str, list[str]]
    samples: list[Sample]
    warnings: list[str]
    faults: list[str]


def check_data(data_dir: Path | None) -> DataCheck:
    """Read the bundled data and the folder as start-up does, then quote under every plan."""
    faults: list[CatalogError] = []
    with _logged_warnings() as warnings:
        catalog = load_catalog(data_dir, faults.append)
        for name, curve in catalog.curves.items():
            with reporting(faults.append):
                check_loaded_curves(replace(catalog, curves={name: curve}))
    entries = (catalog.tables, catalog.series, catalog.curves, catalog.plans)
    found: DataCheck = {
        "loaded": {folder: sorted(ids) for folder, ids in zip(FOLDERS, entries, strict=True)},
        "samples": [],
        "warnings": warnings,
        "faults": [str(fault) for fault in faults],
    }
    if data_dir and data_dir.is_dir():
        warnings += _unread(data_dir)
    for name, alone in _each_version(catalog):
        _try(name, alone, found)
    return found


def _unread(data_dir: Path) -> list[str]:
    """Start-up passes over these in silence, though they are often meant to be loaded."""
    folders = ", ".join(f"{folder}/" for folder in FOLDERS)
    return [
        f"{path}: is not read; only the files in {folders} are"
        for path in sorted(data_dir.glob("[!.]*"))
        if path.name not in FOLDERS and (path.is_dir() or path.suffix.lower() == ".toml")
    ]


def _each_version(catalog: Catalog) -> Iterator[tuple[str, Catalog]]:
    """Catalogs of one version of one plan, so that no version's fault hides another's."""
    for name, plan in catalog.plans.items():
        for version in plan.versions:
            yield name, replace(catalog, plans={name: replace(plan, versions=(version,))})


def _try(name: str, catalog: Catalog, found: DataCheck) -> None:
    try:
        check_plans(catalog)
    except CatalogError as fault:
        found["faults"].append(str(fault))
        return
    trials = try_version(catalog, name, 0)
    where = f"plans/{name}.toml, version from {catalog.plans[name].versions[0].effective_from}"
    found["faults"] += [f"{where}: {fault}" for fault in trials.faults]
    found["warnings"] += [f"{where}: {warning}" for warning in trials.warnings]
    if trials.sample:
        request, quote = trials.sample
        found["samples"].append({"request": request, "payable": quote["premium"]["payable"]})


@contextmanager
def _logged_warnings() -> Iterator[list[str]]:
    """What start-up would write to its log."""
    warnings: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            warnings.append(record.getMessage())

    logger, collector = logging.getLogger("lifeprice"), Collector(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield warnings
    finally:
        logger.removeHandler(collector)

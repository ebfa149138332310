"""Plan files: a product and its assumptions, in versions with effective dates."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import Any

from lifeprice.catalog.documents import read_toml
from lifeprice.core.errors import InputError

FORMAT_VERSION = 1


@dataclass(frozen=True)
class PlanVersion:
    """`fixed`, `defaults` and `choices` are keyed by the fields of a quote request."""

    effective_from: date
    effective_to: date | None
    fixed: Mapping[str, Any]
    defaults: Mapping[str, Any]
    choices: Mapping[str, list[Any]]
    limits: Mapping[str, Any]


@dataclass(frozen=True)
class Plan:
    """A plan and its versions, oldest first."""

    id: str
    name: str
    description: str
    illustration: bool
    versions: tuple[PlanVersion, ...]

    def version_on(self, day: date) -> PlanVersion | None:
        """The version on sale that day: the latest to have started, unless it has ended."""
        started = [version for version in self.versions if version.effective_from <= day]
        if not started or day > (started[-1].effective_to or date.max):
            return None
        return started[-1]


def read_plan(path: Path) -> Plan:
    """Read a plan's structure. What its fields mean is checked with the request schemas."""
    document = read_toml(path)
    if document.get("format_version") != FORMAT_VERSION:
        raise InputError(
            "format_version", f"this release reads format_version = {FORMAT_VERSION} only"
        )
    kinds = {"format_version": int, "name": str, "description": str, "illustration": bool}
    _check_keys(document, kinds | {"versions": list}, ("name", "versions"), "")
    versions = sorted(
        (_version(entry, f"versions.{index}.") for index, entry in enumerate(document["versions"])),
        key=lambda version: version.effective_from,
    )
    if not versions:
        raise InputError("versions", "give at least one [[versions]] table")
    for earlier, later in pairwise(versions):
        if (earlier.effective_to or earlier.effective_from) >= later.effective_from:
            raise InputError("versions", f"two versions are in effect on {later.effective_from}")
    return Plan(
        id=path.stem,
        name=document["name"],
        description=document.get("description", ""),
        illustration=document.get("illustration", False),
        versions=tuple(versions),
    )


def _version(entry: object, prefix: str) -> PlanVersion:
    if not isinstance(entry, dict):
        raise InputError(prefix.rstrip("."), "must be a [[versions]] table")
    sections = ("fixed", "defaults", "choices", "limits")
    kinds = {"effective_from": date, "effective_to": date} | dict.fromkeys(sections, dict)
    _check_keys(entry, kinds, ("effective_from", "fixed"), prefix)
    version = PlanVersion(
        entry["effective_from"],
        entry.get("effective_to"),
        *(entry.get(section, {}) for section in sections),
    )
    if (version.effective_to or date.max) < version.effective_from:
        raise InputError(f"{prefix}effective_to", "is before effective_from")
    for name, values in version.choices.items():
        if not isinstance(values, list) or not values:
            raise InputError(
                f"{prefix}choices.{name}", "must list the values that a caller may send"
            )
    return version


def _check_keys(
    table: Mapping[str, Any], kinds: Mapping[str, type], required: tuple[str, ...], prefix: str
) -> None:
    for key in required:
        if key not in table:
            raise InputError(prefix + key, "is required")
    for key, value in table.items():
        if key not in kinds:
            raise InputError(prefix + key, f"is not a known key; use {', '.join(kinds)}")
        if type(value) is not kinds[key]:
            raise InputError(prefix + key, f"must be a {kinds[key].__name__}")

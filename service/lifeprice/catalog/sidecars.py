"""The optional `<id>.toml` beside a data file: its credit, its notes and how to read it."""

from pathlib import Path
from typing import Annotated, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from lifeprice.catalog.documents import read_toml
from lifeprice.core.errors import FieldError, InputError
from lifeprice.files.sheets.options import MortalityOptions, RateOptions

FORMAT_VERSION = 1


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class BreakSection(_Section):
    month: Annotated[str, Field(pattern=r"^[0-9]{4}-(0[1-9]|1[0-2])$")]
    reason: str


class Sidecar(_Section):
    name: str = ""
    credit: str = ""
    notes: str = ""


class TableSidecar(Sidecar):
    read: MortalityOptions = MortalityOptions()


class SeriesSidecar(Sidecar):
    breaks: tuple[BreakSection, ...] = ()
    read: RateOptions = RateOptions()


Kind = TypeVar("Kind", bound=Sidecar)


def read_sidecar(path: Path | None, kind: type[Kind]) -> Kind:
    """The sidecar at `path`, or an empty one for a data file that has none."""
    if path is None:
        return kind()
    document = read_toml(path)
    version = document.pop("format_version", None)
    if type(version) is not int or version != FORMAT_VERSION:
        raise InputError(
            "format_version", f"this release reads format_version = {FORMAT_VERSION} only"
        )
    try:
        return kind.model_validate(document)
    except ValidationError as faults:
        unknown = ("extra_forbidden", "unexpected_keyword_argument")
        first, *others = (
            FieldError(
                field=".".join(map(str, fault["loc"])),
                message="is not a known key" if fault["type"] in unknown else fault["msg"],
            )
            for fault in faults.errors()
        )
        raise InputError(first["field"], first["message"], others=others) from faults

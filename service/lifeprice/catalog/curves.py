"""A curve in the data folder: a file of tenors and yields, and a sidecar with their kind."""

import datetime
from typing import Annotated

from pydantic import Strict

from lifeprice.catalog.entries import CurveEntry, content_hash
from lifeprice.catalog.sidecars import Sidecar
from lifeprice.core.errors import InputError
from lifeprice.files.rates.curves import CurveFile
from lifeprice.files.sheets.options import CurveOptions
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.rates import CouponsPerYear, CurveKind, CurveModel


class CurveSidecar(Sidecar):
    """No file says reliably whether its yields are par or spot, so `kind` has no default."""

    kind: CurveKind
    coupons_per_year: CouponsPerYear | None = None
    date: Annotated[datetime.date, Strict()] | None = None
    read: CurveOptions = CurveOptions()


def curve_entry(name: str, sidecar: CurveSidecar, file: CurveFile) -> CurveEntry:
    day = file.date or sidecar.date
    if sidecar.date not in (None, day):
        raise InputError(
            "date",
            f"is {sidecar.date}, but the yields read are those of {day}; correct it, or pick "
            "another of the file's days with date under [read]",
        )
    stated = {"type": "curve", "kind": sidecar.kind, "coupons_per_year": sidecar.coupons_per_year}
    curve = parse(CurveModel, stated | {"tenors": file.tenors, "rates": file.rates})
    return CurveEntry(
        id=name,
        name=sidecar.name or name,
        credit=sidecar.credit,
        notes=sidecar.notes,
        date=day,
        curve=curve,
        content_hash=content_hash(curve.as_json()),
    )

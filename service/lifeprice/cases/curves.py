"""From a request's curve to discount factors. Each curve is built once."""

import logging
import math
from itertools import pairwise
from typing import Any

import numpy as np

from lifeprice.cases.checks import look_up, not_applicable, required
from lifeprice.catalog.loading import Catalog, CatalogError
from lifeprice.core.cache import Cache
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.interest.curves import LARGEST_LOG_DISCOUNT, LogLinearCurve, YieldCurve
from lifeprice.core.interest.par_yields import bootstrap_par
from lifeprice.core.interest.smith_wilson import SmithWilson
from lifeprice.schemas.rates import CLOSEST_TENORS, LONGEST_TENOR, CurveModel

FIGURES = ("kind", "rates", "tenors", "coupons_per_year")
"""The fields that an `id` stands for."""
SUSPICIOUS_GAP = 0.1
"""A forward rate this far from the yield that implies it is more often a slip than real."""
WIDEST_FROM_ULTIMATE = 10_000
"""Smith-Wilson interpolates the ratio of each discount factor to that at the ultimate rate. Past
this ratio, either way, the rates between tenors would bear no likeness to those at them."""

logger = logging.getLogger(__name__)

_curves: Cache[tuple[YieldCurve, tuple[Notice, ...]]] = Cache(8_000_000)


def with_figures(given: CurveModel, catalog: Catalog) -> CurveModel:
    """The curve with a loaded one's figures in place of its `id`."""
    if given.id is None:
        return given
    for name in FIGURES:
        if getattr(given, name) is not None:
            raise not_applicable(name, "comes with the loaded curve; give id or the figures")
    loaded = look_up(catalog.curves, given.id, "id").curve
    if given.smith_wilson is None:
        return loaded
    return loaded.model_copy(update={"smith_wilson": given.smith_wilson})


def check_loaded_curves(catalog: Catalog) -> None:
    """Build every loaded curve, so that a fault stops the start-up."""
    for name, entry in catalog.curves.items():
        try:
            warnings = curve_of(entry.curve)[1]
        except InputError as fault:
            raise CatalogError(f"curves/{name}: {fault}") from None
        for warning in warnings:
            logger.warning("curves/%s: %s", name, warning["message"])


def changed_curve(shared: CurveModel, own: dict[str, Any], catalog: Catalog) -> dict[str, Any]:
    """`own` laid over a shared curve, less what belongs only to the figures that it replaces."""
    replaced: tuple[str, ...] = ()
    if own.get("id") is not None or (shared.id and own.keys() >= {"kind", "rates"}):
        replaced = ("id", *FIGURES)
    elif own.keys() & FIGURES:
        shared = with_figures(shared, catalog)
        replaced = () if own.get("kind", "par") == "par" else ("coupons_per_year",)
    return {name: value for name, value in shared.as_json().items() if name not in replaced} | own


def curve_of(stated: CurveModel) -> tuple[YieldCurve, tuple[Notice, ...]]:
    """The curve of stated figures, and what a user should know about it."""
    key = stated.__pydantic_serializer__.to_json(stated)
    found = _curves.get(key)
    if found is None:
        found = _curves.put(key, _built(stated), 2000 + len(key) + 200 * len(stated.rates or ()))
    return found


def _built(stated: CurveModel) -> tuple[YieldCurve, tuple[Notice, ...]]:
    required(stated.kind, "kind", "unless id is given: spot, forward or par")
    rates = required(stated.rates, "rates", "unless id is given")
    nodes = _nodes(stated, _tenors(stated.tenors, len(rates)), rates)
    warnings = _check_forward_rates(nodes, rates)
    if stated.smith_wilson is None:
        return nodes, warnings
    ufr, alpha = stated.smith_wilson.ufr, stated.smith_wilson.alpha
    gaps = np.abs(np.add(nodes.log_factors, np.multiply(math.log1p(ufr), nodes.tenors)))
    if gaps.max() > math.log(WIDEST_FROM_ULTIMATE):
        raise InputError(
            "smith_wilson.ufr",
            f"is too far from the yield at tenor {nodes.tenors[gaps.argmax()]:g} for Smith-Wilson "
            "to join them; check both",
            "out_of_range",
        )
    curve = SmithWilson(nodes, ufr, alpha)
    if math.isfinite(curve.runs_out_at):
        message = (
            f"Smith-Wilson's discount factor falls to 0 at {curve.runs_out_at:.4g} years, and is "
            "too low well before; use a larger alpha or a ufr nearer the last forward rate"
        )
        warnings += (notice("curve_runs_out", message),)
    return curve, warnings


def _tenors(given: list[float] | None, count: int) -> list[float]:
    if given is None:
        if count > LONGEST_TENOR:
            message = f"has {count} entries, and the limit is {LONGEST_TENOR} without tenors"
            raise InputError("rates", message)
        return [float(year) for year in range(1, count + 1)]
    if len(given) != count:
        raise InputError("tenors", f"has {len(given)} entries for {count} rates; give one for each")
    for index, (before, tenor) in enumerate(pairwise(given), start=1):
        if round(tenor - before, 12) < CLOSEST_TENORS:
            raise InputError(
                f"tenors.{index}",
                f"the tenor {tenor:g} follows {before:g}; each must be at least "
                f"{CLOSEST_TENORS:g} years longer than the one before",
            )
    return given


def _nodes(stated: CurveModel, tenors: list[float], rates: list[float]) -> LogLinearCurve:
    if stated.kind == "par":
        why = "for par yields: 2 if the bonds pay twice a year"
        return bootstrap_par(
            tenors, rates, required(stated.coupons_per_year, "coupons_per_year", why)
        )
    if stated.coupons_per_year is not None:
        message = f"is for par yields; {stated.kind} rates are effective yearly rates"
        raise not_applicable("coupons_per_year", message)
    if stated.kind == "spot":
        return LogLinearCurve.from_spot(tenors, rates)
    return LogLinearCurve.from_forward(tenors, rates)


def _check_forward_rates(nodes: LogLinearCurve, rates: list[float]) -> tuple[Notice, ...]:
    """A slip in one yield shows as a wild forward rate on either side of it."""
    starts = np.array([0.0, *nodes.tenors[:-1]])
    forwards = np.expm1(np.minimum(nodes.forward_rates(starts), LARGEST_LOG_DISCOUNT))
    gaps = np.abs(forwards - rates)
    absurd = ((forwards <= -0.999999) | (forwards >= 1e6)) & (gaps > 1e-9)
    worst = int(absurd.argmax() if absurd.any() else gaps.argmax())
    if not absurd.any() and gaps[worst] <= SUSPICIOUS_GAP:
        return ()
    message = (
        f"the yields imply a forward rate of {100 * forwards[worst]:.3g}% a year from tenor "
        f"{starts[worst]:g} to {nodes.tenors[worst]:g}; check the yields at those tenors"
    )
    if absurd.any():
        raise InputError("rates", message, "out_of_range")
    return (notice("unusual_forward_rate", message),)

"""The released results that were wrong, as docs/upgrading.md lists them. Only these may differ."""

from typing import Any

from benchmarks.released.calls import MODIFIED
from benchmarks.released.differences import Difference, amount_of
from benchmarks.released.records import Record


def is_corrected(record: Record, difference: Difference) -> bool:
    path = difference.path
    if "parameters" in path and "assumptions" not in path:
        return True
    if path[-1] == "interval_unavailable":
        return "intervals.parameters" in (difference.released or "")
    if record.route == "portfolios":
        is_reserve = "reserve" in path or "liability" in path
        return is_reserve and _refunds_instalments(record.request["defaults"])
    if record.route != "reserves":
        return False
    if path == ("outcome",):
        method = record.request["reserve"].get("method")
        return method in MODIFIED and "annual" in difference.released
    return path[0] == "schedule" and len(path) > 2 and _in_schedule(record.answer, *path[1:3])


def _refunds_instalments(request: dict[str, Any]) -> bool:
    is_gross = request.get("reserve", {}).get("method") == "gross_premium"
    return is_gross and "modal_factor" in request and _has_refund(request)


def _outlasts_its_modified_premiums(released: dict[str, Any]) -> bool:
    request = released["assumptions"]
    pays_for_life = request["product"] == "whole_life" and "premium_term" not in request
    on_another_table = "mortality" in request["reserve"]["valuation"]
    return pays_for_life and on_another_table and released["modified_premiums"] is not None


def _has_refund(request: dict[str, Any]) -> bool:
    return any(request.get("return_of_premium", {}).values())


def _in_schedule(released: dict[str, Any], index: Any, name: Any) -> bool:
    request, row = released["assumptions"], released["schedule"][index]
    if name in ("reserve", "interval"):
        return _refunds_instalments(request) or _outlasts_its_modified_premiums(released)
    cover = request.get("term_months", 0) / 12 or request.get("term", 999)
    matures = row["time"] >= request.get("deferral", 0) + cover - 1e-9
    new_cash_value = matures or request["reserve"]["valuation"] or "modal_factor" in request
    if name == "cash_value":
        return bool(new_cash_value)
    paying = (
        1e-9 if request["premium_frequency"] == "single" else request.get("premium_term", cover)
    )
    return name == "paid_up_sum" and bool(
        new_cash_value
        or _has_refund(request)
        or request["reserve"]["method"] == "gross_premium"
        or row["time"] > paying - 1
        or row["paid_up_sum"] > amount_of(request)
    )

"""Where an answer departs from the released one. New fields and new kinds of warning do not."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from benchmarks.released.records import Record

TOLERANCE = 1e-9
Path = tuple[str | int, ...]

_CANCELLING = {"schedule", "reserve", "liability", "modified_premiums", "safety_loading"}
_CANCELLING |= {"refunded_loading", "changes", "differences", "lower"}
"""Differences of large figures. They are held to the tolerance times the policy's amount, or the
value of its benefits if that is more."""
_CONVEXITY_NOISE = 2e-5
"""It is a second difference over a step of 1e-5, so a last digit of the value moves it by 2e-6."""
_PROSE = {"message", "detail", "error", "read_as"}
_RELEASED_WARNINGS = {
    *("column_ignored", "feller_condition", "few_deaths", "few_paths", "illustration"),
    *("interval_unavailable", "kappa_not_significant", "negative_long_yield", "no_benefits"),
    *("no_effect", "prospective_tail", "rounded_to_zero", "rows_passed_over", "series_break"),
    *("table_closed", "unreliable_simulation", "unusual_modal_factor", "unusual_rate"),
    "window_clipped",
}


class Difference(NamedTuple):
    path: Path
    released: Any
    found: Any

    @property
    def place(self) -> str:
        return ".".join(map(str, self.path))

    def __str__(self) -> str:
        return f"{self.place}: was {self.released!r:.200}, is {self.found!r:.200}"


def differences(record: Record, answer: Any, *, wording: bool = False) -> list[Difference]:
    """Messages may be reworded unless `wording` is set; the field that they name may not change."""
    released, amount = record.answer, 1000.0
    if record.route == "portfolios" and "rows" in released and "rows" in answer:
        released, answer = _with_named_cells(released), _with_named_cells(answer)
        totals = released["summary"]["totals"]
        amount = (totals["sum_insured"] + totals["annual_payment"]) / len(released["rows"])
    return list(_Walk(wording).compare((), released, answer, amount))


def amount_of(assumptions: dict[str, Any]) -> float:
    return assumptions.get("sum_insured") or assumptions["annual_payment"]


def _with_named_cells(priced: dict[str, Any]) -> dict[str, Any]:
    rows = [dict(zip(priced["columns"], row, strict=True)) for row in priced["rows"]]
    return priced | {"rows": rows}


class _Walk(NamedTuple):
    wording: bool

    def compare(self, path: Path, old: Any, new: Any, amount: float) -> Iterator[Difference]:
        name = path[-1] if path else ""
        if name == "engine_version":
            return
        if name == "warnings":
            yield from self._warnings(path, old, new)
        elif isinstance(old, dict) and isinstance(new, dict):
            yield from self._objects(path, old, new, amount)
        elif isinstance(old, list) and isinstance(new, list):
            if name == "errors" and "summary" not in path:
                new = new[: len(old)]  # More faults may follow those that were reported.
            if len(old) != len(new):
                yield Difference(path, old, new)
                return
            for index, pair in enumerate(zip(old, new, strict=True)):
                yield from self.compare((*path, index), *pair, amount)
        elif not self._same(path, old, new, amount):
            yield Difference(path, old, new)

    def _objects(self, path: Path, old: Any, new: Any, amount: float) -> Iterator[Difference]:
        if _is_priced(old) != _is_priced(new):
            yield Difference((*path, "outcome"), _refusal(old), _refusal(new))
            return
        if "assumptions" in old:
            amount = max(amount_of(old["assumptions"]), old["epv"]["benefits"])
        added = [name for name in new if name not in old] if "assumptions" in path else []
        for name in [*old, *added]:
            if name in old and name in new:
                yield from self.compare((*path, name), old[name], new[name], amount)
            else:
                yield Difference((*path, name), old.get(name, "absent"), new.get(name, "absent"))

    def _warnings(self, path: Path, old: Any, new: Any) -> Iterator[Difference]:
        before, after = ({each["code"]: each["message"] for each in side} for side in (old, new))
        for code in sorted(before.keys() | (after.keys() & _RELEASED_WARNINGS)):
            was, now = before.get(code), after.get(code)
            if was != now and (self.wording or was is None or now is None):
                yield Difference((*path, code), was, now)

    def _same(self, path: Path, old: Any, new: Any, amount: float) -> bool:
        if "assumptions" in path or not (_is_figure(old) and _is_figure(new)):
            if path[-1] in _PROSE and isinstance(old, str) and isinstance(new, str):
                return old == new or (not self.wording and _field_in(old) == _field_in(new))
            return old == new
        if str(path[-1]).endswith("std_dev") and abs(old**2 - new**2) <= 1e-15 * amount**2:
            return True  # The root of a variance that cancels keeps half its digits.
        if path[-1] == "convexity" and abs(old - new) <= _CONVEXITY_NOISE:
            return True
        floor = amount if _CANCELLING.intersection(path) else 0
        if path[-1] == "percent":
            floor = 100
        elif path[-1] in ("benefits", "premiums", "expenses"):
            floor = 1e-6 * amount  # The last few lives of a table are a difference too.
        return abs(old - new) <= TOLERANCE * max(abs(old), floor)


def _is_figure(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _field_in(message: str) -> str | None:
    named = re.match(r"([\w.]+): ", message)
    return named and named[1]


def _refusal(part: dict[str, Any]) -> Any:
    error = part if "status" in part and "detail" in part else part.get("error")
    return f"{error['code']}, {error['detail']}" if isinstance(error, dict) else error or "priced"


def _is_priced(part: dict[str, Any]) -> bool:
    return _refusal(part) == "priced"

"""Many quotes that share some fields, made ready so that too much work is refused beforehand."""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from lifeprice.cases.case import resolve
from lifeprice.cases.overrides import Shared
from lifeprice.catalog.loading import Catalog
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError, TooLargeError
from lifeprice.schemas import limits
from lifeprice.schemas.quote_answers import Quote
from lifeprice.valuation.quotations import Quotation
from lifeprice.valuation.workload import quote_effort

_FEW = 20
_STEPS_A_QUOTE = 10_000


def effort_of(shared: dict[str, Any], items: Sequence[object], catalog: Catalog, most: int) -> int:
    """The effort of a few items. Many take too long to look through, and count as `most`."""
    if len(items) > _FEW or _may_calibrate(shared):
        return most
    try:
        ready = quotations(Shared(shared, catalog), items, "")
    except InputError:
        return _STEPS_A_QUOTE
    return sum(_STEPS_A_QUOTE + getattr(each, "effort", 0) for each in ready)


def _may_calibrate(shared: dict[str, Any]) -> bool:
    """Whether merging could fit a model to a history of the caller's choosing."""
    return isinstance(base := shared.get("rate_model"), dict) and "calibrate" in base


def outcomes(shared: Shared, items: Sequence[object], field: str) -> Iterator[Quote | InputError]:
    """Each item's answer or refusal, as it is asked for. Any limit is checked at once."""
    ready = deque(quotations(shared, items, field))
    _check_cash_flows([each for each in ready if isinstance(each, Quotation)], field)
    return (_outcome(ready.popleft()) for _ in items)


def _outcome(ready: Quotation | InputError) -> Quote | InputError:
    checkpoint()
    try:
        return ready.answer() if isinstance(ready, Quotation) else ready
    except InputError as refusal:
        return refusal.detached()


def _check_cash_flows(quotations: list[Quotation], field: str) -> None:
    """Each time on a policy's timeline counts as a row, so nothing need be priced first."""
    rows, by_point = 0, {}
    for each in (each for each in quotations if "cash_flows" in each.request.include):
        if each.key not in by_point:
            by_point[each.key] = 0
            with suppress(InputError):
                timeline = resolve(each.request, each.catalog).projection.timeline
                by_point[each.key] = len(timeline.times) - len(timeline.widths)
        rows += by_point[each.key]
        if rows > limits.COMBINED_CASH_FLOWS:
            message = f"these have over {limits.COMBINED_CASH_FLOWS:,} cash flows; send fewer"
            raise TooLargeError(field, message)


def quotations(shared: Shared, items: Sequence[object], field: str) -> list[Quotation | InputError]:
    ready: list[Quotation | InputError] = []
    efforts: dict[object, int] = {}
    echoed = 0
    for item in items:
        checkpoint()
        try:
            quotation = Quotation(shared.merged(item), shared.catalog)
        except InputError as refusal:
            ready.append(refusal.detached())
            continue
        ready.append(quotation)
        # Policies that differ only in their amounts share one valuation.
        work = quotation if quotation.request.include else quotation.key
        if work not in efforts:
            efforts[work] = quote_effort(quotation.request)
        echoed += len(quotation.key.contract)
        if echoed > limits.COMBINED_BYTES:
            message = (
                f"with the shared fields these pass {limits.COMBINED_BYTES:,} bytes; send fewer"
            )
            raise TooLargeError(field, message)
    if sum(efforts.values()) > limits.COMBINED_PATH_STEPS:
        raise TooLargeError(
            field,
            f"together these may need more than {limits.COMBINED_PATH_STEPS:,} simulated steps; "
            "send fewer, use fewer paths, or set intervals to false",
        )
    return ready

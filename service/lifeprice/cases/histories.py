"""The rates that a calibration rests on: a window of a loaded series, or the caller's own."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass

import numpy as np

from lifeprice.cases.checks import look_up, not_applicable, required
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.schemas.quote_answers import HistoryUsed
from lifeprice.schemas.rates import DEFAULT_SERIES, History


@dataclass(frozen=True, eq=False)
class Observations:
    """Rates, oldest first. `series` and `months` are known only for a loaded series."""

    rates: Floats
    per_year: float
    series: str | None = None
    months: tuple[str, ...] = ()
    warnings: tuple[Notice, ...] = ()

    def used_by(self, estimator: str) -> HistoryUsed:
        return {
            "series": self.series,
            "first_month": self.months[0] if self.months else None,
            "last_month": self.months[-1] if self.months else None,
            "last_observation": float(self.rates[-1]),
            "observations": len(self.rates),
            "observations_per_year": self.per_year,
            "estimator": estimator,
        }


def observations(history: History, catalog: Catalog) -> Observations:
    if history.rates is None:
        return _window(history, catalog)
    for field, value in {"series": history.series, "from": history.from_, "to": history.to}.items():
        if value is not None:
            raise not_applicable(field, "applies to a loaded series; remove it, or remove rates")
    why = "with rates: 12 for monthly data, 4 for quarterly, 1 for yearly"
    return Observations(
        np.array(history.rates),
        required(history.observations_per_year, "observations_per_year", why),
    )


def _window(history: History, catalog: Catalog) -> Observations:
    if history.observations_per_year is not None:
        raise not_applicable("observations_per_year", "goes with rates; a series has its own")
    series = look_up(catalog.series, history.series or DEFAULT_SERIES, "series")
    start = bisect_left(series.months, history.from_ or series.months[0])
    stop = bisect_right(series.months, history.to or series.months[-1])
    months, span = series.months[start:stop], f"{series.months[0]} to {series.months[-1]}"
    if not months:
        raise InputError(
            "from" if history.from_ else "to",
            f"the window holds no observations; {series.id} runs from {span}",
            "cannot_calibrate",
        )
    warnings = [
        notice(
            "series_break",
            f"the window spans a break in {each.month}, which the fit takes for a move in rates; "
            f"set from to {each.month} to avoid it. {each.reason}",
        )
        for each in series.breaks
        if months[0] < each.month <= months[-1]
    ]
    if (history.from_ or months[0]) < series.months[0] or (history.to or "") > series.months[-1]:
        warnings.append(notice("window_clipped", f"{series.id} runs only from {span}"))
    rates = np.array(series.rates[start:stop])
    return Observations(rates, series.observations_per_year, series.id, months, tuple(warnings))

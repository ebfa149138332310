"""A policy's term, from the columns that may give it: years, months, both, or an end date."""

from collections.abc import Sequence

import numpy as np

from lifeprice.core.ages import Days
from lifeprice.core.arrays import Floats
from lifeprice.files.portfolios.column_types import Shared
from lifeprice.files.portfolios.periods import Periods
from lifeprice.files.portfolios.readers import Reader, Readings
from lifeprice.files.sheets.arrow import Mask

# Systems that must give every policy a term give one for life 0, or this or more.
_FOR_LIFE = 99
_IN_MONTHS = ("term", "credit_life")


class Cover:
    """`rounded_up` counts the policies whose last month is a part of one."""

    def __init__(self, readers: Sequence[Reader], shared: Shared) -> None:
        self._shared = shared
        terms = {each.field.path: each for each in readers if isinstance(each, Periods)}
        years, months = terms.get("term"), terms.get("term_months")
        # Under the fields' own names, a row has one or the other, as a request does.
        self._adds = bool(
            years and months and not (years.heading.is_exact and months.heading.is_exact)
        )
        self._in_months = bool(
            years and years.unit == "months" and years.column not in years.told.fields
        )
        self.rounded_up = 0

    def settle(self, fields: dict[str, Readings], count: int, faults: dict[int, str]) -> None:
        """Leaves `term` and `term_months` as a request takes them, and no `end_date`."""
        if not fields.keys() & {"term", "term_months", "end_date", "premium_term"}:
            return
        blank = np.full(count, np.nan)
        years, months = (
            fields[p].values if p in fields else blank for p in ("term", "term_months")
        )
        if self._in_months and not self._adds:
            years, months = blank, np.where(np.isnan(years), months, (12 * years).round(9))
        if self._adds:
            months = np.where(12 * years == months, np.nan, months)
            parts = (months >= 0) & (months < 12) & ~np.isnan(years)
            years, months = (
                np.where(parts, years + months / 12, years),
                np.where(parts, np.nan, months),
            )
        for_life = self._is_product(fields, count, "whole_life")
        if "end_date" in fields:
            fields["end_date"].values = np.where(for_life, np.nan, fields["end_date"].values)
            dated = self._months_between(fields, count, faults) / 12
            years = np.where(np.isnan(years) & np.isnan(months), dated, years)
        if for_life.any():
            years = np.where(for_life & ((years == 0) | (years >= _FOR_LIFE)), np.nan, years)
            endless = (months == 0) | (months >= 999)
            months = np.where(for_life & endless, np.nan, months)
            if paying := fields.get("premium_term"):
                paying.values = np.where(
                    for_life & (paying.values >= _FOR_LIFE), np.nan, paying.values
                )
        years, months = self._as_requested(years, months, fields, count)
        for path, values in (("term", years), ("term_months", months)):
            if values is blank or np.isnan(values).all():
                fields.pop(path, None)
            else:
                fields[path] = Readings(values)

    def _as_requested(
        self, years: Floats, months: Floats, fields: dict[str, Readings], count: int
    ) -> tuple[Floats, Floats]:
        """Part years become months; whole years stay so for a product that takes no months."""
        with np.errstate(invalid="ignore", over="ignore"):
            if (years != np.floor(years)).any():
                total = (12 * years).round(6)
                part = (years > np.floor(years)) & (total == np.floor(total)) & np.isnan(months)
                part &= self._is_product(fields, count, *_IN_MONTHS)
                years, months = np.where(part, np.nan, years), np.where(part, total, months)
            yearly = self._is_product(fields, count, "endowment", "pure_endowment", "life_annuity")
            if yearly.any():
                whole = yearly & (months % 12 == 0) & (months > 0) & np.isnan(years)
                years, months = np.where(whole, months / 12, years), np.where(whole, np.nan, months)
        return years, months

    def _is_product(self, fields: dict[str, Readings], count: int, *products: str) -> Mask:
        found = np.full(count, self._shared.product in products)
        for path in ("plan", "product"):
            if (column := fields.get(path)) and column.words:
                named = [
                    self._shared.products.get(w) if path == "plan" else w for w in column.words
                ]
                known = np.array([each is not None for each in named])[column.values]
                found = np.where(
                    known, np.array([n in products for n in named])[column.values], found
                )
        return found

    def _months_between(
        self, fields: dict[str, Readings], count: int, faults: dict[int, str]
    ) -> Floats:
        """Cover may end on its anniversary or the day before. A part of a month counts as one."""
        shared = np.datetime64(self._shared.start_date or "NaT", "D")
        start = fields["start_date"].days() if "start_date" in fields else np.full(count, shared)
        start, end = np.where(np.isnat(start), shared, start), fields.pop("end_date").days()
        for rows, reason in (
            (np.isnat(start) & ~np.isnat(end), "start_date: is required with an end date"),
            (end <= start, "end_date: must be after start_date"),
        ):
            for row in np.flatnonzero(rows).tolist():
                faults.setdefault(row, reason)
        first, last = start.astype("datetime64[M]"), end.astype("datetime64[M]")
        known = end > start
        day, end_day = start - first, end - last

        def ends_month(days: Days) -> Mask:
            ends: Mask = (days + 1).astype("datetime64[M]") > days.astype("datetime64[M]")
            return ends

        over = (end_day > day) & ~(ends_month(start) & ends_month(end))
        exact = (end_day == day) | (end_day == day - 1)
        exact |= ends_month(end) & ((end_day < day) | ends_month(start) | (start == first))
        self.rounded_up += int(np.count_nonzero(known & ~exact))
        return np.where(known, (last - first).astype(np.float64) + over, np.nan)

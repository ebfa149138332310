"""A life table with commutation columns."""

import math
from typing import cast

import numpy as np

from lifeprice.cases.checks import check_finite
from lifeprice.cases.mortality import resolve_mortality
from lifeprice.cases.rate_models import resolve_rates
from lifeprice.catalog.loading import Catalog
from lifeprice.core import life_table as columns
from lifeprice.core.errors import InputError, notice
from lifeprice.core.interest.curves import ConstantRate
from lifeprice.schemas.life_tables import LifeTable, LifeTableRequest, LifeTableRow


def life_table(request: LifeTableRequest, catalog: Catalog) -> LifeTable:
    mortality = resolve_mortality(request.mortality, request.fractional_age, catalog)
    rates = resolve_rates(request.rate_model, catalog)
    ages = mortality.ages(request.sex)
    start = ages.start if request.start_age is None else request.start_age
    if start not in ages:
        message = f"must be from {ages.start} to {ages.stop - 1} for this mortality"
        raise InputError("start_age", message, "outside_table")
    warnings, today = [*mortality.warnings, *rates.warnings], 0
    if not isinstance(rates.model, ConstantRate):
        today = start
        message = (
            f"rates change with time, so D, N, C and M value only a policy issued today at age "
            f"{start}; set start_age for another"
        )
        warnings.append(notice("commutation_from_start_age", message))
    issued = None if request.issue_year is None else np.array(request.issue_year)
    life = mortality.life(np.array(start), request.sex, issue_years=issued)
    if life.cohort:
        message = (
            f"mortality improves, so the rows follow only the lives aged {start} in "
            f"{request.issue_year}; set start_age and issue_year for others"
        )
        warnings.append(notice("one_cohort", message))
    elif issued is not None:
        warnings.append(notice("no_effect", "issue_year has no effect without an improvement"))
    table = columns.life_table(life, rates.model, request.radix, today)
    rows = [dict(zip(table, row, strict=True)) for row in np.transpose([*table.values()]).tolist()]
    for row in rows:
        row.update(age=int(row["age"]), force=row["force"] if math.isfinite(row["force"]) else None)
    check_finite(rows)
    return {
        "rows": cast(list[LifeTableRow], rows),
        "calibration": rates.calibration,
        "warnings": warnings,
    }

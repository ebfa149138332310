"""The ledger's survival and discount, month by month, from textbook formulas."""

import csv
import math
from functools import cache
from pathlib import Path

import numpy as np

DATA = Path(__file__).parents[1] / "data" / "mortality"
HORIZON = 12 * 200
SULT = {"type": "makeham", "A": 0.00022, "B": 2.7e-6, "c": 1.124}


def in_year(scale, year):
    return scale[min(year, len(scale) - 1)] if isinstance(scale, list) else scale


def cumulative_hazard(law, age):
    if law["type"] == "de_moivre":
        return -math.log(law["omega"] - age) if age < law["omega"] else math.inf
    if law["type"] == "weibull":
        return law["k"] * age ** (law["n"] + 1) / (law["n"] + 1)
    return law.get("A", 0) * age + law["B"] * law["c"] ** age / math.log(law["c"])


def dead_by(law, age, years):
    return -math.expm1(cumulative_hazard(law, age) - cumulative_hazard(law, age + years))


@cache
def table(name, sex):
    with (DATA / f"{name}.csv").open() as rows:
        return [float(row[sex]) for row in csv.DictReader(rows)]


def mortality_of(request, life):
    mortality = life.get("mortality", request.get("mortality", "tmi-2019"))
    if isinstance(mortality, str):
        return SULT if mortality == "sult" else {"type": "table", "id": mortality}
    if mortality["type"] == "by_sex":
        return mortality_of({"mortality": mortality[life["sex"]]}, {})
    return mortality


def improved(q, improvement, age, calendar_year):
    scale = improvement.get("scale")
    for year in range(improvement["base_year"] + 1, calendar_year + 1):
        if scale:
            row = in_year(scale["rates"], max(age - scale["start_age"], 0))
            q *= 1 - in_year(row, max(year - scale.get("start_year", 0), 0))
        else:
            q *= 1 - improvement["rate"]
    return min(q, 1)


def life_survival(request, life):
    """The chance of being alive at the start of each month."""
    rating, mortality = life.get("rating", {}), mortality_of(request, life)
    is_table = mortality["type"] == "table"
    rule = request.get("fractional_age", "udd") if is_table or mortality.get("tabulated") else "law"
    age, alive = life["age"] + rating.get("age_shift", 0), [1.0]
    for year in range(HORIZON // 12):
        if alive[-1] < 1e-30:
            break
        x, start = age + year, alive[-1]
        standard = table(mortality["id"], life["sex"])[x] if is_table else dead_by(mortality, x, 1)
        q = standard
        if standard < 1:
            if improvement := mortality.get("improvement"):
                q = improved(q, improvement, x, request["issue_year"] + year)
            extra = in_year(rating.get("extra_per_mille", 0), year) / 1000
            q = min(1, in_year(rating.get("multiplier", 1), year) * q + extra)
        for s in (month / 12 for month in range(1, 13)):
            if rule == "law":
                alive.append(start * (1 - q * dead_by(mortality, x, s) / standard))
            elif rule == "udd":
                alive.append(start * (1 - s * q))
            elif rule == "constant_force":
                alive.append(start * (1 - q) ** s)
            else:
                alive.append(start * (1 - q) / (1 - (1 - s) * q) if q < 1 else 0)
    return np.pad(alive, (0, HORIZON + 1 - len(alive)))


def discount_factors(model):
    t = np.arange(HORIZON + 13) / 12
    if model["type"] == "constant":
        return (1 + model["rate"]) ** -t
    forces = np.log1p(model["rates"])
    tenors = np.array([0, *model.get("tenors", range(1, len(forces) + 1))])
    logs = forces * tenors[1:] if model["kind"] == "spot" else np.cumsum(forces * np.diff(tenors))
    logs = np.append(0, logs)
    last_forward = (logs[-1] - logs[-2]) / (tenors[-1] - tenors[-2])
    return np.exp(-np.interp(t, tenors, logs) - last_forward * np.maximum(t - tenors[-1], 0))

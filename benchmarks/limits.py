"""Under a 1 GB cap: how soon input past each limit is refused, and whether memory stays bounded."""

import io
import json
import zipfile
from collections.abc import Iterator
from urllib.parse import urlencode

from openpyxl import Workbook

from benchmarks.calling import (
    CIR,
    QUOTE,
    VASICEK,
    Caller,
    cap_memory,
    mebibytes,
    print_header,
    print_row,
)
from benchmarks.largest_bodies import history
from lifeprice.api import bodies
from lifeprice.files.sheets.sizes import LIMITS, Limits
from lifeprice.schemas import limits
from lifeprice.valuation.portfolios.portfolio_sizes import UPLOAD
from tests.serving import Server, serving

SECONDS_TO_REFUSE = 1
RATE_MODELS = 10_000
SAMPLE_EVERY = 2_500

# The limit that the refusal must state, what it counts, the path and the body.
Excess = tuple[float, str, str, object]


def oversized_bodies() -> Iterator[Excess]:
    yield bodies.JSON_BYTES, "bytes of JSON", "/v1/quotes", b" " * (bodies.JSON_BYTES + 1)
    yield bodies.JSON_VALUES, "JSON values", "/v1/quotes", [0] * (bodies.JSON_VALUES + 1)
    fields = dict.fromkeys(range(bodies.JSON_FIELDS + 1), 0)
    yield bodies.JSON_FIELDS, "JSON fields", "/v1/quotes", fields


def oversized_quotes() -> Iterator[Excess]:
    def quote(limit: float, counted: str, **changes: object) -> Excess:
        return limit, counted, "/v1/quotes", QUOTE | {"rate_model": VASICEK} | changes

    yield quote(limits.OLDEST_AGE, "years of age", age=limits.OLDEST_AGE + 1)
    yield quote(limits.LONGEST_TERM, "years of cover", term=limits.LONGEST_TERM + 1)
    yield quote(limits.LARGEST_AMOUNT, "insured", sum_insured=limits.LARGEST_AMOUNT * 2)
    curve = {"type": "curve", "kind": "spot", "rates": [0.05] * (limits.YEARLY_VALUES + 1)}
    yield quote(limits.YEARLY_VALUES, "yearly values", rate_model=curve)
    benefits = {"every": "month", "factors": [1] * (limits.MONTHLY_VALUES + 1)}
    yield quote(limits.MONTHLY_VALUES, "monthly values", death_benefits=benefits)
    yield quote(limits.PATHS, "paths", simulation={"paths": limits.PATHS + 1})
    most = limits.PATH_STEPS // (20 * 100)
    simulation = {"paths": most + 1, "scheme": "euler", "steps_per_year": 100}
    yield quote(most, "paths of 2,000 steps", simulation=simulation)
    most = limits.PATH_DATES // 40
    yield quote(most, "paths kept at 40 dates", term=40, simulation={"paths": most + 1})
    fitted = {"type": "vasicek", "calibrate": history(limits.BOOTSTRAP_OBSERVATIONS + 1)}
    counted, intervals = "observations to bootstrap", {"parameters": True}
    yield quote(limits.BOOTSTRAP_OBSERVATIONS, counted, rate_model=fitted, intervals=intervals)
    calibration = {"model": "vasicek"} | history(limits.OBSERVATIONS + 1)
    yield limits.OBSERVATIONS, "observations", "/v1/calibrations", calibration


def oversized_collections() -> Iterator[Excess]:
    def batch(limit: int, counted: str, items: int, **changes: object) -> Excess:
        each = [{"age": 20 + n % 40, "term": 10 + n // 40 % 11} for n in range(items)]
        return limit, counted, "/v1/quotes/batch", {"defaults": QUOTE | changes, "items": each}

    yield batch(limits.BATCH_ITEMS, "items", limits.BATCH_ITEMS + 1)
    most, paths = limits.BATCH_ITEMS, {"paths": limits.PATHS, "steps_per_year": 10}
    counted = "path steps in a batch"
    yield batch(limits.COMBINED_PATH_STEPS, counted, most, rate_model=CIR, simulation=paths)
    benefits = {"every": "month", "factors": [1 - n / 1801 for n in range(240)]}
    rating = {"multiplier": [1 + n / 301 for n in range(limits.YEARLY_VALUES)]}
    counted = "bytes echoed by a batch"
    yield batch(limits.COMBINED_BYTES, counted, most, death_benefits=benefits, rating=rating)
    counted, monthly = "cash flows in a batch", {"premium_frequency": "monthly"}
    yield batch(limits.COMBINED_CASH_FLOWS, counted, most, include=["cash_flows"], **monthly)
    comparison = {"quote": QUOTE, "variants": [{}] * (limits.VARIANTS + 1)}
    yield limits.VARIANTS, "variants", "/v1/comparisons", comparison
    table = {"quote": QUOTE, "ages": [*range(150)], "terms": [*range(1, 150)]}
    yield limits.RATE_TABLE_ROWS, "rows of a rate table", "/v1/rate-tables", table


def oversized_files(
    kind: str, path: str, most: Limits, header: bytes, row: bytes
) -> Iterator[Excess]:
    def file(limit: int, counted: str, content: bytes) -> Excess:
        return limit, f"{counted} {kind}", path, content

    yield file(most.file_bytes, "bytes in", b"0" * (most.file_bytes + 1))
    yield file(most.rows, "rows in", header + b"\n" + (row + b"\n") * most.rows)
    yield file(most.columns, "columns in", header + b",x" * most.columns + b"\n" + row)
    long_row = row + b"," + b"x" * (most.cell_length + 1)
    yield file(most.cell_length, "characters in a cell of", header + b",note\n" + long_row)
    notes = b"".join(b",note %d" % n for n in range(60))
    wide_rows = (row + b",1" * 60 + b"\n") * (most.cells // 60)
    yield file(most.cells, "cells in", header + notes + b"\n" + wide_rows)
    yield file(most.sheets, "sheets in", workbook(most.sheets + 1))
    yield file(most.unpacked_bytes, "unpacked bytes in", workbook(1, most.unpacked_bytes))


def workbook(sheets: int, padding: int = 0) -> bytes:
    book, content = Workbook(write_only=True), io.BytesIO()
    for _ in range(sheets):
        book.create_sheet()
    book.save(content)
    with zipfile.ZipFile(content, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/padding", bytes(padding))
    return content.getvalue()


def excesses() -> Iterator[Excess]:
    yield from oversized_bodies()
    yield from oversized_quotes()
    yield from oversized_collections()
    yield from oversized_files("an import", "/v1/imports/mortality", LIMITS, b"age,qx", b"30,0.001")
    defaults = json.dumps({"product": "term", "sex": "male", "rate_model": VASICEK})
    path = f"/v1/portfolios?{urlencode({'defaults': defaults})}"
    yield from oversized_files("a portfolio", path, UPLOAD, b"age,term,sum_insured", b"30,20,1000")
    basis = {"principle": "percentile", "simulation": {"paths": limits.PATHS}}
    defaults = json.dumps(QUOTE | basis | {"rate_model": VASICEK, "expenses": {"per_policy": 1}})
    amounts = "sum_insured\n" + "".join(f"{1000 + n}\n" for n in range(1000))
    path = f"/v1/portfolios?{urlencode({'defaults': defaults})}"
    yield UPLOAD.path_steps or 0, "path steps in a portfolio", path, amounts.encode()


def refuses_in_time(server: Server) -> bool:
    print_header("Past the limit of", "Status", "Milliseconds", "Fault")
    faults = []
    for limit, counted, path, body in excesses():
        answer = Caller(server).ask(path, body)
        text = answer.content.decode().replace(",", "")
        if answer.status not in (413, 422) or f"{limit:.0f}" not in text:
            faults.append(f"not refused for this limit: {text[:300]}")
        else:
            faults.append("slow" if answer.seconds > SECONDS_TO_REFUSE else "")
        milliseconds = f"{answer.seconds * 1000:,.0f}"
        print_row(f"{limit:,.0f} {counted}", answer.status, milliseconds, faults[-1])
    return not any(faults)


def stays_bounded(server: Server) -> bool:
    """Every quote simulates new paths. A long rating fills the caches by half-way."""
    rating = {"multiplier": [1 + year / 301 for year in range(40)]}
    quote = QUOTE | {"term": 10, "rating": rating, "simulation": {"paths": 1000}}
    caller, sizes = Caller(server), [mebibytes(server)]
    for number in range(1, RATE_MODELS + 1):
        model = (VASICEK if number % 10 else CIR) | {"r0": 0.03 + number / 1e6}
        if caller.ask("/v1/quotes", quote | {"rate_model": model}).status != 200:
            raise SystemExit(f"quote {number} failed")
        if number % SAMPLE_EVERY == 0:
            sizes.append(mebibytes(server))
    print(f"Memory over {RATE_MODELS:,} rate models, every {SAMPLE_EVERY:,}: {sizes} MiB.")
    return sizes[-1] < 1.03 * sizes[-2]


def main() -> None:
    with serving() as server:
        cap_memory(server)
        in_time = refuses_in_time(server)
        print(f"\nMemory peaked at {mebibytes(server, peak=True)} MiB while refusing.")
    with serving() as server:
        cap_memory(server)
        bounded = stays_bounded(server)
    raise SystemExit(not (in_time and bounded))


if __name__ == "__main__":
    main()

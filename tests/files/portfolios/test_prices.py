from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.cases.start_up import default_catalog
from lifeprice.files.portfolios import records
from lifeprice.files.sheets import delimited_blocks
from lifeprice.schemas.books import BookBasis
from lifeprice.valuation.portfolios.column_fields import headers_for
from lifeprice.valuation.portfolios.portfolio_sizes import UPLOAD
from tests.asking import EXPENSES, TERM, VASICEK, changed, column, quote, reserves
from tests.files.portfolios.sending import BASIS, cells, premiums, priced, quoted, refusal
from tests.files.saving import text, workbook

POLICIES = st.fixed_dictionaries(
    {
        "product": st.sampled_from(["term", "endowment"]),
        "age": st.integers(18, 60),
        "sex": st.sampled_from(["male", "female"]),
        "term": st.integers(5, 30),
        "sum_insured": st.integers(1_000, 5_000_000).map(lambda thousands: thousands * 1_000),
        "premium_frequency": st.sampled_from(["annual", "monthly"]),
        "duration": st.integers(0, 19).map(lambda quarters: quarters / 4),
    }
)
INDONESIAN = {
    "product": ("Produk", {"term": "Berjangka", "endowment": "Dwiguna"}.get),
    "age": ("Usia Masuk", "{} th".format),
    "sex": ("L/P", {"male": "L", "female": "P"}.get),
    "term": ("Masa Asuransi (tahun)", str),
    "sum_insured": ("UP", lambda amount: f"Rp {amount:,}".replace(",", ".")),
    "premium_frequency": ("Cara Bayar", {"annual": "Tahunan", "monthly": "Bulanan"}.get),
    "duration": ("Durasi", lambda years: str(years).replace(".", ",")),
}
ENGLISH = {name: (name, str) for name in INDONESIAN}
SAVINGS = [
    text,
    workbook,
    lambda rows: text(rows, ";", "utf-8-sig"),
    lambda rows: text(rows, "\t", "utf-16"),
]
IDS = st.text("0123456789AZé-/,;\"'", min_size=1, max_size=20).map("0{}".format)


@given(
    st.lists(st.tuples(IDS, POLICIES, st.booleans()), min_size=1, max_size=5),
    st.permutations(list(ENGLISH)),
    st.sampled_from([ENGLISH, INDONESIAN]),
    st.sampled_from(SAVINGS),
    st.sampled_from([[], [["Laporan 2026"], []]]),
)
def test_any_book_comes_back_whole_with_the_figures_of_single_quotes(book, order, words, save, top):
    basis = {"rate_model": VASICEK, "expenses": EXPENSES, "intervals": False}
    rows = [
        [name, *("?" if bad and f == "age" else words[f][1](policy[f]) for f in order)]
        for name, policy, bad in book
    ]
    answer = priced(save([*top, ["id", *(words[field][0] for field in order)], *rows]), basis)
    assert [row[:8] for row in answer["rows"]] == rows
    for (_, policy, bad), (*_, net, gross, payable, benefits, reserve, error) in zip(
        book, answer["rows"], strict=True
    ):
        if bad:
            assert (net, reserve, error[:4]) == (None, None, "age:")
            continue
        request = changed(basis | policy, duration=None)
        single = quote(request)
        expected = [single["premium"]["net"], single["premium"]["gross"], single["epv"]["benefits"]]
        assert [net, gross, benefits] == pytest.approx(expected, rel=1e-11)
        assert (payable, error) == (single["premium"]["payable"], None)
        (held,) = column(reserves(request, at=[policy["duration"]]))
        assert reserve == pytest.approx(held, abs=1e-11 * policy["sum_insured"])
    assert answer["summary"]["failed"] == sum(bad for *_, bad in book)


def test_every_scalar_field_is_known_by_its_own_path():
    headers = headers_for(BookBasis(), default_catalog())
    fields = headers.fields
    assert {"plan", "second_life.rating.multiplier", "mortality.B", "rate"} <= fields.keys()
    assert [path for path in fields if headers.read(path).field.path != path] == []


def test_a_dotted_column_changes_one_field_and_keeps_the_rest():
    basis = TERM | {"rate_model": VASICEK, "rating": {"extra_per_mille": 2}}
    source = "id,rating.multiplier,rate_model.r0\na,1.5,0.06\nb,200%,\n"
    first = {
        "rating": {"extra_per_mille": 2, "multiplier": 1.5},
        "rate_model": VASICEK | {"r0": 0.06},
    }
    second = {"rating": {"extra_per_mille": 2, "multiplier": 2}}
    assert premiums(source, basis) == quoted(first, second, basis=basis)


def test_a_plan_prices_from_dates_and_keeps_its_limits():
    header = ["plan", "birth_date", "start_date", "sex", "sum_insured"]
    row = ["term-basic", "1990-05-17", "2026-07-01", "female", 500_000_000]
    answer = priced(text([header, row, [row[0], "1950-05-17", *row[2:]]]), {})
    single = quote(dict(zip(header, row, strict=True)))
    assert cells(answer, "payable") == [single["premium"]["payable"], None]
    assert "76" in cells(answer, "error")[1]


def test_a_valuation_date_gives_the_reserve():
    answer = priced("id,start_date\na,2021-12-31\n", TERM | {"valuation_date": "2026-12-31"})
    assert cells(answer, "duration_used") == [5]
    assert cells(answer, "reserve") == pytest.approx(column(reserves(TERM, at=[5])))
    assert "reserve" not in priced("id,start_date\na,2021-12-31\n")["columns"]


def test_policies_share_their_rate_paths_so_the_spread_does_not_diversify():
    basis = TERM | {"rate_model": VASICEK}
    one, many = (priced("age\n" + "30\n" * count, basis)["summary"] for count in (1, 100))
    single = quote(basis)
    assert many["totals"]["epv_benefits"] == pytest.approx(100 * single["epv"]["benefits"])
    spread = single["intervals"]["interest_rate"]["epv_benefits"]
    assert one["liability"]["interval"] == pytest.approx(spread)
    assert many["liability"]["interval"] == pytest.approx({k: 100 * v for k, v in spread.items()})


def test_a_file_of_many_blocks_is_read_and_priced_as_one(monkeypatch):
    ages = ["x" if row % 700 == 5 else 20 + row % 40 for row in range(1_500)]
    rows = [[row, age, "250.000"] for row, age in enumerate(ages)]
    source = text(
        [["id", "age", "UP"], *rows, ["last", 30, "1.000.000", "note"], ["", 30, "1.000.000"]], ";"
    )
    whole = priced(source)
    monkeypatch.setattr(records, "BLOCK_ROWS", 100)
    monkeypatch.setattr(delimited_blocks, "_BATCH_LENGTH", 1_000)
    in_blocks = priced(source)
    assert cells(in_blocks, "net_premium") == pytest.approx(cells(whole, "net_premium"))
    assert cells(in_blocks, "net_premium")[:1] == quoted({"age": 20, "sum_insured": 250_000})
    assert [error["row"] for error in in_blocks["summary"]["errors"]] == [7, 707, 1407, 1502]
    assert in_blocks["summary"]["totals"] == pytest.approx(whole["summary"]["totals"])


@pytest.mark.parametrize(
    ("limit", "unit"),
    [
        ({"file_bytes": 50}, "bytes"),
        ({"rows": 9}, "rows"),
        ({"cells": 19}, "cells"),
    ],
)
@pytest.mark.parametrize("save", [text, workbook])
def test_a_file_past_a_limit_is_refused(limit, unit, save):
    source = save([["age", "term"], *([30, term] for term in range(1, 11))])
    code, _, message = refusal(source, limits=replace(UPLOAD, **limit))
    assert code == "too_large"
    assert unit in message


def test_a_text_that_a_workbook_stores_once_counts_for_each_cell_that_shows_it():
    plain, shared = ZipFile(BytesIO(workbook([["age", "note"], *[[30, 777]] * 30]))), BytesIO()
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    listed = f'<Override PartName="/xl/notes.xml" ContentType="{kind}"/><Default'.encode()
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    with ZipFile(shared, "w") as archive:
        archive.writestr("xl/notes.xml", f'<sst xmlns="{space}"><si><t>{"x" * 9000}</t></si></sst>')
        for name in plain.namelist():
            part = plain.read(name).replace(b't="n"><v>777', b't="s"><v>0')
            archive.writestr(name, part.replace(b"<Default", listed, 1))
    _, _, message = refusal(shared.getvalue(), limits=replace(UPLOAD, unpacked_bytes=100_000))
    assert "100,000 characters" in message


def test_a_fault_in_the_defaults_is_reported_once():
    assert refusal("age\n30\n", BASIS | {"trem": 5})[:2] == ("invalid_request", "defaults.trem")

import re

from playwright.sync_api import expect

from tests.web import service_words
from tests.web.workbench import OPENING_POLICY, in_indonesian, rupiah

READ = """async ([language, cases]) => {
    (await import("./assets/scripts/text/language.js")).setLanguage(language);
    const typed = await import("./assets/scripts/text/typed.js");
    const { Refusal, readDate, readNumber, swapMarks } = typed;
    return cases.map(([notation, text]) => {
        try {
            return notation === "date" ? readDate(text) : readNumber(swapMarks(text), notation);
        } catch (failure) {
            if (failure instanceof Refusal) return null;
            throw failure;
        }
    });
}"""

# The notation, what is typed, and its value in English and in Indonesian; None is a refusal.
TYPED = [
    ("amount", "1500000", 1_500_000, 1_500_000),
    ("amount", "1,500,000", 1_500_000, None),
    ("amount", "1.500.000", None, 1_500_000),
    ("amount", "1,500", 1500, None),
    ("amount", "1.500", None, 1500),
    ("amount", "1,500.25", 1500.25, None),
    ("amount", "1.500,25", None, 1500.25),
    ("amount", "1,5", None, 1.5),
    ("amount", "10,00,000", None, None),
    ("amount", "100.000.00", None, None),
    ("amount", "1e6", None, None),
    ("amount", "100 jt", None, None),
    ("amount", "12345678901234567", None, None),
    ("whole", " 30 ", 30, 30),
    ("whole", "30.5", None, None),
    ("whole", "30,5", None, None),
    ("percent", "4.57", 0.0457, None),
    ("percent", "4,57 %", None, 0.0457),
    ("percent", "4,750", None, 0.0475),
    ("percent", "−0.5", -0.005, None),
    ("decimal", "0.210", 0.21, None),
    ("scientific", "2.7e-6", 2.7e-6, None),
    ("scientific", "9,5E−5", None, 9.5e-5),
    ("date", "2024-02-29", "2024-02-29", "2024-02-29"),
    ("date", "2026-02-29", None, None),
    ("date", "2026-13-01", None, None),
    ("date", "01/02/2026", None, None),
]

# What the service says, and the Indonesian; None leaves it in English.
TRANSLATIONS = {
    "row 42, column B: age 40 has no figure; fill it in": (
        "baris 42, kolom B: usia 40 tidak memiliki angka; lengkapi"
    ),
    "'1.500' is not an amount": "'1.500' bukan jumlah uang",
    "a rate of 0.75 is 75% a year; 0.75% is 0.0075": (
        "suku bunga 0,75 berarti 75% per tahun; 0,75% sama dengan 0,0075"
    ),
    "does not apply to whole_life; remove it": (
        "tidak berlaku untuk “Asuransi seumur hidup”; kosongkan isian ini"
    ),
    "does not apply to whole_life; remove it unless the life is rated": None,
    "does not apply to a reversionary annuity; remove it": (
        "tidak berlaku untuk anuitas janda/duda; kosongkan isian ini"
    ),
    "age 40 in 2021 has no rate; a scale needs one for every age and year": (
        "usia 40 pada tahun 2021 tidak memiliki angka; "
        "skala memerlukannya untuk setiap usia dan tahun"
    ),
    "sheet 'Data': the scale holds no rates; fill them in": (
        "lembar 'Data': skala tidak berisi angka; lengkapi"
    ),
    "the limit is never reached": None,
}
# What the service advises, and how the English page shows it; None leaves it as it is.
ADVICE = {
    "B (Yield), C (Spot) could each be the curve; set column to one": (
        "B (Yield), C (Spot) could each be the curve; set “Column of rates” to one of them"
    ),
    "extend the table, set mortality.close to true to make its last q 1": (
        "extend the table, tick “Nobody outlives the table's last age” to make its last q 1"
    ),
    "set select_rows to issue_age to read it so": (
        "set “Rows of a select table” to “By age at issue” to read it so"
    ),
    "set columns to H=charged_premium": "set “Columns” to H=charged_premium",
    "put a row of column names, such as id, sum_insured": None,
    "leave out column C ('start_date') or D (loan_rate)": None,
}
# Words that the service puts together from smaller pieces, or takes from pydantic.
COMPOSED = re.compile(
    r"must be (greater|less) than|the plan needs at|the (footnote|unit column)$|day first|birthday$"
    r"|letter or row of one|the file has (no|a) table for|headers of this select table"
    r'|takes effective ones|headed "ultimate"|months or years|must be a header or letter'
)


def test_typed_text_is_read_as_its_language_writes_it_or_refused(visit):
    page = visit("#portfolio").page
    cases = [case[:2] for case in TYPED]
    english, indonesian = (page.evaluate(READ, [language, cases]) for language in ("en", "id"))
    assert [(*case, *read) for case, *read in zip(cases, english, indonesian, strict=True)] == TYPED


def test_both_languages_have_the_same_messages_with_the_same_blanks(visit):
    languages = visit("#portfolio").page.evaluate(
        "async () => (await import('./assets/scripts/text/language.js')).LANGUAGES"
    )
    english, indonesian = (
        {key: set(re.findall(r"{\w+}", text)) for key, text in languages[code]["messages"].items()}
        for code in ("en", "id")
    )
    assert english == indonesian


def test_an_indonesian_browser_types_and_reads_its_own_numbers(visit, api):
    changes = {"sum_insured": 250_000_000.5, "rate_model": {"type": "constant", "rate": 0.0525}}
    premium = rupiah(api("/v1/quotes", json=OPENING_POLICY | changes)["premium"]["net"])
    bench = visit(locale="id-ID")
    expect(bench.field("Uang pertanggungan")).to_have_value("100.000.000")
    bench.field("Uang pertanggungan").fill("250.000.000,5")
    bench.field("Model suku bunga").select_option("constant")
    bench.field("Suku bunga efektif").fill("5.25")
    expect(bench.error_beside("Suku bunga efektif")).to_contain_text("koma desimal")
    expect(bench.lead).to_have_count(0)

    bench.field("Suku bunga efektif").fill("5,25")
    expect(bench.figure("Premi neto")).to_have_text(in_indonesian(premium))

    bench.press("English")
    expect(bench.field("Sum insured")).to_have_value("250,000,000.5")
    expect(bench.field("Interest rate, effective")).to_have_value("5.25")
    expect(bench.figure("Net premium")).to_have_text(premium)
    bench.page.reload()
    expect(bench.page.get_by_role("heading", level=1)).to_have_text("Price a policy")


def test_a_refused_number_is_not_accepted_by_changing_language(visit):
    bench = visit()
    bench.field("Sum insured").fill("100.000")
    expect(bench.error_beside("Sum insured")).to_contain_text("1,500,000")
    bench.press("Bahasa Indonesia")
    expect(bench.error_beside("Uang pertanggungan")).to_contain_text("1.500.000")
    expect(bench.lead).to_have_count(0)


def imported(page, module, name):
    script = f"async () => (await import('./assets/scripts/{module}.js')).{name}"
    return page.evaluate(script)


def test_every_code_of_the_service_has_indonesian_and_every_phrase_is_still_said(visit):
    page = visit("#portfolio").page
    assert set(imported(page, "text/indonesian/codes", "default")) == service_words.codes()

    said = service_words.text()
    phrases = imported(page, "text/phrasebook", "PHRASES")
    # The service builds messages from pieces, so each run of words is sought by itself.
    unsaid = {
        words
        for phrase in phrases
        for part in re.split(r"{\w*}|[;:,.] ", phrase)
        if (words := part.strip(" ,;:.()%")) not in said and not COMPOSED.search(words)
    }
    assert unsaid == set()


def test_a_message_keeps_its_figures_and_one_that_is_not_known_is_not_guessed(visit):
    translate = """async (messages) => {
        const { translated } = await import("./assets/scripts/text/phrasebook.js");
        return messages.map(translated);
    }"""
    page = visit("#portfolio", locale="id-ID").page
    assert page.evaluate(translate, list(TRANSLATIONS)) == list(TRANSLATIONS.values())


def test_advice_in_english_names_the_fields_as_the_page_does(visit):
    label = """async (messages) => {
        const { withLabels } = await import("./assets/scripts/text/phrasebook.js");
        return messages.map(withLabels);
    }"""
    shown = visit("#portfolio").page.evaluate(label, list(ADVICE))
    assert shown == [labelled or said for said, labelled in ADVICE.items()]


def test_refusals_and_warnings_reach_the_page_in_indonesian(visit):
    bench = visit("#quote?plan=term-basic&sum_insured=1,000,000", locale="id-ID")
    bench.tolerate(422)
    expect(bench.error_beside("Uang pertanggungan")).to_have_text(
        "Uang pertanggungan 1.000.000, padahal paket ini mensyaratkan paling sedikit 50.000.000."
    )
    bench.enter({"Uang pertanggungan": "100.000.000"})
    expect(bench.card("Perlu diketahui")).to_contain_text("Paket ini hanya ilustrasi")
    bench.enter({"Paket produk": "", "Produk": "life_annuity"})
    expect(bench.card("Perlu diketahui")).to_contain_text("penerima anuitas")
    expect(bench.results.locator("[lang=en]")).to_have_count(0)

    error = {"field": "age", "message": "is a fault that nobody foresaw"}
    refusal = {"json": {"code": "outside_plan", "errors": [error]}, "status": 422}
    bench.page.route(
        "**/v1/quotes",
        lambda route: route.fulfill(**refusal, content_type="application/problem+json"),
    )
    bench.enter({"Usia": "31"})
    expect(bench.error_beside("Usia")).to_have_text(
        "Di luar batas paket produk. This is a fault that nobody foresaw."
    )

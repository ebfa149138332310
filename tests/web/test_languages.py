import re

from playwright.sync_api import expect

from tests.web.workbench import OPENING_POLICY, in_indonesian, whole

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
    ("date", "2024-02-29", "2024-02-29", "2024-02-29"),
    ("date", "2026-02-29", None, None),
    ("date", "2026-13-01", None, None),
    ("date", "01/02/2026", None, None),
]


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
    premium = whole(api("/v1/quotes", json=OPENING_POLICY | changes)["premium"]["net"])
    bench = visit(locale="id-ID")
    expect(bench.field("Uang pertanggungan")).to_have_value("100.000.000")
    bench.field("Uang pertanggungan").fill("250.000.000,5")
    bench.field("Model suku bunga").select_option("constant")
    bench.field("Ditaksir dari").select_option("")
    bench.field("Bunga per tahun").fill("5.25")
    expect(bench.error_beside("Bunga per tahun")).to_contain_text("koma desimal")
    expect(bench.lead).to_have_count(0)

    bench.field("Bunga per tahun").fill("5,25")
    expect(bench.figure("Premi neto")).to_have_text(in_indonesian(premium))

    bench.press("English")
    expect(bench.field("Sum insured")).to_have_value("250,000,000.5")
    expect(bench.field("Yearly rate")).to_have_value("5.25")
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

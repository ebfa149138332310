"""What the headers and cells of a portfolio say, in English or Indonesian."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import product

from lifeprice.files.sheets.values import Value, tidy
from lifeprice.files.sheets.vocabulary import any_of, words

_SHORT_FORMS = {
    "tgl": "tanggal",
    "jml": "jumlah",
    "jns": "jenis",
    "frek": "frekuensi",
    "freq": "frequency",
    "amt": "amount",
    "prem": "premium",
    "nomor": "no",
    "nomer": "no",
    "number": "no",
    "num": "no",
    "nr": "no",
    "umur": "usia",
    "plafond": "plafon",
    "dt": "date",
    "amnt": "amount",
    "cnt": "count",
    "pol": "policy",
    "pols": "policies",
    "org": "orang",
    "hutang": "utang",
    "kel": "kelamin",
}
_LONGEST_TEXT = 1_000
_THOUSANDS = re.compile(r"(?<!\S)(?:x )?(?:1 ?((?:000 ?)+)|10 ([369])|(000) s)(?!\S)")


def plain_words(value: Value) -> list[str]:
    """The words, with short forms written out, and x1000 or 10^3 as 000."""
    return list(_plain_words(tidy(value)[:_LONGEST_TEXT]))


@lru_cache(maxsize=2_048)
def _plain_words(text: str) -> tuple[str, ...]:
    said = _THOUSANDS.sub(_as_noughts, words(text))
    return tuple(_SHORT_FORMS.get(word, word) for word in said.split())


def _as_noughts(found: re.Match[str]) -> str:
    return " 000 " * ((int(found[2]) if found[2] else (found[1] or found[3]).count("0")) // 3)


def key(value: Value) -> str:
    """One spelling for "Tgl. Lahir", "tanggal_lahir" and "TANGGALLAHIR"."""
    return "".join(plain_words(value))


def _by_key(spellings: Mapping[str, str]) -> dict[str, str]:
    pairs = (
        (key(each), meaning) for meaning, all_ in spellings.items() for each in all_.split(",")
    )
    return {name: meaning for name, meaning in pairs if name}


def _each(*parts: str) -> str:
    """The names made of one word from each part, such as "nilai kredit" and "pokok pinjaman"."""
    return "".join(f"{' '.join(name)}," for name in product(*(p.split(",") for p in parts)))


# The names of a period's ends often stand under a merged "Masa Asuransi".
_PERIOD = ",masa,periode,period,jangka waktu,tanggal,date,term,tenor"
_LENDING = "realisasi,cair,pencairan,akad,buka,kredit,pinjaman,pinjam,booking,perjanjian,pk"
_LOAN = "pinjaman,kredit,pembiayaan,utang"
_TALLY = "jumlah,total,banyak,banyaknya,cacah"
_COUNTED = "policies,lives,members,contracts,certificates,insureds,borrowers"

# Each field also goes by its own dotted path.
HEADERS = _by_key(
    {
        "plan": "plan id, plan code, kode plan",
        "product": "product type, product name, policy type, produk, jenis produk, nama produk,"
        "tipe produk, jenis asuransi, jenis polis",
        "age": "issue age, entry age, age at issue, age at entry, insured age, usia, usia masuk,"
        "usia awal, usia tertanggung, usia peserta, usia saat masuk, usia masuk tertanggung",
        "birth_date": "date of birth, dob, birthday, born, tanggal lahir, tanggal kelahiran,"
        "tanggal lahir tertanggung, tanggal lahir peserta",
        "start_date": "issue date, date of issue, inception date, commencement date, policy date,"
        "effective date, policy start date, tanggal mulai, tanggal terbit, tanggal polis,"
        "tanggal berlaku, tanggal efektif, tanggal akad, mulai asuransi, mulai pertanggungan,"
        "tanggal mulai asuransi, tanggal mulai pertanggungan, tanggal mulai polis",
        "valuation_date": "date of valuation, tanggal valuasi, tanggal penilaian",
        "duration": "policy duration, in force, duration in force, elapsed, durasi, durasi polis,"
        "usia polis, masa berjalan",
        "age_basis": "basis usia, dasar usia",
        "sex": "gender, jenis kelamin, kelamin, jk, l/p, p/w, m/f, jenis kelamin tertanggung",
        "term": "policy term, cover term, coverage term, coverage period, loan term, tenor, masa,"
        "jangka, jangka waktu, jk waktu, jw, masa asuransi, masa pertanggungan, masa kontrak,"
        "jangka waktu pertanggungan, jangka waktu asuransi, lama pertanggungan",
        "sum_insured": "sum assured, face amount, face value, insured amount, amount insured, si,"
        "sa, loan amount, uang pertanggungan, up, nilai pertanggungan, jumlah pertanggungan,"
        "jumlah uang pertanggungan, jup, uang asuransi, santunan, plafon, jumlah pinjaman",
        "annual_payment": "annual annuity, annuity payment, anuitas tahunan, manfaat tahunan,"
        "pembayaran tahunan",
        "premium_frequency": "frequency, premium mode, payment mode, mode, frekuensi, cara bayar,"
        "frekuensi premi, frekuensi bayar, frekuensi pembayaran, frekuensi pembayaran premi,"
        "mode pembayaran, cara pembayaran, cara bayar premi, cara pembayaran premi",
        "premium_term": "premium paying term, premium payment term, premium period, ppt, mpp,"
        "masa bayar, masa premi, masa bayar premi, masa pembayaran, masa pembayaran premi",
        "loan_rate": "loan interest, loan interest rate, bunga pinjaman, bunga kredit,"
        "suku bunga pinjaman, suku bunga kredit",
        "payment_frequency": "annuity frequency, frekuensi anuitas",
        "deferral": "deferment, deferred period, masa tunda, masa penundaan",
        "guarantee": "guarantee period, guaranteed period, masa garansi, masa jaminan",
        "mortality": "mortality table, mortalita, mortalitas, tabel mortalita, tabel mortalitas",
        "rating.multiplier": "mortality multiplier, extra mortality, em, extra mortalita,"
        "ekstra mortalita, extra mortalitas, ekstra mortalitas",
        "rating.extra_per_mille": "extra per mille, flat extra",
        "policy_count": "no of policies, no policies, jumlah polis, banyak polis,"
        "banyaknya polis, pols if, init pols if",
        "rate": "rate_model.rate, interest, interest rate, discount rate, technical rate, bunga,"
        "suku bunga, tingkat bunga, tingkat suku bunga, bunga teknis, bunga aktuaria",
    }
)
# These give a field only if no header above does.
OTHER_HEADERS = _by_key(
    {
        "birth_date": "lahir, birth",
        "sex": "lk/pr, laki-laki/perempuan, pria/wanita, male/female",
        "start_date": "realisasi, akad, inception, commencement,"
        + _each("tanggal", _LENDING)
        + _each("disbursement,disbursal,disburse,drawdown,origination,booking,loan,open", "date")
        + _each(_PERIOD, "dari,mulai,awal,from,start")
        + "date disbursed",
        "end_date": _each("maturity,mat,expiry,expiration,final payment", "date")
        + _each(",tanggal", "jatuh tempo,jth tempo,jt tempo,selesai")
        + _each(_PERIOD, "sampai,s/d,hingga,akhir,berakhir,to,until,end")
        + "maturity, expiry, tanggal jt",
        "term": _each("lama", _LOAN) + _each("loan,repayment", "period,term") + "tenure, jkw",
        "sum_insured": _each("pokok,nilai,jumlah,nominal,besar,limit", _LOAN)
        + _each("principal,disbursed,disbursement,sanctioned,financed,financing", "amount")
        + "pinjaman, pokok, principal, amount financed",
        "premium_frequency": _each("pay,billing,bill", "mode,frequency,freq")
        + _each("mode,modus,periode,pola", "bayar,pembayaran,premi")
        + _each("mode,frequency", "of", "payment,premium"),
        "policy_count": _each(",n,no,no of,total,count of", _COUNTED)
        + _each(",member,life,lives,contract,head", "count")
        + _each(_TALLY, "polis,peserta,tertanggung,jiwa,debitur,orang")
        + "no in force, policies in force",
    }
)
# Whose it is, or what it is of: "Usia Debitur" is "Usia", and "Loan tenor" is "Tenor".
PEOPLE = (
    *("debitur", "nasabah", "peserta", "tertanggung", "anggota", "peminjam"),
    *("borrower", "insured", "member", "customer", "s"),
)
# When it was so: "Usia Saat Akad" is "Usia", and "Plafon Awal" is "Plafon".
AT_ISSUE = ("saat", "akad", "realisasi", "masuk", "at", "inception")
ORIGINAL = ("awal", "original", "initial")
CONTRACTS = (
    *("kredit", "pinjaman", "pembiayaan", "asuransi", "pertanggungan", "polis"),
    *("loan", "credit", "policy", "cover", "coverage"),
)

# Lenders state these in months, and insurers in years.
LOAN_TERMS = frozenset(
    map(key, ("tenor", "jangka", "jangka waktu", "jk waktu", "jw", "jkw", "loan term", "tenure"))
)

# These can only be the rate to discount at. Any other may be a loan's, or a tariff.
DISCOUNT_RATES = frozenset(
    map(
        key,
        ("rate_model.rate", "discount rate", "technical rate", "bunga teknis", "bunga aktuaria"),
    )
)
of_a_loan = any_of("plafond?|pinjaman|kredit|debitur|pembiayaan|loans?|borrower|akad|realisasi")

# The best name for a policy comes first.
_IDS = (
    "reference, policy id, policy no, no polis, id polis, kode polis, id, ref, referensi, policy,"
    "polis, contract no, certificate no, no sertifikat, no kontrak, no peserta, member id,"
    "no, no rekening, no rek, no pinjaman, no kredit, loan id, loan no, account no"
)
IDS = [key(name) for name in _IDS.split(",")]

# Words that make a header look meant for a field.
HINTS = {
    "premium_frequency": any_of(
        r"\S*freq(uency)?|frekuensi|(cara|interval) (pem)?bayar(an)?|(premium|pay|payment) mode"
        "|^(billing|modus)$"
    ),
    "premium_term": any_of("(premium|pay|paying|payment) (term|period|years)|(masa|lama) bayar"),
    "birth_date": any_of("(?<!tempat )(?<!place of )(birth(?! place)|lahir)|dob"),
    "valuation_date": any_of("valuation|valuasi"),
    "start_date": any_of("start|inception|commencement|mulai"),
    "duration": any_of("duration|durasi|elapsed|policy year|tahun (polis|ke)"),
    "age": any_of("age|usia"),
    "sex": any_of("sex|gender|kelamin"),
    "term": any_of("term|tenor|tenure|jangka|waktu|jk?w|^masa"),
    "sum_insured": any_of(
        "sum (insured|assured)|^up|uang|^(amount|benefit|cover|coverage|manfaat|pertanggungan)$"
    ),
    "loan_rate": any_of("(loan|pinjaman|kredit) (interest|rate)|^apr$|bunga (pinjaman|kredit)"),
    "rate": any_of("interest|bunga|^rate|discount rate"),
    "rating.extra_per_mille": any_of(r"(extra|ekstra|em) (\S+ )*(‰|per ?mill?e?|promill?e?)"),
    "rating.multiplier": any_of("rating|multiplier|(extra|ekstra) mortali(ty|tas?)|^em"),
    "mortality": any_of("mortali(ty|tas?)"),
    "product": any_of("product|produk"),
    "policy_count": any_of(
        "(no of|count of|jumlah) (policies|lives|members|contracts|employees|accounts|polis|peserta"
        "|karyawan|pegawai|anggota|nasabah|rekening|kontrak)|(policy|record) count|^(qty|no[ap])$"
    ),
}
# Words by which a note names a field.
SUBJECTS = {
    "age": any_of("ages?|usia"),
    "premium_term": HINTS["premium_term"],
    "duration": any_of("durations?|durasi"),
    **dict.fromkeys(
        ("term", "term_months"),
        any_of("(?<!premium )terms?|tenors?|tenures?|jk?w|jangka|masa(?! (pem)?bayar)|lama|period"),
    ),
    "sum_insured": any_of("sums? (insured|assured)|up|uang pertanggungan|plafon"),
    "charged_premium": any_of("premi(ums?)?"),
    **dict.fromkeys(("rate", "loan_rate"), any_of("interest|bunga|rates?")),
}
names_premium = any_of(
    r"^((gross|net|annual|monthly|single|total|modal|jumlah|nilai|besar|annualized) )?"
    r"(premi(ums?)?|prem|kontribusi|iuran)"
    r"( (bruto|neto|netto|gross|tahunan|bulanan|tunggal|sekaligus|dasar|asuransi|amount|pp|paid"
    r"|dibayar|charged|rp|idr|usd|juta|ribu|000))*$"
)
of_premiums = any_of("premi(ums?)?|prem|kontribusi|iuran")
names_unit = any_of("satuan|sat|units?|uom")
# An extra mortality of 50% is a multiplier of 1.5.
says_extra = any_of("extra|ekstra|em")
may_affect_price = any_of(
    "smok(er|ing)|(pe|me)rokok|loading|extra|ekstra|commission|komisi|expenses?|biaya|discount"
    "|diskon|rate|rider|currency|mata uang|maturity|expiry|end date|jatuh tempo|berakhir"
    "|intervals?|rounding|benefits?|manfaat|status|plan|count|^(jumlah|weights?|bobot)$"
)

CELLS = _by_key(
    {
        "male": "m, l, lk, man, pria, laki, laki-laki, laki2, lelaki",
        "female": "f, w, pr, woman, wanita, perempuan",
        "term": "term life, term insurance, berjangka, jiwa berjangka, asuransi berjangka,"
        "asuransi jiwa berjangka",
        "whole_life": "wl, whole of life, whole life insurance, seumur hidup, jiwa seumur hidup,"
        "asuransi seumur hidup, asuransi jiwa seumur hidup",
        "endowment": "endowment insurance, dwiguna, asuransi dwiguna, asuransi jiwa dwiguna",
        "pure_endowment": "dwiguna murni, endowment murni, asuransi dwiguna murni",
        "credit_life": "credit, kredit, jiwa kredit, asuransi jiwa kredit, ajk",
        "life_annuity": "annuity, anuitas, anuitas hidup, anuitas jiwa, anuitas seumur hidup",
        "annual": "annually, yearly, tahunan, per tahun, 12 bulan, 12 months",
        "semiannual": "semi-annually, half-yearly, semester, semesteran, setengah tahunan,"
        "per semester, 6 bulan, 6 bulanan, 6 months",
        "quarterly": "triwulan, triwulanan, kuartal, kuartalan, tiga bulanan, per triwulan,"
        "per kuartal, 3 bulan, 3 bulanan, 3 months",
        "monthly": "bulanan, per bulan, 1 bulan, 1 month",
        "continuous": "kontinu",
        "single": "single premium, lump sum, sekaligus, tunggal, premi tunggal",
        "advance": "in advance, due, di muka, awal",
        "arrears": "in arrears, di belakang, akhir",
        "end_of_year": "akhir tahun",
        "end_of_month": "akhir bulan",
        "moment_of_death": "saat meninggal",
        "last_birthday": "alb, ulang tahun terakhir",
        "nearest_birthday": "ulang tahun terdekat",
        "next_birthday": "ulang tahun berikutnya",
        "true": "yes, y, ya, 1, benar",
        "false": "no, n, tidak, 0, salah",
    }
)
# Codes for the modes of payment, with every meaning that each has somewhere.
MODE_CODES = {
    **dict.fromkeys(("a", "y", "an", "ann", "yr", "yly", "th", "thn", "tahun"), ("annual",)),
    **dict.fromkeys(("h", "hy", "hly", "sa", "semi", "sem", "smt", "2"), ("semiannual",)),
    **dict.fromkeys(("q", "qtr", "qly", "qtrly", "k", "tw", "trw", "kw", "4", "3"), ("quarterly",)),
    **dict.fromkeys(("m", "mo", "mth", "mly", "mthly", "b", "bl", "bln", "bulan"), ("monthly",)),
    **dict.fromkeys(("sp", "sgl", "ls", "skl", "0"), ("single",)),
    "6": ("semiannual",),
    "1x": ("annual", "single"),
    "2x": ("semiannual",),
    "4x": ("quarterly",),
    "12x": ("monthly",),
    "s": ("semiannual", "single"),
    "t": ("annual", "quarterly", "single"),
    "1": ("annual", "monthly", "single"),
    "12": ("monthly", "annual"),
}
# What people write where a field does not apply.
NOTHING = frozenset(
    {"-", "--", "n/a", "na", "null", "none", "nan"}
    | {"seumur hidup", "sh", "lifetime", "life", "for life", "whole life", "wl"}
)

CURRENCIES = ("rp", "rupiah", "idr", "usd", "sgd", "eur")
MONTHS_IN = {
    **dict.fromkeys(("year", "years", "yr", "yrs", "y", "yy", "tahun", "thn", "th"), 12),
    **dict.fromkeys(("month", "months", "mth", "mths", "mo", "mos", "m", "mm"), 1),
    **dict.fromkeys(("bulan", "bln", "bl"), 1),
}
POWERS_OF_TEN = {
    **dict.fromkeys(("thousand", "thousands", "ribu", "ribuan", "rb", "k", "000"), 3),
    **dict.fromkeys(("million", "millions", "mn", "mio", "mln", "juta", "jutaan", "jt"), 6),
    **dict.fromkeys(("billion", "billions", "bn", "bio", "miliar", "milyar", "miliaran"), 9),
    **dict.fromkeys(("trillion", "triliun"), 12),
}
PER_CENT = ("%", "percent", "persen", "pct")

# The columns that pricing adds. A file that has them already is being priced again.
RESULTS = (
    *("age_used", "amount", "net_premium", "gross_premium", "payable", "epv_benefits"),
    *("duration_used", "reserve", "npv", "pv_premiums", "margin", "error"),
)

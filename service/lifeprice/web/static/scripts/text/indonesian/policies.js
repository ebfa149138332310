// What the service says of a policy and its basis. See ../phrasebook.js.

export default {
  // Any field
  "is required": "wajib diisi",
  "is required {}": "wajib diisi {}",
  "remove it": "kosongkan isian ini",
  "give one or the other": "isi salah satu saja",
  "use one of {answer}": "gunakan salah satu dari {}",
  "must be a whole number": "harus bilangan bulat",
  "must be a number": "harus berupa angka",
  "must be greater than {}": "harus lebih dari {}",
  "must be greater than or equal to {}": "paling sedikit {}",
  "must be less than {}": "harus kurang dari {}",
  "must be less than or equal to {}": "paling banyak {}",
  "must be a decimal fraction": "harus berupa pecahan desimal",
  "{}% is {}": "{}% sama dengan {}",
  "has {} entries, and the limit is {}": "berisi {} angka, padahal batasnya {}",
  "needs at least {} entries": "memerlukan sedikitnya {} angka",
  "the limit is {}": "batasnya {}",
  "names nothing that is loaded": "tidak ada dalam data yang dimuat",
  "none is loaded": "belum ada yang dimuat",
  "a value leaves the range of numbers; check the rate model, mortality and amounts":
    "ada nilai yang terlalu besar atau kecil untuk dihitung; periksa model suku bunga, mortalitas, dan jumlah uang",
  "male": "pria",
  "female": "wanita",

  // Plans
  "this plan is an illustration, not a product for sale": "paket ini hanya ilustrasi, bukan produk yang dijual",
  "is required by the plan": "wajib diisi menurut paket ini",
  "under this plan, {}": "pada paket ini, {}",
  "is fixed by the plan {}; leave it out": "sudah ditetapkan oleh paket {}; kosongkan isian ini",
  "with a plan, to pick its version": "bersama paket, untuk menentukan versinya",
  "no version of {} is in effect that day; its versions run {}": "tidak ada versi {} yang berlaku pada tanggal itu; versinya berlaku {}",
  "from {name}": "sejak {}",
  "{} is {}, and the plan needs at least {}": "{} {}, padahal paket ini mensyaratkan paling sedikit {}",
  "{} is {}, and the plan needs at most {}": "{} {}, padahal paket ini membatasi paling banyak {}",
  "the term in years": "masa asuransi dalam tahun",
  "the age at entry": "usia masuk",
  "the age at expiry": "usia pada akhir kontrak",
  "the amount": "uang pertanggungan",
  "the premium payable": "premi yang ditagih",

  // The policy
  "unless birth_date and start_date are given": "kecuali tanggal lahir dan tanggal mulai diisi",
  "is required, unless birth_date and start_date are given": "wajib diisi, kecuali tanggal lahir dan tanggal mulai diisi",
  "start_date has no effect without birth_date or a plan": "tanggal mulai tidak berpengaruh tanpa tanggal lahir atau paket",
  "with birth_date, to find the age": "bersama tanggal lahir, untuk menghitung usia",
  "is after start_date": "jatuh setelah tanggal mulai",
  "gives an age of {}": "menghasilkan usia {}",
  "and is one of {product}": "dengan salah satu dari {}",
  "does not apply to {product}": "tidak berlaku untuk {}",
  "give {field} instead": "isi {} sebagai gantinya",
  "give {field}": "isi {}",
  "is after the cover, which ends at year {}": "jatuh setelah masa asuransi, yang berakhir pada tahun {}",
  "give term or term_months, not both": "isi masa asuransi dalam tahun atau dalam bulan, jangan keduanya",
  "for {product}: the years of cover": "untuk {}: lama pertanggungan dalam tahun",
  "{}, or term_months": "{}, atau dalam bulan",
  "for credit_life (0 gives a straight line), unless death_benefits has the schedule":
    "untuk asuransi jiwa kredit (0 berarti UP menurun lurus), kecuali manfaat meninggal dijadwalkan sendiri",
  "cannot be longer than the {} of {} years": "tidak boleh melebihi {} {} tahun",
  "cannot be longer than the term of {} years": "tidak boleh melebihi masa asuransi {} tahun",
  "cover": "masa asuransi",
  "deferral": "masa tunda",
  "premium term": "masa bayar premi",
  "needs whole years of premiums, or the last year's would be collected only in part; remove it to price the payments as they fall, or set premium_term":
    "memerlukan masa bayar premi dalam tahun penuh, agar premi tahun terakhir tidak tertagih sebagian saja; kosongkan isian ini, atau isi masa bayar premi",
  "does not apply to a single premium": "tidak berlaku untuk premi tunggal",
  "must be single, since an annuity with no deferral leaves no time for premiums":
    "harus sekaligus, karena anuitas tanpa masa tunda tidak menyisakan waktu untuk membayar premi",
  "year_end needs annual premiums, not {premium_frequency}": "premi di akhir tahun hanya untuk cara bayar tahunan, bukan {}",
  "needs semiannual, quarterly or monthly premiums, not {premium_frequency}":
    "memerlukan premi semesteran, triwulanan, atau bulanan, bukan {}",
  "does not apply: {product} does not mature": "tidak berlaku: {} tidak memiliki akhir kontrak",
  "has nothing to set beside charged_premium; remove one, or add solve_for":
    "tidak dapat dipakai bersama premi yang sudah ditetapkan; hapus salah satunya",
  "buys no cover, since the fixed expenses take all of it; charge more": "habis untuk biaya tetap, sehingga tidak ada uang pertanggungan; naikkan preminya",
  "buys an amount above the limit of {}; charge less": "menghasilkan jumlah di atas batas {}; turunkan preminya",
  "no benefit can be paid, so the premium buys any amount": "tidak ada manfaat yang mungkin dibayar, sehingga jumlahnya tidak dapat ditentukan",
  "leave no premium to pay; give a factor above 0 within the premium term":
    "tidak menyisakan premi untuk dibayar; isi angka di atas 0 dalam masa bayar premi",
  "does not apply to a reversionary annuity": "tidak berlaku untuk anuitas janda/duda",
  "expenses.per_claim has no effect: no death claim is paid": "biaya per klaim tidak berpengaruh karena tidak ada klaim meninggal",
  "death_benefits.factors after the first {} are past the cover":
    "manfaat meninggal setelah {} angka pertama jatuh di luar masa asuransi",
  "premium_factors after the first {} are past the premium term": "faktor premi setelah {} angka pertama jatuh di luar masa bayar premi",
  "the premiums are refunded in full on a death even after the annuity has begun; if the refund is meant to end with the deferral, set return_of_premium.death_years":
    "premi tetap dikembalikan penuh saat meninggal walaupun anuitas sudah dibayar; jika pengembalian hanya untuk masa tunda, isi “Pengembalian berlaku selama”",
  "a year's payments come to {} yearly premiums": "jumlah angsuran setahun sama dengan {} kali premi tahunan",

  // Premiums
  "no benefit can be paid, so the net premium is 0": "tidak ada manfaat yang dapat dibayar, sehingga premi neto 0",
  "the premium payable is rounded to 0; use a smaller unit": "premi dibulatkan menjadi 0; gunakan satuan pembulatan yang lebih kecil",
  "the refunds are worth as much as the premiums, so no positive premium exists; refund a smaller share":
    "nilai pengembalian menyamai nilai premi, sehingga tidak ada premi yang cukup; kecilkan persentase pengembalian",
  "commission and refunds take the whole of the premiums, so no positive gross premium exists; use smaller shares":
    "komisi dan pengembalian menghabiskan seluruh premi, sehingga tidak ada premi bruto yang cukup; kecilkan persentasenya",
  "no premium is that safe for this pool; lower the probability or raise intervals.lives":
    "tidak ada premi yang seaman itu untuk kumpulan polis ini; turunkan peluangnya atau tambah jumlah polis",
  "percentile allows for interest risk, which {method} leaves out; use the exact method":
    "prinsip persentil memperhitungkan risiko suku bunga, yang diabaikan oleh {}; gunakan metode eksak",
  "the pool's loss is skewed, so this premium is safe with a probability of about {}, not {}; use a larger pool, or ask for a higher probability":
    "sebaran kerugian tidak simetris, sehingga premi ini aman dengan peluang sekitar {}, bukan {}; tambah jumlah polis atau naikkan peluangnya",
  "for a percentile premium on these cash flows, the limit is {} paths": "untuk premi persentil pada arus kas ini, batasnya {} lintasan",
  "a table may have up to {} rows": "tabel paling banyak {} baris",
  "these are too many percentile premiums; ask for fewer rows": "premi persentil sebanyak ini terlalu berat; kurangi barisnya",
  "sensitivities would move a rate past -100%": "uji sensitivitas akan membawa suku bunga di bawah −100%",

  // Mortality
  "because the mortality table is by sex: male or female": "karena tabel mortalitas membedakan pria dan wanita",
  "the mortality table has no {} rates": "tabel mortalitas tidak memuat angka untuk {}",
  "this table has no {} rates": "tabel ini tidak memuat angka untuk {}",
  "men and women are priced on the same death rates; if that is not meant, give a mortality of type by_sex":
    "pria dan wanita dihitung dengan peluang meninggal yang sama; jika bukan itu maksudnya, gunakan tabel yang membedakan keduanya",
  "{} describes insured lives and has no trend; annuitants tend to live longer, so this annuity may be priced too low. Use an annuitants' table, or add an improvement":
    "{} menggambarkan tertanggung asuransi jiwa dan tanpa tren; penerima anuitas cenderung hidup lebih lama, sehingga premi anuitas ini bisa terlalu rendah. Gunakan tabel anuitas, atau tambahkan perbaikan mortalitas",
  "must be from {} to {} for this mortality": "harus antara {} dan {} untuk tabel mortalitas ini",
  "the mortality table starts lives at ages {} to {}; use an age in that range, or another table":
    "tabel mortalitas hanya menerima usia masuk {} sampai {}; gunakan usia dalam rentang itu, atau tabel lain",
  "rates are needed past the end of a table whose last q is not 1; extend the table, set mortality.close to true to make its last q 1, or shorten any cover":
    "perhitungan melewati usia terakhir tabel, padahal q terakhirnya bukan 1; perpanjang tabel, centang “Tidak ada yang hidup melewati usia terakhir”, atau perpendek masa asuransi",
  "this law leaves {} of lives alive at age {}, so life-long cover has no end; check its parameters, or give the cover a term":
    "menurut hukum ini {} jiwa masih hidup pada usia {}, sehingga asuransi seumur hidup tidak berujung; periksa parameternya, atau batasi masa asuransi",
  "fractional_age has no effect: a law is exact at every age unless it is tabulated":
    "asumsi usia pecahan tidak berpengaruh, karena hukum mortalitas berlaku pada setiap usia kecuali dijadikan tabel",
  "the table's last q is taken as 1, so nobody outlives it": "nilai q terakhir tabel dianggap 1, sehingga tidak ada yang hidup melewatinya",
  "survival falls below the range of numbers": "peluang hidup terlalu kecil untuk dihitung",
  "an improvement of {} changes death rates by {} every year": "perbaikan mortalitas sebesar {} mengubah peluang meninggal {} tiap tahun",
  "issue_year has no effect: no mortality has an improvement": "tahun terbit tidak berpengaruh tanpa perbaikan mortalitas",
  "the fit is to the ultimate rates; a law has no select period":
    "penaksiran memakai angka ultima, karena hukum mortalitas tidak mengenal masa seleksi",
  "must be at least {}: {law} needs an age for each parameter": "paling sedikit {}, karena {} memerlukan satu usia untuk tiap parameter",
  "q is {} at age {}, which no law can fit; use ages that leave it out":
    "nilai q adalah {} pada usia {}, yang tidak dapat didekati hukum mana pun; pilih rentang usia tanpa usia itu",
  "no usable {law} law fits these rates ({}); try other ages or another law":
    "hukum {} tidak dapat ditaksir dari angka ini ({}); coba rentang usia atau hukum lain",
  "the law misses the table's rate by {} at age {}": "hukum ini meleset {} dari tabel pada usia {}",
  "{}, and the premium of {}-year cover from age {} by {}": "{1}, dan premi asuransi {2} tahun untuk usia masuk {3} meleset {4}",
  "fit fewer ages, or price on the table itself": "persempit rentang usianya, atau hitung premi langsung dari tabel",

  // Interest
  "a rate of {} is {} a year": "suku bunga {} berarti {} per tahun",
  "too few observations: there are {}, and a fit needs {}": "pengamatan terlalu sedikit: hanya {}, padahal diperlukan {}",
  "the rates revert to a level below 0, which CIR cannot; use vasicek":
    "suku bunga kembali ke tingkat di bawah 0, yang tidak mungkin pada CIR; gunakan Vasicek",
  "the likelihood has no clear maximum; use the ols estimator or more data":
    "fungsi kemungkinan tidak memiliki maksimum yang jelas; gunakan kuadrat terkecil atau tambah data",
  "the rates show no variation; use a longer history or a constant rate":
    "suku bunga tidak pernah berubah; gunakan riwayat yang lebih panjang atau suku bunga konstan",
  "observation {} is {}, and CIR needs every rate above 0; use vasicek, which allows rates at or below 0":
    "pengamatan ke-{} bernilai {}, padahal CIR memerlukan suku bunga di atas 0; gunakan Vasicek",
  "the rates show no variation around a smooth path, so sigma cannot be estimated; give the parameters directly, with a sigma of 0":
    "suku bunga bergerak mulus tanpa gejolak, sehingga σ tidak dapat ditaksir; isi sendiri parameternya dengan σ = 0",
  "each rate is unrelated or opposite to the one before, so kappa has no finite estimate; use closer observations or a constant rate":
    "tiap suku bunga tidak berkaitan atau berlawanan dengan sebelumnya, sehingga κ tidak dapat ditaksir; gunakan pengamatan yang lebih rapat atau suku bunga konstan",
  "the rates show no mean reversion: the fitted kappa is not above 0; use a longer history or another window, or give the parameters directly":
    "suku bunga tidak kembali ke rata-ratanya: taksiran κ tidak di atas 0; gunakan riwayat yang lebih panjang atau periode lain, atau isi sendiri parameternya",
  "the fit ({verbatim}) is not a usable model, as happens when rates show almost no mean reversion; use a longer history or another window":
    "hasil taksiran ({}) tidak dapat dipakai, biasanya karena suku bunga hampir tidak kembali ke rata-ratanya; gunakan riwayat yang lebih panjang atau periode lain",
  "kappa is {} with a standard error of {}, so it cannot be told from 0: the history says little about mean reversion or theta. A quote's intervals.parameters shows what that leaves open":
    "nilai κ adalah {} dengan galat baku {}, sehingga tidak berbeda nyata dari 0: riwayat ini hanya sedikit menjelaskan laju kembali maupun θ. Dampaknya pada premi terlihat pada selang “Taksiran parameter”",
  "the window holds no observations; {} runs from {}": "tidak ada pengamatan dalam periode ini; {} tersedia dari {}",
  "{} runs only from {}": "{} hanya tersedia dari {}",
  "the window spans a break in {}, which the fit takes for a move in rates; set from to {} to avoid it. {verbatim}":
    "periode ini melewati perubahan definisi pada {}, yang terbaca sebagai gerak suku bunga; mulailah dari {} untuk menghindarinya. Catatan sumber: “{}”",
  "the Feller condition 2 kappa theta ≥ sigma² does not hold, so the rate can touch 0; prices remain right":
    "syarat Feller 2κθ ≥ σ² tidak terpenuhi, sehingga suku bunga dapat menyentuh 0; hasil perhitungan tetap benar",
  "Vasicek's long yield, theta - sigma²/(2 kappa²), is negative, so values grow with the term; for long cover use a larger kappa, a smaller sigma or CIR":
    "imbal hasil jangka panjang Vasicek, θ − σ²/(2κ²), negatif, sehingga nilai sekarang membesar seiring waktu; untuk kontrak panjang gunakan κ lebih besar, σ lebih kecil, atau CIR",
  "a sigma of {} moves rates by about {} percentage points in a year; it is in units of the rate, so 100 basis points is 0.01":
    "volatilitas {} menggerakkan suku bunga sekitar {} poin persentase dalam setahun; 100 basis poin sama dengan 1%",
  "discount factors grow about as fast as lives die out, so life-long cover has no reliable value; use higher rates or a smaller sigma, or give a term":
    "faktor diskonto membesar secepat peluang hidup menyusut, sehingga nilai asuransi seumur hidup tidak andal; naikkan suku bunga, kecilkan σ, atau batasi masa asuransi",
  "discount factors leave the range of numbers before the cover ends; use a smaller sigma, a larger kappa or a rate nearer 0, or shorten the cover":
    "faktor diskonto menjadi terlalu besar atau kecil sebelum kontrak berakhir; kecilkan σ, besarkan κ, dekatkan suku bunga ke 0, atau perpendek masa asuransi",
  "no positive discount factor prices a bond of tenor {} at par with a yield of {}, given the shorter bonds; check this yield and those before it":
    "obligasi bertenor {} dengan imbal hasil {} tidak mungkin berharga par, mengingat tenor yang lebih pendek; periksa imbal hasil ini dan yang sebelumnya",
  "smith_wilson gives no positive discount factor after {} years": "Smith-Wilson tidak memberi faktor diskonto positif setelah {} tahun",
  "Smith-Wilson's discount factor falls to 0 at {} years, and is too low well before":
    "faktor diskonto Smith-Wilson menjadi 0 pada {} tahun, dan sudah terlalu rendah jauh sebelumnya",
  "use a larger alpha or a ufr nearer the last forward rate": "besarkan α atau dekatkan UFR ke suku bunga forward terakhir",
  "{}, or check the yields around that tenor": "{}, atau periksa imbal hasil di sekitar tenor itu",
  "is too far from the yield at tenor {} for Smith-Wilson to join them; check both":
    "terlalu jauh dari imbal hasil pada tenor {} untuk disambung dengan Smith-Wilson; periksa keduanya",
  "has {} entries for {} rates; give one for each": "berisi {} tenor untuk {} imbal hasil; jumlahnya harus sama",
  "the tenor {} follows {}; each must be at least {} years longer than the one before":
    "tenor {} berada setelah {}; tiap tenor harus sedikitnya {} tahun lebih panjang dari sebelumnya",
  "the yields imply a forward rate of {} a year from tenor {} to {}; check the yields at those tenors":
    "imbal hasil ini menyiratkan suku bunga forward {} per tahun dari tenor {} ke {}; periksa imbal hasil pada kedua tenor itu",

  // Simulation and intervals
  "monte_carlo has no effect: the rates are certain": "Monte Carlo tidak berpengaruh karena suku bunganya pasti",
  "simulation has no effect: no rates are drawn": "pengaturan simulasi tidak berpengaruh karena tidak ada yang disimulasikan",
  "with {} steps kept at {} dates, the limit is {} paths": "dengan {} langkah dan {} tanggal, batasnya {} lintasan",
  "Euler steps overshoot the mean unless there are at least kappa ({}) a year; use more, or the exact scheme":
    "langkah Euler melampaui rata-rata jika kurang dari κ ({}) per tahun; tambah langkahnya, atau gunakan skema eksak",
  "the paths value the benefits at {} times the closed form, so simulated figures are unreliable; use more paths or steps, or a less volatile model":
    "simulasi menilai manfaat {} kali nilai eksaknya, sehingga tidak andal; tambah lintasan atau langkah, atau kecilkan volatilitas",
  "a pool of {} expects only {} deaths, so the normal approximation behind the mortality interval and any percentile premium is rough":
    "dari {} polis hanya diharapkan {} kematian, sehingga pendekatan normal untuk selang mortalitas dan premi persentil masih kasar",
  "{} paths are too few to place bounds at this confidence; use more":
    "{} lintasan terlalu sedikit untuk tingkat kepercayaan ini; tambah lintasannya",
  "intervals.{interval} is null": "selang {} tidak dapat dihitung",
  "at some of the rates drawn, no positive premium exists": "pada sebagian lintasan suku bunga tidak ada premi yang cukup",
  "{} of the draws behind intervals.parameters would discount at under {} a year before the cover ends, and are held at that rate; its upper bounds rest on that floor as well as on the history":
    "{} dari penaksiran ulang akan mendiskonto di bawah {} per tahun sebelum kontrak berakhir, sehingga ditahan pada tingkat itu; batas atas selang “Taksiran parameter” ikut bergantung pada penahanan ini",

  // Reserves
  "use prospective": "gunakan metode prospektif",
  "nobody lives to pay a second premium, so there is none to modify":
    "tidak ada yang hidup sampai premi kedua, sehingga tidak ada premi yang dapat disesuaikan",
  "the first year has no premium to modify": "tidak ada premi tahun pertama yang dapat disesuaikan",
  "{reserve} needs premiums that are paid in advance": "{} memerlukan premi yang dibayar di awal tahun",
  "{reserve} needs premiums in at least 2 years": "{} memerlukan masa bayar premi sedikitnya 2 tahun",
  "{reserve} compares with whole-life cover, which has no meaning for an annuity":
    "{} membandingkan dengan asuransi seumur hidup, sehingga tidak berlaku untuk anuitas",
  "{reserve} compares with whole-life premiums, and {}": "{} membandingkan dengan premi seumur hidup, dan {}",
  "a net reserve provides for refunding net premiums, but the larger gross premiums are what is refunded; use the gross_premium method to provide for those":
    "cadangan neto hanya menyiapkan pengembalian premi neto, padahal yang dikembalikan adalah premi bruto yang lebih besar; gunakan metode premi bruto untuk mencadangkannya",
  "at {} times from {} on, so little of the fund is left that looking back would magnify rounding errors; those reserves are prospective, which is equal":
    "pada {} titik sejak tahun {}, sisa dana begitu kecil sehingga cara retrospektif memperbesar galat pembulatan; cadangan itu dihitung secara prospektif, yang nilainya sama",
  "each reserve takes the rate model as starting when its policy was issued, not today; to value on today's rates, give them in reserve.valuation":
    "tiap cadangan menganggap model suku bunga dimulai saat polis terbit, bukan hari ini; untuk memakai suku bunga hari ini, pilih di “Diskonto dengan”",
  "reserve has no effect: give each policy a duration, or a start and valuation date":
    "cadangan tidak dihitung: tiap polis memerlukan durasi, atau tanggal mulai dan tanggal valuasi",

  // Profit
  "the NPV is 0 at more than one rate, since losses follow profits; judge by the NPV, or hold reserves that leave no later loss":
    "ada lebih dari satu IRR karena rugi muncul setelah laba; nilailah dari nilai sekarang laba, atau bentuk cadangan yang tidak menyisakan rugi di kemudian hari",
  "cannot be reached: commission, refunds and their timing leave a margin of at most {} however high the premium; ask for less":
    "tidak dapat dicapai: setinggi apa pun preminya, komisi dan pengembalian hanya menyisakan margin paling besar {}; turunkan targetnya",
  "is passed at every premium: on this experience the policy pays nothing, or less than its reserves earn; check the lapses, and use a hurdle rate of at least the earned rate":
    "terlampaui pada premi berapa pun: dengan asumsi ini polis tidak membayar apa pun, atau kurang dari hasil investasi cadangannya; periksa tingkat lapse, dan naikkan tingkat diskonto laba sampai setara hasil investasi",
  "has no single solution with this reserve; hold another in experience.reserve":
    "tidak memiliki satu jawaban dengan cadangan ini; pilih yang lain di “Cadangan yang dibentuk”",
  "is so far below 0 that the value of profits leaves the range of numbers":
    "terlalu jauh di bawah 0, sehingga nilai sekarang laba tidak dapat dihitung",
  "experience.surrender_share has no effect without lapses": "nilai tunai saat penebusan tidak berpengaruh tanpa lapse",
  "{answer} does not fit the steps in which experience runs; use {answer}":
    "{} tidak sesuai dengan langkah tahunan atau bulanan pada proyeksi; gunakan {}",
  "must be first_death with experience, which follows a policy only until a death":
    "harus joint life, karena proyeksi hanya mengikuti polis sampai kematian pertama",
  "the reserve held provides for refunding net premiums, so refunding the larger gross ones shows as a loss when they are paid; hold gross_premium or zeroised reserves instead":
    "cadangan yang dibentuk hanya menyiapkan pengembalian premi neto, sehingga pengembalian premi bruto tampak sebagai rugi saat dibayar; pilih cadangan premi bruto, atau yang tanpa rugi di kemudian hari",
  "charged_premium has no effect on a net reserve; to count it, use the gross_premium method":
    "premi yang ditagih tidak berpengaruh pada cadangan neto; untuk memperhitungkannya, gunakan metode premi bruto",
  "by the reserve best_estimate": "untuk cadangan estimasi terbaik",
};

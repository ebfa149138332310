// What the service says of a file of policies. See ../phrasebook.js.

export default {
  // Rows
  "must be above 0 and at most {}": "harus di atas 0 dan paling banyak {}",
  "must be from 0 to {}": "harus antara 0 dan {}",
  "must be a whole number from 0 to {}": "harus bilangan bulat antara 0 dan {}",
  "is not the age at {} on start_date; correct or remove it":
    "tidak sama dengan usia menurut {} pada tanggal mulai; perbaiki atau kosongkan",
  "last birthday": "ulang tahun terakhir",
  "nearest birthday": "ulang tahun terdekat",
  "next birthday": "ulang tahun berikutnya",
  "is after the valuation date": "jatuh setelah tanggal valuasi",
  "the policy is no longer in force by then": "polis sudah berakhir pada saat itu",
  "is required for the reserve, unless start_date and valuation_date are given":
    "wajib diisi untuk cadangan, kecuali tanggal mulai dan tanggal valuasi diisi",
  "must be the years since issue, from 0": "harus berupa tahun sejak polis terbit, mulai dari 0",
  "is required with an end date": "wajib diisi jika ada tanggal berakhir",
  "must be after start_date": "harus setelah tanggal mulai",
  "{} is not an amount": "{} bukan jumlah uang",
  "{} is not an amount with a decimal {}": "{} bukan jumlah uang dengan {} desimal",
  "{} is not one of {answer}": "{} bukan salah satu dari {}",
  "{} is not a date": "{} bukan tanggal",
  "{} is not a date when read {}": "{} bukan tanggal jika dibaca {}",
  "{} is not a plain number": "{} bukan angka biasa",
  "{} is not a number of {}": "{} bukan jumlah {}",
  "{} is not a number such as 0.0475 or 4.75%": "{} bukan angka seperti 0,0475 atau 4,75%",
  "{} has no unit in {}": "{} tidak memiliki satuan di {}",
  "{} cannot be read as {}, which {} says": "{} tidak dapat dibaca sebagai {}, seperti disebut {}",
  "{} could be a fraction or per cent (4.93% is 0.0493); add a % sign": "{} bisa berarti pecahan atau persen; tambahkan tanda %",
  "the amount is the sum of those above it, as a total's is": "nilainya sama dengan jumlah baris di atasnya, seperti baris total",
  "fill the row in, or delete it": "lengkapi atau hapus baris ini",
  "the row holds only text": "baris ini hanya berisi teks",
  "the row has one cell, as a total might": "baris ini hanya berisi satu sel, seperti baris total",
  "fill it in, or delete it": "lengkapi atau hapus",
  "the row has {} cells and the header {}; put quotation marks round any cell that holds {}":
    "baris ini berisi {} sel, sedangkan judulnya {}; beri tanda kutip pada sel yang memuat {}",

  // How a column was read
  "Its header names this field.": "Sesuai judul kolomnya.",
  "Its header names no field that is needed.": "Judulnya tidak menyebut data yang diperlukan.",
  "Its cells name the unit of another column.": "Isinya adalah satuan kolom lain.",
  "A question about it is open.": "Masih ada pertanyaan tentang kolom ini.",
  "The option `columns` says so.": "Sesuai pilihan Anda.",
  "An option states the {}.": "Anda sendiri menentukan {}.",
  "The header states the {}.": "Judul kolom menyebut {}.",
  "A title or a note states the unit.": "Judul tabel atau catatan menyebut satuannya.",
  "The cells' number format states the unit.": "Format angka pada sel menyebut satuannya.",
  "Another column states each row's unit.": "Kolom lain menyebut satuan tiap baris.",
  "Each cell states its unit.": "Tiap sel menyebut satuannya.",
  "Nothing states a unit, so it is the field's own.": "Satuan tidak disebut, sehingga dipakai satuan bakunya.",
  "The letter beside it shows so.": "Terlihat dari huruf pasangannya.",
  "The codes can mean nothing else.": "Kodenya tidak mungkin berarti lain.",
  "The dates can be read in no other order.": "Tanggalnya tidak dapat dibaca dengan urutan lain.",
  "unit": "satuan",
  "letters": "hurufnya",
  "codes": "kodenya",
  "order": "urutannya",
  "P is {}": "P berarti {}",
  "{}, added to 1": "{}, ditambahkan pada 100%",
  "times 1,000 if under 1,000": "dikali 1.000 jika di bawah 1.000",
  "times {name}": "dikali {}",
  "decimal {}": "{} desimal",
  "amounts under 1,000 are in thousands": "jumlah di bawah 1.000 dalam ribuan",
  "months or years": "bulan atau tahun",

  // Questions
  "{} could be in months or in years": "{} bisa dalam bulan atau dalam tahun",
  "{}, and was read in years": "{}, dan dibaca dalam tahun",
  "{} could be in years, or in months as the term is": "{} bisa dalam tahun, atau dalam bulan seperti masa asuransinya",
  "{} has months ({}) and figures with no unit": "{} berisi bulan ({}) dan juga angka tanpa satuan",
  "{} could be a loan's rate, a premium rate or the rate to discount at":
    "{} bisa berarti bunga pinjaman, tarif premi, atau tingkat diskonto",
  "{} could hold fractions or per cent (4.93% is 0.0493)": "{} bisa berisi pecahan atau persen (4,93% sama dengan 0,0493)",
  "{} in row {}, {},": "{} di baris {}, {},",
  "{} could have a thousands separator or a decimal mark": "{} bisa memakai pemisah ribuan atau tanda desimal",
  "{} could have the day or the month first": "{} bisa dibaca hari dahulu atau bulan dahulu",
  "{} could be perempuan, as in L/P, or pria, as in P/W": "{} bisa berarti perempuan (L/P) atau pria (P/W)",
  "{} could be {answer}": "{} bisa berarti {}",
  "{} stands among dates that are text, so a spreadsheet may have swapped its day and month; correct it if so":
    "{} berada di antara tanggal berupa teks, sehingga hari dan bulannya mungkin tertukar oleh aplikasi lembar kerja; perbaiki jika demikian",
  "{} has amounts in {}, which would share expenses and totals; give each currency a file of its own":
    "{} berisi jumlah dalam {}, padahal biaya dan totalnya digabung; pisahkan tiap mata uang ke berkas sendiri",
  "{} is too large for {} to be about it": "{} terlalu besar untuk keterangan {}",
  "{} has no unit, beside {}": "{} tidak bersatuan, berbeda dari {}",
  "{} is far smaller than {} as when a spreadsheet turns 500.000 into 500; correct such cells":
    "{} jauh lebih kecil dari {} seperti ketika lembar kerja mengubah 500.000 menjadi 500; perbaiki sel semacam itu",
  "{} is the largest amount, and is next to nothing": "{} adalah jumlah terbesar, padahal nilainya sangat kecil",
  "{} and {} both give {field}": "{} dan {} sama-sama berisi {}",
  "leave out {}": "abaikan {}",
  "{} may give the unit of {}": "{} mungkin berisi satuan untuk {}",
  "{} may be meant as {field}": "{} mungkin dimaksudkan sebagai {}",
  "{} names no unit of a column that is read, such as months": "{} tidak berisi satuan untuk kolom yang dibaca, misalnya bulan",
  "give it another meaning": "pilih arti lain untuk kolom itu",
  "{} is in per cent; convert its figures, and change its header": "{} dalam persen; konversikan angkanya dan ubah judulnya",
  "{} gives {field}, so use one of {answer}": "{} berisi {}, jadi gunakan salah satu dari {}",
  "{} is in {}, but in {}": "{} disebut dalam {}, tetapi juga dalam {}",
  "{} by the {} {name}": "{} menurut {} {}",
  "{} has a unit that is not clear in its {} {}; write it out there as {} or the like":
    "satuan {} tidak jelas pada {} {}; tuliskan dengan lengkap, misalnya {}",
  "{} is not a yearly rate on the balance owed, as {field} must be, by its {} {}; convert its figures, and change that {}":
    "{} bukan bunga tahunan atas sisa pinjaman, seperti yang diperlukan {}, menurut {} {}; konversikan angkanya dan ubah {} itu",
  "{} is not read as a figure with a unit; leave it out": "{} tidak dibaca sebagai angka bersatuan; hapus dari pengaturan ini",
  "{} must be a header or letter, = and a {} such as {}; put ; between {}":
    "{} harus berupa judul atau huruf kolom, tanda =, lalu pilihannya, misalnya {3}; pisahkan dengan titik koma",
  "{} is not a header or a letter": "{} bukan judul atau huruf kolom",
  "{} names several columns; use a letter": "{} menunjuk beberapa kolom; gunakan huruf kolomnya",
  "several sheets hold policies": "ada beberapa lembar yang berisi polis",

  // The whole file
  "no header was found; above the policies put a row of column names, such as id, age, sex, term, sum_insured (or no polis, usia, jenis kelamin, masa, UP), or say what they are with the option columns, as in A=age;B=sum_insured":
    "baris judul tidak ditemukan; di atas daftar polis, tulis nama kolom seperti no polis, usia, jenis kelamin, masa, UP, atau sebutkan isinya di “Kolom”, misalnya A=age;B=sum_insured",
  "no column gives a field of a policy, such as age or sum_insured":
    "tidak ada kolom berisi data polis, seperti usia atau uang pertanggungan",
  "there are no policies under the header": "tidak ada polis di bawah baris judul",
  "rows {} and {} are different headers; give all the policies the same columns, or each table a file of its own":
    "baris {} dan {} adalah judul yang berbeda; samakan kolom semua polis, atau pisahkan tiap tabel ke berkas sendiri",
  "the file is over the limit of {} bytes; split it": "ukuran berkas melebihi batas {} bita; pecah menjadi beberapa berkas",
  "a sheet holds at most {} policies; ask for CSV": "satu lembar memuat paling banyak {} polis; pilih hasil CSV",
  "these rows are not policies: {}": "baris berikut bukan polis: {}",
  "these rows are hidden or filtered, and {}: {}": "baris berikut tersembunyi atau tersaring, dan {}: {}",
  "were left out": "dilewati",
  "were priced with the rest": "tetap ikut dihitung",
  "set hidden_rows to skip to leave them out": "atur “Baris tersembunyi” ke “Lewati” untuk mengabaikannya",
  "only the sheet {} was read": "hanya lembar {} yang dibaca",
  "the header has {} cells and the first rows at most {}": "baris judul berisi {} sel, sedangkan baris awal paling banyak {}",
  "check that each header stands over its own column": "pastikan tiap judul tepat di atas kolomnya",
  "{} was not used in pricing": "{} tidak dipakai dalam perhitungan",
  "{}, and no column gives {field}": "{}, dan tidak ada kolom berisi {}",
  "if it holds each payment as sold, and the policies are to be valued at it, set columns to {}":
    "jika isinya premi sesuai polis dan valuasi harus memakainya, baca kolom itu sebagai “Premi yang ditagih” ({})",
  "{} was read in {}, as {} says": "{} dibaca dalam {}, sesuai keterangan {}",
  "{} was read as written, since the option columns names it; to follow {}, set units to {}":
    "{} dibaca sesuai tulisan, karena artinya Anda pilih sendiri; untuk mengikuti {}, atur “Satuan kolom” ke {}",
  "{} policies end part of the way through a month, which counts in full":
    "{} polis berakhir di tengah bulan, dan bulan itu dihitung penuh",
  "the note {name} may give the unit of {}": "catatan {} mungkin menyebut satuan untuk {}",
  "The start and end dates show the unit.": "Satuannya terlihat dari tanggal mulai dan tanggal berakhir.",
};

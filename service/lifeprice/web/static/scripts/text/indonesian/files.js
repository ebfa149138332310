// What the service says of any file, and of mortality tables, histories and curves. See ../phrasebook.js.

export default {
  // Places, units and remedies
  "row {name}": "baris {}",
  "column {name}": "kolom {}",
  "column {name} ({verbatim})": "kolom {} ({})",
  "row {name} ({verbatim})": "baris {} ({})",
  "age {name}": "usia {}",
  "sheet {name}": "lembar {}",
  "the sheet {name}": "lembar {}",
  "the file": "berkas",
  "the workbook": "buku kerja",
  "an empty cell": "sel kosong",
  "{} and {} more": "{} dan {} lainnya",
  "the header {name}": "judul kolom {}",
  "the title {name}": "judul {}",
  "the note {name}": "catatan {}",
  "the footnote {name}": "catatan kaki {}",
  "the number format {name}": "format angka {}",
  "the unit column {name}": "kolom satuan {}",
  "header": "judul kolom",
  "title": "judul",
  "note": "catatan",
  "option": "pengaturan",
  "number format": "format angka",
  "unit column": "kolom satuan",
  "years": "tahun",
  "months": "bulan",
  "thousands": "ribuan",
  "millions": "jutaan",
  "percent": "persen",
  "fraction": "pecahan",
  "per_mille": "per seribu",
  "point": "titik",
  "comma": "koma",
  "day first": "hari dahulu",
  "month first": "bulan dahulu",
  "year first": "tahun dahulu",
  "set {option} to {answer}": "atur {} ke {}",
  "or set {option} to {answer}": "atau atur {} ke {}",
  "set {option} to one of {}": "atur {} ke salah satu dari {}",
  "set {option} to one": "pilih salah satunya di {}",
  "set {option} to change that": "atur {} untuk mengubahnya",
  "set {option} if they are not": "atur {} jika bukan demikian",
  "correct it": "perbaiki",
  "check it": "periksa kembali",
  "fill it in": "lengkapi",
  "fill them in": "lengkapi",
  "keep one": "sisakan satu saja",
  "keep the one needed": "sisakan yang diperlukan saja",
  "correct it, or delete it": "perbaiki atau hapus",
  "correct it, or delete the row": "perbaiki atau hapus barisnya",
  "correct it or the unit": "perbaiki angkanya atau satuannya",
  "correct them, or {}": "perbaiki, atau {}",
  "give them as decimal fractions": "tulis sebagai pecahan desimal",
  "export it again": "ekspor ulang",
  "check that each header stands above its own column": "pastikan tiap judul tepat di atas kolomnya",

  // Any file
  "the file is empty": "berkas kosong",
  "this is {}; open the data in a spreadsheet and save it as .xlsx or CSV":
    "ini {}; buka datanya di aplikasi lembar kerja, lalu simpan sebagai .xlsx atau CSV",
  "not a text file or a workbook": "bukan berkas teks atau buku kerja",
  "a PDF": "berkas PDF",
  "day_first": "hari dahulu",
  "month_first": "bulan dahulu",
  "a gzip archive": "arsip gzip",
  "XML, or a web page without a table": "XML, atau halaman web tanpa tabel",
  "the workbook is damaged, has a password, or is not a workbook; open it and save it as .xlsx or CSV":
    "buku kerja rusak, terkunci kata sandi, atau bukan buku kerja; buka lalu simpan sebagai .xlsx atau CSV",
  "this is a zip archive or a spreadsheet of another kind (.xlsb, .numbers); send the data itself, saved as .xlsx or CSV":
    "ini arsip zip atau lembar kerja jenis lain (.xlsb, .numbers); simpan datanya sebagai .xlsx atau CSV",
  "the Parquet file is damaged": "berkas Parquet rusak",
  "only a workbook has sheets; leave this option out": "hanya buku kerja yang memiliki lembar; kosongkan isian ini",
  "no such sheet is shown": "lembar itu tidak ada",
  "the sheets {} could each hold the data": "datanya mungkin ada di lembar {}",
  "the file is not in {}; name its encoding, or save it as UTF-8":
    "berkas tidak berpengodean {}; sebutkan pengodeannya, atau simpan sebagai UTF-8",
  "{} is not known; use one such as utf-8 or cp1252": "{} tidak dikenal; gunakan misalnya utf-8 atau cp1252",
  "{} has more than {} {}; save only the data that is needed": "{} berisi lebih dari {} {}; simpan hanya data yang diperlukan",
  "bytes": "bita",
  "rows": "baris",
  "columns": "kolom",
  "cells": "sel",
  "row {} opens a quotation mark that is never closed": "baris {} membuka tanda kutip yang tidak pernah ditutup",
  "row {} opens a quotation mark that takes in the next row; remove it":
    "baris {} membuka tanda kutip yang ikut memuat baris berikutnya; hapus tanda itu",
  "row {} has more cells than the header, as if commas were both separators and decimal marks; save the file with semicolons or decimal points":
    "baris {} berisi lebih banyak sel daripada judulnya, seolah koma dipakai sebagai pemisah sekaligus tanda desimal; simpan dengan titik koma atau titik desimal",
  "the header has more cells than the rows, so it may not stand above the right figures; set column to the letter {}, counting the cells of a row":
    "judul berisi lebih banyak sel daripada barisnya, sehingga mungkin bergeser; isi “Kolom angka” dengan huruf {}, dihitung menurut sel pada baris data",
  "no column holds figures": "tidak ada kolom berisi angka",
  "no column is called {}": "tidak ada kolom bernama {}",
  "{} could each be {}": "{} masing-masing bisa berisi {}",
  "set column to the letter or row of one": "isi “Kolom angka” dengan huruf kolom atau nomor baris salah satunya",
  "{} was read, not {}": "yang dibaca adalah {}, bukan {}",
  "{} is not {}": "{} bukan {}",
  "a number": "angka",
  "an age": "usia",
  "{} with a decimal {}, as the column is read": "{} dengan {} desimal, seperti isi kolom lainnya",
  "{} has no sign, unlike {}; set unit to that of the bare numbers":
    "{} tanpa tanda satuan, berbeda dari {}; atur “Satuan” untuk angka yang tanpa tanda",
  "{} is far from the rates before and after it": "{} jauh berbeda dari angka sebelum dan sesudahnya",
  "{} and {} are different units; give every figure in one": "{} dan {} berbeda satuan; samakan satuan semua angka",
  "{} and {} give different units": "{} dan {} menyebut satuan yang berbeda",
  "{} gives no unit that fits": "{} tidak menyebut satuan yang cocok",
  "the file states no unit": "berkas tidak menyebut satuan",
  "{}, so the figures were read as {}": "{}, sehingga angkanya dibaca sebagai {}",

  // Mortality tables
  "no mortality table was found; it needs a column headed \"age\" or \"usia\" with every whole age, beside rates headed such as \"male\", \"female\", \"qx\" or \"lx\"":
    "tabel mortalitas tidak ditemukan; diperlukan kolom “usia” berisi setiap usia, di samping kolom berjudul seperti “pria”, “wanita”, “qx”, atau “lx”",
  "the file does not say whose rates these are, so they serve both sexes; set sex if they do not":
    "berkas tidak menyebut jenis kelamin, sehingga angkanya dipakai untuk pria dan wanita; atur “Untuk” jika bukan demikian",
  "the file's rates are {}; name one of them, or leave sex out":
    "angka dalam berkas adalah untuk {}; pilih salah satunya, atau biarkan otomatis",
  "the {} table ends at age {} with a rate of {}, not 1; cover past that age is refused unless close is set":
    "tabel {} berakhir pada usia {} dengan peluang {}, bukan 1; pertanggungan melewati usia itu ditolak, kecuali “Tidak ada yang hidup melewati usia terakhir” dicentang",
  "the death rates": "peluang meninggal",
  "no header names the ages, so {} was taken for them": "tidak ada judul untuk usia, sehingga {} dianggap berisi usia",
  "{} and {} are for the same age and duration": "{} dan {} memiliki usia dan durasi yang sama",
  "age {} has two figures, at {} and {}": "usia {} memiliki dua angka, di {} dan {}",
  "keep one table for each sex, and say male or female above or beside each":
    "sisakan satu tabel per jenis kelamin, dan tulis pria atau wanita di atas atau di sampingnya",
  "there are no figures from {} on": "tidak ada angka mulai dari {}",
  "age {} has no figure": "usia {} tidak memiliki angka",
  "age {} follows age {}; a table needs a row for every age":
    "usia {} langsung mengikuti usia {}; tabel memerlukan satu baris untuk setiap usia",
  "{} is empty, so that table starts at age {}": "{} kosong, sehingga tabel itu dimulai pada usia {}",
  "{} is not between 0 and the survivors of the age before": "{} tidak berada di antara 0 dan jumlah yang hidup pada usia sebelumnya",
  "hardly any survivors are left at {}, so that age was taken as the last":
    "hampir tidak ada yang hidup di {}, sehingga usia itu dianggap yang terakhir",
  "the figures from {} on count in ones, as ages do": "angka mulai dari {} naik satu demi satu, seperti usia",
  "the survival rates from {} on rise with age; if they are death rates, head them qx":
    "peluang hidup mulai dari {} naik seiring usia; jika itu peluang meninggal, beri judul qx",
  "the figures from {} on fall with age, which death rates do not; head them px if they are survival rates, or lx if they are survivors":
    "angka mulai dari {} turun seiring usia, tidak seperti peluang meninggal; beri judul px untuk peluang hidup, atau lx untuk jumlah yang hidup",
  "{} gives a death rate outside 0 to 1": "{} menghasilkan peluang meninggal di luar 0 sampai 1",
  "{} means that nobody survives, yet more rates follow": "{} berarti tidak ada yang bertahan hidup, tetapi masih ada angka sesudahnya",
  "{} means that nobody dies at the last age; where there is no rate, leave the cell empty":
    "{} berarti tidak ada yang meninggal pada usia terakhir; kosongkan sel yang memang tanpa angka",
  "{} means that nobody dies at that age": "{} berarti tidak ada yang meninggal pada usia itu",
  "{} says {}, but the figures do not fit that (the largest is {})": "{} menyebut {}, tetapi angkanya tidak sesuai (yang terbesar {})",
  "the figures are too large to be death rates as they stand ({})": "angkanya terlalu besar untuk peluang meninggal ({})",
  "{} is not a sex; write male or female": "{} bukan jenis kelamin; tulis pria atau wanita",
  "none of {} is headed as qx, px or lx; set column to the one that holds yearly death rates":
    "tidak satu pun dari {} berjudul qx, px, atau lx; isi “Kolom angka” dengan kolom peluang meninggal tahunan",
  "column {} names no sex and was not read": "kolom {} tidak menyebut jenis kelamin dan tidak dibaca",
  "column {} is headed {}, but no {} death rates were found; fill it in, delete it, or set sex to the other":
    "kolom {1} berjudul {2}, tetapi angkanya tidak ditemukan; lengkapi, hapus, atau atur “Untuk” ke jenis kelamin lainnya",
  "{} is an improvement scale, not a mortality table; import it as an improvement":
    "{} adalah skala perbaikan mortalitas, bukan tabel mortalitas",
  "{} is an improvement scale ({verbatim}), not a mortality table; import it as an improvement":
    "{} adalah skala perbaikan mortalitas ({}), bukan tabel mortalitas",
  "{} holds {}, and is not an improvement scale": "{} berisi {}, dan bukan skala perbaikan mortalitas",
  'no improvement scale was found; it needs a column headed "age" with every whole age, beside one column of rates or a column for each year':
    "skala perbaikan tidak ditemukan; diperlukan kolom “usia” berisi setiap usia, di samping satu kolom angka atau satu kolom untuk tiap tahun",
  "{} is not headed as an improvement scale; set column to it if it is":
    "{} tidak berjudul skala perbaikan; sebutkan di “Kolom angka” jika memang itu",
  "{} has two figures, at {} and {}": "{} memiliki dua angka, di {} dan {}",
  "a scale is read for one sex at a time": "skala dibaca untuk satu jenis kelamin saja",
  "the figures climb with age as death rates do; this is not a scale": "angkanya naik menurut usia seperti peluang meninggal; ini bukan skala perbaikan",
  "the scale holds no rates; fill them in": "skala tidak berisi angka; lengkapi",
  "the scale has over {} years; keep those after the base year": "skala memuat lebih dari {} tahun; sisakan yang setelah tahun dasar",
  "age {name} in {name}": "usia {} pada tahun {}",
  "{} has no rate; a scale needs one for every age and year": "{} tidak memiliki angka; skala memerlukannya untuk setiap usia dan tahun",
  "{} has a rate of 100% a year or more; correct it or the unit": "{} berisi 100% per tahun atau lebih; perbaiki angkanya atau satuannya",
  "the figures are about {}, too large for the yearly fall in a death rate; a scale holds 0.01 for a fall of 1% a year":
    "angkanya sekitar {}, terlalu besar untuk penurunan peluang meninggal per tahun; penurunan 1% per tahun ditulis 0,01",
  "the largest figure ({}) leaves the unit in doubt; set unit to {answer}, or if these are factors such as 0.99, give 1 less each instead":
    "satuannya tidak jelas dari angka terbesar ({}); atur “Satuan” ke {}, atau jika berupa faktor seperti 0,99, ganti dengan 1 dikurangi faktor itu",
  "most rates of the last year are negative, which makes mortality rise; if it falls, turn their signs":
    "sebagian besar angka tahun terakhir negatif, sehingga mortalitas naik; jika seharusnya turun, balik tandanya",
  "{} holds {}, and is not a mortality table": "{} berisi {}, dan bukan tabel mortalitas",
  "{} is not the title of a table of yearly death probabilities; if a column does hold them, set column to it":
    "{} bukan judul tabel peluang meninggal tahunan; jika ada kolom yang memuatnya, sebutkan di “Kolom angka”",
  "the table is abridged to groups of ages; a table needs every age": "tabel ini memakai kelompok usia, padahal diperlukan setiap usia",
  "the file has no table said to be for {}; leave year out": "berkas tidak memuat tabel untuk tahun {}; kosongkan “Tahun”",
  "the file has no table for {}": "berkas tidak memuat tabel untuk tahun {}",
  "the file has a table for each of several years": "berkas memuat tabel untuk beberapa tahun",
  "the file has {} tables; set table to {verbatim}": "berkas memuat {} tabel; isi “Tabel” dengan nomor salah satunya: {}",
  "the select rates look as if their rows were by attained age, as AM92's are":
    "baris tabel seleksi ini tampaknya menurut usia tercapai, seperti AM92",
  "the headers of this select table do not tell issue ages from attained ages":
    "judul tabel seleksi ini tidak membedakan usia masuk dari usia tercapai",
  "set select_rows to issue_age if a row holds q[x], q[x]+1, ... or to attained_age if it holds q[x], q[x-1]+1, ...":
    "atur “Baris tabel seleksi” ke usia masuk jika barisnya berisi q[x], q[x]+1, …, atau ke usia tercapai jika berisi q[x], q[x−1]+1, …",

  // Histories of rates
  "no rate series was found; it needs a column of dates with their years, such as 2025-12 or 17 Desember 2025, beside a column of rates":
    "riwayat suku bunga tidak ditemukan; diperlukan kolom tanggal lengkap dengan tahunnya, seperti 2025-12 atau 17 Desember 2025, di samping kolom suku bunga",
  "the rate": "suku bunga",
  "the column of rates is empty; fill it in, or set column to another": "kolom suku bunga kosong; lengkapi, atau pilih kolom lain",
  "{} all hold dates": "{} sama-sama berisi tanggal",
  "{} is not headed as an interest rate; set column if it is": "{} tidak berjudul suku bunga; sebutkan di “Kolom angka” jika memang itu",
  "dates such as {} were read {}, which alone spaces them evenly":
    "tanggal seperti {} dibaca {}, karena hanya urutan itu yang berjarak teratur",
  "{} is not a date when read {}, as the column is": "{} bukan tanggal jika dibaca {}, seperti isi kolom lainnya",
  "{} is a period of another length than the rest": "{} adalah periode yang panjangnya berbeda dari yang lain",
  "{} could have the year first or last": "{} bisa dibaca tahun di depan atau di belakang",
  "{} is not a rate for a year; convert the rates to yearly": "{} bukan suku bunga tahunan; konversikan dahulu ke tahunan",
  "{} is a rate of 100% a year or more": "{} berarti suku bunga 100% per tahun atau lebih",
  "correct it, or the unit if it is not {}": "perbaiki angkanya, atau satuannya jika bukan {}",
  "the largest rate ({}) leaves the unit in doubt": "satuan tidak dapat dipastikan dari suku bunga terbesar ({})",
  "{} and {} differ a hundredfold, as if in two units; correct one, or set unit if both are right":
    "{} dan {} berbeda seratus kali lipat, seolah berlainan satuan; perbaiki salah satunya, atau atur “Satuan” jika keduanya benar",
  "the file has rates for fewer than two months; a series needs more":
    "berkas memuat suku bunga kurang dari dua bulan; diperlukan lebih banyak",
  "there is no rate for {}, so the series runs from {}": "tidak ada suku bunga untuk {}, sehingga riwayatnya dari {}",
  "there is no rate for {} (see row {}); add it, or set missing_months to carry_forward if each rate held until the next":
    "tidak ada suku bunga untuk {} (lihat baris {}); tambahkan, atau atur “Bulan yang kosong” ke “Ulangi terakhir” jika tiap suku bunga berlaku sampai yang berikutnya",
  "the previous rate was carried forward into {}": "suku bunga sebelumnya dipakai juga untuk {}",
  "{} and {} give different rates for the same date": "{} dan {} memuat suku bunga berbeda untuk tanggal yang sama",

  // Curves
  "no yield curve was found; it needs two or more tenors, written such as 6M and 10 Yr or as numbers headed \"tenor\", with a rate beside or below each. Name any other column of tenors in tenor_column":
    "kurva imbal hasil tidak ditemukan; diperlukan sedikitnya dua tenor, seperti 6M dan 10 Yr atau angka berjudul “tenor”, masing-masing dengan imbal hasilnya. Jika judulnya lain, sebutkan di “Kolom tenor”",
  "the curve": "kurvanya",
  "{} is not a tenor; write it as 0.5, 6M or 10 Yr": "{} bukan tenor; tulis seperti 0,5, 6M, atau 10 Yr",
  "the file has no curve for {}": "berkas tidak memuat kurva untuk {}",
  "it gives no dates, so leave date out": "berkas tidak menyebut tanggal, jadi kosongkan “Tanggal”",
  "set date to one that it has, such as {}": "isi “Tanggal” dengan yang tersedia, misalnya {}",
  "of {} dates from {} on, the latest was read: {}": "dari {} tanggal sejak {}, yang dibaca adalah yang terbaru: {}",
  "set date to read another": "isi “Tanggal” untuk membaca yang lain",
  "no header names the tenors, so the first column was taken for them":
    "tidak ada judul untuk tenor, sehingga kolom pertama dianggap berisi tenor",
  "{} is not headed as a yield; set column to it if it is one":
    "{} tidak berjudul imbal hasil; sebutkan di “Kolom angka” jika memang itu",
  "{} has two rates, at {} and {}": "{} memiliki dua imbal hasil, di {} dan {}",
  "{} has no rate or no length, and was left out": "{} tidak memiliki imbal hasil atau jangka waktu, sehingga dilewati",
  "{}, as were {} more": "{}, begitu pula {} lainnya",
  "the file does not say what its bare tenors count (the longest is {})": "berkas tidak menyebut satuan tenor (yang terpanjang {})",
  "{} comes to over {} years; correct it or its unit": "{} melebihi {} tahun; perbaiki angkanya atau satuannya",
  "the tenors have no unit and were read as years": "tenor tidak bersatuan dan dibaca dalam tahun",
  "no column {} has {} beside rates": "tidak ada kolom {} yang berisi {} di samping angkanya",
  "ages": "usia",
  "dates": "tanggal",
  "footnote": "catatan kaki",
  "characters": "karakter",
  "a cell in row {}": "sel di baris {}",
  "every rate is below 0.2%, as {} has it; set unit if that is wrong":
    "semua suku bunga di bawah 0,2% menurut {}; atur “Satuan” jika itu keliru",
  "{}, despite {}": "{}, meskipun ada {}",
  "the ages stand under {}": "usia berada di bawah {}",
  "the dates stand under {}": "tanggal berada di bawah {}",
  "the file speaks of continuous rates, and a spot or forward curve takes effective ones: exp(rate) - 1":
    "berkas menyebut suku bunga kontinu, padahal kurva spot atau forward memerlukan yang efektif: exp(suku bunga) − 1",

  // Select tables and XTbML
  "the select rates have no ages before them; add a column of issue ages":
    "angka seleksi tidak didahului usia; tambahkan kolom usia masuk",
  "this is a select table, which needs a column for each duration and then one headed \"ultimate\"; to take one column alone, set both column and age_column":
    "ini tabel seleksi, yang memerlukan satu kolom per durasi lalu kolom “ultimate”; untuk memakai satu kolom saja, isi “Kolom angka” dan “Kolom usia”",
  "{} leave out a duration; a select table needs each": "{} melewatkan satu durasi, padahal tabel seleksi memerlukan semuanya",
  "the select figures are about {} times the ultimate rates, as selection factors or another unit would be; give them as death rates in the same unit":
    "angka seleksi sekitar {} kali angka ultima, seperti faktor seleksi atau satuan lain; tulis sebagai peluang meninggal dalam satuan yang sama",
  "issue age {} has no rate for age {}": "usia masuk {} tidak memiliki angka untuk usia {}",
  "{} is out of step with the other ages of its row": "{} tidak selaras dengan usia lain pada barisnya",
  "{} has no rate": "{} tidak memiliki angka",
  "{} is not a rate from 0 to 1": "{} bukan peluang antara 0 dan 1",
  "age {} has a rate of 1, yet more rates follow": "peluang pada usia {} adalah 1, tetapi masih ada angka sesudahnya",
  "{} {} is missing; a table needs every {}": "{} {} tidak ada, padahal tabel memerlukan setiap {}",
  "age": "usia",
  "duration": "durasi",
  "the select rates are not followed by ultimate ones, which a table needs": "angka seleksi tidak diikuti angka ultima yang diperlukan",
  "{} is not a mortality table, to go by its name": "dari namanya, {} bukan tabel mortalitas",
  "the figures fall with age, so they are not death rates": "angkanya turun seiring usia, jadi bukan peluang meninggal",
  "this is a web page, or XML other than XTbML; save it as .xlsx or CSV":
    "ini halaman web, atau XML selain XTbML; simpan sebagai .xlsx atau CSV",
  "the zeros from age {} on were taken as padding and left out": "angka nol mulai usia {} dianggap pengisi dan dilewati",
  "the rows end before the select period of issue age {} does, so {} is the last":
    "baris berakhir sebelum masa seleksi usia masuk {} selesai, sehingga usia masuk terakhir adalah {}",
  "the ultimate rate listed at each age is that of {} years later": "angka ultima pada tiap usia adalah untuk {} tahun kemudian",
  "it seems that {}; set select_rows to issue_age to read it so":
    "tampaknya {}; atur “Baris tabel seleksi” ke usia masuk untuk membacanya demikian",
  "no select rates were read; leave select_rows out": "tidak ada angka seleksi; biarkan “Baris tabel seleksi” otomatis",
  "the file has no table {}": "berkas tidak memuat tabel {}",
  "leave table out": "kosongkan “Tabel”",
  "the table has a scaling factor of {}; set unit to match": "tabel memakai faktor skala {}; sesuaikan “Satuan”",
};

/** The labels of a file. A slash parts the alternatives, and # stands for a number. */

const KEYS = (
  'name first last email number place choice rank score seats time class gender age comments consent phone total ' +
  'question title grades yes note'
).split(' ');

export function language(name, weight, text, { names = '', ...traits } = {}) {
  const words = Object.fromEntries(text.split('|').map((each, at) => [KEYS[at], each.split('/')]));
  if (names) [words.firstNames, words.lastNames] = names.split('|').map((each) => each.split(' '));
  return { name, group: 'language', weight, traits: { words, language: name, ...traits } };
}

const WESTERN = { isWestern: true };

export const LANGUAGES = [
  language(
    'english',
    66,
    'Name/Student/Full name/Your name/Student name/Applicant/Participant/Pupil|First name/Forename/Given name|' +
      'Last name/Surname/Family name|Email/Email Address/E-mail|Student ID/Student number/ID/Candidate no.|' +
      'Project/Activity/Option/Placement/Course/Workshop|' +
      'Choice #/Choice #/#th choice/#th choice/Preference #/Pref#/Option #/choice_#/#th/Project #/What is your #th choice?|' +
      'Rank/Preference/Priority/Order|Score/Rating/Points|Capacity/Seats/Places/Max students/Spots/Quota/Size|' +
      'Timestamp/Submitted/Date|Class/Form/Tutor group|Gender|Age|Comments/Anything else we should know?/Notes|' +
      'I agree that my answers are stored|Phone/Mobile number|Total/TOTAL/Sum|' +
      'Please rank the options/Your preferences/Which would you like to do?|Allocation 2027/Spring term choices|' +
      'Very interested,Interested,Not interested/Preferred,Available,Unavailable/Yes,Maybe,No/Love it,Like it,OK,No thanks|' +
      'Yes|Last updated on 12 January by the office',
    WESTERN,
  ),
  language(
    'german',
    7,
    'Name/Schüler|Vorname|Nachname|E-Mail-Adresse|Matrikelnummer|Projekt/Kurs|#. Wunsch/Wahl #|Rang/Priorität|Punkte|' +
      'Plätze/max. Teilnehmer|Zeitstempel|Klasse|Geschlecht|Alter|Anmerkungen|Einverständnis|Telefon|Summe/Gesamt|' +
      'Welche Projekte möchtest du?|Projektwoche 2027|sehr gern,gern,auf keinen Fall|Ja|Stand: 12. Januar',
    WESTERN,
  ),
  language(
    'french',
    5,
    'Élève/Nom complet|Prénom|Nom|Adresse e-mail|Numéro étudiant|Stage/Atelier|Vœu #/Choix #|Rang|Note|Places/Capacité|' +
      'Horodateur|Classe|Sexe|Âge|Remarques|Consentement|Téléphone|Total|Classez les ateliers|Répartition 2027|' +
      'Très intéressé,Intéressé,Pas intéressé|Oui|Mis à jour le 12 janvier',
  ),
  language(
    'spanish',
    5,
    'Alumno/Nombre completo|Nombre|Apellidos|Correo electrónico|Matrícula|Taller/Centro|Opción #/#ª opción|Orden|' +
      'Puntuación|Plazas/Cupo|Marca temporal|Grupo|Sexo|Edad|Observaciones|Acepto las condiciones|Teléfono|Total|' +
      'Ordena los talleres|Reparto 2027|Mucho,Algo,Nada|Sí|Actualizado el 12 de enero',
    WESTERN,
  ),
  language(
    'dutch',
    3,
    'Naam/Leerling|Voornaam|Achternaam|E-mailadres|Studentnummer|Workshop|Keuze #/#e keuze|Volgorde|Score|Plaatsen|' +
      'Tijdstempel|Klas|Geslacht|Leeftijd|Opmerkingen|Toestemming|Telefoon|Totaal|Wat wil je doen?|Indeling 2027|' +
      'Graag,Kan,Liever niet|Ja|Bijgewerkt op 12 januari',
    WESTERN,
  ),
  language(
    'finnish',
    3,
    'Nimi/Opiskelija|Etunimi|Sukunimi|Sähköposti|Opiskelijanumero|Kurssi|#. toive|Sija|Pisteet|Paikkoja|Aikaleima|' +
      'Luokka|Sukupuoli|Ikä|Lisätiedot|Suostumus|Puhelin|Yhteensä|Järjestä kurssit|Valinnat 2027|' +
      'Mieluiten,Käy,Ei käy|Kyllä|Päivitetty 12. tammikuuta',
    WESTERN,
  ),
  language(
    'turkish',
    3,
    'Ad Soyad/Öğrenci|Ad|Soyad|E-posta|Öğrenci No|Kulüp|#. Tercih|Sıra|Puan|Kontenjan|Zaman damgası|Sınıf|Cinsiyet|Yaş|' +
      'Açıklama|Onay|Telefon|Toplam|Kulüpleri sıralayın|Yerleştirme 2027|Çok isterim,Olabilir,İstemem|Evet|' +
      'Son güncelleme 12 Ocak',
  ),
  language(
    'hungarian',
    2,
    'Név/Hallgató|Keresztnév|Vezetéknév|E-mail-cím|Azonosító|Téma|#. hely|Sorrend|Pontszám|Férőhely|Időbélyeg|Osztály|' +
      'Nem|Életkor|Megjegyzés|Hozzájárulás|Telefonszám|Összesen|Rangsorold a témákat|Beosztás 2027|' +
      'Nagyon,Talán,Egyáltalán nem|Igen|Frissítve január 12-én',
  ),
  language(
    'indonesian',
    2,
    'Nama/Nama Lengkap|Nama Depan|Nama Belakang|Alamat Surel|NIM|Kegiatan|Pilihan #|Urutan|Nilai|Kuota|Cap waktu|Kelas|' +
      'Jenis Kelamin|Usia|Catatan|Persetujuan|Nomor HP|Jumlah|Urutkan kegiatan|Penempatan 2027|' +
      'Sangat berminat,Berminat,Tidak berminat|Ya|Diperbarui 12 Januari',
    WESTERN,
  ),
  language(
    'ukrainian',
    2,
    'ПІБ/Студент|Імʼя|Прізвище|Електронна пошта|Номер квитка|Дисципліна|Пріоритет #|Черга|Бал|Місць|Позначка часу|Група|' +
      'Стать|Вік|Коментар|Згода|Телефон|Разом|Упорядкуйте дисципліни|Розподіл 2027|Дуже хочу,Можна,Не хочу|Так|' +
      'Оновлено 12 січня',
    {
      names:
        'Олена Іван Марія Андрій Софія Тарас Оксана Богдан Ірина Назар Дарина Олег Юлія Петро Ніна Роман Леся Юрій|' +
        'Шевчук Бойко Коваль Мельник Ткаченко Кравець Олійник Лисенко Мороз Руденко Савчук Гнатюк Бондар Поліщук Марченко Дяченко Кушнір',
    },
  ),
  language(
    'japanese',
    2,
    '氏名|名|姓|メールアドレス|学籍番号|研究室|第#希望|順位|点数|定員|タイムスタンプ|クラス|性別|年齢|備考|同意|電話番号|合計|' +
      '希望順位を選んでください|配属希望調査|ぜひ,どちらでも,希望しない|はい|1月12日更新',
    {
      names:
        '陽菜 蓮 結衣 湊 葵 大翔 凛 悠真 美咲 翔太 彩 健 愛 拓海 七海 颯 花 亮|' +
        '佐藤 鈴木 高橋 田中 伊藤 渡辺 山本 中村 小林 加藤 吉田 山田 松本 井上 木村 林 清水',
    },
  ),
];

const SPELT = 'First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth'.split(' ');

/** `#th` is an English ordinal, which `isSpelt` writes out. */
export function numbered(pattern, number, isSpelt = false) {
  const suffix = (Math.floor(number / 10) % 10 !== 1 && ['st', 'nd', 'rd'][(number % 10) - 1]) || 'th';
  const spelt = isSpelt && pattern.startsWith('#') && SPELT[number - 1];
  return pattern.replace('#th', spelt || number + suffix).replace('#', number);
}

/** What offices add: more languages and tools, contacts, bands over the header, and signatures. */
import { letterOf } from '../../../src/formats/column-letters.ts';
import { addBeforeChoices, hasPeople, isTyped, ofAgent } from './extras.ts';
import { places } from './ids.ts';
import { language } from './languages.ts';
import { graded, layout, matrix } from './layouts.ts';
import { between, counting, padded } from './market.ts';
import { CLOCKS, clock, isReplies, labelItems, serial, spare, token, tool } from './tools.ts';

const CLUBS = 'Lego Chess Art Gymnastics French Football Recorder Science Sewing Tennis'.split(' ');
const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday'];
const PARENTS = ['Alison', 'Bilal', 'Colette', 'Dmitri', 'Esther', 'Femi', 'Gareth', 'Helga'];
const SCALE = ['5 - Very keen', '4', '3 - Neutral', '2', '1 - Least keen'];

const isEnglish = ({ language }) => language === 'english';
const isLabelled = (traits) => isTyped(traits) && !traits.lacksHeader && !['down', 'across'].includes(traits.shape);
const isForm = (traits) => isReplies(traits) && !traits.isMicrosoftRanking;
const hasLatinNames = ({ words }) => !words.firstNames;
const hasEnglishPeople = (traits) => isEnglish(traits) && hasPeople(traits);
const letters = (name) =>
  name
    .normalize('NFD')
    .replace(/[^a-z]/gi, '')
    .toLowerCase();

const LANGUAGES = [
  language(
    'italian',
    4,
    'Alunno/Cognome e nome/Nominativo|Nome|Cognome|Indirizzo email|Matricola|Laboratorio/Sede|#ª scelta/Preferenza #|' +
      'Posizione|Punteggio|Posti disponibili/N. posti|Informazioni cronologiche|Classe|Sesso|Età|Note|Consenso privacy|' +
      'Cellulare|Totale|Ordina i laboratori|Laboratori a.s. 2026-27|Molto,Abbastanza,Per niente|Sì|Aggiornato al 12 gennaio',
  ),
  language(
    'russian',
    4,
    'ФИО/Ученик|Имя|Фамилия|Адрес электронной почты|Номер зачётки|Курс/Кружок|Выбор #/#-й приоритет|Приоритет|Баллы|' +
      'Количество мест/Кол-во мест|Отметка времени|Класс|Пол|Возраст|Примечание|Согласие|Телефон|Итого|' +
      'Расставьте курсы по порядку|Курсы по выбору 2027|Очень хочу,Возможно,Не хочу|Да|По состоянию на 12 января',
    {
      names:
        'Анна Артём Вера Глеб Дарья Егор Жанна Илья Кира Лев Мила Никита Ольга Павел Рита Семён Таня Фёдор|' +
        'Белых Черных Седых Ким Цой Пак Гринько Левченко Сокол Жук Волк Шульц Короткевич Бабич Долгих Ткач Юрченко',
    },
  ),
  language(
    'swedish',
    2,
    'Namn/Elev|Förnamn|Efternamn|E-postadress|Elevnummer|Aktivitet/Kurs|Val #/Önskemål #|Rangordning|Poäng|' +
      'Antal platser/Max antal|Tidstämpel|Klass|Kön|Ålder|Övrigt|Samtycke|Mobilnummer|Totalt|Rangordna aktiviteterna|' +
      'Elevens val VT27|Gärna,Kanske,Helst inte|Ja|Uppdaterad 12 januari',
    { isWestern: true },
  ),
];

const renamed = (name, key, idOf) => ({
  name,
  group: 'applicant ids',
  weight: 6,
  fits: hasLatinNames,
  traits: { key },
  market({ applicants }) {
    for (const applicant of applicants) {
      applicant[key] = idOf(applicant);
      applicant.id = applicant[key];
    }
  },
});

const IDS = [
  renamed('surnames-in-capitals', 'filed', ({ first, last }) => `${last.toUpperCase()} ${first}`),
  renamed('usernames', 'code', ({ first, last, serial: at }) => letters(first[0] + last) + at),
  places('clubs-with-days', 8, (random, count) =>
    random.shuffled(CLUBS.flatMap((club) => DAYS.map((day) => `${club} (${day} 3:30-4:30)`))).slice(0, count),
  ),
];

const grid = (grades) => matrix('grades', (file) => graded(file, grades, ''));

const LAYOUTS = [
  layout('grid-of-letters', [3], { shape: 'matrix' }, grid([...'ABCDEFGHIJKL'])),
  layout('scale-with-labelled-steps', [3], { shape: 'matrix', levels: SCALE.length }, grid(SCALE), isEnglish),
];

function gravityForms({ columns, random }) {
  columns.push(
    spare('Created By (User Id)'),
    serial('Entry Id', 2140),
    clock('Entry Date', CLOCKS.iso),
    spare('Source Url', 'https://school.example.org/sign-up/'),
    ...['Transaction Id', 'Payment Amount', 'Payment Date', 'Payment Status', 'Post Id'].map((label) => spare(label)),
    spare('User Agent', () => `Mozilla/5.0 (${random.oneOf(['Windows NT 10.0; Win64; x64', 'Linux; Android 14'])})`),
    spare('User IP', () => `203.0.113.${random.below(255)}`),
  );
}

function tally(file) {
  labelItems(file, (question, item) => `${question} [${item}]`);
  const respondent = ofAgent(() => token(file.random, 6));
  file.columns.unshift(
    spare('Submission ID', () => token(file.random, 6)),
    spare('Respondent ID', respondent),
    clock('Submitted at', CLOCKS.iso),
  );
}

/** A list's first column is called Title, whatever it holds. */
function sharePoint({ columns }) {
  const ids = columns.filter(({ role }) => role === 'id');
  if (ids.length === 1) ids[0].label = 'Title';
  columns.push(
    clock('Created', CLOCKS.american),
    spare('Created By', ({ agent }) => agent.name),
    spare('Item Type', 'Item'),
    spare('Path', 'sites/Office/Lists/Choices'),
  );
}

const isEnglishList = (traits) => isEnglish(traits) && isForm(traits) && traits.shape !== 'matrix';

const TOOLS = [
  { ...tool('gravity-forms', 4, isEnglishList, gravityForms), grid: ({ body }) => body.reverse() },
  tool('tally', 3, isForm, tally),
  tool('sharepoint-list', 4, isEnglishList, sharePoint),
];

const EXTRAS = [
  {
    name: 'parents-contacts',
    weight: 12,
    fits: hasEnglishPeople,
    table(file) {
      const first = ofAgent(() => file.random.oneOf(PARENTS));
      const number = ofAgent(() => `07700 900${padded(file.random.below(1000), 3)}`);
      addBeforeChoices(
        file,
        spare('Parent/Guardian name', (record) => `${first(record)} ${record.agent.last}`),
        spare('Parent/Guardian email', (record) => `${letters(first(record) + record.agent.last)}@example.net`),
        spare('Emergency contact number', number),
      );
    },
  },
  {
    name: 'friend-requests',
    weight: 8,
    fits: (traits) => hasEnglishPeople(traits) && isReplies(traits),
    table({ columns, random, market }) {
      const friendOf = (agent) => random.oneOf(market.applicants.filter((each) => each !== agent)).name;
      for (const at of counting(between(random, 1, 2)))
        columns.push(spare(`Friend ${at + 1}`, ({ agent }) => (random.chance(65) ? friendOf(agent) : '')));
    },
  },
  {
    name: 'office-columns',
    weight: 8,
    fits: (traits) => hasEnglishPeople(traits) && isReplies(traits) && !/qualtrics|surveymonkey/.test(traits.tool),
    header({ columns, random }) {
      columns.push(
        spare('Last term', ({ list }) => (random.chance(60) ? random.oneOf(list.flat()).id : '')),
        spare('Paid?', () => random.oneOf(['Y', 'Y', 'N', ''])),
        spare('Allocated'),
      );
    },
  },
  {
    name: 'band-over-the-header',
    weight: 8,
    fits: (traits) => isLabelled(traits) && isReplies(traits),
    grid({ above, columns, word }) {
      const first = columns.findIndex(({ role }) => role === 'choice');
      above.push(columns.map((_, at) => ({ 0: word('name'), [first]: word('question') })[at] ?? ''));
    },
  },
  {
    name: 'signatures',
    roles: { left: 5, right: 5, capacities: 5 },
    fits: (traits) => isLabelled(traits) && isEnglish(traits) && !traits.has('footer'),
    grid({ above, header, body, below, fields }) {
      below.push([], ['Prepared by:', 'R. Whitlow'], ['Approved by:', '____________'], ['Date:', '15/01/2027']);
      const last = above.length + header.length + body.length + below.length;
      fields.SkipRows = [last - 2, last - 1, last].join(',');
    },
  },
  {
    name: 'least-and-most',
    roles: { capacities: 15 },
    fits: (traits) => isLabelled(traits) && isEnglish(traits) && traits.has('seats-down'),
    table(file) {
      const [least, most] = file.random.oneOf([
        ['Min', 'Max'],
        ['Minimum group size', 'Maximum group size'],
      ]);
      const minimum = spare(least, ({ agent }) => String(Math.ceil(agent.seats / 3)));
      file.columns.find(({ role }) => role === 'seats').label = most;
      addBeforeChoices(file, { ...minimum, isMinimum: true });
    },
    grid({ columns, commonFields }) {
      commonFields.minimumColumn = letterOf(columns.findIndex(({ isMinimum }) => isMinimum));
    },
  },
];

export const THIRD = [...LANGUAGES, ...IDS, ...LAYOUTS, ...TOOLS, ...EXTRAS];

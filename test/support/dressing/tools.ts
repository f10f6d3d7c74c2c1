/** What survey tools, conference systems and data frames put around the answers. */
import { padded } from './market.ts';

/** Records are in the order in which they were sent, some minutes apart. */
const sentAt = (at, minutes = 0) => new Date(Date.UTC(2027, 0, 11, 8, 47 * at + minutes, (at * 37) % 60));
const isoOf = (date) => date.toISOString().slice(0, 19).replace('T', ' ');
export const CLOCKS = {
  iso: isoOf,
  american: (date) => `${date.getUTCMonth() + 1}/${date.getUTCDate()}/2027 ${isoOf(date).slice(11).replace(/^0/, '')}`,
  european: (date) => `${padded(date.getUTCDate())}/${padded(date.getUTCMonth() + 1)}/2027 ${isoOf(date).slice(11)}`,
  dotted: (date) => CLOCKS.european(date).replaceAll('/', '.'),
};

export const spare = (label, cell = '') => ({
  label,
  role: 'spare',
  cell: typeof cell === 'string' ? () => cell : cell,
});
export const clock = (label, write, minutes) => ({ label, role: 'time', cell: (_, at) => write(sentAt(at, minutes)) });
export const serial = (label, first = 1) => spare(label, (_, at) => String(at + first));
export const about = (label, key) => spare(label, ({ agent }) => agent[key]);
export const token = (random, length) =>
  Array.from({ length }, () => random.oneOf([...'abcdefghkmnpqrstuvwxyzABCDEFGHKLMNPQRSTUVWXYZ0123456789'])).join('');
const address = (random) => () => `192.0.2.${random.below(255)}`;

/** The column of a personal detail, which the tool fills in itself. If the file has that detail, it moves here. */
function own(file, label, key) {
  const column = file.columns.find((each) => each.key === key);
  file.columns = file.columns.filter((each) => each !== column);
  return { ...(column ?? about(label, key)), label, key };
}

export function labelItems(file, labelOf) {
  const question = file.word('question');
  for (const column of file.columns.filter(({ item }) => item))
    column.label = labelOf(column.question ?? question, column.item);
  if (file.traits.shape === 'matrix') file.fields.Labels = 'items';
}

export const isReplies = ({ shape, isTurned }) => ['lists', 'cell', 'matrix'].includes(shape) && !isTurned;
const isForm = (traits) => isReplies(traits) && !traits.isMicrosoftRanking;
const isEnglish = ({ language }) => language === 'english';

export const tool = (name, weight, fits, header, traits = { hasClock: true }) => ({
  name,
  group: 'tool',
  weight,
  fits,
  header,
  traits: { tool: name, ...traits },
});

function googleForms(file) {
  const { random, traits } = file;
  if (traits.shape === 'lists' && random.chance(30))
    for (const column of file.columns.filter(({ place }) => place)) column.item = column.label;
  labelItems(file, (question, item) => `${question} [${item}]`);
  const email =
    traits.key === 'email' || random.chance(50)
      ? [own(file, traits.words.email.at(isEnglish(traits) ? 1 : 0), 'email')]
      : [];
  const write = isEnglish(traits)
    ? random.oneOf([CLOCKS.american, CLOCKS.european])
    : random.oneOf([CLOCKS.european, CLOCKS.dotted]);
  file.columns.unshift(clock(traits.words.time[0], write), ...email);
}

function microsoftForms(file) {
  const isAnonymous = ['name', 'email'].includes(file.traits.key) ? false : file.random.chance(50);
  const person = isAnonymous
    ? [spare('Email', 'anonymous'), spare('Name')]
    : [own(file, 'Email', 'email'), own(file, 'Name', 'name')];
  const write = (date) => CLOCKS.american(date).replace('/2027', '/27');
  const modified = file.random.chance(50) ? [spare('Last modified time')] : [];
  file.columns.unshift(
    serial('ID'),
    clock('Start time', write),
    clock('Completion time', write, 3),
    ...person,
    ...modified,
  );
}

function qualtrics(file) {
  const { random } = file;
  labelItems(file, (question, item) => `${question} - ${item}`);
  const codes = [];
  let [question, part] = [0, 0];
  file.columns.forEach((column, at) => {
    const before = file.columns[at - 1];
    const goesOn = column.item && before?.item && before.question === column.question;
    [question, part] = goesOn ? [question, part + 1] : [question + 1, 1];
    codes.push(column.item ? `${question}_${part}` : String(question));
  });
  const system = [
    ['StartDate', clock('Start Date', isoOf)],
    ['EndDate', clock('End Date', isoOf, 3)],
    ['Status', spare('Response Type', 'IP Address')],
    ['IPAddress', spare('IP Address', address(random))],
    ['Progress', spare('Progress', '100')],
    ['Duration (in seconds)', spare('Duration (in seconds)', () => String(40 + random.below(400)))],
    ['Finished', spare('Finished', 'True')],
    ['RecordedDate', clock('Recorded Date', isoOf, 4)],
    ['ResponseId', spare('Response ID', () => `R_${token(random, 15)}`)],
    ['RecipientLastName', spare('Recipient Last Name')],
    ['RecipientFirstName', spare('Recipient First Name')],
    ['RecipientEmail', spare('Recipient Email')],
    ['ExternalReference', spare('External Data Reference')],
    ['LocationLatitude', spare('Location Latitude', () => `51.${1000 + random.below(40)}`)],
    ['LocationLongitude', spare('Location Longitude', () => `-1.${2000 + random.below(40)}`)],
    ['DistributionChannel', spare('Distribution Channel', 'anonymous')],
    ['UserLanguage', spare('User Language', 'EN')],
  ];
  const names = system.map(([name]) => name);
  file.columns.unshift(...system.map(([, column]) => column));
  const imports = [...names, ...codes.map((code) => `QID${code}`)].map((id) => `{"ImportId":"${id}"}`);
  file.header = [
    [...names, ...codes.map((code) => `Q${code}`)],
    file.columns.map(({ label }) => label),
    ...(random.chance(70) ? [imports] : []),
  ];
  file.labelRow = 1;
}

function surveyMonkey(file) {
  const { random } = file;
  const system = [
    spare('Respondent ID', (_, at) => String(114_500_200_000 + 7919 * at)),
    spare('Collector ID', '431870256'),
    clock('Start Date', isoOf),
    clock('End Date', isoOf, 3),
    spare('IP Address', address(random)),
    ...['Email Address', 'First Name', 'Last Name', 'Custom Data 1'].map((label) => spare(label)),
  ];
  const upper = file.columns.map(({ label, item, question }, at) => {
    const before = file.columns[at - 1];
    if (!item) return label;
    return before?.item && before.question === question ? '' : (question ?? file.word('question'));
  });
  const lower = file.columns.map(({ item, place }) => item ?? (place ? 'Response' : 'Open-Ended Response'));
  file.columns.unshift(...system);
  file.header = [
    [...system.map(({ label }) => label), ...upper],
    [...system.map(() => ''), ...lower],
  ];
  file.fields.HeaderShape = 'two-rows';
  if (file.traits.shape === 'matrix') file.fields.Labels = 'items';
}

function limeSurvey(file) {
  for (const column of file.columns.filter(({ place }) => place)) column.item = `Rank ${column.place}`;
  labelItems(file, (question, item) => `${question} [${item}]`);
  const seed = spare('Seed', () => String(1e8 + file.random.below(2e9)));
  const system = [serial('Response ID', 3), clock('Date submitted', isoOf), spare('Last page', '1')];
  file.columns.unshift(...system, spare('Start language', 'en'), seed);
}

function moodle(file) {
  const person = [own(file, 'Full name', 'name'), spare('Username', ({ agent }) => agent.email.split('@')[0])];
  labelItems(file, (question, item) => `${question}->${item}`);
  let number = 0;
  file.columns.forEach((column, at) => {
    if (!(column.item && file.columns[at - 1]?.item)) number++;
    column.label = `Q${padded(number)}_${column.label}`;
  });
  const user = spare('ID', ({ agent }) => String(5200 + 3 * agent.serial));
  const course = [spare('Institution'), spare('Department'), spare('Course', 'Year 3 Projects'), spare('Group')];
  file.columns.unshift(serial('Response', 8801), clock('Submitted on:', CLOCKS.european), ...course, user, ...person);
}

function easyChair(file) {
  const [choice, value] = ['choice', 'value'].map((role) => file.columns.find((column) => column.role === role));
  const grades = file.fields.Grades.split(',');
  const bid = (record) =>
    grades.indexOf(value.cell(record)) === grades.indexOf(best.get(record.agent)) ? 'yes' : 'maybe';
  const best = new Map(
    file.records.filter(({ list, other }) => list[0].includes(other)).map((record) => [record.agent, record.value]),
  );
  const person = [own(file, 'member #', 'serial'), own(file, 'member name', 'name')];
  file.columns = [...person, { ...choice, label: 'submission #' }, { ...value, label: 'bid', cell: bid }];
  file.fields.Grades = 'yes,maybe';
}

function hotCrp(file) {
  const [choice, value] = ['choice', 'value'].map((role) => file.columns.find((column) => column.role === role));
  const title = spare('title', ({ other }) => `On a conjecture, part ${other.id}`);
  const person = [about('first', 'first'), about('last', 'last'), own(file, 'email', 'email')];
  const topics = spare('topic_score', () => String(file.random.below(9) - 2));
  file.columns = [{ ...choice, label: 'paper' }, title, ...person, { ...value, label: 'preference' }, topics];
}

/** A column of numbers with a gap in it is one of floats. */
function pandas(file) {
  for (const column of file.columns.filter(({ role }) => role === 'choice')) {
    const { cell } = column;
    const cells = file.records.map(cell);
    if (cells.includes('') && cells.every((each) => /^\d*$/.test(each)) && !file.fields.Grades && !file.fields.Split)
      column.cell = (record) => cell(record) && `${cell(record)}.0`;
  }
  file.columns.unshift(serial('', 0));
}

function rDataFrame(file) {
  for (const column of file.columns.filter(({ role }) => role === 'choice')) {
    const { cell } = column;
    column.cell = (record) => cell(record) || 'NA';
  }
  file.columns.unshift(serial(''));
}

const isTable = ({ shape }) => shape !== 'down';
const isPapers = ({ placesAreNumbers, language }) => placesAreNumbers && language === 'english';

export const TOOLS = [
  { name: 'typed', group: 'tool', weight: 48 },
  tool('google-forms', 30, isForm, googleForms),
  tool('microsoft-forms', 10, (traits) => isReplies(traits) && !traits.isMicrosoftRanking, microsoftForms),
  tool('microsoft-ranking', 300, ({ isMicrosoftRanking }) => isMicrosoftRanking, microsoftForms),
  tool('qualtrics', 8, isForm, qualtrics),
  tool('surveymonkey', 5, isForm, surveyMonkey),
  tool('limesurvey', 4, isForm, limeSurvey),
  tool('moodle', 3, isForm, moodle),
  tool(
    'easychair',
    400,
    (traits) => isPapers(traits) && traits.has('applications-with-words') && ['name', 'serial'].includes(traits.key),
    easyChair,
    { isClosed: true },
  ),
  tool(
    'hotcrp',
    400,
    (traits) => isPapers(traits) && traits.has('applications-with-scores') && traits.key === 'email',
    hotCrp,
    {
      isClosed: true,
    },
  ),
  tool('pandas', 4, isTable, pandas, {}),
  tool('r-data-frame', 2, isTable, rDataFrame, { quotesText: true }),
];

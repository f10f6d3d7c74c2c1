/** Exports in the manner of more survey tools, and of the systems that schools keep their records in. */
import { hasPeople, ofAgent } from '../extras.ts';
import { between, padded } from '../market.ts';
import { CLOCKS, clock, isReplies, labelItems, serial, spare, token, tool } from '../tools.ts';
import { uuid } from './ids.ts';

const isEnglish = ({ language }) => language === 'english';
const isForm = (traits) => isReplies(traits) && !traits.isMicrosoftRanking;
const hasFreeLabels = (traits) => isEnglish(traits) && ['lists', 'long', 'cell'].includes(traits.shape);
const snakeCase = (label) => (label.toLowerCase().match(/[a-z\d]+/g) ?? []).join('_');
const withOffset = (date) => date.toISOString().replace('Z', '+01:00');

function typeform({ columns, random }) {
  columns.unshift(spare('#', () => token(random, 32).toLowerCase()));
  columns.push(
    spare('Response Type', 'completed'),
    clock('Start Date (UTC)', CLOCKS.iso),
    spare('Stage Date (UTC)'),
    clock('Submit Date (UTC)', CLOCKS.iso, 2),
    spare('Network ID', () => uuid(random).slice(-10)),
    spare('Tags'),
  );
}

function jotform(file) {
  labelItems(file, (question, item) => `${question} [${item}]`);
  file.columns.unshift(clock('Submission Date', CLOCKS.iso));
  file.columns.push(
    spare('Submission IP', () => `198.51.100.${file.random.below(255)}`),
    spare('Submission ID', (_, at) => `6120${padded(104_729 * (at + 1), 15)}`),
  );
}

function kobo({ columns, random }) {
  columns.unshift(clock('start', withOffset), clock('end', withOffset, 5));
  columns.push(
    serial('_id', 48_200_311),
    spare('_uuid', () => uuid(random)),
    spare('_validation_status'),
    spare('_status', 'submitted_via_web'),
    spare('__version__', `v${token(random, 21)}`),
    serial('_index'),
  );
}

function redCap({ columns }) {
  for (const column of columns) column.label = snakeCase(column.label).slice(0, 26);
  columns.unshift(serial('record_id'), spare('redcap_survey_identifier'), clock('placement_timestamp', CLOCKS.iso));
  columns.push(spare('placement_complete', '2'));
}

/** Every question is followed by its points, under the most that it could give. */
function canvasQuiz(file) {
  const person = file.columns.filter(({ role, key }) => role === 'id' || key);
  const questions = file.columns
    .filter((column) => !person.includes(column))
    .flatMap((column, at) => [{ ...column, label: `${771_204 + at}: ${column.label}` }, spare('0.0', '0.0')]);
  const section = ofAgent(() => String(between(file.random, 1, 3)));
  file.columns = [
    ...person,
    spare('section', (record) => `Capstone 00${section(record)}`),
    spare('section_id', (record) => `5530${section(record)}`),
    clock('submitted', (date) => `${CLOCKS.iso(date)} UTC`),
    ...questions,
    spare('n correct', '0'),
    spare('n incorrect', String(questions.length / 2)),
    spare('score', '0.0'),
  ];
}

function wenjuanxing(file) {
  const { columns, random } = file;
  columns.forEach((column, at) => {
    column.label = `${at + 1}、${column.label}`;
  });
  columns.unshift(
    serial('序号'),
    clock('提交答卷时间', (date) => CLOCKS.iso(date).replaceAll('-', '/')),
    spare('所用时间', () => `${between(random, 20, 300)}秒`),
    spare('来源', () => random.oneOf(['微信', '微信', '链接'])),
    spare('来源详情', 'N/A'),
    spare('来自IP', () => `203.0.113.${random.below(255)}(浙江-杭州)`),
  );
}

function studentRecords({ columns, random }) {
  for (const column of columns) column.label = snakeCase(column.label).toUpperCase();
  const drawn = (label, cellOf) => spare(label, ofAgent(cellOf));
  columns.splice(
    columns.findLastIndex(({ role }) => role === 'id') + 1,
    0,
    drawn('GRADE_LEVEL', () => String(between(random, 9, 12))),
    drawn('DOB', () => `${between(random, 1, 12)}/${between(random, 1, 28)}/${between(random, 2009, 2012)}`),
    drawn('HOME_ROOM', () => `HR${between(random, 11, 16)}`),
    drawn('GPA', () => (between(random, 180, 400) / 100).toFixed(2)),
  );
  columns.unshift(spare('SCHOOLID', '4102'), spare('YEARID', '36'));
}

function databaseTable({ columns }) {
  for (const column of columns) {
    const { cell } = column;
    Object.assign(column, { label: snakeCase(column.label), cell: (record, at) => cell(record, at) || 'NULL' });
  }
  columns.unshift(serial('pk', 517));
  columns.push(spare('created_at', '2027-01-15 02:00:00'), spare('deleted_at', 'NULL'));
}

export const TOOLS = [
  tool('typeform', 4, isForm, typeform),
  { ...tool('jotform', 4, isForm, jotform), grid: ({ body }) => body.reverse() },
  tool('kobotoolbox', 3, isForm, kobo),
  tool('redcap', 4, (traits) => isForm(traits) && hasFreeLabels(traits), redCap),
  tool('canvas-quiz', 4, (traits) => isEnglish(traits) && traits.shape === 'lists', canvasQuiz),
  tool('wenjuanxing', 60, ({ language, shape }) => language === 'chinese' && shape === 'lists', wenjuanxing),
  tool('student-records', 6, (traits) => hasFreeLabels(traits) && hasPeople(traits), studentRecords, {}),
  tool('database-table', 4, hasFreeLabels, databaseTable, {}),
];

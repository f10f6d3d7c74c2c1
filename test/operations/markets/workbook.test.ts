import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { joined } from '../../../src/formats/pieces.ts';
import { XLSX_TYPE } from '../../../src/formats/xlsx/workbook.ts';
import { outcomeOf, refusal } from '../../support/call.ts';
import { keyed, named } from '../../support/generators/random.ts';
import { asMatching } from '../../support/oracles/rulebook.ts';
import { serverForTest } from '../../support/test-server.ts';

async function opened(bytes) {
  const sheets = await readWorkbook(bytes, { trim: false });
  const parts = unzipSync(bytes);
  return {
    ...Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data])),
    names: sheets.map(({ sheet }) => sheet),
    breaksIn: (name) => {
      const xml = strFromU8(parts[`xl/worksheets/sheet${1 + sheets.findIndex(({ sheet }) => sheet === name)}.xml`]);
      return [...xml.matchAll(/<brk id="(\d+)"/g)].map(([, row]) => Number(row));
    },
  };
}

const workbookOf = async (request) =>
  opened(joined((await outcomeOf('report', request, { answerType: XLSX_TYPE })).body));
const figuresIn = ({ Summary }) => Object.fromEntries(Summary.filter(([, count]) => typeof count === 'number'));

const CLUBS = {
  title: 'Clubs & teams',
  instance: {
    left: { joe: ['art'], ida: ['art'], kai: ['art', 'choir'], lea: [], max: ['art'], ned: ['art'] },
    right: { latin: [], art: [], choir: [] },
    capacities: { left: { ned: 0 }, right: { latin: 9, art: 2, choir: 5 } },
    unlisted: { left: 'last', right: 'last' },
  },
  rules: { minimums: { latin: 3 }, closable: ['latin'] },
  matching: asMatching(['joe art', 'ida art', 'kai choir', 'lea choir']),
  details: { left: { ida: { Email: 'ida@example.org', Room: '9A' } }, right: { art: { Room: 'R1' } } },
};

test('it opens on the title, the choices that people got, and the seats that can be taken', async () => {
  const book = await workbookOf(CLUBS);
  expect(book.names).toEqual(['Summary', 'Applicants', 'Places', 'Rosters', 'Waiting lists', 'Settings']);
  expect(book.Summary[0][0]).toBe('Clubs & teams');
  expect(figuresIn(book)).toMatchObject({
    '1st choice': 2,
    '2nd choice': 1,
    'A place, though they listed none': 1,
    'No place': 1,
    Applicants: 5,
    'Seats still free': 3,
  });
  expect(book.Summary.flat()).toEqual(
    expect.arrayContaining([
      'Without a place: max.',
      'Cancelled: latin.',
      'The free seats leave out 9 empty seats in cancelled places.',
    ]),
  );
});

test("an applicant's row has its details and its place's, under labels that differ", async () => {
  expect((await workbookOf(CLUBS)).Applicants).toEqual([
    ['Applicant', 'Place', 'Choice', 'Room', 'Email', 'Room 2'],
    ['joe', 'art', 1, 'R1', null, null],
    ['ida', 'art', 1, 'R1', 'ida@example.org', '9A'],
    ['kai', 'choir', 2, null, null, null],
    ['lea', 'choir', 'listed none', null, null, null],
    ['max', null, 'no place', null, null, null],
    ['ned', null, 'withdrew', null, null, null],
  ]);
});

test('one who takes several places still has one row', async () => {
  const { Applicants } = await workbookOf({
    instance: {
      left: { ida: ['art', 'latin', 'choir'] },
      right: keyed(['choir', 'latin', 'art'], () => ['ida']),
      capacities: { left: { ida: 3 } },
    },
    matching: asMatching(['ida choir', 'ida art']),
    details: { right: { art: { Room: 'R1', Day: 'Monday' } } },
  });
  expect(Applicants).toEqual([
    ['Applicant', 'Places', 'Choices', 'Places given', 'Places allowed'],
    ['ida', 'art (Room: R1, Day: Monday)\nchoir', '1, 3', 2, 3],
  ]);
});

test('where nobody ranks there are turns, and no cut-offs or positions', async () => {
  const book = await workbookOf(CLUBS);
  expect(book.Places.slice(0, 3)).toEqual([
    ['Place', 'Seats', 'Filled', 'Free', 'Waiting', 'Minimum', 'Cancelled', 'Room'],
    ['latin', 9, 0, 0, 1, 3, 'yes', null],
    ['art', 2, 2, 0, 2, null, null, 'R1'],
  ]);
  expect(book['Waiting lists'][0]).toEqual(['Place', 'Turn', 'Applicant', 'Now at']);
  expect(book['Waiting lists'].filter(([place]) => place === 'art').map(([, turn]) => turn)).toEqual([1, 2]);
});

test("a group's members are not said to have more free seats than the group", async () => {
  const book = await workbookOf({
    instance: { left: { ida: ['kiln'] }, right: { kiln: [], loom: [] }, capacities: { right: { kiln: 5, loom: 5 } } },
    rules: { groups: { oak: { members: ['kiln', 'loom'], capacity: 3, list: ['ida'] } } },
    matching: asMatching(['ida kiln']),
  });
  expect(figuresIn(book)['Seats still free']).toBe(2);
  expect(book.Places[2]).toEqual(['loom', 5, 0, 2, 0, 'oak', 'Its group has 2 seats left in all']);
  expect(book.Groups[1]).toEqual(['oak', 3, 1, 2]);
});

test('a roster has a heading with the details of its place, and empty ones come last', async () => {
  expect((await workbookOf(CLUBS)).Rosters.slice(1).map(([first, applicant]) => applicant ?? first)).toEqual([
    ...['art', 'Room: R1  ·  2 of 2 seats filled', 'ida', 'joe'],
    ...['choir', '2 of 5 seats filled', 'kai', 'lea'],
    ...['latin', 'Cancelled'],
  ]);
});

test("a roster shows only those of an applicant's details that are asked for", async () => {
  const headerWith = async (onRosters) => (await workbookOf({ ...CLUBS, onRosters })).Rosters[0];
  expect(await headerWith(undefined)).toEqual(['Place', 'Applicant', 'Choice']);
  expect(await headerWith(['Room'])).toEqual(['Place', 'Applicant', 'Room', 'Choice']);
  const { detail } = await refusal('report', { ...CLUBS, onRosters: ['Rom'] }, 'invalid-argument', {
    answerType: XLSX_TYPE,
  });
  expect(detail).toContain('"Rom"');
});

test('the settings name the rules that are in use, in plain words', async () => {
  const { Settings } = await workbookOf({ ...CLUBS, rules: { ...CLUBS.rules, apart: [] } });
  expect(Settings).toContainEqual(['May be cancelled', '1 place']);
  expect(Settings.flat()).not.toContain('Kept apart');
});

test.each([
  ['classes have a page each', 3, 5, [8, 15]],
  ['short rosters share pages, and stay whole', 12, 1, [28]],
])('%s', async (_, placeCount, size, breaks) => {
  const [places, pupils] = [named('c', placeCount), named('p', placeCount * size)];
  const placeOf = (at) => places[at % placeCount];
  const book = await workbookOf({
    instance: {
      left: keyed(pupils, (_, at) => [placeOf(at)]),
      right: keyed(places, () => []),
      capacities: { right: keyed(places, () => size) },
      unlisted: { right: 'last' },
    },
    matching: asMatching(pupils.map((id, at) => `${id} ${placeOf(at)}`)),
  });
  expect(book.breaksIn('Rosters')).toEqual(breaks);
});

test('every id stays text, and the run is recorded', async () => {
  const ids = ['007', '=1+1', 'constructor', '__proto__', ' a<b>&"c" ', '1e3', 'Zoë 😀'];
  const request = {
    instance: { left: keyed(ids, () => ['@east']), right: { '@east': ids }, capacities: { right: { '@east': 2 } } },
    matching: { pairs: ids.slice(0, 2).map((left) => ({ left, right: '@east' })) },
    details: { left: keyed(['__proto__'], () => keyed(['__proto__'], () => '=A1')) },
    seed: '=seed',
    effort: 2,
    objectives: [{ type: 'left-profile' }],
  };
  const { headers, bytes } = await (await serverForTest()).post('/v1/markets/report', request, { accept: XLSX_TYPE });
  expect(headers['content-type']).toBe(XLSX_TYPE);
  const book = await opened(bytes);
  expect(book.Applicants.slice(1).map((row) => [row[0], row.at(-1)])).toEqual(
    ids.map((id) => [id, id === '__proto__' ? '=A1' : null]),
  );
  expect(book.Places[1]).toEqual(['@east', 2, 2, 0, 2, 5]);
  expect(book['Waiting lists'].slice(1)).toEqual(ids.slice(2).map((id, at) => ['@east', at + 1, id, 'no place']));
  expect(Object.fromEntries(book.Settings)).toMatchObject({
    'Seed for what is left to chance': '=seed',
    'Length of the search': '2 × the usual',
    'Aims, in order': 'The most first choices',
  });
});

test('details with more labels than a mail merge takes are refused', async () => {
  const details = { left: { ida: keyed(named('label ', 101), () => 'x') } };
  const { detail } = await refusal('report', { ...CLUBS, details }, 'result-too-large', { answerType: XLSX_TYPE });
  expect(detail).toContain('101 labels');
});

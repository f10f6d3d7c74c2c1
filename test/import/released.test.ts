/** Files that a release read rightly with no fields. The expected ids are those that 338c619 gives. */
import { expect, test } from 'vitest';
import { imported } from '../support/forms.ts';

const NAMES = ['Ada Bell', 'Bo Chen', 'Cy Dunn', 'Di Eze', 'Ed Fox'];
const LISTS = [
  ['pier', 'mill'],
  ['mill', 'dock'],
  ['dock', 'pier'],
  ['mill', 'pier'],
  ['pier', 'dock'],
];
const COLUMNS = {
  rows: ['1', '2', '3', '4', '5'],
  times: NAMES.map((_, at) => `2027-01-1${at} 10:00`),
  names: NAMES,
  namesakes: NAMES.with(4, NAMES[0]),
  surnames: NAMES.map((name) => name.split(' ')[1]),
  numbers: ['20264', '20261', '20269', '20263', '20267'],
  codes: ['u7x', 'u3x', 'u9x', 'u1x', 'u5x'],
  addresses: NAMES.map((name) => `${name.split(' ')[1]}@example.org`),
};

test.each([
  [{ 'Lp.': 'rows', Uczeń: 'names' }, 'rows'],
  [{ '': 'rows', Aikaleima: 'times', Nimi: 'names' }, 'rows'],
  [{ Nr: 'rows', Sähköposti: 'addresses' }, 'rows'],
  [{ 'No.': 'rows', Nimi: 'namesakes' }, 'rows'],
  [{ 'Response ID': 'rows', 'Nombre completo': 'names', Matrícula: 'numbers' }, 'rows'],
  [{ 'Submission ID': 'codes', Nimi: 'namesakes' }, 'codes'],
  [{ Número: 'numbers', Tunnus: 'codes', Aluno: 'names' }, 'numbers'],
  [{ Matrikel: 'numbers', Tunnus: 'codes', Nom: 'surnames' }, 'surnames'],
  [{ 'S/N': 'rows', Nimi: 'names', Username: 'codes' }, 'codes'],
  [{ Nr: 'rows', Name: 'names' }, 'names'],
])('of %j, the %s are the ids', async (columns, ids) => {
  const rows = LISTS.map((list, at) => [...Object.values(columns).map((kind) => COLUMNS[kind][at]), ...list]);
  const left = [[...Object.keys(columns), 'Choice 1', 'Choice 2'], ...rows].join('\n');
  const { instance, questions } = await imported({ left });
  expect(instance.left).toEqual(Object.fromEntries(COLUMNS[ids].map((id, at) => [id, LISTS[at]])));
  if (ids === 'rows') expect(questions[0].text).toContain('be known by');
});

test('places whose names start with numbers do not draw in the column before the choices', async () => {
  const left = 'Naam,Klas,1e keuze,2e keuze\nAda,Elm,11 (Kites),\nBo,Ash,4 (Owls),\nCy,Ash,2 (Salt),4 (Owls)\n';
  expect((await imported({ left })).instance.left).toEqual({
    Ada: ['11 (Kites)'],
    Bo: ['4 (Owls)'],
    Cy: ['2 (Salt)', '4 (Owls)'],
  });
});

test('a class is no choice for having the same numbers as the seats', async () => {
  const rows = NAMES.map((name, at) => [name, 1 + (at % 3), ...LISTS[at]]);
  const left = ['Oppilas,Luokka,Aamu,Ilta', ...rows].join('\n');
  const { instance } = await imported({ left, capacities: 'Kerho,Paikat\npier,1\nmill,2\ndock,3\n' });
  expect(Object.values(instance.left)).toEqual(LISTS);
});

test('rows under a label for people are not places, though both files would fit the other way round', async () => {
  const left = 'Student name,pier,mill,dock\nAda,x,,x\nBo,,x,\n';
  const right = 'Option,Student name,Rank\npier,Ada,1\npier,Bo,2\nmill,Bo,1\ndock,Ada,1\n';
  expect((await imported({ left, right })).instance.left).toEqual({ Ada: [['pier', 'dock']], Bo: ['mill'] });
});

test('applications go by the first column that names people', async () => {
  const rows = LISTS.flatMap((list, at) =>
    list.map((site, rank) => [COLUMNS.numbers[at], ...NAMES[at].split(' ').reverse(), site, rank + 1]),
  );
  const { instance } = await imported({ left: ['ID,Family name,First name,Project,Priority', ...rows].join('\n') });
  expect(instance.left).toEqual(Object.fromEntries(COLUMNS.numbers.map((id, at) => [id, LISTS[at]])));
});

test('a count is no label, even beside a place that nobody chose', async () => {
  const left = 'Name,Choice 1,Choice 2\nAda,Fencing,Cookery\nBo,Cookery,Rowing\nCy,Rowing,Fencing\n';
  const capacities = 'Football,4,Lab 268\nFencing,3,254\nRowing,4,172\nCookery,2,B298\n';
  expect((await imported({ left, capacities })).instance.capacities.right).toEqual({
    Football: 4,
    Fencing: 3,
    Rowing: 4,
    Cookery: 2,
  });
});

const ROWS = NAMES.map((name, at) => [name, ...LISTS[at]]).join('\n');
const LEFT = `Name,Choice 1,Choice 2\n${ROWS}`;
const EXPECTED = Object.fromEntries(NAMES.map((name, at) => [name, LISTS[at]]));

test.each([
  ['an empty corner', ',Seats\npier,1\nmill,2\ndock,9'],
  ['an empty corner and column', ',,Seats\npier,,1\nmill,,2\ndock,,9'],
  ['a title and no header', 'Clubs\npier,1\nmill,2\ndock,9'],
  ['hints under the header', 'Club,Seats\nas printed,per term\npier,1\nmill,2\ndock,9'],
  ['a ruled line', 'Club,Seats\n----,-----\npier,1\nmill,2\ndock,9'],
  ['a heading', 'Club,Seats\nMonday\npier,1\nmill,2\ndock,9'],
  ['the header again', 'Site,n\npier,1\nSite,n\nmill,2\ndock,9'],
  ['row numbers', ',Warsztat,Liczba\n1,pier,1\n2,mill,2\n3,dock,9'],
])('seats with %s', async (_, capacities) => {
  expect((await imported({ left: LEFT, capacities })).instance.capacities.right).toEqual({ pier: 1, mill: 2, dock: 9 });
});

test('a title that two files share is no name', async () => {
  const { instance } = await imported({
    left: `Reparto 2027\nNombre,Opción 1,Opción 2\n${ROWS}`,
    capacities: 'Reparto 2027\nTaller,Cupo\npier,1\nmill,2\ndock,9',
  });
  expect([instance.left, instance.capacities.right]).toEqual([EXPECTED, { pier: 1, mill: 2, dock: 9 }]);
});

test.each([
  ['are in capitals in one', 'WHO,RANK 1,RANK 2', '', ''],
  ['come again in one', 'Who,Rank 1,Rank 2', '', 'Site,Rank 1,Rank 2,Rank 3,Rank 4,Rank 5\n'],
  ['stand under a caption in one', 'Who,Rank 1,Rank 2', 'School,2027\n\n', ''],
])('labels that two files share are no names, if they %s', async (_, header, above, between) => {
  const right = `${above}Site,Rank 1,Rank 2,Rank 3,Rank 4,Rank 5\npier,${NAMES}\n${between}mill,${NAMES}\ndock,${NAMES}`;
  expect((await imported({ left: `${header}\n${ROWS}`, right })).instance.left).toEqual(EXPECTED);
});

test.each([
  ['come again after the first row', LEFT.replace('\nBo', '\nName,Choice 1,Choice 2\nBo')],
  ['number the choices in Korean', `성명,희망 [1순위],희망 [2순위]\n${ROWS}`],
  ['stand under a caption', `Term:,Summer\n\n,Choice 1,Choice 2\n${ROWS}`],
])('labels that %s', async (_, left) => {
  expect((await imported({ left })).instance.left).toEqual(EXPECTED);
});

test('applications are not turned round because the places are numbers under "id"', async () => {
  const rows = NAMES.flatMap((name, at) => [1 + (at % 3), 4 + (at % 2)].map((place, rank) => [name, place, rank + 1]));
  const { instance } = await imported({ left: ['student,id,order', ...rows].join('\n') });
  expect(instance.left).toEqual(
    Object.fromEntries(NAMES.map((name, at) => [name, [String(1 + (at % 3)), String(4 + (at % 2))]])),
  );
});

test.each([
  'Which talk would you like on Day 2 of the meeting?,And if that is full?',
  '第1希望を1つ選んでください,第2希望を1つ選んでください',
])('the choices under %s have other numbers than their own', async (labels) => {
  const sent = { left: `Name,${labels}\n${ROWS}`, capacities: 'Club,Seats\npier,1\nmill,2\ndock,9' };
  expect((await imported(sent)).instance.left).toEqual(EXPECTED);
});

test('the items of a grid may be the steps of a list', async () => {
  const left = `Pupil,Your preferences [Favourite],Your preferences [Next best]\n${ROWS}`;
  const { instance, questions } = await imported({ left, capacities: 'Club,Seats\npier,1\nmill,2\ndock,9' });
  expect([instance.left, questions]).toEqual([EXPECTED, []]);
});

test('a column of a few remarks is not the places of applications', async () => {
  const left = '1,1,1,\n1,3,2,late\n2,3,1,\n2,4,2,late\n3,4,1,\n3,3,2,ill\n4,1,1,\n4,3,2,';
  expect((await imported({ left })).instance.left).toEqual({
    1: ['1', '3'],
    2: ['3', '4'],
    3: ['4', '3'],
    4: ['1', '3'],
  });
});

import { describe, expect, test } from 'vitest';
import { attempt } from '../support/answering.ts';
import { refusal } from '../support/call.ts';
import { imported, refusedImport, workbook } from '../support/forms.ts';
import { keyed } from '../support/generators/random.ts';
import { forRandoms } from '../support/properties.ts';

const LEFT = { Ida: ['East', 'West, top'], Zoë: ['West, top', 'East'], '007': ['East'] };
const PEOPLE = 'Name,Choice 1,Choice 2\nIda,East,"West, top"\nZoë,"West, top",East\n007,East,\n';
const PLACES = 'Site,1st,2nd,3rd\nEast,Zoë,007,Ida\n"West, top",Ida,Zoë\n';
const withoutHeader = PEOPLE.slice(PEOPLE.indexOf('\n') + 1);
const SEMICOLONS = 'Name;1;2\nIda;East;West, top\nZoë;West, top;East\n007;East;\n';

describe('a file as people save it gives the lists of a clean one', () => {
  test.each([
    ['clean', PEOPLE, []],
    ['a byte-order mark and old Mac line ends', `\ufeff${PEOPLE.replaceAll('\n', '\r')}`, []],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${SEMICOLONS.replaceAll(';', '\t')}`, 'utf16le'), []],
    ['Windows-1252 with semicolons', Buffer.from(SEMICOLONS, 'latin1'), ['assumed-encoding']],
    ["Excel's separator line", `sep=|\n${SEMICOLONS.replaceAll(';', '|')}`, []],
    ['no header', withoutHeader, []],
    [
      'titles and empty rows',
      `Placements\nExported,2027-01-05\n\n${PEOPLE.replace('\nZ', '\n,,\nZ')}\n\n`,
      ['ignored-row'],
    ],
    ['a title and no header', `Placements 2027\n\n${withoutHeader}`, ['ignored-row']],
    ['a title straight above the data', `Spring placements\n${withoutHeader}`, ['ignored-row']],
    ['a table that starts in column B', PEOPLE.replace(/^(?=.)/gm, ','), []],
    ['a header in another language', `Opiskelija,Aamu,Ilta\n${withoutHeader}`, []],
    ['a repeated header and a comment', PEOPLE.replace('007', 'Name,Choice 1,Choice 2\n# late\n007'), ['ignored-row']],
    [
      'stray spaces and decomposed accents',
      PEOPLE.replaceAll(',East', ', East\u00a0').normalize('NFD'),
      ['stray-characters'],
    ],
    ['another case', PEOPLE.replace('Ida,East', 'Ida,EAST'), ['respelt-id']],
    ['words for nothing', PEOPLE.replace('007,East,', '007,N/A,East,-'), ['read-as-empty']],
    ['a repeated choice', PEOPLE.replace('007,East,', '007,East,East'), ['repeated-choice']],
    ['a second reply', PEOPLE.replace('\nIda', '\nIda,"West, top",\nIda'), ['repeated-agent']],
    [
      "a data frame's index",
      ',name,0,1\n0,Ida,East,"West, top"\n1,Zoë,"West, top",East\n2,007,East,\n',
      ['ignored-column'],
    ],
    [
      'e-mail and name',
      'Timestamp,Email Address,Name,First choice,Why is it your first choice?,Second choice\n1/5/2027 9:00:01,i@x.org,Ida,East,Near,"West, top"\n1/5/2027 9:00:02,z@x.org,Zoë,"West, top",Far,East\n1/5/2027 9:00:03,b@x.org,007,East,,\n',
      ['ignored-column'],
    ],
    ['applications without a header', 'Ida,"West, top",2\nIda,East,1\nZoë,East,2\nZoë,"West, top",1\n007,East,1\n', []],
    [
      'applications with the place first',
      'site,student,rank\nEast,Ida,1\nEast,Zoë,2\nEast,007,1\n"West, top",Ida,2\n"West, top",Zoë,1\n',
      [],
    ],
    ['text', 'Wishes for 2027\nIda: East, "West, top"\nZoë: "West, top", East\n007: East\n', ['ignored-row']],
    [
      'a workbook',
      workbook({
        Empty: [],
        Replies: [
          ['Placements'],
          [],
          ['Name', 1, 2],
          ['Ida', 'East', 'West, top'],
          ['Zoë', 'West, top', 'East'],
          ['007', null, 'East'],
        ],
      }),
      ['ignored-row'],
    ],
  ])('%s', async (_name, left, codes) => {
    const answer = await imported({ left, right: PLACES });
    expect(answer.instance).toEqual({
      left: LEFT,
      right: { East: ['Zoë', '007', 'Ida'], 'West, top': ['Ida', 'Zoë'] },
    });
    expect(answer.codes).toEqual([...codes, 'default-capacity'].sort());
  });

  test('any market in any layout is read rightly, or refused; never misread', async () => {
    const verdicts = { read: 0, refused: 0 };
    const write = (random, own, others, lists, field) => {
      const layout = random.oneOf(['lists', 'lists', 'long', 'ranks', 'scores']);
      const value = (id, other) =>
        lists[id].includes(other)
          ? layout === 'scores'
            ? 9.5 - lists[id].indexOf(other)
            : lists[id].indexOf(other) + 1
          : random.oneOf(['', 0]);
      const turned = layout !== 'lists' && layout !== 'long' && random.chance(40);
      const labels = random.oneOf([(at) => `Choice ${at}`, (at) => `pref${at}`, (at) => at]);
      const [header, ...body] =
        {
          lists: () => [['Name', ...others.map((_, at) => labels(at + 1))], ...own.map((id) => [id, ...lists[id]])],
          long: () => [
            ['Name', 'Wanted', 'Rank'],
            ...random.shuffled(own.flatMap((id) => lists[id].map((other) => [id, other, value(id, other)]))),
          ],
        }[layout]?.() ??
        (turned
          ? [['', ...own], ...others.map((other) => [other, ...own.map((id) => value(id, other))])]
          : [['', ...others], ...own.map((id) => [id, ...others.map((other) => value(id, other))])]);
      const isMatrix = header[0] === '';
      const rows =
        isMatrix || random.chance(60) ? [...(random.chance(25) ? [['Spring round']] : []), header, ...body] : body;
      const separator = random.oneOf([',', ';', '\t']);
      const text = rows
        .map((cells) =>
          cells.map((cell) => (separator === ';' ? String(cell).replace('.', ',') : cell)).join(separator),
        )
        .join('\r\n');
      // Nothing in a small matrix of made-up names says who the applicants are.
      const rowsOfLeft = turned && field === 'left' && { leftRows: 'right' };
      return { [field]: text, ...(isMatrix && { [`${field}Layout`]: layout }), ...rowsOfLeft };
    };
    for (let round = 0; round < 2; round++) {
      await forRandoms(async (random) => {
        for (let skip = 0; skip < round; skip++) random.below(2);
        const ids = (prefix, count) => Array.from({ length: count }, (_, at) => prefix + (at + 1));
        const [lefts, rights] = [
          ids(random.oneOf(['Student ', 's', '', '10']), 2 + random.below(6)),
          ids(random.oneOf(['Site ', 'P', '', 'Option ']), 2 + random.below(4)),
        ];
        const listsOf = (own, others) =>
          keyed(own, () => random.shuffled(others).slice(0, 1 + random.below(others.length)));
        const instance = { left: listsOf(lefts, rights), right: listsOf(rights, lefts) };
        const fields = {
          ...write(random, lefts, rights, instance.left, 'left'),
          ...write(random, rights, lefts, instance.right, 'right'),
        };
        const answer = await attempt(fields);
        verdicts[answer.instance ? 'read' : 'refused']++;
        if (!answer.instance) expect(answer.code).toBe('unreadable-file');
        else if (!answer.warnings.some(({ code }) => code === 'assumed-rows'))
          expect(answer.instance, JSON.stringify(fields)).toEqual(instance);
      });
    }
    expect(verdicts.read).toBeGreaterThan(2 * verdicts.refused);
  });
});

test.each([
  [
    'first and last names',
    'First name,Last name,Choice 1\nAnn,Lee,x\nAnn,Roy,y\n',
    { 'Ann Lee': ['x'], 'Ann Roy': ['y'] },
  ],
  [
    'a wordy question for the name',
    'Timestamp,Full name (surname first),Programme,Choice 1\n2027-01-11 09:00,a,BSc,x\n',
    { a: ['x'] },
  ],
  ['numbered applications', 'id,student,site,rank\n1,a,y,2\n2,a,x,1\n', { a: ['x', 'y'] }],
  ['the rank before a numeric choice', 'student,prio,project\n7,2,101\n7,1,102\n', { 7: ['102', '101'] }],
  ['a cohort rank beside a ranking', 'Name,Rank,Sites\na,2,x;y\nb,1,y;x\n', { a: ['x', 'y'], b: ['y', 'x'] }],
  ['ordinals in French', 'Nom;Deuxième choix;Premier choix\na;y;x\n', { a: ['x', 'y'] }],
  ['other numbers in labels', 'Name,Choice 1 of 2 (9 points),Choice 2 of 2 (4 points)\na,x,y\n', { a: ['x', 'y'] }],
  ['a title as wide as the header', 'Preferences,,Spring\nName,Choice 1,Choice 2\na,x,y\n', { a: ['x', 'y'] }],
  [
    'three header rows',
    'StartDate,Q1,Q2\nStart Date,Your name,First choice\n"{""ImportId"":1}",,\n2027-01-11 09:00,a,x\n',
    { a: ['x'] },
  ],
  ['totals and a footer', 'Name,Choice 1\na,x\nTotal,1\nPrinted on Monday\n', { a: ['x'] }],
  ['the newest reply first', 'Timestamp,Name,Choice 1\n2027-01-12 09:00,a,x\n2027-01-11 09:00,a,y\n', { a: ['x'] }],
  [
    'brackets in text',
    'a: Lab (Leeds, UK), x\nb: [x, y]\nc: (x, y)\n',
    { a: ['Lab (Leeds, UK)', 'x'], b: ['x', 'y'], c: [['x', 'y']] },
  ],
  ['an address before the name', 'Email,Name,Choice 1\na@x.org,a,x\n', { a: ['x'] }],
  ['reply numbers before the names', 'ID,Name,Choice 1\n1,a,x\n2,b,x\n', { a: ['x'], b: ['x'] }],
  ['a place that was had before', 'Name,Last year,Choice 1,Choice 2\na,y,x,y\n', { a: ['x', 'y'] }],
  ['a place to avoid', 'Name,Site wanted,Site to avoid\na,p,q\n', { a: ['p'] }],
  ['an age beside one choice', 'Name,Age,Site\na,ten,x\n', { a: ['x'] }],
  ['applications with the name last', 'rank,site,student,note\n1,x,a,late\n2,y,a,\n', { a: ['x', 'y'] }],
  ['ordinals under numbered options', 'Name,Option 1,Option 2\na,2nd,1st\n', { a: ['Option 2', 'Option 1'] }],
  [
    'Roman numerals',
    'Name,pier,mill,dock\na,III,I,II\nb,I,,II\n',
    { a: ['mill', 'dock', 'pier'], b: ['pier', 'dock'] },
  ],
  [
    'places with a dash in their names',
    'Name,City General - GP,City General - A&E,Lakeside - GP\na,3rd,1st,2nd\n',
    { a: ['City General - A&E', 'Lakeside - GP', 'City General - GP'] },
  ],
  ['a first row that counts', '1001,1,2\n1002,3,4\n', { 1001: ['1', '2'], 1002: ['3', '4'] }],
])('with no other file to go by, %s are read rightly', async (_name, left, lists) => {
  expect((await imported({ left })).instance.left).toEqual(lists);
});

test.each([
  ['a,x,y/b,x,y', {}],
  ['a,x,y/b,x,y/c,x,y', {}],
  ['s1,p1,p2/s2,p1,p2/s3,p1,p2', {}],
  ['Ann,Art,Music/Bob,Art,Chess/Cy,Art,Judo/Di,Art,Music', {}],
  ['Student A,Option 1,Option 2/Student B,Option 2,Option 1/Student C,Option 1,Option 2', {}],
  ['ann,x,y/bob,y/cy', {}],
  ['a,x,y/b,y,x', { capacities: 'x,0\ny,2\nz,1' }],
  ['a,x,y/b,y,x', { right: 'x,a,b\ny' }],
  ['0,0,1/1,1,0', { right: '0,1,0\n1,0,1' }],
])('where a few rows say little, %s with %j is read as plain lists', async (text, others) => {
  const rows = text.split('/').map((row) => row.split(','));
  const { instance } = await imported({ left: rows.join('\n'), ...others });
  expect(instance.left).toEqual(Object.fromEntries(rows.map(([id, ...list]) => [id, list])));
});

test('the row of the header can be given, and the totals of a matrix are no agents', async () => {
  const left = 'Name,of round\nwho,x,y,Total\na,1,2,3\nTotal,1,2,3\n';
  expect((await imported({ left, leftHeaderRow: '2', leftLayout: 'scores' })).instance).toEqual({
    left: { a: ['y', 'x'] },
    right: { x: ['a'], y: ['a'] },
  });
});

test('numbers beside the names of applications are not preferred for being among the seats', async () => {
  const left = 'Student,ID,Project,Rank\nida,1,east,1\nida,1,west,2\njoe,2,west,1\n';
  const { instance } = await imported({ left, capacities: 'Project,Seats\neast,1\nwest,2\n' });
  expect(instance.left).toEqual({ ida: ['east', 'west'], joe: ['west'] });
});

test.each([
  ['Markdown', '| Name | 1st | 2nd |\n|---|:--|---|\n| ida | east | west |\n| joe | west | east |'],
  [
    'psql',
    ' name | choice_1 | choice_2\n------+----------+---------\n ida | east | west\n joe | west | east\n(2 rows)',
  ],
  ['sqlcmd', 'name,choice_1,choice_2\n----,--------,--------\nida,east,west\njoe,west,east\n\n(2 rows affected)'],
])('the ruled line and the count of rows in a table from %s are nobody', async (_, left) => {
  const { instance, questions, warnings } = await imported({ left });
  expect([instance.left, questions]).toEqual([{ ida: ['east', 'west'], joe: ['west', 'east'] }, []]);
  expect(warnings).toContainEqual(expect.objectContaining({ code: 'ignored-row', weight: 'note' }));
});

test('two files may have the same title', async () => {
  const { instance } = await imported({ left: `Spring\n${PEOPLE}`, right: `Spring\n${PLACES}` });
  expect([instance.left, Object.keys(instance.right)]).toEqual([LEFT, ['East', 'West, top']]);
});

test('a warning names its file and its rows', async () => {
  const { warnings, read } = await imported({
    left: `Title\n\n${PEOPLE}Kai,East,East\n`,
    capacities: 'East,2\n"West, top",1',
  });
  expect(warnings.at(-1)).toMatchObject({
    code: 'repeated-choice',
    weight: 'check',
    detail: 'File "left.csv" (left): In row 7, column C: "Kai" lists "East" again. The better place was kept.',
    file: 'left',
    rows: [7],
  });
  expect(read.left).toMatchObject({
    encoding: 'utf-8',
    separator: ',',
    layout: 'lists',
    headerRow: 3,
    idColumn: 'A',
    rows: 'left',
  });
});

test('letters that only Windows-1252 has survive, and other encodings can be named', async () => {
  expect((await imported({ left: Buffer.from('\x8aara: a\x80\n', 'latin1') })).instance.left).toEqual({ Šara: ['a€'] });
  const left = Buffer.from('\xc8\xe2\xe0\xed: x\n', 'latin1');
  expect((await refusedImport({ left })).detail).toContain('"encoding"');
  expect((await imported({ left, encoding: 'windows-1251' })).instance.left).toEqual({ Иван: ['x'] });
});

test('an agent may be called as a blank or a property is', async () => {
  const { instance } = await imported({ left: 'Nan: NA, -\n__proto__: NA\n', right: 'NA: __proto__, Nan\n' });
  expect(JSON.stringify(instance)).toBe(
    '{"left":{"Nan":["NA"],"__proto__":["NA"]},"right":{"NA":["__proto__","Nan"]}}',
  );
});

test('the right side is indifferent, or follows one order', async () => {
  const left = 'name,merit,choice 1,choice 2\na,2,x,y\nb,"1,000",x,\nc,2,x,\n';
  expect((await imported({ left })).instance.right).toEqual({ x: [['a', 'b', 'c']], y: ['a'] });
  expect((await imported({ left, priorityColumn: 'Merit', decimalMark: 'point' })).instance.right).toEqual({
    x: [['a', 'c'], 'b'],
    y: ['a'],
  });
  expect((await refusedImport({ left, priorityColumn: 'merit' })).detail).toContain('"leftDecimalMark"');
});

test('two score matrices with the same rows, numeric ids and near-equal scores', async () => {
  const { instance, codes } = await imported({
    left: 'Student \\ Site,1,2\n1.0,1.0,0.5\n2.0,0.5,0.5\n3.0,0.0,1.0\n',
    right: 'Student \\ Site,1,2\n1.0,0.3,0.1\n2.0,0.30000000000000004,0.1\n3.0,0.2,0.9\n',
    capacities: 'Site,Capacity,Floor\n1,2.0,4\n2,1,5\n',
    leftCapacities: '3;2\n',
    leftLayout: 'scores',
    rightLayout: 'scores',
  });
  expect(instance).toEqual({
    left: { 1: ['1', '2'], 2: [['1', '2']], 3: ['2'] },
    right: { 1: ['2', '1', '3'], 2: ['3', ['1', '2']] },
    capacities: { left: { 3: 2 }, right: { 1: 2, 2: 1 } },
  });
  expect(codes).toContain('near-equal-scores');
});

test('the names of a matrix need not be in its first column', async () => {
  expect((await imported({ left: 'y,x,Name\n1,2,a\n', leftLayout: 'ranks' })).instance.left).toEqual({ a: ['y', 'x'] });
});

test('a time of day does not make a line `name: list`', async () => {
  const left = 'Timestamp,Name,Choice 1\n11 Jan 2027 10:00,a,x\n12 Jan 2027 11:30,b,x\n';
  expect((await imported({ left })).instance.left).toEqual({ a: ['x'], b: ['x'] });
});

test("a form's grid is a matrix of ranks", async () => {
  const left =
    'Timestamp,Name,Rank them [East],Rank them [West]\n1/5/2027 9:00,Ida,2nd choice,1st choice\n1/5/2027 9:10,Joe,1st choice,\n';
  expect((await imported({ left, leftLayout: 'ranks' })).instance.left).toEqual({
    Ida: ['West', 'East'],
    Joe: ['East'],
  });
});

describe('what is ambiguous is refused, and the field that is named settles it', () => {
  test.each([
    [{ left: ',x,y\na,1,2\nb,2,1\n' }, { leftLayout: 'scores' }, { a: ['y', 'x'], b: ['x', 'y'] }],
    [{ left: 'a,x\na,y\nb,x\n' }, { leftLayout: 'long' }, { a: ['x', 'y'], b: ['x'] }],
    [
      { left: ',1,2\n1,1,\n2,2,1\n', right: '1: 1 2\n2: 2 1\n', leftLayout: 'ranks' },
      { leftRows: 'right' },
      { 1: ['1', '2'], 2: ['2'] },
    ],
    [
      { left: 'a,1,2\nb,3,4\nc,4,3\n', leftLayout: 'lists' },
      { leftHeader: 'no' },
      { a: ['1', '2'], b: ['3', '4'], c: ['4', '3'] },
    ],
    [{ left: 'Name,Email,Choice 1\na,1@x.org,x\na,2@x.org,x\n', right: 'x: a' }, { leftIdColumn: 'A' }, { a: ['x'] }],
    [
      { left: 'Name,Rank [1],Rank [2],Rank [3]\na,2,3,1\n', capacities: '1,1\n2,1\n3,1' },
      { leftLayout: 'ranks' },
      { a: ['3', '1', '2'] },
    ],
    [{ left: 'a,x,20\na,y,95\nb,x,7\n' }, { leftValues: 'scores' }, { a: ['y', 'x'], b: ['x'] }],
    [{ left: 'student,site,rank\na,x,1\na,y,0\nb,x,1\n' }, { leftValues: 'ranks' }, { a: ['y', 'x'], b: ['x'] }],
    [{ left: 'a,a@x.org,p\nb,b@x.org,p\n', leftLayout: 'lists' }, { leftChoiceColumns: 'C' }, { a: ['p'], b: ['p'] }],
    [{ left: 'a x y\nb z\n' }, { separator: 'space' }, { a: ['x', 'y'], b: ['z'] }],
    [{ left: 'a,x;y\nb,y;x\n' }, { separator: 'comma' }, { a: ['x', 'y'], b: ['y', 'x'] }],
    [{ left: ';x;y\na;1.250;900\n', leftLayout: 'scores' }, { decimalMark: 'comma' }, { a: ['x', 'y'] }],
    [{ left: 'a: x, z\n', right: 'x: a\n' }, { unknownIds: 'ignore' }, { a: ['x'] }],
    [{ left: 'a: x\n', capacities: 'site,places filled,available\nx,1,2\n' }, { capacitiesColumn: 'C' }, { a: ['x'] }],
    [{ left: workbook({ Old: [['a', 'y']], New: [['a', 'x']] }) }, { leftSheet: 'new' }, { a: ['x'] }],
    [{ file: '3 1\n1 1\n2\n3\n1 2 3\n' }, { fileCapacities: 'yes' }, { 1: ['1'], 2: [], 3: [] }],
  ])('case %#', async (files, option, left) => {
    expect((await refusedImport(files)).detail).toMatch(new RegExp(`"(left)?${Object.keys(option)[0]}"`, 'i'));
    expect((await imported({ ...files, ...option })).instance.left).toEqual(left);
  });
});

test('every unknown id is listed with its place', async () => {
  const { errors } = await refusedImport({
    left: PEOPLE.replace('Ida,East', 'Ida,Eest'),
    right: PLACES.replace('007', '7'),
  });
  expect(errors).toMatchObject([
    { pointer: '/left', detail: expect.stringMatching(/row 2, column B: "Eest" is not .* Did you mean "East"\?/) },
    { pointer: '/right', detail: expect.stringContaining('row 2, column C: "7" is not') },
  ]);
});

test.each([
  [{ left: '' }, 'The file is empty'],
  [{ left: 'Timestamp,Name,Choice 1,Choice 2' }, 'There are no rows of data'],
  [{ left: 'a: NORTH\n', right: 'north: a\nNorth: a\n' }, 'could be "north" or "North"'],
  [{ left: 'a,x\nb,"x\nc,x\n' }, 'row 2: A quotation mark'],
  [{ left: 'Name,Choice 1\na,x\n,x\n' }, 'row 3, column A: The id is missing'],
  [{ left: 'Name,Choice 1\n1.23457E+11,x\n' }, 'a spreadsheet has rounded'],
  [{ left: ',x,y\na,1,two\nb,2,1\nc,1,2', leftLayout: 'ranks' }, 'row 2, column C: Expected a number'],
  [{ left: ',x,x\na,1,2\n', leftLayout: 'ranks', leftRows: 'right' }, 'in the header twice'],
  [{ left: 'a: x\n', capacities: 'x,1.5\n' }, 'Expected a whole number'],
  [{ left: 'a: x\n', capacities: 'Site,Seats\nx,1\nx,2\n' }, 'has the capacity 1 in an earlier row'],
  [{ left: '{"left": {}}' }, 'not a table'],
  [{ left: Buffer.from('d0cf11e0a1b11ae1', 'hex') }, 'old XLS'],
  [{ left: workbook({ Sheet: [['a', 'x']] }).subarray(0, 200) }, 'not a readable XLSX'],
  [
    {
      left: workbook({
        Sheet: [
          ['Name', 'Choice 1'],
          ['a', '#REF!'],
        ],
      }),
    },
    "a spreadsheet's error",
  ],
  [{ file: '2\n1 1 2\n2 2 1\n1 1 2\n' }, 'call for 4 lines'],
  [{ file: '1\n1 1\n1 1\n2 1\n' }, 'row 4: This looks like an agent'],
  [{ left: 'a: x\n', capacities: 'Site,Capacity\nx,2\ny,no limit\nz,3\n' }, 'row 3, column B: Expected a number'],
  [
    {
      left: workbook({ Sheet: '<row r="1"><c r="A1"><v>1</v></c><c r="B1"><v>2</v></c><c r="C1"><f>A1</f></c></row>' }),
    },
    'row 1, column C: This formula',
  ],
  [{ file: '2\n1 2\n2 1\n2 1\n1 2\n' }, 'could be a whole list'],
  [{ file: '1\n1 (1\n1 1\n' }, 'row 2: Expected an agent'],
])('unreadable file %# names the cause', async (fields, cause) => {
  expect((await refusedImport(fields)).detail).toContain(cause);
});

test('a workbook is bounded in what it inflates to, and in the area that it spans', async () => {
  const padded = workbook({ Sheet: ' '.repeat(5e6) });
  expect((await refusedImport({ left: padded }, 'too-large', { memoryBytes: 2 ** 26 })).detail).toContain('inflates');
  const sparse = workbook({ Sheet: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' });
  expect((await refusedImport({ left: sparse }, 'too-large')).detail).toContain('cells');
});

test('a numbered file tells capacities from choices by which lists fit each other', async () => {
  const lefts = '2 2\n1 1 2\n2 (2 1)\n';
  expect((await imported({ file: `${lefts}1 2 1\n2 1 2\n\nFrom a textbook` })).instance).toEqual({
    left: { 1: ['1', '2'], 2: [['2', '1']] },
    right: { 1: ['2', '1'], 2: ['1', '2'] },
  });
  for (const rights of ['1 2 2 1\n2 1 1 2\n', '1: 2: 2 1\n2: 1: 1 2\n']) {
    expect((await imported({ file: lefts + rights })).instance.capacities).toEqual({ right: { 1: 2, 2: 1 } });
  }
});

test.each([
  [{}, '/left'],
  [{ left: 'a: x', leftLayot: 'lists' }, '/leftLayot'],
  [{ left: 'a: x', rightLayout: 'ranks' }, '/rightLayout'],
  [{ left: 'a: x', file: '0' }, '/left'],
  [{ left: 'a: x', right: 'x: a', priorityColumn: 'B' }, '/priorityColumn'],
  [{ left: 'a: x', timeLimitMs: 'soon' }, '/timeLimitMs'],
])('the fields %j do not fit together', async (fields, pointer) => {
  expect((await refusedImport({ separator: 'auto', ...fields }, 'invalid-request')).pointers).toEqual([pointer]);
});

test('a broken form is malformed', async () => {
  const part = '--b\r\nContent-Disposition: form-data; name="left"\r\n\r\na: x\r\n';
  for (const [body, boundary] of [
    [part, '; boundary=b'],
    [`${part}${part}--b--`, '; boundary=b'],
    [part, ''],
    ['', '; boundary=b'],
  ]) {
    await refusal('importFiles', body, 'malformed-body', { contentType: `multipart/form-data${boundary}` });
  }
});

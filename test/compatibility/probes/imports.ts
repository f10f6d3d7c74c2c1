/** A file in each layout, and the fields that settle how one is read. */
import { deepStrictEqual } from 'node:assert';
import { workbook } from '../../support/forms.ts';

const path = '/v1/instances/import';
const lines = (...rows) => `${rows.join('\n')}\n`;
const binary = (bytes) => ({ base64: Buffer.from(bytes).toString('base64') });

const CHOICES = lines('Name,First choice,Second choice', 'Noor,Harbour,Mill', 'Pia,Mill,Harbour', 'Rui,Mill,');
const RANKINGS = lines('Harbour: Pia, Noor', 'Mill: (Noor, Rui), Pia');
const SEATS = lines('Site,Capacity', 'Harbour,1', 'Mill,2');
const SHEETS = {
  Notes: [['Collected in May']],
  Replies: [
    ['Name', 'Choice 1', 'Choice 2'],
    ['Noor', 'Harbour', 'Mill'],
    ['Pia', 'Mill', null],
  ],
};

const IMPORTS = {
  'no header': [{ left: lines('Noor,Harbour,Mill', 'Pia,Mill,Harbour', 'Rui,Mill'), right: RANKINGS }],
  'capacities on both sides': [
    { left: CHOICES, capacities: SEATS, leftCapacities: lines('Name,Capacity', 'Noor,2', 'Pia,1') },
  ],
  'form export': [
    {
      left: lines(
        'Timestamp,Your name,Comments,Site [2nd choice],Site [1st choice]',
        '2026-05-04 08:10:00,Noor,,Harbour,Mill',
        '2026-05-04 09:20:00,Pia,Mornings only,Harbour,Mill',
        '2026-05-05 10:30:00,Noor,,Mill,Harbour',
      ),
    },
  ],
  'a ranking in one cell': [{ left: lines('Name,Rank the sites', 'Noor,Harbour;Mill;', 'Pia,Mill;Harbour;') }],
  applications: [{ left: lines('student,site,rank', 'Pia,Harbour,2', 'Noor,Mill,1', 'Noor,Harbour,1', 'Pia,Mill,1') }],
  'applications in order': [
    { left: lines('student,site', 'Noor,Mill', 'Noor,Harbour', 'Pia,Harbour') },
    { leftLayout: 'long' },
  ],
  'scored applications': [
    { left: lines('student,site,points', 'Noor,Mill,3', 'Noor,Harbour,8', 'Pia,Mill,5') },
    { leftLayout: 'long', leftValues: 'scores' },
  ],
  'matrix of ranks': [
    { left: lines(',Harbour,Mill', 'Noor,1,2', 'Pia,1,1', 'Rui,,1'), right: RANKINGS },
    { leftLayout: 'ranks' },
  ],
  'matrix of scores, turned': [
    { left: lines('Site;Noor;Pia;Rui', 'Harbour;7,5;2;0', 'Mill;7,25;6;1') },
    { leftLayout: 'scores', leftRows: 'right', separator: 'semicolon', decimalMark: 'comma' },
  ],
  'cohort order': [
    { left: lines('name,queue,choice 1,choice 2', 'Noor,3,Harbour,Mill', 'Pia,1,Mill,Harbour', 'Rui,3,Mill,') },
    { priorityColumn: 'queue' },
  ],
  'named columns': [
    { left: lines('Round two\t\t\t', 'Name\tLogin\tPlan B\tPlan A', 'Noor\tn01\tMill\tHarbour', 'Pia\tp02\t\tMill') },
    { leftHeaderRow: '2', leftIdColumn: 'Login', leftChoiceColumns: 'D,C' },
  ],
  'mended cells': [
    {
      left: lines('Name,Choice 1,Choice 2,Choice 3', 'Noor,harbour,Mill,Mill', 'Pia,Mill,n/a,', 'Rui,Quarry,Mill,'),
      right: RANKINGS,
    },
    { unknownIds: 'ignore' },
  ],
  'UTF-16': [{ left: binary(Buffer.from(`\ufeff${CHOICES.replace('Rui', 'Zoë')}`, 'utf16le')) }],
  'a named encoding': [
    { left: binary(Buffer.from(CHOICES.replace('Rui', 'Zoë'), 'latin1')) },
    { encoding: 'windows-1252' },
  ],
  workbook: [{ left: binary(workbook(SHEETS)) }, { leftSheet: 'Replies' }],
  numbered: [{ file: lines('2 2', '1 2 1', '2 (1 2)', '1 1 2', '2 2 1') }, { fileCapacities: 'no' }],
  'numbered, with capacities': [{ file: lines('3 2', '1: 2 1', '2: 2', '3: 1 2', '1: 1 1 3', '2: 2 (2 3) 1') }],
};

const MATRIX = lines(',Harbour,Mill', 'Noor,1,2', 'Pia,2,1');
const SUPERVISED = lines('Site,Capacity,Supervisor,Supervisor limit', 'Harbour,1,Dr Ash,2', 'Mill,2,Dr Ash,2');

/** The fields are those that a person would have to choose, so another guesser must give the same instance. */
const SETTLED = {
  'an answered question': [{ left: MATRIX }, { leftLayout: 'scores' }],
  'a corrected id': [
    { left: CHOICES.replace('Rui,Mill', 'Rui,Mil'), right: RANKINGS },
    { corrections: '{"Mil":"Mill"}' },
  ],
  'an added id': [{ left: CHOICES.replace('Rui,Mill', 'Rui,Quarry'), capacities: SEATS }, { unknownIds: 'add' }],
  'ids in parts': [{ left: CHOICES.replaceAll('Mill', 'Mill (2 seats)'), capacities: SEATS }, { idsInParts: 'yes' }],
  'files in the wrong fields': [{ left: CHOICES, right: SEATS, capacities: RANKINGS }, { slots: 'right-capacities' }],
  'a grid of ordinals': [
    { left: lines('Name,Sites [Harbour],Sites [Mill]', 'Noor,2nd choice,1st choice', 'Pia,1st choice,') },
  ],
  'a grid of words': [
    {
      left: lines('Name,Harbour,Mill', 'Noor,Gladly,If need be', 'Pia,Fine,Gladly', 'Rui,Never,If need be'),
      right: lines('Site,Noor,Pia,Rui', 'Harbour,Good,Top,Good', 'Mill,Top,Good,Top'),
    },
    { leftGrades: 'Gladly=Fine,If need be', rightGrades: 'Top,Good' },
  ],
  'a named split': [
    { left: lines('Name,Ranking', 'Noor,Harbour > Mill', 'Pia,Mill > Harbour') },
    { leftSplit: 'arrow' },
  ],
  'an empty later reply': [{ left: `${CHOICES}Noor,,\n`, capacities: SEATS }, { leftReplies: 'last-filled' }],
  'names on first rows only': [
    { left: lines('student,site,rank', 'Noor,Mill,1', ',Harbour,2', 'Pia,Harbour,1') },
    { leftLayout: 'long', leftFillDown: 'A' },
  ],
  'several priorities': [
    {
      left: lines('name,sibling,points,choice 1', 'Noor,0,70,Mill', 'Pia,1,55,Mill', 'Rui,0,80,Mill', 'Sam,0,70,Mill'),
    },
    { priorityColumn: 'sibling,points', priorityOrder: 'highest-first' },
  ],
  'sheets of one workbook': [
    {
      left: binary(
        workbook({
          ...SHEETS,
          Sites: [
            ['Site', 'Capacity'],
            ['Harbour', 1],
            ['Mill', 2],
          ],
        }),
      ),
    },
    { leftSheet: 'Replies', capacitiesSheet: 'Sites' },
  ],
  PrefLib: [
    {
      left: lines(
        '# DATA TYPE: toi',
        '# NUMBER ALTERNATIVES: 3',
        '# NUMBER VOTERS: 3',
        '# ALTERNATIVE NAME 1: Harbour',
        '# ALTERNATIVE NAME 2: Mill',
        '# ALTERNATIVE NAME 3: Quarry',
        '2: 2,{1,3}',
        '1: 3',
      ),
    },
  ],
  minimums: [
    { left: CHOICES, capacities: lines('Site,Capacity,Minimum,May close', 'Harbour,2,1,no', 'Mill,3,2,yes') },
    { minimumColumn: 'Minimum', closableColumn: 'May close' },
  ],
  'supervisors in a column': [
    { left: CHOICES, capacities: SUPERVISED },
    { capacitiesColumn: 'B', groupColumn: 'Supervisor', groupCapacityColumn: 'Supervisor limit' },
  ],
  'supervisors in a file': [
    {
      left: CHOICES,
      right: lines('Dr Ash: Rui, Pia, Noor'),
      capacities: lines('Site,Capacity,Supervisor', 'Harbour,1,Dr Ash', 'Mill,2,Dr Ash'),
      groups: lines('Supervisor,Limit', 'Dr Ash,2'),
    },
    { groupColumn: 'Supervisor', rightOwners: 'groups' },
  ],
  'sizes and fixed places': [
    {
      left: lines(
        'Name,Size,Placed at,Choice 1,Choice 2',
        'Noor,2,,Mill,Harbour',
        'Pia,1,Harbour,Mill,',
        'Rui,1,,Mill,',
      ),
      capacities: SEATS,
    },
    { sizeColumn: 'Size', fixedColumn: 'Placed at' },
  ],
  reserves: [
    {
      left: lines('Name,Nearby,Choice 1,Choice 2', 'Noor,no,Mill,Harbour', 'Pia,yes,Mill,', 'Rui,yes,Harbour,'),
      capacities: lines('Site,Capacity,Reserved for Nearby', 'Harbour,1,0', 'Mill,2,1'),
    },
    { categoryColumns: 'Nearby', reserveColumns: 'Reserved for Nearby' },
  ],
};

/** What is asked and how a reading is spelt belong to the guesser. */
const GUESSED = ['questions', 'fields', 'read.*.columns', 'read.*.preview'];

export async function probeImports(record) {
  const readAndPin = async (name, [files, fields], open = []) => {
    const first = await record(`import: ${name}`, { path, files, fields }, { open: [...GUESSED, ...open] });
    const again = await record(
      `import: ${name}, pinned`,
      { path, files, fields: first.fields },
      { open: ['fields', 'warnings', 'read.*.preview'] },
    );
    deepStrictEqual([again.instance, again.rules, again.questions], [first.instance, first.rules, []], name);
    return first;
  };
  const { instance } = await readAndPin('choices across a row', [
    { left: CHOICES, right: RANKINGS, capacities: SEATS },
  ]);
  await record('matchings/canonical: imported', {
    path: '/v1/matchings/canonical',
    json: { instance: { ...instance, tieBreak: { rule: 'listed' } } },
  });
  for (const [name, form] of Object.entries(IMPORTS)) await readAndPin(name, form);
  for (const [name, form] of Object.entries(SETTLED)) await readAndPin(name, form, ['warnings', 'read']);
  // Fields can settle this, so some question must offer them.
  await record(
    'unreadable-file: an unknown id',
    { path, files: { left: CHOICES.replace('Rui,Mill', 'Rui,Quarry'), right: RANKINGS } },
    { status: 422, code: 'unreadable-file' },
  );
}

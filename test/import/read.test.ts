/** Explicit readings, so that nothing here depends on a guess. */
import { describe, expect, test } from 'vitest';
import { sheetOfText } from '../../src/import/decode/sheet.ts';
import { Notes } from '../../src/import/notes.ts';
import { read } from '../../src/import/read/read.ts';
import { numberIn } from '../../src/import/text/numbers.ts';
import { call } from '../support/call.ts';

const MEMORY = 2 ** 28;
const ROWS = { top: 1, headerRows: 1, skipped: [] };
const FILE = { rows: ROWS, idColumns: [0], decimalMark: 'point' };
const LISTS = { layout: 'lists', choiceColumns: [1, 2], values: 'ranks', unacceptable: 'zero', grades: [] };

/** A file is its text, or its text and what differs from the usual reading. */
function reading(files, { applicantColumns = {}, placeColumns = {}, corrections = {}, ...rest } = {}) {
  const [sheets, own] = [{}, {}];
  for (const [field, file] of Object.entries(files)) {
    const [text, { rows, ...more } = {}] = [file].flat();
    sheets[field] = sheetOfText({ field, name: '' }, { text, encoding: 'utf-8' }, 'comma', MEMORY);
    const usual = field === 'left' || field === 'right' ? { ...LISTS, side: field } : {};
    own[field] = { ...FILE, ...usual, ...more, rows: { ...ROWS, ...rows } };
  }
  const imported = read(
    sheets,
    {
      unknownIds: 'refuse',
      corrections: new Map(Object.entries(corrections)),
      applicantColumns: { priorities: [], categories: [], ...applicantColumns },
      placeColumns: { reserves: [], ...placeColumns },
      ...own,
      ...rest,
    },
    MEMORY,
  );
  const { left, right } = imported;
  const named = (item, ids) => (Array.isArray(item) ? item.map((each) => ids[each]) : ids[item]);
  const listsOf = ({ ids, lists }, other) =>
    Object.fromEntries(ids.map((id, agent) => [id, (lists[agent] ?? []).map((item) => named(item, other.ids))]));
  return {
    ...imported,
    left: listsOf(left, right),
    right: listsOf(right, left),
    seats:
      right.capacities && Object.fromEntries([...right.capacities].map(([place, count]) => [right.ids[place], count])),
    warning: (code) => imported.warnings.find((warning) => warning.code === code),
    roles: (field) => imported.files[field].columns.map(({ role }) => role),
  };
}

function faultOf(...given) {
  try {
    reading(...given);
  } catch (error) {
    return error.problem.detail;
  }
  throw new Error('It was read.');
}

const TWO = 'Name,First,Second\nida,east,west\njoe,west,east';
const BOTH = { ida: ['east', 'west'], joe: ['west', 'east'] };

describe('rows', () => {
  test('those that are skipped by number are no data, and are said', () => {
    const { left, warning } = reading({ left: [`${TWO}\ntest,east`, { rows: { skippedRows: [4] } }] });
    expect(left).toEqual(BOTH);
    expect(warning('ignored-row')).toMatchObject({ rows: [4], weight: 'note' });
  });

  const turned = { rows: { isTurned: true } };

  test('lists may run down columns, and warnings name the cells of the file', () => {
    const { left, warning } = reading({
      left: ['Name,joe,ida,joe\n\nFirst,east,east,west\nSecond,,east,east\nNote,,hi', turned],
    });
    expect(left).toEqual({ ida: ['east'], joe: ['west', 'east'] });
    expect(warning('repeated-choice')).toMatchObject({
      rows: [4],
      detail: expect.stringContaining('In row 4, column C:'),
    });
    expect(warning('repeated-agent').detail).toContain(
      'In row 1, column D: "joe" is also in column B. Only the later, column D,',
    );
    expect(warning('ignored-column').detail).toContain('In row 5, column A: The row "Note" was not read');
  });

  test('a fault in a turned table names the cell of the file', () => {
    const capacities = ['Place,east,west\nSeats,1,many', { ...turned, column: 1 }];
    expect(faultOf({ left: TWO, capacities })).toContain('In row 2, column C: Expected a number');
  });

  test('a table that would be nearly all empty cells is not turned', () => {
    expect(faultOf({ left: [`${'a\n'.repeat(2000)}${'b,'.repeat(2000)}`, turned] })).toContain('4,002,000 cells');
  });
});

describe('choices', () => {
  test.each(['/', '.', '\\', '^', '😀'])('%s can part them', (split) => {
    expect(reading({ left: [`Name,All\nida,east${split}west`, { split }] }).left).toEqual({ ida: ['east', 'west'] });
  });

  test.each([
    ['Name,A,B\nida,east,west\njoe,west', {}],
    ['Name,All\nida,east;west\njoe,west', { split: 'semicolon' }],
    ['Name,Site\nida,east\njoe,west\nida,west', { layout: 'long', choiceColumns: [1] }],
  ])('they can be one tie: %j', (text, own) => {
    expect(reading({ left: [text, { ...own, isTied: true }] }).left).toEqual({
      ida: [['east', 'west']],
      joe: ['west'],
    });
  });

  test('an applicant who is corrected to nobody is not lost in silence', () => {
    const left = ['Name,Site\nida,east\njoe,west', { layout: 'long', choiceColumns: [1] }];
    const { strangers } = reading({ left }, { corrections: { joe: 'jo' } }).fit;
    expect(strangers.map(({ mention }) => mention)).toEqual([{ text: 'jo', row: 3, column: 0 }]);
  });

  test.each([
    ['１２', 'point', 12],
    ['－１．５', 'point', -1.5],
    ['＋１，５', 'comma', 1.5],
    ['１，０００', 'point', 1000],
    ['５０％', 'point', 0.5],
    ['10²', 'point', Number.NaN],
  ])('%s with a decimal %s is %d', (text, mark, value) => expect(numberIn(text, mark)).toBe(value));
});

describe('seats', () => {
  test.each([
    [',east,west\nSeats,2,3\nida,1,2\njoe,2,1', { seatsRow: 2 }],
    ['Seats,2,3\n,east,west\nida,1,2\njoe,2,1', { seatsRow: 1, rows: { top: 2 } }],
    [',east,west\nida,1,2\njoe,2,1\nTotal,2,3', { seatsRow: 4, rows: { skipped: ['totals'] } }],
  ])('a row of a matrix can have them: %j', (text, own) => {
    const { left, seats, warnings } = reading({ left: [text, { layout: 'ranks', ...own }] });
    expect([left, seats, warnings]).toEqual([BOTH, { east: 2, west: 3 }, []]);
  });

  test('a gap in that row is said, and a row that cannot be it is refused', () => {
    const text = ',east,west\nSeats,2\nida,1,2';
    expect(reading({ left: [text, { layout: 'ranks', seatsRow: 2 }] }).warning('default-capacity').detail).toContain(
      '"west"',
    );
    expect(faultOf({ left: [text, { layout: 'ranks', seatsRow: 9 }] })).toContain(
      'In row 9: The row of seats is empty',
    );
    expect(faultOf({ left: [TWO, { seatsRow: 2 }] })).toContain('Only a matrix');
  });

  test('a file may only list the places', () => {
    const { right, seats, warning } = reading({ left: TWO, capacities: 'Place\neast\nwest\nnorth' });
    expect([Object.keys(right), seats]).toEqual([['east', 'west', 'north'], undefined]);
    expect(warning('default-capacity')).toMatchObject({ file: 'capacities', weight: 'check' });
  });

  test('without any, it is said only if there are too few', () => {
    expect(reading({ left: TWO }).warnings).toEqual([]);
    expect(reading({ left: `${TWO}\nkai,east` }).warning('default-capacity').detail).toContain(
      '2 seats for 3 applicants',
    );
  });
});

describe('people', () => {
  const people = 'Name\nIda\njoe\nkatharina\nlea';

  test('those without a reply get an empty list, and the places can rank them', () => {
    const right = ['Site,A,B\neast,lea,ida\nwest,joe', {}];
    const { left, right: lists, warning, fit } = reading({ left: TWO, right, people });
    expect(left).toEqual({ Ida: BOTH.ida, joe: BOTH.joe, katharina: [], lea: [] });
    expect([lists.east, fit.strangers]).toEqual([['lea', 'Ida'], []]);
    expect(warning('no-reply')).toMatchObject({
      file: 'people',
      rows: [4, 5],
      detail: expect.stringContaining('2 applicants'),
    });
    expect([warning('empty-list'), warning('not-in-people')]).toEqual([undefined, undefined]);
  });

  describe.each([
    ['lists', {}],
    ['applications', { layout: 'long', choiceColumns: [1] }],
  ])('a misspelt name in %s', (_, own) => {
    const files = { left: ['Name,Site\nkatarina,east', own], people };

    test('is kept, with the name that it may be', () => {
      const { left, warning, outsiders } = reading(files);
      expect(left).toMatchObject({ katarina: ['east'], katharina: [] });
      expect(warning('not-in-people')).toMatchObject({
        weight: 'check',
        rows: [2],
        detail: expect.stringContaining('"katharina"'),
      });
      expect(outsiders).toEqual([{ id: 'katarina', meant: 'katharina' }]);
    });

    test('is merged by a correction', () => {
      const { left, outsiders } = reading(files, { corrections: { katarina: 'katharina' } });
      expect([left, outsiders]).toEqual([{ katharina: ['east'], Ida: [], joe: [], lea: [] }, []]);
    });
  });

  test('two rows with one id are said', () => {
    const { warning } = reading({ left: TWO, people: 'Name\nida\njoe\nida' });
    expect(warning('repeated-agent')).toMatchObject({ file: 'people', rows: [4], weight: 'check' });
  });
});

describe('rules', () => {
  const files = {
    left: 'Name,First,Second,Team,Avoid,Level\nida,east,west,Red,x;y,junior\njoe,west,east,red,,senior\nkai,east,,Blue,X,junior\nlea,north,,no,y,senior\nmax,north,,no,,senior',
    capacities: [
      'Place,Seats,Slots,Max juniors,No more than senior\neast,3,"Mon\nTue",1,\nwest,3,"mon, Wed",0,2\nnorth,3,Tue;Fri,1,',
      { column: 1 },
    ],
  };
  const columns = {
    applicantColumns: { together: 3, apart: 4, categories: [5] },
    placeColumns: { clash: 2, maximums: [3, 4] },
  };

  test('sets and maximums are read in the shape that assign takes', async () => {
    const { rules, roles, warning, left, right, seats } = reading(files, columns);
    expect(rules).toEqual({
      categories: { junior: ['ida', 'kai'], senior: ['joe', 'lea', 'max'] },
      together: [['ida', 'joe']],
      apart: [
        ['ida', 'kai'],
        ['ida', 'lea'],
      ],
      clashes: [
        ['east', 'west'],
        ['east', 'north'],
      ],
      maximums: [
        { category: 'junior', seats: 1, places: ['east', 'north'] },
        { category: 'junior', seats: 0, places: ['west'] },
        { category: 'senior', seats: 2, places: ['west'] },
      ],
    });
    expect([...roles('left').slice(3, 5), ...roles('capacities').slice(2, 4)]).toEqual([
      'together',
      'apart',
      'clash',
      'maximum',
    ]);
    expect(warning('lone-label')).toMatchObject({ rows: [4], weight: 'check' });
    const { matching } = await call('assign', { instance: { left, right, capacities: { right: seats } }, rules });
    expect(matching.pairs).toContainEqual(expect.objectContaining({ left: 'max', right: 'north' }));
  });

  test('a maximum for no category is refused, and so are two parties for one person', () => {
    expect(faultOf(files, { placeColumns: { maximums: [3] } })).toContain(
      'In row 1, column D: The label does not name',
    );
    const left = ['Name,Site,Team\nida,east,a\nida,west,b', { layout: 'long', choiceColumns: [1] }];
    expect(faultOf({ left }, { applicantColumns: { together: 2 } })).toContain('In row 3, column C');
  });
});

describe('details', () => {
  test('are the columns with no other role, as written', () => {
    const { details, roles, warning } = reading(
      {
        left: 'Name,First,Second,Note,Note,,__proto__\n__proto__,east,,a,b,007,c\njoe,west',
        people: 'Name,Note\n__proto__,d\njoe,\nkai,1.0',
        capacities: ['Place,Seats,Room\neast,2,01\nwest,1', { column: 1 }],
      },
      { details: true },
    );
    expect(JSON.stringify(details)).toBe(
      '{"left":{"__proto__":{"Note":"d","Note (2)":"a","Note (3)":"b","F":"007","__proto__":"c"},"kai":{"Note":"1.0"}},' +
        '"right":{"east":{"Room":"01"}}}',
    );
    expect([roles('people'), warning('ignored-column')]).toEqual([['id', 'detail'], undefined]);
  });

  test('come from every row of an application, but not from a reply that was replaced', () => {
    const text = 'Name,Site,Note\nida,east,a\nida,west,b\nida,north,b';
    const detailsAs = (layout) =>
      reading({ left: [text, { layout, choiceColumns: [1] }] }, { details: true }).details.left;
    expect([detailsAs('long'), detailsAs('lists')]).toEqual([{ ida: { Note: 'a; b' } }, { ida: { Note: 'b' } }]);
  });
});

describe('weights', () => {
  test.each([
    ['a comment', 'Name,First,Second,Why\nida,east,west,No car', {}, 'ignored-column', 'note'],
    ['a column of places', 'Name,First,Second,Third\nida,east,,west\njoe,west', {}, 'ignored-column', 'check'],
    ['a column of a matrix', ',east,west,East\nida,1,2,3', { layout: 'ranks' }, 'ignored-column', 'check'],
    ['a title', `Spring term,Exported today\n${TWO}`, { rows: { top: 2 } }, 'ignored-row', 'note'],
    ['a person over the header', `kai,east\n${TWO}`, { rows: { top: 2 } }, 'ignored-row', 'check'],
    [
      'a total',
      ',east,west\nida,1,2\nTotal,1,2',
      { layout: 'ranks', rows: { skipped: ['totals'] } },
      'ignored-row',
      'note',
    ],
    ['another case', `${TWO}\nkai,East`, {}, 'respelt-id', 'note'],
    ['a second reply', `${TWO}\nida,east`, {}, 'repeated-agent', 'check'],
  ])('%s', (_, text, own, code, weight) => expect(reading({ left: [text, own] }).warning(code).weight).toBe(weight));

  test('a warning has its heaviest weight, and those examples first', () => {
    const { weight, detail } = reading({ left: 'Name,A,B,C,D,E,F\nida,east,west,c,d,e,east' }).warning(
      'ignored-column',
    );
    expect(weight).toBe('check');
    expect(detail).toMatch(/^File left: In row 1, column G: .* And 1 other like these\.$/);
  });

  test('a code that is not known is a check', () => {
    const notes = new Notes();
    notes.about({ field: 'left', name: '' }).warn('assumed-anything', {}, 'So.');
    expect(notes.warnings()[0].weight).toBe('check');
  });
});

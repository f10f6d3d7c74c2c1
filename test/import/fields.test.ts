/** A field that is sent is obeyed, refused, or said not to have been used. */
import { describe, expect, test } from 'vitest';
import { attempt } from '../support/answering.ts';
import { operationOf } from '../support/call.ts';
import { imported, workbook } from '../support/forms.ts';

const ignoredIn = ({ warnings = [] }) =>
  warnings.flatMap(({ code, settings }) => (code === 'ignored-field' ? settings : []));

describe('every field of preferences against every layout', () => {
  /** Each has a second reply, a 0, a sign of several choices and so on, for any field to act on that can. */
  const table = (header, ...rows) => ({
    left: [`Name,${header},Sent,Takes`, ...rows.map((row, at) => `${row},2027-01-0${9 - at} 10:00,2`)].join('\n'),
    leftHeader: 'yes',
    leftIdColumn: 'A',
    leftChoiceColumns: 'B:C',
    leftRows: 'left',
    leftTimeColumn: '-',
  });
  const grid = (best, worse, never) =>
    table('Q [x],Q [y]', `a,${best},${worse}`, `b,${never},${best}`, `c,${worse},${best}`, 'c,,');
  const LAYOUTS = {
    lists: table('1st,2nd', 'a,x+y,0', 'b,y,x', 'c,x,y', 'c,,'),
    long: { ...table('Site,Rank', 'a,x,2', 'a,y,1', 'b,x,0', 'b,y,3'), leftValues: 'ranks' },
    ranks: grid(1, 2, 0),
    scores: grid(2, 1, 0),
    grades: { ...grid('good', 'fine', 'no'), leftGrades: 'good,fine' },
    preflib: { left: '# ALTERNATIVE NAME 1: x\n# ALTERNATIVE NAME 2: y\n1: 2,1\n' },
  };
  /** Of the values, one differs from what would be guessed. */
  const VALUES = {
    Sheet: ['Replies'],
    Separator: ['tab'],
    Header: ['no'],
    HeaderRow: ['2'],
    HeaderShape: ['two-rows'],
    FirstRow: ['3'],
    SkipRows: ['2'],
    Required: ['Z'],
    IdColumn: ['D'],
    Rows: ['right'],
    ChoiceColumns: ['B'],
    Values: ['scores'],
    Grades: ['2,fine'],
    Unacceptable: ['zero-or-less', 'empty'],
    Labels: ['items', 'whole'],
    Split: ['+'],
    Tied: ['yes'],
    Transposed: ['yes'],
    SeatsRow: ['2'],
    Padding: ['x'],
    TimeColumn: ['D'],
    Replies: ['last-filled'],
    SeatsColumn: ['E'],
  };
  /** These act on cells and rows of any table alike, and these tables have none for them. */
  const OF_OTHER_CELLS = ['DecimalMark', 'Skip', 'FillDown'];

  test('no field is left out', () => {
    const all = Object.keys(operationOf('importFiles').request.properties);
    expect([...Object.keys(VALUES), ...OF_OTHER_CELLS, 'Layout'].sort()).toEqual(
      all.flatMap((field) => /^left(?!Capacities)(.+)/.exec(field)?.[1] ?? []).sort(),
    );
  });

  test.each(Object.entries(LAYOUTS))('%s', async (leftLayout, sent) => {
    const plain = await imported({ ...sent, leftLayout });
    expect(ignoredIn(await imported({ left: sent.left, ...plain.fields }))).toEqual([]);
    for (const [name, values] of Object.entries(VALUES)) {
      const field = `left${name}`;
      const answers = await Promise.all(values.map((value) => attempt({ ...sent, leftLayout, [field]: value })));
      const isChanged = answers.some(({ instance }) => JSON.stringify(instance) !== JSON.stringify(plain.instance));
      const isSaid = answers.some((answer) => ignoredIn(answer).includes(field));
      expect({ field, isSaid }).toEqual({ field, isSaid: !isChanged });
    }
  });
});

const LEFT = 'Name,Merit,Takes,1st,2nd\na,2,2,x,y\nb,1,1,y,x\n';
const SEATS = 'Site,Seats,Tutor,Load\nx,1,Oak,2\ny,2,Oak,2\n';

test.each([
  ['leftHeader', 'no', { left: LEFT, leftHeaderRow: '1' }],
  ['leftLayout', 'scores', { left: 'Name,x,y\na,good,\n', leftGrades: 'good' }],
  ['leftHeaderShape', 'two-rows', { left: 'a,x,y\nb,y,x\n', leftHeader: 'no' }],
  ['leftValues', 'scores', { left: 'Name,Site\na,x\na,y\n', leftLayout: 'long' }],
  ['leftSeparator', 'tab', { left: workbook({ Sheet: [['a', 'x', 'y']] }), leftHeader: 'no' }],
  ['separator', 'tab', { left: LEFT, leftSeparator: 'comma' }],
  ['separator', 'tab', { file: '1\n1 1\n1 1\n' }],
  ['decimalMark', 'comma', { left: LEFT, leftDecimalMark: 'point' }],
  ['priorityOrder', 'highest-first', { left: LEFT }],
  ['leftSeatsColumn', 'C', { left: LEFT, leftCapacities: 'a,1\nb,1\n' }],
  ['capacitiesColumn', 'B', { left: LEFT, right: 'x,a,b\ny,b,a\n' }],
  ['minimumColumn', 'B', { left: LEFT, right: 'x,a,b\ny,b,a\n' }],
  ['closableColumn', 'all', { left: LEFT, capacities: SEATS }],
  ['groupCapacityColumn', 'D', { left: LEFT, capacities: SEATS, groupColumn: '-' }],
])('%s=%s changes nothing here, and that is said', async (field, value, sent) => {
  const answer = await imported({ ...sent, [field]: value });
  expect(answer.instance).toEqual((await imported(sent)).instance);
  const warning = answer.warnings.find(({ code }) => code === 'ignored-field');
  expect(warning).toMatchObject({ weight: 'check', settings: [field], detail: expect.stringContaining(field) });
  expect(warning.plain).not.toContain(`"${field}"`);
});

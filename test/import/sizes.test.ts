import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEPARATORS, splitCells } from '../../src/import/decode/delimited.ts';
import { Notes } from '../../src/import/notes.ts';
import { call } from '../support/call.ts';
import { encodeForm, imported, refusedImport, workbook } from '../support/forms.ts';

const SMALL = { memoryBytes: 2 ** 20 };

test('text is split as csv-parse splits it, or refused in the row that it names', () => {
  const texts = fc.string({
    unit: fc.constantFrom(...'abé""",,,\t \n\n\f\u00a0\u3000\ufeff\u200b', '"c"', '"d""e"'),
    maxLength: 16,
    size: 'max',
  });
  const trimmed = (records) => {
    const rows = records.map((cells) => cells.slice(0, cells.findLastIndex(Boolean) + 1));
    return rows.slice(0, rows.findLastIndex((cells) => cells.length > 0) + 1);
  };
  fc.assert(
    fc.property(texts, fc.constantFrom('comma', 'tab'), (text, separator) => {
      const records = [[]];
      const notes = new Notes().about({ field: 'left', name: '' });
      const cells = { add: (cell) => records.at(-1).push(cell), endRow: () => records.push([]) };
      const split = () => splitCells(text, separator, notes, cells);
      const options = { record_delimiter: '\n', relax_column_count: true, relax_quotes: true };
      let expected = [];
      try {
        expected = parse(text, { ...options, delimiter: SEPARATORS[separator], ltrim: separator === 'comma' });
      } catch (error) {
        expect(split).toThrow('unreadable-file');
        expect(notes.refusal({}, '').problem.errors[0].detail).toContain(`In row ${error.records + 1}:`);
        return;
      }
      split();
      expect(trimmed(records)).toEqual(trimmed(expected));
    }),
    { numRuns: 100 * fc.readConfigureGlobal().numRuns },
  );
});

const lines = (count, lineAt) => Array.from({ length: count }, (_, index) => lineAt(index)).join('\n');
const applications = (count) =>
  `student,school,rank\n${lines(12 * count, (at) => `student${Math.floor(at / 12)},school${at % 97},${(at % 12) + 1}`)}`;

test('a 64th of the default memory takes a 64th of 80,000 applicants with 12 applications each', async () => {
  const { bytes, contentType } = await encodeForm({ left: applications(1250) });
  const { instance } = await call('importFiles', bytes, { contentType, memoryBytes: 2 ** 24 });
  expect(Object.values(instance.left).map((list) => list.length)).toEqual(Array(1250).fill(12));
});

test.each([
  ['too many rows', { left: 'a,b\n'.repeat(4000) }],
  ['too many columns', { left: `a${','.repeat(5000)}b` }],
  ['too many names', { left: lines(900, (at) => `a${at},b${at}`), leftHeader: 'no' }],
  ['too many choices in one cell', { left: `a,${'b;c;'.repeat(8000)}`, leftHeader: 'no', leftSplit: 'semicolon' }],
  ['files that fit only one at a time', { left: 'a,b\n'.repeat(2000), right: 'b,a\n'.repeat(2000) }],
])('%s are refused', (_, fields) => refusedImport(fields, 'memory-limit', SMALL));

const LISTS = '<row r="1"><c r="A1" t="str"><v>ida</v></c><c r="B1" t="str"><v>east</v></c></row>';

test.each([
  ['empty lines', `ida,east${'\n'.repeat(20_000)}`],
  ['lines of empty cells', `ida,east${'\n,,,'.repeat(10_000)}`],
  ...[
    ['an empty row', '<row r="1048576" ht="12.8"></row>'],
    ['a row that closes itself', '<row r="1048575"/><row r="1048576" hidden="true"/>'],
    ['styled cells', '<row r="1048576"><c r="A1048576" s="0"/> <c r="XFD1048576" s="0"></c></row>'],
    ['empty values', '<row r="900000"><c r="Y900000"><v/></c><c r="Z900000" t="inlineStr"><is><t></t></is></c></row>'],
    ['a formula that gives nothing', '<row r="900000"><c r="Z900000" t="str"><f>""</f><v></v></c></row>'],
  ].map(([name, xml]) => [`${name} in a workbook`, workbook({ Sheet: LISTS + xml })]),
])('nothing is paid for %s far out', async (_, left) => {
  const { bytes, contentType } = await encodeForm({ left, leftHeader: 'no' });
  expect((await call('importFiles', bytes, { contentType, ...SMALL })).instance.left).toEqual({ ida: ['east'] });
});

test('the rows and cells after empty ones keep their places', async () => {
  const row =
    '<row r="2"/><row r="5"><c r="A5" t="str"><v>ida</v></c><c r="B5" s="0"/><c r="C5" t="str"><v>west</v></c></row>';
  const { warnings, read } = await imported({
    left: workbook({ Sheet: LISTS + row }),
    leftHeader: 'no',
    leftLayout: 'lists',
    leftIdColumn: 'A',
  });
  expect(warnings.find(({ code }) => code === 'repeated-agent').rows).toEqual([5]);
  expect(read.left.preview[1]).toEqual(['ida', '', 'west']);
});

test('too many numbers in a numbered file are refused', () =>
  refusedImport({ file: `1\n1: ${'1 '.repeat(14_000)}\n1: 1` }, 'memory-limit', SMALL));

test('a cell of a million marks is too long for an id', async () => {
  const left = `ida,a${'\u0301'.repeat(500_000)}${'\u0316'.repeat(500_000)}\njoe,east`;
  expect((await refusedImport({ left, leftHeader: 'no' })).detail).toContain('256 characters at most');
});

test('an id is found however much space is in it', async () => {
  const fields = {
    left: `ida,far${' '.repeat(20_000)}east`,
    right: 'far east,ida',
    leftHeader: 'no',
    rightHeader: 'no',
  };
  expect((await imported(fields)).instance.left).toEqual({ ida: ['far east'] });
});

test.each([
  ['a tag that never ends', `<c ${'r="A1" '.repeat(20_000)}<row/>`],
  ['a reference that never ends', `<c r="${'A'.repeat(100_000)}>`],
  ['merged cells in an endless column', `<mergeCell ref="${'A'.repeat(300)}1:B2"/>`],
])('a workbook with %s is refused', (_, xml) => refusedImport({ left: workbook({ Sheet: xml }) }));

import { crc32 } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeXlsx } from '../../src/formats/xlsx/workbook.ts';
import { zipped } from '../../src/formats/xlsx/zip.ts';

function partsOf(rows, title = 'Title') {
  const parts = unzipSync(Buffer.concat([...writeXlsx(title, [{ name: 'Table', header: ['A', 'B'], rows }])]));
  return (path) => strFromU8(parts[`xl/${path}.xml`]);
}

const stored = (text) => [...partsOf([[text]])('sharedStrings').matchAll(/<t [^>]*>([^<]*)</g)].at(-1)[1];

test.each([
  ['a\u0001\r\ufffd\uffff\ud800😀\n', 'a_x0001__x000D_\ufffd_xFFFF__xD800_😀\n'],
  ['_x0041_', '_x005F_x0041_'],
  ['lab_x1_a', 'lab_x005F_x1_a'],
  ['_x1_x2_', '_x005F_x1_x005F_x2_'],
  ['_x0041\u0001', '_x005F_x0041_x0001_'],
  ['max_xenon', 'max_xenon'],
  ['<f>1&1</f>', '&lt;f&gt;1&amp;1&lt;/f&gt;'],
])('the text %j is stored as %j', (text, xml) => {
  expect(stored(text)).toBe(xml);
});

test('long texts that differ only at the end are stored whole, and each once', () => {
  const [first, second] = ['a', 'b'].map((end) => 'x'.repeat(20_000) + end);
  const strings = partsOf([[first], [second], [first]])('sharedStrings');
  expect(Array.from(strings.matchAll(/>(x+[ab])</g), ([, text]) => text)).toEqual([first, second]);
});

test('a cell that is too long for Excel says that it is cut short', () => {
  expect(stored('x'.repeat(32_767))).toBe('x'.repeat(32_767));
  expect(stored('x'.repeat(32_768))).toMatch(/^(?=.{32767}$)x+… \(cut short/);
});

test("a title is no code in a print header, and keeps within Excel's 255 characters", () => {
  const headerOf = (title) =>
    /<oddHeader>(.*)<\/oddHeader>/.exec(partsOf([], title)('worksheets/sheet1'))[1].replaceAll('&amp;', '&');
  expect(headerOf('R&D\nlab_x1_a _x0041_')).toBe('&LR&&D lab_x1_a _&B&Bx0041_');
  expect(headerOf('&'.repeat(256))).toMatch(/^&L(&&){1,126}…$/);
});

test('a table has a filter and a header that stays and repeats, and prints one page wide with room for its text', () => {
  const part = partsOf([
    ['short', 1],
    ['long '.repeat(60), 2],
  ]);
  const sheet = part('worksheets/sheet1');
  for (const xml of ['<autoFilter ref="A1:B3"/>', 'state="frozen"', 'fitToWidth="1" fitToHeight="0"'])
    expect(sheet).toContain(xml);
  expect(part('workbook')).toContain(`name="_xlnm.Print_Titles" localSheetId="0">'Table'!$1:$1<`);
  const [, short, long] = [...sheet.matchAll(/ ht="(\d+)"/g)].map(([, height]) => Number(height));
  expect(long).toBeGreaterThan(3 * short);
});

test.each([
  ['rows', [], 2 ** 20 - 1],
  ['page breaks', { text: 'Class', style: 'heading', startsPage: true }, 1024],
])("past Excel's limit on %s, a table goes on in a second sheet", (_, row, most) => {
  const part = partsOf(Array(most + 2).fill(row));
  expect(part('workbook')).toContain(`'Table'!$A$1:$B$${most + 1}<`);
  expect(part('workbook')).toContain(`'Table 2'!$A$1:$B$3<`);
});

test('a part of many blocks comes out whole, with its checksum, before it has all been made', () => {
  const lines = Array.from({ length: 50_000 }, (_, at) => `Zoë 😀 ${at}\n`);
  let made = 0;
  function* content() {
    while (made < lines.length) yield lines[made++];
  }
  const pieces = zipped([{ path: 'lines', content: content() }]);
  const first = pieces.next().value;
  expect(made).toBeLessThan(lines.length);
  const zip = Buffer.concat([first, ...pieces]);
  expect(strFromU8(unzipSync(zip).lines)).toBe(lines.join(''));
  expect(zip.readUInt32LE(zip.lastIndexOf('PK\x01\x02') + 16)).toBe(crc32(lines.join('')));
});

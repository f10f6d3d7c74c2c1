import { columnOf } from '../../formats/column-letters.ts';
import { Refusal } from '../../formats/problem.ts';
import { counted } from '../../formats/text/wording.ts';
import type { FileNotes, Place } from '../notes.ts';
import { MEMORY_PER_BYTE } from './sheet.ts';

/** What a cell that a sheet spans comes to, with room for the other files. A row costs as much as several more. */
const MEMORY_PER_CELL = 96;
const CELLS_PER_ROW = 8;

const prefixed = (name: string): string => `(?:\\w+:)?${name}`;
const emptyElement = (name: string, content = ''): string =>
  `<${prefixed(name)}(?:\\s[^<>]*)?(?:/>|(?<!/)>${content}</${prefixed(name)}>)`;
/** It has at most a style, a formula, and an empty value. */
const EMPTY_CELL = new RegExp(
  emptyElement(
    'c',
    `\\s*(?:${emptyElement('f', '[^<]*')}\\s*)?(?:(?:${emptyElement('v')}|${emptyElement('is', `(?:${emptyElement('t')})?`)})\\s*)?`,
  ),
  'g',
);
const EMPTY_ROW = new RegExp(emptyElement('row', '\\s*'), 'g');

export function isWorkbook(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}

/** One sheet of a workbook. */
export interface Tab extends Gaps {
  readonly name: string;
  readonly isHidden: boolean;
  readonly records: readonly string[][];
}

/** Cells that show something in a spreadsheet, and would be read as empty. */
interface Gaps {
  readonly uncomputedCells: readonly Place[];
  readonly mergedCells: readonly Place[];
}

export function readWorkbook(bytes: Buffer, memoryBytes: number, notes: FileNotes): Promise<Tab[]> {
  return parseWorkbook(bytes, memoryBytes, notes).catch((error: unknown) => {
    if (error instanceof Refusal) throw error;
    return notes.refuse({}, 'This is not a readable XLSX workbook. Save it again as XLSX or CSV.');
  });
}

async function parseWorkbook(bytes: Buffer, memoryBytes: number, notes: FileNotes): Promise<Tab[]> {
  const limits = { inflatedBytes: memoryBytes / MEMORY_PER_BYTE, cells: memoryBytes / MEMORY_PER_CELL };
  const [{ unzipSync, zipSync }, { default: readXlsx }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  const tooLarge = (cause: string): Refusal =>
    new Refusal('too-large', notes.titled(`The workbook ${cause}. Remove what is not needed, or save it as CSV.`));

  // An entry is never inflated past the size that it declares, so adding those up bounds the whole.
  let inflated = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.xml(\.rels)?$/.test(name)) return false;
      inflated += Math.max(size, originalSize);
      if (inflated > limits.inflatedBytes)
        throw tooLarge(`inflates to more than ${counted(limits.inflatedBytes, 'byte')}`);
      return true;
    },
  });
  let cells = 0;
  const gapsByPart = new Map<string, Gaps>();
  for (const [name, part] of Object.entries(parts)) {
    const xml = textOf(part);
    // The reader takes quadratic time over a tag that never ends.
    if (/<[^<>]{65536}/.test(xml)) throw new Error('A tag is too long.');
    if (!xml.includes('sheetData')) continue;
    // Cells and rows name their own places, so the empty ones can go. The reader would fill the sheet out to them.
    const filled = xml.replace(EMPTY_CELL, '').replace(EMPTY_ROW, '');
    cells += areaOf(filled);
    if (!(cells <= limits.cells))
      throw tooLarge('spans too many cells, from A1 to the last row and column that have a value');
    gapsByPart.set(name.slice(name.lastIndexOf('/') + 1), gapsIn(xml));
    // The reader would turn errors such as #REF! into empty cells. As text, they get reported.
    parts[name] = Buffer.from(filled.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g, '$1str'), 'latin1');
  }

  // Stored and not compressed, so that the reader sees only what was measured.
  const archive = zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
  const sheets = await readXlsx(archive, {
    trim: false,
    parseNumber: (text) => (/^-?\d+$/.test(text) ? text : String(Number(text))),
  });
  const entries = entriesOf(parts);
  return sheets.map(({ sheet, data }, at) => ({
    name: sheet,
    isHidden: entries[at]?.isHidden ?? false,
    ...(gapsByPart.get(entries[at]?.part ?? '') ?? { uncomputedCells: [], mergedCells: [] }),
    records: data.map((row) => row.map((cell) => (cell instanceof Date ? cell.toISOString() : String(cell ?? '')))),
  }));
}

/** The reader fills the rectangle out to the furthest row and value, however little the file holds. */
function areaOf(xml: string): number {
  let [rows, columns] = [0, 1];
  // The two lookaheads keep a tag or a reference that never ends from being tried again and again.
  for (const [, letters, row] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\s(?=[^<>]*>)[^<>]*?\br\s*=\s*["']([A-Za-z]*)(?![A-Za-z])([^"'<>]*)["'][^<>]*>/g,
  )) {
    rows = Math.max(rows, Number(row));
    if (letters) columns = Math.max(columns, columnOf(letters) + 1);
  }
  return rows * (columns + CELLS_PER_ROW);
}

function textOf(part: Uint8Array | undefined): string {
  return part ? Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1') : '';
}

/** The sheets in the workbook's order: whether each is hidden, and the file name of its part. */
function entriesOf(parts: Record<string, Uint8Array>): { isHidden: boolean; part: string }[] {
  const tags = (part: string, tag: string): string[] =>
    Array.from(textOf(parts[part]).matchAll(new RegExp(`<(?:\\w+:)?${tag}\\s[^<>]*>`, 'g')), ([found]) => found);
  const attribute = (tag: string, name: string): string =>
    new RegExp(`[\\s:]${name}=["']([^"']*)`).exec(tag)?.[1] ?? '';
  const targets = new Map(
    tags('xl/_rels/workbook.xml.rels', 'Relationship').map((tag) => [attribute(tag, 'Id'), attribute(tag, 'Target')]),
  );
  return tags('xl/workbook.xml', 'sheet').map((tag) => ({
    isHidden: /hidden/i.test(attribute(tag, 'state')),
    part: targets.get(attribute(tag, 'id'))?.split('/').at(-1) ?? '',
  }));
}

function gapsIn(xml: string): Gaps {
  const placeOf = (letters: string, row: string): Place => ({ row: Number(row), column: columnOf(letters) });
  const uncomputed = /<c\s([^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v\s*\/>|<v><\/v>)?<\/c>/g;
  return {
    uncomputedCells: Array.from(xml.matchAll(uncomputed)).flatMap(([, attributes]) => {
      const [, letters, row] = /\br="([A-Z]+)(\d+)"/.exec(attributes) ?? [];
      return letters && !attributes.includes('t="str"') ? [placeOf(letters, row)] : [];
    }),
    mergedCells: Array.from(xml.matchAll(/<mergeCell ref="([A-Z]+)(\d+):/g), ([, letters, row]) =>
      placeOf(letters, row),
    ),
  };
}

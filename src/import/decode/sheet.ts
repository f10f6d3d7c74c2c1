/** The first stage of an import: from bytes of any usual kind to rows of clean cells. */
import { normalise } from '../../formats/text/normalise.ts';
import { OutOfMemory } from '../../solver/memory.ts';
import { type FileNotes, Notes, type Source } from '../notes.ts';
import { type Cells, type Separator, splitCells } from './delimited.ts';

export interface Row {
  readonly number: number;
  /** Without empty cells at the end. */
  readonly cells: readonly string[];
}

export interface Sheet {
  readonly source: Source;
  /** Without empty rows. */
  readonly rows: readonly Row[];
  /** `xlsx` for a workbook, which has a sheet's name and no separator. */
  readonly encoding: string;
  readonly separator?: Separator;
  readonly name?: string;
  /** What was tidied on the way. */
  readonly notes: Notes;
  /** About how much of the heap it holds. */
  readonly heldBytes: number;
}

/** What a byte of a file comes to while it is decoded. */
export const MEMORY_PER_BYTE = 16;

const HELD_BYTES = {
  /** A row that is not empty, or a column, since a sheet can be turned. */
  line: 104,
  /** Any cell before the end of its row. */
  cell: 8,
  /** On top, for a cell that is neither empty nor the same as the one above. */
  text: 24,
};
/** The rest of the memory is for the other files, and for reading them. */
const SHARE_OF_A_SHEET = 1 / 3;

const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;
const MAY_NEED_TIDYING = /^ | $|[^ -~]/;

export function sheetOfText(
  source: Source,
  { text, encoding }: { text: string; encoding: string },
  separator: Separator,
  memoryBytes: number,
): Sheet {
  const rows = new Rows(source, memoryBytes);
  splitCells(text, separator, rows.notes, rows);
  return { ...rows.finish(), encoding, separator };
}

export function sheetOfRecords(source: Source, name: string, records: readonly string[][], memoryBytes: number): Sheet {
  const rows = new Rows(source, memoryBytes);
  for (const record of records) {
    for (const cell of record) rows.add(cell);
    rows.endRow();
  }
  return { ...rows.finish(), encoding: 'xlsx', name };
}

/** Empty rows, and the empty cells at the end of a row, are only counted. */
class Rows implements Cells {
  readonly notes: FileNotes;
  readonly #all = new Notes();
  readonly #mostBytes: number;
  readonly #rows: Row[] = [];
  /** The row so far is the start of this. It is copied, since an array that has grown has room to spare. */
  readonly #cells: string[] = [];
  #length = 0;
  #above: readonly string[] = [];
  #number = 1;
  #column = 0;
  #heldBytes = 0;

  constructor(source: Source, memoryBytes: number) {
    this.notes = this.#all.about(source);
    this.#mostBytes = memoryBytes * SHARE_OF_A_SHEET;
  }

  add(raw: string): void {
    const column = this.#column++;
    // One string for a run of equal cells is hashed once, however often it is looked up.
    const isAsAbove = column < this.#above.length && raw === this.#above[column];
    const text = isAsAbove ? this.#above[column] : this.#tidied(raw, column);
    if (text === '') return;
    const lines = Number(this.#length === 0) + Math.max(0, column + 1 - this.#cells.length);
    this.#heldBytes +=
      lines * HELD_BYTES.line + (column + 1 - this.#length) * HELD_BYTES.cell + (isAsAbove ? 0 : HELD_BYTES.text);
    if (this.#heldBytes > this.#mostBytes) throw new OutOfMemory('A file with that many cells');
    while (this.#length < column) this.#cells[this.#length++] = '';
    this.#cells[this.#length++] = text;
  }

  endRow(): void {
    if (this.#length > 0) {
      this.#above = this.#cells.slice(0, this.#length);
      this.#rows.push({ number: this.#number, cells: this.#above });
    }
    this.#number++;
    this.#column = 0;
    this.#length = 0;
  }

  finish(): Pick<Sheet, 'source' | 'rows' | 'notes' | 'heldBytes'> {
    if (this.#rows.length === 0) this.notes.refuse({}, 'The file is empty.');
    return { source: this.notes.source, rows: this.#rows, notes: this.#all, heldBytes: this.#heldBytes };
  }

  #tidied(raw: string, column: number): string {
    if (raw === '' || !MAY_NEED_TIDYING.test(raw)) return raw;
    const text = normalise(raw.replace(INVISIBLE, '').trim(), 'NFC');
    if (text === raw) return raw;
    if (text !== '')
      this.notes.warn(
        'stray-characters',
        { row: this.#number, column },
        'Spaces or invisible differences were tidied.',
      );
    return text;
  }
}

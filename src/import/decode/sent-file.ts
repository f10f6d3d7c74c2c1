import type { Upload } from '../../formats/form.ts';
import { remembered } from '../../solver/arrays.ts';
import { OutOfMemory } from '../../solver/memory.ts';
import { Notes, type Source } from '../notes.ts';
import type { Separator } from './delimited.ts';
import { decodeText, type Text } from './encodings.ts';
import { MEMORY_PER_BYTE, type Sheet, sheetOfRecords, sheetOfText } from './sheet.ts';
import { isWorkbook, readWorkbook, type Tab } from './workbook.ts';

/** An upload, which can be decoded in several ways. Each is done once, however many readings are tried. */
export class SentFile {
  readonly source: Source;
  readonly bytes: Buffer;
  /** For a workbook. */
  readonly tabs: readonly Tab[] | undefined;
  readonly #memoryBytes: number;
  readonly #texts = new Map<string | undefined, Text>();
  readonly #sheets = new Map<string, Sheet>();

  private constructor(source: Source, bytes: Buffer, tabs: readonly Tab[] | undefined, memoryBytes: number) {
    this.source = source;
    this.bytes = bytes;
    this.tabs = tabs;
    this.#memoryBytes = memoryBytes;
  }

  static async open(field: string, { name, bytes }: Upload, memoryBytes: number): Promise<SentFile> {
    if (bytes.length * MEMORY_PER_BYTE > memoryBytes) throw new OutOfMemory('A file of that size');
    const source = { field, name };
    const notes = new Notes().about(source);
    if (bytes.toString('hex', 0, 4) === 'd0cf11e0')
      notes.refuse({}, 'This is an old XLS workbook, or one with a password. Save it as XLSX or CSV.');
    return new SentFile(
      source,
      bytes,
      isWorkbook(bytes) ? await readWorkbook(bytes, memoryBytes, notes) : undefined,
      memoryBytes,
    );
  }

  /** `encoding` is for a file that is not Unicode. */
  text(encoding: string | undefined): Text {
    return remembered(this.#texts, encoding, () => decodeText(this.bytes, encoding, new Notes().about(this.source)));
  }

  sheetOfText(encoding: string | undefined, separator: Separator): Sheet {
    return remembered(this.#sheets, `${encoding} ${separator}`, () =>
      sheetOfText(this.source, this.text(encoding), separator, this.#memoryBytes),
    );
  }

  sheetOfTab(tab: Tab): Sheet {
    return remembered(this.#sheets, tab.name, () => {
      const sheet = sheetOfRecords(this.source, tab.name, tab.records, this.#memoryBytes);
      const notes = sheet.notes.about(this.source);
      for (const place of tab.mergedCells)
        notes.warn(
          'merged-cells',
          place,
          'Only the first of these merged cells has their value. The others were read as empty.',
        );
      for (const place of tab.uncomputedCells)
        notes.fault(
          place,
          'This formula was saved without its value. Open the workbook in a spreadsheet and save it again.',
        );
      sheet.notes.faults.throwIfAny();
      return sheet;
    });
  }
}

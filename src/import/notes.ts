/** What an import has to tell the user: what it mended, and what it will not guess. */

import { letterOf } from '../formats/column-letters.ts';
import { Faults, type Message, type Refusal, reworded, type Words } from '../formats/problem.ts';
import { counted, quoted } from '../formats/text/wording.ts';
import { remembered } from '../solver/arrays.ts';

/** Rows count from 1 and columns from 0. */
export interface Place {
  readonly row?: number;
  readonly column?: number;
}

/** A cell that names an agent. */
export interface Mention extends Place {
  readonly text: string;
}

/** Which file: its form field, and its own name if it has one. */
export interface Source {
  readonly field: string;
  readonly name: string;
  /** If it is read turned: by column of the turned table, the number of that row in the file. */
  readonly turnedRows?: readonly number[];
}

/** `check` may have lost or changed a person, a choice or a seat. `note` cannot have. */
export type Weight = 'note' | 'check';

export interface FileWarning extends Words {
  code: string;
  weight: Weight;
  file: string;
  rows: number[];
}

/** Any other code is a `check`. So is a row or column that was ignored and looks like data. */
const NOTES: ReadonlySet<string> = new Set([
  'ignored-column',
  'ignored-row',
  'no-reply',
  'read-as-empty',
  'reordered-columns',
  'respelt-id',
  'split-cell',
  'stray-characters',
]);

const MOST_EXAMPLES = 3;
const MOST_ROWS = 1000;

/** All that is said of one file under one code. */
class Group {
  readonly #file: FileNotes;
  readonly #code: string;
  readonly #examples: Record<Weight, Words[]> = { check: [], note: [] };
  readonly #rows = new Set<number>();
  #count = 0;

  constructor(file: FileNotes, code: string) {
    this.#file = file;
    this.#code = code;
  }

  add(place: Place, message: Message, weight: Weight = NOTES.has(this.#code) ? 'note' : 'check'): void {
    this.#count++;
    if (this.#examples[weight].length < MOST_EXAMPLES)
      this.#examples[weight].push(reworded(message, (text) => at(place, text)));
    this.concern(place);
  }

  concern({ row }: Place): void {
    if (row !== undefined && this.#rows.size < MOST_ROWS) this.#rows.add(row);
  }

  warning(): FileWarning {
    const { check, note } = this.#examples;
    const examples = [...check, ...note].slice(0, MOST_EXAMPLES);
    const others = this.#count - examples.length;
    const more = others > 0 ? ` And ${counted(others, 'other')} like these.` : '';
    const settings = examples.flatMap((each) => each.settings ?? []);
    return {
      code: this.#code,
      weight: check.length > 0 ? 'check' : 'note',
      ...this.#file.titled({
        detail: examples.map(({ detail }) => detail).join(' ') + more,
        plain: examples.map(({ detail, plain = detail }) => plain).join(' ') + more,
        ...(settings.length > 0 && { settings }),
      }),
      file: this.#file.field,
      rows: [...this.#rows].sort((a, b) => a - b),
    };
  }
}

export class Notes {
  readonly faults = new Faults('unreadable-file');
  readonly #groups = new Map<string, Group>();

  about(source: Source): FileNotes {
    return new FileNotes(this, source);
  }

  groupOf(file: FileNotes, code: string): Group {
    return remembered(this.#groups, `${file.field} ${code}`, () => new Group(file, code));
  }

  /** One for each file and kind. */
  warnings(): FileWarning[] {
    return Array.from(this.#groups.values(), (group) => group.warning());
  }
}

/** Places are those of the table as it is read. What is said names them as they are in the file. */
export class FileNotes {
  readonly source: Source;
  readonly field: string;
  /** What the table's rows and columns are in the file. */
  readonly words: { readonly row: string; readonly column: string };
  readonly #all: Notes;
  readonly #groups = new Map<string, Group>();

  constructor(all: Notes, source: Source) {
    this.source = source;
    this.#all = all;
    this.field = source.field;
    this.words = source.turnedRows ? { row: 'column', column: 'row' } : { row: 'row', column: 'column' };
  }

  /** After the name of the file. People are not told its form field. */
  titled(message: Message, place: Place = {}): Words {
    const { field, name } = this.source;
    const titleFor = (isPlain: boolean): string =>
      name && name !== field ? `File ${quoted(name)}${isPlain ? '' : ` (${field})`}` : `File ${field}`;
    return reworded(message, (text, isPlain) => `${titleFor(isPlain)}: ${at(this.#inFile(place), text)}`);
  }

  /** `weight` is for a case that differs from the others of its code. */
  warn(code: string, place: Place, text: Message, weight?: Weight): void {
    this.#groupOf(code).add(this.#inFile(place), text, weight);
  }

  /** One sentence about many places. */
  warnOfAll(code: string, places: readonly Place[], text: string): void {
    this.warn(code, {}, text);
    const group = this.#groupOf(code);
    for (const place of places) group.concern(this.#inFile(place));
  }

  /** Such as "row 3", or "column C" if the table is turned. */
  nameOfRow(row: number | undefined): string {
    return nameOf(this.#inFile({ row }));
  }

  #groupOf(code: string): Group {
    return remembered(this.#groups, code, () => this.#all.groupOf(this, code));
  }

  #inFile(place: Place): Place {
    const { turnedRows } = this.source;
    if (!turnedRows) return place;
    const { row, column } = place;
    return {
      row: column === undefined ? undefined : turnedRows[column],
      column: row === undefined ? undefined : row - 1,
    };
  }

  /** Reading goes on, to find the other faults. */
  fault(place: Place, text: Message): void {
    this.#all.faults.add(`/${this.field}`, this.titled(text, place));
  }

  throwIfAny(): void {
    this.#all.faults.throwIfAny();
  }

  /** For a fault past which nothing can be read. */
  refuse(place: Place, text: Message): never {
    throw this.refusal(place, text);
  }

  refusal(place: Place, text: Message): Refusal {
    this.fault(place, text);
    return this.#all.faults.refusal();
  }
}

function nameOf({ row, column }: Place): string {
  const parts = [row === undefined ? '' : `row ${row}`, column === undefined ? '' : `column ${letterOf(column)}`];
  return parts.filter(Boolean).join(', ');
}

function at(place: Place, text: string): string {
  const name = nameOf(place);
  return name ? `In ${name}: ${text}` : text;
}

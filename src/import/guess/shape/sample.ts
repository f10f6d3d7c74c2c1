/** The part of a sheet that guesses go by, and what its columns hold under one choice of header. */

import { letterOf } from '../../../formats/column-letters.ts';
import { quoted, shortened } from '../../../formats/text/wording.ts';
import { remembered } from '../../../solver/arrays.ts';
import type { Row, Sheet } from '../../decode/sheet.ts';
import { kept } from '../../kept.ts';
import { type RowRoles, splitterOf } from '../../reading.ts';
import { Table, turnedSheet } from '../../table.ts';
import { isFigure, stepIn } from '../../text/numbers.ts';
import { ordinalIn } from '../../text/ordinals.ts';
import { fold, isTimestamp, meansNothing } from '../../text/spelling.ts';
import { type Label, labelOf } from '../labels.ts';
import { inOneHeader } from './header-labels.ts';
import { namesElsewhere, TOP_ROWS } from './names-elsewhere.ts';

const FOOT_ROWS = 4;
const SIZE = { cells: 4000, leastRows: 12, mostRows: 120 };
const ROWS_FOR_REPEATS = { first: 2000, most: 20_000 };
const TEXTS_TESTED = 24;

export type Kind = 'number' | 'time' | 'address' | 'text';

export function kindOf(text: string): Kind {
  if (isTimestamp(text)) return 'time';
  return isFigure(text) ? 'number' : /^\S+@\S/.test(text) ? 'address' : 'text';
}

/** The first and last rows, some from all the way down, and one for each column that those leave empty. A small sheet is its own. */
function sampleOf(sheet: Sheet): Sheet {
  return kept(sheet, 'sample', () => {
    const { rows } = sheet;
    const width = rows.slice(0, TOP_ROWS).reduce((most, { cells }) => Math.max(most, cells.length), 1);
    const half = Math.min(SIZE.mostRows, Math.max(SIZE.leastRows, SIZE.cells / width)) / 2;
    if (rows.length <= TOP_ROWS + 2 * half) return sheet;
    const stride = Math.ceil(rows.length / half);
    const isSeen: boolean[] = [];
    const taken = rows.filter(({ cells }, at) => {
      let isNeeded = at < TOP_ROWS + half || at % stride === 0 || at >= rows.length - FOOT_ROWS;
      for (let column = 0; at >= TOP_ROWS && column < cells.length; column++)
        if (!isSeen[column] && cells[column]) isNeeded = isSeen[column] = true;
      return isNeeded;
    });
    return { ...sheet, rows: taken };
  });
}

/** A sheet, and what the samples of the other files say, before their own shapes are known. */
export class Evidence {
  readonly sheet: Sheet;
  readonly #others: readonly Sheet[];
  readonly #labels = new Map<string, Label>();
  readonly #keys = new Map<string, string>();
  readonly #kinds = new Map<string, Kind | 'ordinal'>();
  #known: ReadonlySet<string> | undefined;

  /** Every trial of an option shares one. */
  static of(sheet: Sheet, others: readonly Sheet[]): Evidence {
    const made = kept<Evidence[]>(sheet, 'evidence', () => []);
    const isSame = (each: Evidence): boolean =>
      each.#others.length === others.length && others.every((other) => each.#others.includes(other));
    return made.find(isSame) ?? made[made.push(new Evidence(sheet, others)) - 1];
  }

  private constructor(sheet: Sheet, others: readonly Sheet[]) {
    this.sheet = sheet;
    this.#others = others;
  }

  get isAlone(): boolean {
    return this.#others.length === 0;
  }

  upright(isTurned = false): Sheet {
    return isTurned ? turnedSheet(this.sheet) : this.sheet;
  }

  frame(rows: RowRoles): Frame {
    return kept(this, JSON.stringify(rows), () => new Frame(this, rows));
  }

  label(text: string): Label {
    return remembered(this.#labels, text, () => labelOf(text));
  }

  kindOf(text: string): Kind | 'ordinal' {
    return remembered(this.#kinds, text, () => (ordinalIn(text) === undefined ? kindOf(text) : 'ordinal'));
  }

  /** Equal for spellings of one name, and empty for a word for nothing, unless somebody is called so. */
  readonly keyOf = (text: string): string =>
    remembered(this.#keys, text, () => (meansNothing(text) && !this.knows(fold(text)) ? '' : fold(text)));

  /** Whether another file has the name. */
  readonly knows = (key: string): boolean => {
    this.#known ??= namesElsewhere(
      sampleOf(this.sheet).rows,
      this.#others.map((other) => sampleOf(other).rows),
      (text) => this.label(text),
    );
    return this.#known.has(key);
  };
}

/** The sample, parted into titles, header and data. */
export class Frame {
  readonly evidence: Evidence;
  readonly rows: RowRoles;
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly #byIndex: Column[] = [];

  constructor(evidence: Evidence, rows: RowRoles) {
    const whole = evidence.upright(rows.isTurned);
    const top = whole.rows.findIndex(({ number }) => number >= rows.top);
    const sample = sampleOf(top < TOP_ROWS ? whole : { ...whole, rows: whole.rows.slice(top) });
    this.evidence = evidence;
    this.rows = rows;
    this.table = Table.of(sample, { ...rows, isTurned: false });
    const labels = inOneHeader(this.table.columns.map((index) => evidence.label(this.table.label(index))));
    this.columns = this.table.columns.map((index, at) => {
      const cells = this.table.body.map((row) => row.cells[index] ?? '');
      this.#byIndex[index] = new Column(index, labels[at], cells, evidence);
      return this.#byIndex[index];
    });
  }

  get hasHeader(): boolean {
    return this.rows.headerRows > 0;
  }

  column(index: number): Column {
    return this.#byIndex[index] ?? new Column(index, labelOf(''), [], this.evidence);
  }

  /** How well these columns tell the rows of the sample apart. */
  repeatsIn(columns: readonly Column[]): Repeats {
    return kept(this, `repeats ${columns}`, () => repeatsOf(this.table.body, columns));
  }

  /** Whether ids repeat does not show in a few rows of a long, shuffled table. */
  repeatsOfIds(ids: readonly Column[]): Repeats {
    if (ids.length === 0) return { repeated: 0, missing: 0 };
    const [inSample, { rows }] = [this.repeatsIn(ids), this.evidence.upright(this.rows.isTurned)];
    if (inSample.repeated > 0.1 || rows === this.table.sheet.rows) return inSample;
    const repeatedIn = (count: number): number => repeatsOf(rows.slice(TOP_ROWS, count), ids).repeated;
    const repeated = kept(rows, `repeats ${ids}`, () => {
      // In a shuffled table the share grows with the rows that are looked at.
      const { first, most } = ROWS_FOR_REPEATS;
      const atFirst = repeatedIn(first);
      return (atFirst * rows.length) / first > 0.05 ? repeatedIn(most) : atFirst;
    });
    return { ...inSample, repeated: Math.max(inSample.repeated, repeated) };
  }
}

/** Shares of the rows. */
export interface Repeats {
  readonly repeated: number;
  readonly missing: number;
}

export function idIn({ cells }: Row, columns: readonly Column[]): string {
  return columns.length === 1
    ? (cells[columns[0].index] ?? '')
    : columns.flatMap(({ index }) => cells[index] || []).join(' ');
}

function repeatsOf(rows: readonly Row[], columns: readonly Column[]): Repeats {
  const ids = rows.map((row) => idIn(row, columns)).filter(Boolean);
  return {
    repeated: (ids.length - new Set(ids).size) / (rows.length + 1),
    missing: (rows.length - ids.length) / (rows.length + 1),
  };
}

export class Column {
  readonly index: number;
  readonly label: Label;
  /** By row of data, as written and as keys. */
  readonly cells: readonly string[];
  readonly keys: readonly string[];
  readonly counts = new Map<string, number>();
  readonly filled: number;
  readonly kind: Kind;
  /** Whether it numbers the rows, perhaps with gaps. */
  readonly isSerial: boolean;
  /** Whether it has whole numbers of one length, too long to be ranks. */
  readonly isCode: boolean;
  /** The shares of its cells that stand for numbers, are ordinals, come again in it, and are in another file. */
  readonly numeric: number;
  readonly ordinal: number;
  readonly recurring: number;
  readonly known: number;
  readonly #tested: [text: string, key: string][] = [];

  constructor(index: number, label: Label, cells: readonly string[], evidence: Evidence) {
    this.index = index;
    this.label = label;
    this.cells = cells;
    // An agent can be called Nan or NA.
    this.keys = cells.map((cell) => cell && (evidence.keyOf(cell) || (index === 0 ? fold(cell) : '')));
    this.keys.forEach((key, row) => {
      const count = this.counts.get(key) ?? 0;
      if (key) this.counts.set(key, count + 1);
      if (key && count === 0 && this.#tested.length < TEXTS_TESTED) this.#tested.push([cells[row], key]);
    });
    this.filled = this.keys.filter(Boolean).length;
    const kinds = ['time', 'number', 'address'] as const;
    this.kind = kinds.find((kind) => this.share((text) => evidence.kindOf(text) === kind) > 0.5) ?? 'text';
    this.numeric = this.share(
      (text) => ['number', 'ordinal'].includes(evidence.kindOf(text)) || stepIn(text) !== undefined,
    );
    this.ordinal = this.share((text) => evidence.kindOf(text) === 'ordinal');
    this.isSerial =
      cells.length > 0 &&
      cells.every(
        (cell, at) => /^\d+$/.test(cell) && (at > 0 ? Number(cell) > Number(cells[at - 1]) : Number(cell) <= 1),
      );
    const digits = this.#tested[0]?.[1].length;
    this.isCode =
      digits > Math.max(3, String(evidence.sheet.rows.length).length) &&
      this.keys.every((key) => !key || (key.length === digits && /^[\d +]+$/.test(key)));
    this.recurring = this.shareOfKeys((_, count) => count > 1);
    this.known = evidence.isAlone ? 0 : this.shareOfKeys(evidence.knows);
  }

  /** About what share of its cells pass a test. */
  share(test: (text: string) => boolean): number {
    let [passed, all] = [0, 0];
    for (const [text, key] of this.#tested) {
      const count = this.counts.get(key) ?? 0;
      all += count;
      if (test(text)) passed += count;
    }
    return passed / Math.max(1, all);
  }

  shareOfKeys(test: (key: string, count: number) => boolean): number {
    let passed = 0;
    for (const [key, count] of this.counts) if (test(key, count)) passed += count;
    return passed / Math.max(1, this.filled);
  }

  /** Whether some cell has several parts, by a value of the field `Split`. */
  hasParts(split: string): boolean {
    const splitter = splitterOf(split);
    return this.cells.some((cell) => cell[0] !== '(' && splitter.test(cell));
  }

  /** For a question: the label, or else the letter and what the column starts with. */
  get title(): string {
    const start = this.#tested.slice(0, 3).map(([text]) => shortened(text, 20));
    return this.label.text ? quoted(this.label.text) : `column ${letterOf(this.index)} (${start.join(', ')})`;
  }

  /** So that a list of columns can be a key. */
  toString(): string {
    return String(this.index);
  }
}

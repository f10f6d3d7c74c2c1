import { IntList, NONE } from '../../solver/arrays.ts';
import { type Decimal, parseDecimal } from '../decimal.ts';
import type { Packer } from './packer.ts';
import { readNumber } from './read.ts';
import { CLOSE_OBJECT, OPEN_OBJECT, type Scanner, startsNumber } from './scanner.ts';
import { isValidId, type Symbols } from './symbols.ts';

/** `{row: {column: number}}`, with every key as a symbol and the rows' cells end to end. */
export interface NumberTable {
  readonly symbols: Symbols;
  readonly rows: Int32Array;
  /** Row i has the cells from `start[i]` up to `start[i + 1]`. */
  readonly start: Int32Array;
  readonly columns: Int32Array;
  /** Reads a cell's number exactly, and only on demand: most weights are on pairs that no stable matching has. */
  decimalAt(cell: number): Decimal;
}

export class NumberPacker implements Packer<NumberTable> {
  protected readonly least: number = -Infinity;
  readonly #scanner: Scanner;
  readonly #rows = new IntList();
  readonly #start = new IntList();
  readonly #columns = new IntList();
  readonly #positions = new IntList();
  readonly #seenInRow = new IntList();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#start.push(0);
  }

  take(row: number): boolean {
    if (this.#scanner.peek() === OPEN_OBJECT && this.#takeCells()) {
      this.#rows.push(row);
      this.#start.push(this.#columns.length);
      return true;
    }
    this.#columns.length = this.#start.values[this.#rows.length];
    this.#positions.length = this.#columns.length;
    return false;
  }

  finish(): NumberTable {
    const scanner = this.#scanner;
    const positions = this.#positions.view();
    const decimalAt = (cell: number): Decimal => decimalFrom(scanner, positions[cell]);
    return {
      symbols: scanner.symbols,
      rows: this.#rows.view(),
      start: this.#start.view(),
      columns: this.#columns.view(),
      decimalAt,
    };
  }

  #takeCells(): boolean {
    const scanner = this.#scanner;
    const row = scanner.position;
    for (let more = scanner.open(CLOSE_OBJECT); more; more = scanner.more(CLOSE_OBJECT)) {
      const column = scanner.key();
      scanner.markKey(column, this.#seenInRow, row);
      const position = isValidId(scanner.symbols.texts[column]) ? takeNumber(scanner, this.least) : NONE;
      if (position === NONE) return false;
      this.#columns.push(column);
      this.#positions.push(position);
    }
    return true;
  }
}

export class NonNegativePacker extends NumberPacker {
  protected override readonly least = 0;
}

/** `{key: number}` with numbers from 0. */
export interface AmountTable {
  readonly symbols: Symbols;
  readonly keys: Int32Array;
  decimalAt(index: number): Decimal;
}

export class AmountPacker implements Packer<AmountTable> {
  readonly #scanner: Scanner;
  readonly #keys = new IntList();
  readonly #positions = new IntList();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  take(key: number): boolean {
    const position = takeNumber(this.#scanner, 0);
    if (position === NONE) return false;
    this.#keys.push(key);
    this.#positions.push(position);
    return true;
  }

  finish(): AmountTable {
    const [scanner, positions] = [this.#scanner, this.#positions.view()];
    return {
      symbols: scanner.symbols,
      keys: this.#keys.view(),
      decimalAt: (index) => decimalFrom(scanner, positions[index]),
    };
  }
}

/** `{key: integer}` with integers from 0. */
export interface CountTable {
  readonly symbols: Symbols;
  readonly keys: readonly number[];
  readonly counts: readonly number[];
}

export class CountPacker implements Packer<CountTable> {
  readonly #scanner: Scanner;
  readonly #keys: number[] = [];
  readonly #counts: number[] = [];

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  take(key: number): boolean {
    const count = startsNumber(this.#scanner.peek()) ? readNumber(this.#scanner, true) : Number.NaN;
    if (!Number.isInteger(count) || count < 0) return false;
    this.#keys.push(key);
    this.#counts.push(count);
    return true;
  }

  finish(): CountTable {
    return { symbols: this.#scanner.symbols, keys: this.#keys, counts: this.#counts };
  }
}

/** Where the next value starts if it is a finite number from `least`, or else NONE. */
function takeNumber(scanner: Scanner, least: number): number {
  if (!startsNumber(scanner.peek())) return NONE;
  const { position } = scanner;
  const value = readNumber(scanner, false);
  return Number.isFinite(value) && value >= least ? position : NONE;
}

function decimalFrom(scanner: Scanner, position: number): Decimal {
  scanner.position = position;
  return Number.isNaN(scanner.number())
    ? parseDecimal(scanner.textFrom(position))
    : { digits: scanner.digits, exponent: 0 - scanner.places };
}

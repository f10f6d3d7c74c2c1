import { IntList } from '../../solver/arrays.ts';
import type { Packer } from './packer.ts';
import { readNumber } from './read.ts';
import { CLOSE_ARRAY, OPEN_ARRAY, QUOTE, type Scanner, startsNumber } from './scanner.ts';
import { isValidId, type Symbols } from './symbols.ts';

/** `{owner: (id | id[])[]}`, with every id as a symbol and the lists end to end. */
export interface ListTable {
  readonly symbols: Symbols;
  readonly owners: Int32Array;
  /** List i has the entries from `start[i]` up to `start[i + 1]`. */
  readonly start: Int32Array;
  readonly entries: Int32Array;
  /** For each inner array in turn, its first entry and the entry after its last. */
  readonly ties: Int32Array;
}

const LONGEST_RUN = 2 ** 20;

export class StrictListPacker implements Packer<ListTable> {
  protected readonly allowsTies: boolean = false;
  readonly #scanner: Scanner;
  readonly #owners = new IntList();
  readonly #start = new IntList();
  readonly #entries: IntList;
  readonly #ties = new IntList();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    // Room for typical ids up front. Pages that are never written cost nothing, and growing would copy.
    this.#entries = new IntList((scanner.bytes.length - scanner.position) >> 3);
    this.#start.push(0);
  }

  take(owner: number): boolean {
    const tieCount = this.#ties.length;
    if (this.#scanner.peek() === OPEN_ARRAY && this.#takeList()) {
      this.#owners.push(owner);
      this.#start.push(this.#entries.length);
      return true;
    }
    this.#entries.length = this.#start.values[this.#owners.length];
    this.#ties.length = tieCount;
    return false;
  }

  finish(): ListTable {
    const { symbols } = this.#scanner;
    return {
      symbols,
      owners: this.#owners.view(),
      start: this.#start.view(),
      entries: this.#entries.view(),
      ties: this.#ties.view(),
    };
  }

  #takeList(): boolean {
    const scanner = this.#scanner;
    for (let more = scanner.open(CLOSE_ARRAY); more; more = scanner.more(CLOSE_ARRAY)) {
      const byte = scanner.peek();
      if (byte === QUOTE && scanner.knownStrings(this.#entries, LONGEST_RUN)) continue;
      if (!(byte === OPEN_ARRAY ? this.#takeTie() : this.#takeId())) return false;
    }
    return true;
  }

  #takeTie(): boolean {
    const scanner = this.#scanner;
    if (!this.allowsTies || !scanner.open(CLOSE_ARRAY)) return false;
    this.#ties.push(this.#entries.length);
    do {
      if (!this.#takeId()) return false;
    } while (scanner.more(CLOSE_ARRAY));
    this.#ties.push(this.#entries.length);
    return true;
  }

  #takeId(): boolean {
    const scanner = this.#scanner;
    const { symbols } = scanner;
    const byte = scanner.peek();
    if (byte === QUOTE) {
      const symbol = scanner.string();
      this.#entries.push(symbol);
      return isValidId(symbols.texts[symbol]);
    }
    const value = startsNumber(byte) ? readNumber(scanner, true) : Number.NaN;
    if (!Number.isSafeInteger(value)) return false;
    const known = symbols.texts.length;
    this.#entries.push(symbols.internInteger(value));
    if (symbols.texts.length > known) scanner.countValue();
    return true;
  }
}

export class ListPacker extends StrictListPacker {
  protected override readonly allowsTies = true;
}

/** The indices that lead from an owner's array to one of its entries: two inside a tie, and one otherwise. */
export function indicesOfEntry({ start, ties }: ListTable, list: number, entry: number): number[] {
  let index = entry - start[list];
  for (let tie = 0; tie < ties.length && ties[tie] <= entry; tie += 2) {
    if (ties[tie] < start[list]) continue;
    if (entry < ties[tie + 1]) return [index - (entry - ties[tie]), entry - ties[tie]];
    index -= ties[tie + 1] - ties[tie] - 1;
  }
  return [index];
}

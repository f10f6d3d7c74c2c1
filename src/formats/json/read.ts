/**
 * Reads a JSON body in one pass over its bytes. Unlike `JSON.parse` it refuses repeated keys and deep nesting, keeps
 * the digits of long numbers, and packs the bulk of a request (lists and weights) straight into typed arrays.
 */
import { IntList } from '../../solver/arrays.ts';
import { type Decimal, parseDecimal } from '../decimal.ts';
import { MOST_FAULTS, Refusal } from '../problem.ts';
import { detectUnicode, firstInvalidLine, toUtf8 } from '../text/unicode.ts';
import { type Guide, guideForItems, guideForMember, KIND, NOTHING } from './guide.ts';
import type { Packer } from './packer.ts';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE, Scanner, startsNumber } from './scanner.ts';
import { skipRest } from './skip.ts';
import { surveyValues } from './survey.ts';
import { isValidId } from './symbols.ts';

/** What a value or a distinct string is taken to cost on the heap, with room for the work that follows. */
const BYTES_PER_VALUE = 128;
const MOST_VALUES = 2 ** 23;
/** Until this many values are sure to be refused, all is built. */
const MISFITS_KEPT = 10_000;

const TABLE = Symbol('table');

/**
 * An object whose members went into a table. Any member that the packer would not take stays an ordinary property,
 * where the schema finds and reports it: the schema remains the judge of what is wrong.
 */
export interface Packed<Table> {
  readonly [TABLE]: Table;
}

export function unpack<Table>(packed: Packed<Table>): Table {
  if (Object.keys(packed).length > 0) throw new Error('The schema accepted a member that its packer refused.');
  return packed[TABLE];
}

export function readJson(body: Uint8Array, guide: Guide, memoryBytes: number): unknown {
  const bytes = toUtf8(body);
  if (!bytes) {
    const { encoding } = detectUnicode(body);
    const place = encoding === 'utf-8' ? `Line ${firstInvalidLine(body)} of the body` : 'The body';
    throw new Refusal('malformed-body', `${place} is not valid ${encoding.toUpperCase()} text. Save it as UTF-8.`);
  }
  const mostValues = Math.min(Math.floor(memoryBytes / BYTES_PER_VALUE), MOST_VALUES);
  const scanner = new Scanner(bytes, mostValues, () => surveyValues(bytes, guide, mostValues));
  const value = new Reader(scanner).value(guide);
  scanner.finish();
  return value;
}

/** The literals, by object and key, of the numbers that a double may have rounded. */
const longNumbers = new WeakMap<object, Map<string, string>>();

/** The number `holder[key]` as it was written. */
export function decimalAt<Key extends string>(holder: { readonly [K in Key]?: number }, key: Key): Decimal {
  return parseDecimal(longNumbers.get(holder)?.get(key) ?? String(holder[key]));
}

/** Where an integer is wanted, a fraction too small for a double comes out as NaN and not as a whole number. */
export function readNumber(scanner: Scanner, wantsInteger: boolean): number {
  const start = scanner.position;
  const short = scanner.number();
  if (!Number.isNaN(short)) return short;
  const literal = scanner.textFrom(start);
  const value = Number(literal);
  return wantsInteger && Number.isInteger(value) && parseDecimal(literal).exponent < 0 ? Number.NaN : value;
}

function kindAt(byte: number): number {
  if (byte === QUOTE) return KIND.string;
  if (startsNumber(byte)) return KIND.number;
  if (byte === OPEN_ARRAY) return KIND.array;
  return byte === OPEN_OBJECT ? KIND.object : KIND.boolean;
}

/** Builds values, but of what the schema is sure to refuse only enough for it to say why. */
class Reader {
  readonly #scanner: Scanner;
  /** The values so far that the schema is sure to refuse. */
  #misfits = 0;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  value(expected: Guide): unknown {
    const scanner = this.#scanner;
    scanner.countValue();
    const kind = kindAt(scanner.peek());
    const guide = expected.kinds & kind ? expected : NOTHING;
    if (guide === NOTHING) this.#misfits++;
    if (kind === KIND.string) return scanner.symbols.texts[scanner.string()];
    if (kind === KIND.number) return readNumber(scanner, guide.wantsInteger);
    if (kind === KIND.boolean) return scanner.word();
    scanner.assertDepth(scanner.path.length);
    if (kind === KIND.array) return this.#array(guide);
    return guide.packer ? this.#packed(guide, new guide.packer(scanner)) : this.#object(guide);
  }

  /** Whether an array or an object with that many faulty parts has shown all that a refusal could list. */
  #hasShownEnough(guide: Guide, faulty: number): boolean {
    return this.#misfits > MISFITS_KEPT && faulty >= (guide === NOTHING ? 1 : MOST_FAULTS);
  }

  #skipRest(close: number): number {
    return skipRest(this.#scanner, close, this.#scanner.path.length + 1);
  }

  #array(guide: Guide): unknown[] {
    const scanner = this.#scanner;
    const items: unknown[] = [];
    let faulty = 0;
    for (let more = scanner.open(CLOSE_ARRAY); more; more = scanner.more(CLOSE_ARRAY)) {
      if (this.#hasShownEnough(guide, faulty)) {
        const skipped = this.#skipRest(CLOSE_ARRAY);
        // A message may give the length. One item at the far end makes the array sparse, so that it costs nothing.
        items[items.length + skipped - 1] = items[items.length - 1];
        break;
      }
      const before = this.#misfits;
      scanner.path.push(items.length);
      items.push(this.value(guideForItems(guide)));
      scanner.path.pop();
      if (this.#misfits > before) faulty++;
    }
    return items;
  }

  #object(guide: Guide): object {
    const scanner = this.#scanner;
    const object: Record<string, unknown> = {};
    this.#forEachMember(guide, (symbol) => {
      const key = scanner.symbols.propertyName(symbol);
      if (Object.hasOwn(object, key)) throw scanner.repeatedKey(symbol);
      this.#member(guide, object, key);
    });
    return object;
  }

  #packed(guide: Guide, packer: Packer): Packed<unknown> {
    const scanner = this.#scanner;
    const leftOver: Record<string, unknown> = {};
    const seen = new IntList();
    this.#forEachMember(guide, (symbol) => {
      const key = scanner.symbols.texts[symbol];
      scanner.markKey(symbol, seen, 1);
      const start = scanner.position;
      scanner.path.push(key);
      const taken = isValidId(key) && packer.take(symbol);
      scanner.path.pop();
      if (taken) return;
      scanner.position = start;
      this.#member(guide, leftOver, scanner.symbols.propertyName(symbol));
      this.#misfits++;
    });
    return Object.assign(leftOver, { [TABLE]: packer.finish() });
  }

  /** `takeValue` gets each key, as a symbol. */
  #forEachMember(guide: Guide, takeValue: (key: number) => void): void {
    const scanner = this.#scanner;
    let faulty = 0;
    for (let more = scanner.open(CLOSE_OBJECT); more; more = scanner.more(CLOSE_OBJECT)) {
      if (this.#hasShownEnough(guide, faulty)) {
        this.#skipRest(CLOSE_OBJECT);
        break;
      }
      const before = this.#misfits;
      takeValue(scanner.key());
      if (this.#misfits > before) faulty++;
    }
  }

  #member(guide: Guide, object: Record<string, unknown>, key: string): void {
    const scanner = this.#scanner;
    scanner.path.push(key);
    scanner.peek();
    const start = scanner.position;
    const value = this.value(guideForMember(guide, key));
    scanner.path.pop();

    // Plain assignment to this one key would set the prototype.
    if (key === '__proto__') Object.defineProperty(object, key, { value, enumerable: true, writable: true });
    else object[key] = value;

    const mayBeRounded = typeof value === 'number' && (scanner.position - start > 15 || Math.abs(value) < 1e-300);
    if (!mayBeRounded || (value === 0 && scanner.position - start === 1)) return;
    const literal = scanner.textFrom(start);
    if (literal !== String(value)) longNumbers.set(object, (longNumbers.get(object) ?? new Map()).set(key, literal));
  }
}

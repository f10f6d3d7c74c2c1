/** The measure's points for one column among those that are read with it. Above 0, it belongs. */
import { remembered } from '../../../solver/arrays.ts';
import { kept } from '../../kept.ts';
import { isMatrix, splitterOf } from '../../reading.ts';
import { type Label, levelOf, priorOf } from '../labels.ts';
import { type Candidate, isFilled, mean, sum } from './candidate.ts';
import { Column, type Frame, type Kind } from './sample.ts';

export const MOST_GRADES = 7;
export const PADDING = /^(?:0|-1|99|999)$/;
const MOST_PARTS = 12;

type Reading = 'choice' | 'applied' | 'number' | 'word';
const READINGS: Readonly<Record<Candidate['layout'], Reading>> = {
  lists: 'choice',
  long: 'applied',
  counts: 'number',
  ranks: 'number',
  scores: 'number',
  grades: 'word',
};

interface Tally {
  /** The points of the members that do not belong, and the claims of the other columns. */
  readonly inside: number;
  readonly outside: number;
  readonly cellsOutside: number;
}

/** Columns that are read as choices, or as the values of a matrix. */
export class Fellows {
  /** The share of their cells that come again in another of them, or in another file. */
  readonly recurrence: number;
  readonly kind: Kind;
  readonly #frame: Frame;
  readonly #members: ReadonlySet<Column>;
  readonly #filled: readonly Column[];
  readonly #columnsWith = new Map<string, number>();
  readonly #shared = new Map<Column, number>();
  readonly #points: Partial<Record<Reading, Map<Column, number>>> = {};
  readonly #stem: string | undefined;
  readonly #question: string | undefined;
  /** Whether the labels number at least two of them. */
  readonly #isRun: boolean;
  /** Whether another file has nearly all of their labels. */
  readonly #areKnown: boolean;
  #amiss: Map<Column, number> | undefined;

  static of(frame: Frame, columns: readonly Column[]): Fellows {
    return kept(columns, 'fellows', () => kept(frame, `fellows ${columns}`, () => new Fellows(frame, columns)));
  }

  /** The choices as they are read. The parts of a cell that is split are as if each had a column of its own. */
  static readIn({ frame, choices, split }: Candidate): Fellows {
    if (!split) return Fellows.of(frame, choices);
    const [column] = choices;
    return kept(frame, `parts ${column} ${split}`, () => {
      const rows = column.cells.map((cell) => cell.split(splitterOf(split), MOST_PARTS));
      const partsAt = (at: number): string[] => rows.map((parts) => parts[at]?.trim() ?? '');
      const parts = Array.from(
        { length: MOST_PARTS },
        (_, at) => new Column(at + 1, column.label, partsAt(at), frame.evidence),
      );
      return new Fellows(frame, parts);
    });
  }

  private constructor(frame: Frame, columns: readonly Column[]) {
    this.#frame = frame;
    this.#members = new Set(columns);
    this.#filled = columns.filter(isFilled);
    this.kind = commonest(this.#filled.map(({ kind }) => kind)) ?? 'text';
    for (const { counts } of this.#filled)
      for (const key of counts.keys()) this.#columnsWith.set(key, 1 + (this.#columnsWith.get(key) ?? 0));
    const cells = Math.max(1, sum(this.#filled.map(({ filled }) => filled)));
    this.recurrence = sum(this.#filled.map((column) => column.filled * this.#sharedBy(column))) / cells;
    this.#stem = commonest(columns.flatMap(({ label }) => label.stem ?? []));
    this.#isRun = new Set(columns.flatMap(({ label }) => (label.stem === this.#stem ? label.place : []))).size > 1;
    this.#areKnown = mean(columns.map(({ label }) => Number(this.#isKnown(label)))) > 0.7;
    this.#question = commonest(columns.map(({ label }) => label.question));
  }

  get columns(): readonly Column[] {
    return this.#filled;
  }

  /** Whether nothing in one of them comes again, although most of the others' cells do. */
  get hasStray(): boolean {
    const shares = this.#filled.map((column) => this.#sharedBy(column));
    return shares.includes(0) && shares.filter((share) => share > 0.5).length >= Math.max(2, shares.length - 1);
  }

  has(key: string): boolean {
    return this.#columnsWith.has(key);
  }

  /** Of a member, or of another column if it were one. */
  points(column: Column, layout: Candidate['layout']): number {
    const reading = READINGS[layout];
    this.#points[reading] ??= new Map();
    return remembered(this.#points[reading], column, () => {
      if (column.isSerial && column.filled > 2 && column === this.#frame.columns[0] && !this.hasAllOf(column))
        return -6;
      if (reading === 'applied') return priorOf(column.label, reading) + this.#likeness(column, true);
      const isOtherKind = isFilled(column) && (column.kind !== this.kind || column.kind === 'time');
      const likeness =
        this.#likeness(column, reading === 'choice') - (isOtherKind ? 4 * (1 - this.#sharedBy(column)) : 0);
      if (reading === 'choice') return this.#priorAsChoice(column) + likeness - 10 * this.#shareAmiss(column);
      return this.#priorAcross(column) + likeness + this.#asValues(column, reading);
    });
  }

  meanPoints(layout: Candidate['layout']): number {
    return kept(this, `mean ${READINGS[layout]}`, () => mean(this.#filled.map((each) => this.points(each, layout))));
  }

  /** How much a column that is no member belongs, from 0. */
  claim(column: Column, layout: Candidate['layout']): number {
    if (this.#members.has(column) || !(isMatrix({ layout }) || isFilled(column))) return 0;
    const points = this.points(column, isMatrix({ layout }) ? layout : 'lists');
    // Leaving out its weakest column raises the mean of any set, and must not pay.
    return Math.max(0, points + Math.min(points, 1));
  }

  tally(layout: Candidate['layout']): Tally {
    return kept(this, READINGS[layout], () => {
      const others = this.#frame.columns.filter((column) => !this.#members.has(column));
      const members = this.#members.size > 1 ? [...this.#members] : [];
      return {
        inside: sum(members.map((column) => Math.min(0, this.points(column, layout)))),
        outside: sum(others.map((column) => this.claim(column, layout))),
        cellsOutside: sum(others.map(({ filled }) => filled)),
      };
    });
  }

  /** Beside a numbered run, a label counts only if it carries the run on. */
  #priorAsChoice({ label, known, kind }: Column): number {
    // An item of a grid is no place if it is the cells under it that another file has.
    const holdsPlaces = label.meaning === 'ranked-item' && kind === 'text' && known > 0.9 && !this.#isKnown(label);
    const prior = holdsPlaces ? 1 : priorOf(label, 'choice');
    if (this.#stem === undefined || label.meaning === 'blank') return prior;
    if (label.stem === this.#stem) return label.meaning === 'numbered' && !this.#isRun ? 0 : Math.max(prior, 3);
    if (label.meaning.startsWith('nth')) return prior;
    return Math.min(prior, label.meaning === 'wish' ? 2 : 0) - 2;
  }

  /** A form's grid is one question, and another file may have the names across. */
  #priorAcross({ label }: Column): number {
    if (!this.#frame.hasHeader) return 0;
    if (this.#isKnown(label)) return Math.max(0, priorOf(label, 'across')) + 1;
    const question = label.question === this.#question ? undefined : (this.#question ?? label.question);
    // "City General - Urology" may be a whole name.
    const isGrid =
      question !== undefined && (/ .* /.test(question) || label.meaning !== 'item' || label.text.endsWith(']'));
    if (!isGrid && this.#areKnown) return Math.min(priorOf(label, 'across'), -3);
    return isGrid ? Math.min(priorOf(label, 'across'), this.#question ? -8.5 : 0) : priorOf(label, 'across');
  }

  #isKnown({ text, item = '', meaning }: Label): boolean {
    const { evidence } = this.#frame;
    return meaning !== 'nth-choice' && [text, item].some((name) => name && evidence.knows(evidence.keyOf(name)));
  }

  #asValues(column: Column, reading: Reading): number {
    if (!isFilled(column)) return 3.5;
    const isId = column.isCode && (column.known > 0.5 || this.#filled.filter(({ isCode }) => isCode).length < 3);
    if (reading === 'number') return 6 * column.numeric - 3 - (isId ? 5 : 0);
    if (column.kind !== 'text' || (column.counts.size > MOST_GRADES && column.share((word) => word.length > 1) > 0))
      return -6;
    return 4 * column.share((word) => levelOf(word) !== undefined) - (this.#columnsWith.size > 2 * MOST_GRADES ? 4 : 1);
  }

  /**
   * Choices recur from row to row, and not always in the same column, as a class or a gender does. So do the values of a
   * matrix. Few cells say little.
   */
  #likeness(column: Column, areNames: boolean): number {
    const trust = column.filled / (column.filled + 2);
    const known = areNames ? column.known : 0;
    if (this.#members.has(column) && this.#filled.length === 1)
      return 2 * trust * Math.max(known, column.recurring / 2);
    const shared = this.#sharedBy(column);
    const onlyHere = column.shareOfKeys((key, count) => count > 1 && !this.#isShared(key, column));
    const shortfall = Math.max(0, Math.max(this.recurrence, onlyHere) - shared - onlyHere / 2);
    return trust * (2 * shared - 4 * shortfall);
  }

  /** Whether the others have every value of the column. */
  hasAllOf(column: Column): boolean {
    return column.shareOfKeys((key) => (this.#columnsWith.get(key) ?? 0) > Number(this.#members.has(column))) === 1;
  }

  #isShared(key: string, column: Column): boolean {
    if ((this.#columnsWith.get(key) ?? 0) > Number(this.#members.has(column))) return true;
    // Beside names, a number that another file has is more likely its seats or ranks.
    return (column.kind !== 'number' || this.kind === 'number') && this.#frame.evidence.knows(key);
  }

  #sharedBy(column: Column): number {
    return remembered(this.#shared, column, () => column.shareOfKeys((key) => this.#isShared(key, column)));
  }

  /** Nobody chooses a place twice, and few leave a gap in a list. In a matrix both are usual. */
  #shareAmiss(column: Column): number {
    if (!this.#amiss) {
      const counts = new Map<Column, number>();
      for (const row of column.keys.keys()) {
        const seen = new Set<string>();
        this.#filled.forEach((each, at) => {
          const key = each.keys[row];
          if (!key || PADDING.test(key)) return;
          const amiss = seen.size === seen.add(key).size ? 1 : this.#filled[at - 1]?.keys[row] === '' ? 0.5 : 0;
          if (amiss > 0) counts.set(each, amiss + (counts.get(each) ?? 0));
        });
      }
      this.#amiss = counts;
    }
    return (this.#amiss.get(column) ?? 0) / (column.filled + 2);
  }
}

function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, 1 + (counts.get(value) ?? 0));
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/**
 * The matchings that keep the rules, as an integer program with a column for each *free* pair. All other pairs are as
 * they are in a *frozen* seating, so the program of a small part of a large market is small. No fixed pairs.
 */
import { appendTo, NONE, range, remembered } from '../../arrays.ts';
import { type Matching, pairsOf, SIDES, type SideName } from '../../matching/instance.ts';
import type { Expression } from '../../optimisation/programs/program.ts';
import { type Goal, isSum, type Squares, stepOf } from '../model/goals.ts';
import { termsOf } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import { Seating } from '../stability/seating.ts';
import { type ColumnSum, column, constant, minus, sum, type Term, times } from './column-sum.ts';

/** What takes the rows. Its columns are 0 or 1, but for the real ones that it may have. */
export interface Rows {
  addColumn(): number;
  addReal?(upper: number): number;
  addRow(terms: readonly Term[], upper: number, lower: number): void;
}

export class Model {
  readonly market: Market;
  readonly frozen: Seating;
  /** Ascending. Column i is 1 if `free[i]` is taken. */
  readonly free: Int32Array;
  /** For each limit that has any, its free terms, best first. */
  readonly freeTerms: Record<SideName, Map<number, number[]>> = { left: new Map(), right: new Map() };
  /** By couple that is free, a column for each entry. */
  readonly entryColumns = new Map<number, number[]>();
  readonly #rows: Rows;
  readonly #columnOf = new Map<number, number>();
  /** By closable place that nothing frozen keeps open. */
  readonly #openColumn = new Map<number, number>();
  readonly #steps = new Map<string, number[]>();

  /** Of a couple, all pairs are free or none. The seating holds no free pair. */
  constructor(rows: Rows, market: Market, free = range(market.wish.length), frozen = new Seating(market)) {
    this.#rows = rows;
    this.market = market;
    this.frozen = frozen;
    this.free = free;
    for (const pair of free) this.#columnOf.set(pair, this.addColumn());
    for (const side of SIDES) {
      const limits = market.limits[side];
      for (const pair of free)
        for (const term of termsOf(limits, pair)) appendTo(this.freeTerms[side], limits.limit[term], term);
      for (const [limit, terms] of this.freeTerms[side]) {
        terms.sort((a, b) => a - b);
        this.#limit(side, limit);
      }
    }
    for (const applicant of this.agentsOn('left')) {
      const couple = market.coupleOf[applicant];
      if (couple !== NONE) remembered(this.entryColumns, couple, () => this.#addCouple(couple));
    }
  }

  /** Those that have a free pair. */
  agentsOn(side: SideName): number[] {
    return [...this.freeTerms[side].keys()].filter((limit) => limit < this.market.instance[side].size);
  }

  taken(pair: number): ColumnSum {
    const own = this.#columnOf.get(pair);
    return own === undefined ? constant(this.frozen.isHeld[pair]) : column(own);
  }

  /** What some free terms use. */
  useOf(side: SideName, terms: readonly number[]): ColumnSum {
    const { pair, use } = this.market.limits[side];
    return { constant: 0, terms: terms.map((term) => [this.#columnOf.get(pair[term]) ?? NONE, use[term]]) };
  }

  loadOf(side: SideName, limit: number): ColumnSum {
    return { ...this.useOf(side, this.freeTerms[side].get(limit) ?? []), constant: this.frozen[side].load[limit] };
  }

  /** For a place with a minimum: whether anyone is there. */
  isOpen(place: number): ColumnSum {
    const own = this.#openColumn.get(place);
    return own === undefined
      ? constant(Number(!this.market.closable[place] || this.frozen.right.load[place] > 0))
      : column(own);
  }

  get hasReals(): boolean {
    return this.#rows.addReal !== undefined;
  }

  addColumn(): number {
    return this.#rows.addColumn();
  }

  /** A new number from 0 to `most`, or a little more. It is whole if the rows have no real columns. */
  amount(most: number): ColumnSum {
    if (this.#rows.addReal) return column(this.#rows.addReal(most));
    return sum(Array.from({ length: 32 - Math.clz32(most) }, (_, digit) => column(this.addColumn(), 2 ** digit)));
  }

  /** One column for a sum from 0 to `most`, if the rows have real ones. */
  abbreviated(linear: ColumnSum, most: number): ColumnSum {
    if (!this.#rows.addReal) return linear;
    const total = this.amount(most);
    this.require(minus(linear, total), 0, 0);
    return total;
  }

  imply(given: number, needed: number): void {
    this.require(minus(column(given), column(needed)), 0);
  }

  /** `least` ≤ the sum ≤ `most`. */
  require({ constant: value, terms }: ColumnSum, most: number, least = -Infinity): void {
    this.#rows.addRow(terms, most - value, least - value);
  }

  requireAtLeast(linear: ColumnSum, least: number): void {
    this.require(times(-1, linear), -least);
  }

  /** What the free pairs add to a goal. */
  expressionOf(goal: Goal): Expression {
    const terms = isSum(goal) ? this.#costsBy(goal.costOf) : this.#stepsOf(goal);
    return { constant: 0n, terms: terms.filter(([, coefficient]) => coefficient !== 0n) };
  }

  /** The free pairs that are taken. */
  pairsIn(values: readonly number[]): Matching {
    return this.free.filter((_, at) => values[at] === 1);
  }

  #costsBy(costOf: (pair: number, rank: number) => number | bigint): [number, bigint][] {
    const { instance, limits, couples, coupleOf } = this.market;
    const terms: [number, bigint][] = [];
    this.free.forEach((pair, at) => {
      if (coupleOf[limits.left.limit[pair]] === NONE) terms.push([at, BigInt(costOf(pair, instance.left.rank[pair]))]);
    });
    for (const [couple, columns] of this.entryColumns) {
      couples[couple].entries.forEach(({ pairs, rank }, at) => {
        const [first, second] = pairs.map((pair) => (pair === NONE ? 0n : BigInt(costOf(pair, rank))));
        terms.push([columns[at], first + second]);
      });
    }
    return terms;
  }

  /** A column for each unit of an agent's load. Each costs more than the last, so they fill in order. */
  #stepsOf(goal: Squares): [number, bigint][] {
    const { side } = goal;
    return this.agentsOn(side).flatMap((agent) => {
      const { constant: held, terms } = this.loadOf(side, agent);
      const columns = remembered(this.#steps, `${side} ${agent}`, () => {
        const most = Math.min(
          this.market.limits[side].most[agent] - held,
          terms.reduce((total, [, use]) => total + use, 0),
        );
        const units = Array.from({ length: most }, () => this.amount(1).terms[0][0]);
        this.require(minus({ constant: 0, terms }, sum(units.map((unit) => column(unit)))), 0, 0);
        return units;
      });
      return columns.map((unit, at): [number, bigint] => [unit, BigInt(stepOf(goal, agent, held + at + 1))]);
    });
  }

  #limit(side: SideName, limit: number): void {
    const { limits, minimum, closable, mustPlace } = this.market;
    const [load, most] = [this.loadOf(side, limit), limits[side].most[limit]];
    const least = (side === 'left' ? mustPlace : minimum)[limit] || -Infinity;
    if (side === 'left' || !closable[limit] || load.constant > 0) {
      this.require(load, most, least);
      return;
    }
    const open = this.addColumn();
    this.#openColumn.set(limit, open);
    this.require(minus(load, column(open, most)), 0);
    this.require(minus(column(open, least), load), 0);
    // Implied for integers, but these make the linear relaxation nearly exact.
    for (const [pair] of load.terms) this.imply(pair, open);
  }

  #addCouple(couple: number): number[] {
    const { members, entries } = this.market.couples[couple];
    const columns = entries.map(() => this.addColumn());
    this.require(sum(columns.map((entry) => column(entry))), 1);
    for (const pair of members.flatMap((member) => pairsOf(this.market.instance, 'left', member))) {
      const having = columns.filter((_, at) => entries[at].pairs.includes(pair));
      this.require(minus(sum(having.map((entry) => column(entry))), this.taken(pair)), 0, 0);
    }
    return columns;
  }
}

/**
 * Columns that say that a limit is too full for someone. As in Delorme and others (EJOR 277, 2019), a limit has a
 * column for what it holds down to each of its tiers, and binary ones that say that this fills it.
 */
import { lowerBound, remembered } from '../../arrays.ts';
import type { SideName } from '../../matching/instance.ts';
import { ALWAYS, type ColumnSum, column, constant, minus, NEVER, sum } from './column-sum.ts';
import { Counter } from './counter.ts';
import type { Model } from './model.ts';

/** A sum of up to so many pairs is written out. An applicant's are, so that a pair in two limits counts once. */
const FEW_TERMS = { left: 24, right: 6 };

const LARGEST_COUNTER = 4000;

interface Tally {
  /** The free terms and their levels, best first; by a count of them, what they use if all are taken, and the sum of those that are. */
  readonly terms: readonly number[];
  readonly levels: readonly number[];
  readonly mostUse: readonly number[];
  readonly sums: Map<number, ColumnSum>;
  /** What the frozen terms leave of the limit. */
  readonly room: number;
  counter?: Counter;
  /** The levels of the frozen terms, and by a count of them, what they use. */
  readonly frozenLevels: readonly number[];
  readonly frozenUse: readonly number[];
  /** By what a newcomer would use. */
  readonly flags: Map<number, Map<string, { count: number; amount: number; column: number }>>;
}

export class Fullness {
  readonly #model: Model;
  readonly #side: SideName;
  readonly #tallies = new Map<number, Tally>();

  constructor(model: Model, side: SideName) {
    this.#model = model;
    this.#side = side;
  }

  /** What a limit holds at this level or better. */
  heldDownTo(limit: number, level: number): ColumnSum {
    const tally = this.#tallyOf(limit);
    return { ...this.#sumOf(tally, this.#freeCount(tally, level)), constant: this.#frozenUse(tally, level) };
  }

  /** Positive only if the term does not fit beside what its limit holds at its level or better. */
  stops(term: number): ColumnSum {
    const { limit, level, use, most } = this.#model.market.limits[this.#side];
    const tally = this.#tallyOf(limit[term]);
    const amount = most[limit[term]] - use[term] + 1 - this.#frozenUse(tally, level[term]);
    const count = this.#freeCount(tally, level[term]);
    if (amount <= 0) return ALWAYS;
    if (amount > tally.mostUse[count]) return NEVER;
    if (this.#isCounted(tally)) return this.#atLeast(tally, count, amount);
    if (amount === 1) return this.#sumOf(tally, count);
    const flags = remembered(tally.flags, use[term], () => new Map());
    const flag = remembered(flags, `${count} ${amount}`, () => {
      const [[added]] = this.reaches(this.#sumOf(tally, count), amount).terms;
      return { count, amount, column: added };
    });
    return column(flag.column);
  }

  /** Can be 1 only if what a limit holds at this level or better reaches the amount without some of its pairs. */
  reachesWithout(limit: number, level: number, leaving: ColumnSum, amount: number): ColumnSum {
    const tally = this.#tallyOf(limit);
    if (!this.#isCounted(tally)) return this.reaches(minus(this.heldDownTo(limit, level), leaving), amount);
    const [count, rest] = [this.#freeCount(tally, level), amount + leaving.constant - this.#frozenUse(tally, level)];
    if (leaving.terms.length === 0) return this.#atLeast(tally, count, rest);
    const flag = column(this.#model.addColumn());
    const subsets = leaving.terms.reduce<ColumnSum[][]>(
      (all, [own]) => all.flatMap((some) => [some, [...some, column(own)]]),
      [[]],
    );
    for (const some of subsets)
      this.#model.require(minus(sum([flag, ...some]), this.#atLeast(tally, count, rest + some.length)), some.length);
    return flag;
  }

  /** Clauses about a counter's columns say far more than those about single pairs. */
  #isCounted({ terms, mostUse, room }: Tally): boolean {
    const usesOnes = mostUse[terms.length] === terms.length;
    return this.#side === 'right' && !this.#model.hasReals && usesOnes && terms.length * room <= LARGEST_COUNTER;
  }

  #atLeast(tally: Tally, count: number, amount: number): ColumnSum {
    const { pair } = this.#model.market.limits[this.#side];
    tally.counter ??= new Counter(
      this.#model,
      tally.terms.map((term) => this.#model.taken(pair[term]).terms[0][0]),
      tally.room,
    );
    return tally.counter.atLeast(count, amount);
  }

  /** Can be 1 only if the sum, whose columns never add up to less than 0, reaches the amount. */
  reaches(linear: ColumnSum, amount: number): ColumnSum {
    if (linear.terms.length === 0) return constant(Number(linear.constant >= amount));
    if (amount <= 0) return ALWAYS;
    const flag = this.#model.addColumn();
    this.#model.require(minus(column(flag, amount), linear), 0);
    return column(flag);
  }

  /** Implied, but they tighten the relaxation: a limit that is full down to a tier stays so, and has nobody lower. */
  tighten(): void {
    const model = this.#model;
    const { pair, use } = model.market.limits[this.#side];
    for (const { terms, flags } of this.#tallies.values()) {
      for (const [newcomer, own] of flags) {
        const chain = [...own.values()].sort((a, b) => a.count - b.count || b.amount - a.amount);
        chain.forEach((flag, at) => {
          const next = chain[at + 1];
          if (next) model.imply(flag.column, next.column);
          for (const term of terms.slice(flag.count, next?.count))
            if (use[term] >= newcomer) model.require(sum([model.taken(pair[term]), column(flag.column)]), 1);
        });
      }
    }
  }

  #tallyOf(limit: number): Tally {
    return remembered(this.#tallies, limit, () => {
      const { use, level } = this.#model.market.limits[this.#side];
      const terms = this.#model.freeTerms[this.#side].get(limit) ?? [];
      const frozen = Array.from(this.#model.frozen[this.#side].termsIn(limit));
      const running = (some: readonly number[]): number[] => {
        const totals = [0];
        for (const term of some) totals.push(totals[totals.length - 1] + use[term]);
        return totals;
      };
      const frozenLevels = frozen.map((term) => level[term]);
      return {
        terms,
        levels: terms.map((term) => level[term]),
        mostUse: running(terms),
        sums: new Map(),
        room: this.#model.market.limits[this.#side].most[limit] - this.#model.frozen[this.#side].load[limit],
        frozenLevels,
        frozenUse: running(frozen),
        flags: new Map(),
      };
    });
  }

  #freeCount({ levels }: Tally, bar: number): number {
    return lowerBound(levels, bar + 1, 0, levels.length);
  }

  #frozenUse({ frozenLevels, frozenUse }: Tally, bar: number): number {
    return frozenUse[lowerBound(frozenLevels, bar + 1, 0, frozenLevels.length)];
  }

  /** Of the first free terms, which end a tier. */
  #sumOf(tally: Tally, count: number): ColumnSum {
    const [model, { terms, sums, mostUse }] = [this.#model, tally];
    if (count <= FEW_TERMS[this.#side]) return model.useOf(this.#side, terms.slice(0, count));
    if (sums.size > 0) return sums.get(count) ?? NEVER;
    const { level } = model.market.limits[this.#side];
    for (let end = 1, begin = 0, above = NEVER; end <= terms.length; end++) {
      if (end <= FEW_TERMS[this.#side] || level[terms[end]] === level[terms[end - 1]]) continue;
      const total = model.abbreviated(sum([above, model.useOf(this.#side, terms.slice(begin, end))]), mostUse[end]);
      sums.set(end, total);
      [begin, above] = [end, total];
    }
    return sums.get(count) ?? NEVER;
  }
}

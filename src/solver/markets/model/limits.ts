/**
 * A *limit* is a number that some pairs may not pass together. A *term* is one pair's part in one limit.
 *
 * Each side has its own limits, and ranks the terms of each: the applicants by `wish`, and the places by `priority`.
 * Limit a of a side is the capacity of its agent a, and the terms of those are the side's entries, under the same
 * numbers. The *further* limits follow: groups, maximums, clashes and so on, which differ in nothing but their terms.
 */
import { IntList, int32s, invert, NONE, nones, range, sortedGroups } from '../../arrays.ts';
import type { Instance, SideName } from '../../matching/instance.ts';

/**
 * Lists with what stability compares, where less is better and equal is a tie. These are the ranks while ties are kept,
 * and the positions in the lists once ties are broken. Objectives always count the ranks.
 */
export interface Ranked {
  readonly instance: Instance;
  /** By pair. */
  readonly wish: Int32Array;
  /** By right entry. The places that share a limit have one scale. */
  readonly priority: Int32Array;
}

/** The priority of a pair that nobody can turn out. */
export const UNBEATABLE = 0;

export interface SideLimits {
  /** By limit. */
  readonly most: Int32Array;
  /** The one agent whose pairs it counts, or NONE if it is *shared* by several places. */
  readonly owner: Int32Array;
  /** The `LimitRule` that it comes from, or NONE for a capacity. */
  readonly rule: Int32Array;
  /** Limit l has the terms from `start[l]` up to `start[l + 1]`, best first. */
  readonly start: Int32Array;
  /** By term. */
  readonly limit: Int32Array;
  readonly pair: Int32Array;
  readonly use: Int32Array;
  readonly level: Int32Array;
  /** By pair, its term in a capacity; by term, the same pair's next, or NONE. */
  readonly first: Int32Array;
  readonly next: Int32Array;
}

/** The terms of one pair. Hot loops follow `first` and `next` themselves. */
export function termsOf({ first, next }: SideLimits, pair: number): number[] {
  const terms: number[] = [];
  for (let term = first[pair]; term !== NONE; term = next[term]) terms.push(term);
  return terms;
}

/** The shared limits that hold a place, unless it has no pairs. */
export function sharedLimitsAround(limits: SideLimits, place: number): number[] {
  const { start, pair, limit, owner } = limits;
  const terms = start[place] < start[place + 1] ? termsOf(limits, pair[start[place]]) : [];
  return terms.map((term) => limit[term]).filter((each) => owner[each] === NONE);
}

/** The pair's term in a limit, or NONE. */
export function termIn({ first, next, limit }: SideLimits, pair: number, wanted: number): number {
  let term = first[pair];
  while (term !== NONE && limit[term] !== wanted) term = next[term];
  return term;
}

export function termCountOf({ start }: SideLimits, limit: number): number {
  return start[limit + 1] - start[limit];
}

/** Gathers one side's further limits, in any order. */
export class LimitsBuilder {
  readonly #ranked: Ranked;
  readonly #side: SideName;
  readonly #size: Int32Array;
  readonly #heads: { rule: number; owner: number; most: number; total: number; mark: number }[] = [];
  readonly #terms = { limit: new IntList(), pair: new IntList(), use: new IntList() };

  /** `size` is by applicant. */
  constructor(ranked: Ranked, side: SideName, size: Int32Array) {
    this.#ranked = ranked;
    this.#side = side;
    this.#size = size;
  }

  addLimit(rule: number, owner: number, most: number): number {
    return this.#heads.push({ rule, owner, most, total: 0, mark: most }) - 1;
  }

  /** Within a tie, terms keep the order in which they come. */
  addTerm(limit: number, pair: number, use: number): void {
    const head = this.#heads[limit];
    head.total += use;
    head.mark = (head.mark + Math.imul(pair + 1, 0x9e3779b1 ^ (pair << 7)) + use) | 0;
    this.#terms.limit.push(limit);
    this.#terms.pair.push(pair);
    this.#terms.use.push(use);
  }

  build(): SideLimits {
    const { instance, wish, priority } = this.#ranked;
    const isLeft = this.#side === 'left';
    const own = instance[this.#side];
    const { heads, terms } = this.#binding();
    const levelOf = (pair: number): number => (isLeft ? wish[pair] : priority[instance.left.mirror[pair]]);
    const levels = terms.pair.map(levelOf);
    const sorted = sortedGroups(terms.limit, levels, heads.length);
    const [entryCount, termCount] = [wish.length, wish.length + levels.length];
    const extended = (values: Int32Array): Int32Array => {
      if (termCount === entryCount) return values;
      const longer = int32s(termCount);
      longer.set(values);
      return longer;
    };

    const first = isLeft ? range(entryCount) : instance.left.mirror;
    const limits = {
      most: int32s(own.size + heads.length),
      owner: range(own.size + heads.length),
      rule: nones(own.size + heads.length),
      start: int32s(own.size + heads.length + 1),
      limit: int32s(termCount),
      pair: extended(isLeft ? first : own.mirror),
      use: int32s(termCount).fill(1),
      level: extended(isLeft ? wish : priority),
      first,
      next: nones(termCount),
    };
    limits.most.set(own.capacity);
    limits.start.set(own.start);
    for (let agent = 0; agent < own.size; agent++)
      for (let entry = own.start[agent]; entry < own.start[agent + 1]; entry++) limits.limit[entry] = agent;
    if (!isLeft && this.#size.some((size) => size > 1))
      for (let entry = 0; entry < entryCount; entry++) limits.use[entry] = this.#size[own.partner[entry]];

    heads.forEach(({ rule, owner, most }, at) => {
      const limit = own.size + at;
      [limits.rule[limit], limits.owner[limit], limits.most[limit]] = [rule, owner, most];
      limits.start[limit + 1] = entryCount + sorted.start[at + 1];
    });
    for (let term = termCount - 1; term >= entryCount; term--) {
      const given = sorted.items[term - entryCount];
      const head = first[terms.pair[given]];
      limits.limit[term] = own.size + terms.limit[given];
      limits.pair[term] = terms.pair[given];
      limits.use[term] = terms.use[given];
      limits.level[term] = levels[given];
      limits.next[term] = limits.next[head];
      limits.next[head] = term;
    }
    return limits;
  }

  /** Those that can stop a pair which a capacity would not, numbered by their terms and not by the order of the rules. */
  #binding(): {
    heads: { rule: number; owner: number; most: number }[];
    terms: Record<'limit' | 'pair' | 'use', Int32Array>;
  } {
    const { capacity } = this.#ranked.instance[this.#side];
    const heads = this.#heads;
    const binds = ({ owner, most, total }: (typeof heads)[number]): boolean =>
      total > most && (owner === NONE || most < capacity[owner]);
    const order = range(heads.length).sort(
      (a, b) =>
        Number(binds(heads[b])) - Number(binds(heads[a])) ||
        heads[a].owner - heads[b].owner ||
        heads[a].mark - heads[b].mark,
    );
    const [number, count] = [invert(order), heads.filter(binds).length];
    const { limit, pair, use } = this.#terms;
    let kept = 0;
    for (let at = 0; at < limit.length; at++) {
      if (number[limit.values[at]] >= count) continue;
      limit.values[kept] = number[limit.values[at]];
      pair.values[kept] = pair.values[at];
      use.values[kept++] = use.values[at];
    }
    limit.length = pair.length = use.length = kept;
    return {
      heads: Array.from(order.subarray(0, count), (at) => heads[at]),
      terms: { limit: limit.view(), pair: pair.view(), use: use.view() },
    };
  }
}

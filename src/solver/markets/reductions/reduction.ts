/**
 * From people and their rules to a `Market`, and back.
 *
 * A party becomes one applicant, its first member, and the others are left without a list. A forbidden pair goes. So do
 * the pairs that are no better than an applicant's guarantee, and the guaranteed pair gets a priority that nobody can
 * beat, as does a fixed one. Every other rule is a limit.
 */

import { IntList, int32s, NONE, nones, range, remembered } from '../../arrays.ts';
import { add, type Integer } from '../../integer.ts';
import { findPairs, leftOf, type Matching, pairsOf } from '../../matching/instance.ts';
import type { MemoryBudget } from '../../memory.ts';
import { type Goal, isSum } from '../model/goals.ts';
import { type Ranked, UNBEATABLE } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import type { IndexedRules } from '../model/rules.ts';
import { limitsUnder } from './expansion.ts';
import { couplesAfter, relisted, renumbered } from './relisting.ts';

/** Why the market lacks a pair: it is forbidden, another of the party cannot go there, or a guarantee is as good. */
export type Omission = 'forbidden' | 'party' | 'guarantee';

export class Reduction {
  readonly people: Ranked;
  readonly rules: IndexedRules;
  readonly market: Market;
  /** By person, the applicant who stands for it. */
  readonly leaderOf: Int32Array;
  /** Absent where the market has the people's own pairs. */
  readonly #pairs: MergedPairs | undefined;

  constructor(people: Ranked, rules: IndexedRules, memory: MemoryBudget) {
    const { left, right } = people.instance;
    const { parties, forbidden, fixed, guaranteed } = rules;
    this.people = people;
    this.rules = rules;
    this.leaderOf = range(left.size);
    const [size, capacity] = [rules.size.slice(), left.capacity.slice()];
    for (const [leader, ...others] of parties) {
      for (const member of others) {
        this.leaderOf[member] = leader;
        size[leader] += size[member];
        [size[member], capacity[member]] = [1, 0];
      }
    }

    let [ranked, { couples }] = [people, rules];
    const mustPlace = new Uint8Array(left.size);
    if (parties.length + forbidden.length + fixed.length + guaranteed.length > 0) {
      const merged = merge(people, rules);
      const lists = relisted(merged.ranked, merged.isKept, { left: capacity, right: right.capacity });
      const successor = merged.leading.map((pair) => (pair === NONE ? NONE : lists.successor[pair]));
      this.#pairs = { ...merged, origin: lists.origin, successor };
      [ranked, couples] = [lists.ranked, couplesAfter(couples, lists.successor)];
      for (const pair of guaranteed) mustPlace[this.leaderOf[leftOf(people.instance, pair)]] = 1;
    }
    const isFixed = new Uint8Array(ranked.wish.length);
    for (const pair of fixed) if (this.pairFor(pair) !== NONE) isFixed[this.pairFor(pair)] = 1;
    const { minimum, closable, reserves, openSeatsFirst, coupleOf } = rules;
    this.market = {
      instance: ranked.instance,
      wish: ranked.wish,
      priority: ranked.priority,
      limits: limitsUnder(rules.limits, ranked, size, { leaderOf: this.leaderOf, size: rules.size }, memory),
      ...{ size, minimum, closable, reserves, openSeatsFirst, couples, coupleOf, mustPlace, isFixed },
    };
  }

  /** The market's pair for a person's, or NONE. */
  pairFor(pair: number): number {
    return this.#pairs ? this.#pairs.successor[pair] : pair;
  }

  /** For a person's pair that the market lacks. */
  omissionOf(pair: number): Omission {
    if (this.#pairs?.isForbidden[pair]) return 'forbidden';
    return this.#pairs?.leading[pair] === NONE ? 'party' : 'guarantee';
  }

  /** The first of some people's pairs that the market lacks, or that only a part of a party has. */
  strayIn(matching: Matching): number | undefined {
    if (!this.#pairs) return undefined;
    const { origin, successor, nextMember } = this.#pairs;
    const isHeld = new Set(matching);
    const isWhole = new Map<number, boolean>();
    const holdsAll = (pair: number): boolean => {
      let own = origin[pair];
      while (isHeld.has(own)) own = nextMember[own];
      return own === NONE;
    };
    return matching.find(
      (own) => successor[own] === NONE || !remembered(isWhole, successor[own], () => holdsAll(successor[own])),
    );
  }

  /** For people's pairs in which every party is whole. */
  reduce(matching: Matching): Matching {
    if (!this.#pairs) return matching;
    return renumbered(matching, this.#pairs.successor).filter((pair, at, all) => pair !== all[at - 1]);
  }

  /** The people's pairs. */
  restore(pairs: Int32Array): Matching {
    if (!this.#pairs) return pairs;
    const { origin, nextMember } = this.#pairs;
    const restored = new IntList(pairs.length);
    for (const pair of pairs) for (let own = origin[pair]; own !== NONE; own = nextMember[own]) restored.push(own);
    return restored.view().sort();
  }

  /** A goal about people, for the market. Each member of a party counts, with its own rank. */
  goalFor(goal: Goal): Goal {
    if (!this.#pairs) return goal;
    const { origin, nextMember } = this.#pairs;
    if (isSum(goal)) {
      const ranks = this.people.instance.left.rank;
      const costOf = (pair: number, rank: number): Integer => {
        let cost = goal.costOf(origin[pair], rank);
        for (let own = nextMember[origin[pair]]; own !== NONE; own = nextMember[own])
          cost = add(cost, goal.costOf(own, ranks[own]));
        return cost;
      };
      return { costOf };
    }
    if (goal.side === 'right') return goal;
    const weight = int32s(goal.weight.length);
    this.leaderOf.forEach((leader, person) => {
      weight[leader] += goal.weight[person];
    });
    return { ...goal, weight };
  }
}

/** By people's pair. */
interface Merged {
  /** With what each party wishes, and its priorities, at the pairs of its first member. */
  readonly ranked: Ranked;
  readonly isKept: Uint8Array;
  readonly isForbidden: Uint8Array;
  /** The first member's pair with the same place, or NONE if not all can go there. */
  readonly leading: Int32Array;
  readonly nextMember: Int32Array;
}

type MergedPairs = Merged & Record<'origin' | 'successor', Int32Array>;

function merge(people: Ranked, rules: IndexedRules): Merged {
  const { parties, forbidden, fixed, guaranteed } = rules;
  const { instance } = people;
  const { left } = instance;
  const [wish, priority] = [people.wish.slice(), people.priority.slice()];
  const [leading, nextMember, isForbidden] = [range(wish.length), nones(wish.length), new Uint8Array(wish.length)];
  for (const pair of forbidden) [isForbidden[pair], leading[pair]] = [1, NONE];

  const [askers, places] = [new IntList(), new IntList()];
  for (const members of parties) {
    for (const pair of pairsOf(instance, 'left', members[0])) {
      for (const member of members) {
        askers.push(member);
        places.push(left.partner[pair]);
      }
    }
    for (const member of members) leading.fill(NONE, left.start[member], left.start[member + 1]);
  }
  const found = findPairs(instance, askers.view(), places.view());
  let at = 0;
  for (const members of parties) {
    for (const pair of pairsOf(instance, 'left', members[0])) {
      const own = found.subarray(at, at + members.length);
      at += members.length;
      if (own.some((each) => each === NONE || isForbidden[each])) continue;
      own.forEach((each, index) => {
        [leading[each], nextMember[each]] = [pair, own[index + 1] ?? NONE];
      });
      wish[pair] = own.reduce((sum, each) => sum + left.rank[each], 0);
      priority[left.mirror[pair]] = own.reduce((worst, each) => Math.max(worst, people.priority[left.mirror[each]]), 0);
    }
  }

  const isKept = Uint8Array.from(leading, (pair, own) => Number(pair === own));
  for (const pair of [...fixed, ...guaranteed]) priority[left.mirror[leading[pair]]] = UNBEATABLE;
  for (const floor of guaranteed.map((pair) => leading[pair])) {
    const goesByOrder = rules.tiesAreBroken && nextMember[floor] === NONE;
    for (const pair of pairsOf(instance, 'left', leftOf(instance, floor)))
      if (goesByOrder ? pair > floor : pair !== floor && wish[pair] >= wish[floor]) isKept[pair] = 0;
  }
  return { ranked: { instance, wish, priority }, isKept, isForbidden, leading, nextMember };
}

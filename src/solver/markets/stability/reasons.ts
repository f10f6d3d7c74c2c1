/** Why a matching has or lacks a person's pair: the obstacle that `blocking.ts` finds, and the facts behind it. */

import { NONE, remembered } from '../../arrays.ts';
import { leftOf, type Matching, type SideName } from '../../matching/instance.ts';
import { leftRanksIn, positionIn } from '../model/couples.ts';
import { UNBEATABLE } from '../model/limits.ts';
import type { JointEntry, Market } from '../model/market.ts';
import type { Reduction } from '../reductions/reduction.ts';
import { Judge } from './blocking.ts';
import { Seating } from './seating.ts';

/** `isOfParty` says that the facts are those of a party as a whole, and may be another member's. */
export type Cause = Ground & { readonly isOfParty?: boolean };

type Ground =
  | { readonly kind: 'matched' | 'blocking' | 'no-capacity' | 'forbidden' | 'closed' | 'reserved' }
  /** The person has all the places that it takes, the worst at the rank `cutoff`. Perhaps the place is as content. */
  | { readonly kind: 'content'; readonly cutoff: number; readonly placeToo: boolean }
  /** Another of the party cannot go there, or the party as a whole likes what it has as much. */
  | { readonly kind: 'party'; readonly isBarred: boolean }
  /** The applicant would have to give up this place, where it was put by hand or is needed for the minimum. */
  | { readonly kind: 'bound'; readonly place: number; readonly isFixed: boolean }
  /** One of the further limits stops it. For an applicant's own, `places` are those that fill it. */
  | { readonly kind: 'limit'; readonly rule: number; readonly seats: number; readonly places: readonly number[] }
  | { readonly kind: 'too-large'; readonly seats: number }
  /** All the seats went to pairs that nobody can turn out. */
  | { readonly kind: 'promised'; readonly promises: Promises }
  /** The applicant would fit, but not its partner, or not both at one place. */
  | { readonly kind: 'partner'; readonly atOnePlace?: boolean }
  /** The place is full. These are its ranks of its worst, apart from the promised, and of the applicant. */
  | { readonly kind: 'full'; readonly cutoff: number; readonly own: number; readonly promises: Promises };

/** Whether a place holds any such pairs. */
export interface Promises {
  readonly fixed: boolean;
  readonly guaranteed: boolean;
}

export class Reasons {
  readonly #reduction: Reduction;
  readonly #market: Market;
  readonly #judge: Judge;
  readonly #matching: Matching;
  readonly #ranks: Int32Array;
  readonly #promises = new Map<number, Promises>();
  /** By right entry of the market, the place's rank of the applicant: for a party, of its lowest member. */
  readonly #standing: Int32Array;

  /** For people's pairs that keep the rules. */
  constructor(reduction: Reduction, matching: Matching) {
    const { people, market, rules } = reduction;
    this.#reduction = reduction;
    this.#market = market;
    this.#matching = matching;
    this.#ranks = leftRanksIn(people.instance, rules.couples, matching);
    this.#judge = new Judge(new Seating(market, reduction.reduce(matching)));
    this.#standing = market.instance.right.rank.slice();
    for (const person of rules.parties.flat()) {
      const { start, mirror } = people.instance.left;
      for (let own = start[person]; own < start[person + 1]; own++) {
        const entry = market.instance.left.mirror[reduction.pairFor(own)];
        if (entry !== undefined)
          this.#standing[entry] = Math.max(this.#standing[entry], people.instance.right.rank[mirror[own]]);
      }
    }
  }

  forPair(own: number): Cause {
    const { instance } = this.#reduction.people;
    const [person, place] = [leftOf(instance, own), instance.left.partner[own]];
    const pair = this.#reduction.pairFor(own);
    const omission = pair === NONE ? this.#reduction.omissionOf(own) : undefined;
    if (pair !== NONE && this.#judge.seating.isHeld[pair]) return { kind: 'matched' };
    if (instance.left.capacity[person] === 0 || instance.right.capacity[place] === 0) return { kind: 'no-capacity' };
    if (omission === 'forbidden') return { kind: omission };
    if (this.#market.coupleOf[person] !== NONE) {
      const { entries } = this.#market.couples[this.#market.coupleOf[person]];
      const causes = entries.filter(({ pairs }) => pairs.includes(pair)).map((entry) => this.#forEntry(person, entry));
      return causes.find(({ kind }) => kind === 'blocking') ?? causes[0] ?? { kind: 'partner' };
    }

    const cutoff = this.#cutoffOf(person);
    const { leaderOf, rules } = this.#reduction;
    const leader = leaderOf[person];
    const isAlone = this.#market.size[leader] === rules.size[person] && leader === person;
    const isContent = omission === 'guarantee' || (!omission && this.#judge.ownObstacleTo(pair, true) === leader);
    if (isAlone ? isContent : cutoff <= instance.left.rank[own] && (isContent || omission))
      return { kind: 'content', cutoff, placeToo: pair !== NONE && this.#whyFull(pair).kind === 'full' };
    if (isContent || omission) return { kind: 'party', isBarred: !isContent };
    const cause = this.#ownCause(pair) ?? this.#placesCause(pair);
    return isAlone ? cause : { ...cause, isOfParty: true };
  }

  /** For a person who is not in a couple. */
  isBlocker(person: number): boolean {
    return this.#judge.isBlocker(this.#reduction.leaderOf[person]);
  }

  /** For a member of a couple, and the entry at this rank of its list. Nothing if the market lacks that entry. */
  forRank(member: number, rank: number): Cause | undefined {
    const entry = this.#market.couples[this.#market.coupleOf[member]].entries.find((each) => each.rank === rank);
    return entry && this.#forEntry(member, entry);
  }

  /** The rank of a person's worst place, or Infinity if it would take another. */
  #cutoffOf(person: number): number {
    const { instance } = this.#reduction.people;
    const first = positionIn(instance, this.#matching, person);
    const last = first + instance.left.capacity[person] - 1;
    return first !== NONE && this.#matching[last] < instance.left.start[person + 1] ? this.#ranks[last] : Infinity;
  }

  #ownCause(pair: number): Cause | undefined {
    const judge = this.#judge;
    const { instance, limits, isFixed } = this.#market;
    const byWish = judge.ownObstacleTo(pair, true);
    if (byWish !== NONE) return this.#limitCause('left', byWish, pair);
    const limit = judge.ownObstacleTo(pair);
    if (limit === NONE) return undefined;
    const bound = limits.left.pair[judge.seating.left.worstIn(limit)];
    return { kind: 'bound', place: instance.left.partner[bound], isFixed: isFixed[bound] === 1 };
  }

  #placesCause(pair: number): Cause {
    const { left } = this.#market.instance;
    const place = left.partner[pair];
    if (this.#judge.isClosedTo(pair)) return { kind: 'closed' };
    const limit = this.#judge.obstacleTo(pair);
    if (limit === NONE) return { kind: 'blocking' };
    if (limit !== place) return this.#limitCause('right', limit, pair);
    // Someone whom the place ranks lower can only have come ahead through a reserve.
    const isPassedOver =
      this.#market.reserves.has(place) && this.#judge.seating.right.worstIn(place) > left.mirror[pair];
    return isPassedOver ? { kind: 'reserved' } : this.#whyFull(pair);
  }

  #limitCause(side: SideName, limit: number, pair: number): Cause {
    const { instance, limits, size } = this.#market;
    const held = side === 'left' ? this.#judge.seating.left.pairsIn(limit) : [];
    const places = Array.from(held, (each) => instance.left.partner[each]);
    return { kind: 'limit', rule: limits[side].rule[limit], seats: size[leftOf(instance, pair)], places };
  }

  #forEntry(member: number, entry: JointEntry): Cause {
    const { instance, couples, coupleOf } = this.#market;
    const couple = coupleOf[member];
    const own = this.#judge.entryOf(couple);
    if (entry === own) return { kind: 'matched' };
    if (own && own.rank < entry.rank) return { kind: 'content', cutoff: own.rank, placeToo: false };
    if (this.#judge.misfitOf(couple, entry) === NONE) return { kind: 'blocking' };
    const side = couples[couple].members.indexOf(member);
    const alone: JointEntry = { ...entry, pairs: side === 0 ? [entry.pairs[0], NONE] : [NONE, entry.pairs[1]] };
    const [place, partnersPlace] = [side, 1 - side].map((each) => instance.left.partner[entry.pairs[each]]);
    const isTooSmall = place === partnersPlace && instance.right.capacity[place] === 1;
    if (isTooSmall || this.#judge.misfitOf(couple, alone) === NONE)
      return { kind: 'partner', atOnePlace: place === partnersPlace };
    return instance.right.capacity[place] === 0 ? { kind: 'no-capacity' } : this.#whyFull(entry.pairs[side]);
  }

  #whyFull(pair: number): Cause {
    const { instance, priority, size } = this.#market;
    const { right } = this.#judge.seating;
    const [place, entry] = [instance.left.partner[pair], instance.left.mirror[pair]];
    const [worst, seats, capacity] = [
      right.worstIn(place),
      size[leftOf(instance, pair)],
      instance.right.capacity[place],
    ];
    if (right.load[place] < capacity || seats > capacity || priority[worst] > priority[entry])
      return { kind: 'too-large', seats };
    const promises = this.#promisesAt(place);
    if (priority[worst] === UNBEATABLE) return { kind: 'promised', promises };
    return { kind: 'full', cutoff: this.#standing[worst], own: this.#standing[entry], promises };
  }

  #promisesAt(place: number): Promises {
    const { priority, isFixed, instance } = this.#market;
    return remembered(this.#promises, place, () => {
      const promised = this.#judge.seating.right.termsIn(place).filter((entry) => priority[entry] === UNBEATABLE);
      const fixedCount = promised.filter((entry) => isFixed[instance.right.mirror[entry]]).length;
      return { fixed: fixedCount > 0, guaranteed: promised.length > fixedCount };
    });
  }
}

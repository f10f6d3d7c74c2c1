/**
 * What blocks. This is the one definition: the methods, their final check, `check`, `explain` and `report` all ask it.
 *
 * A pair outside the matching blocks if it fits in every limit that it belongs to, counting only the pairs that would
 * stay, and its place is not closed to it. Of the applicant's own pairs, those stay that it likes at least as much or
 * may not leave. Of the others, those stay that have at least its priority, or that another place's minimum needs.
 */

import { IntList, NONE, remembered } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import { entryWith } from '../model/couples.ts';
import { termIn } from '../model/limits.ts';
import type { JointEntry, Market } from '../model/market.ts';
import { type Tranche, tranchesOf, wouldChoose } from './reserves.ts';
import { Seating } from './seating.ts';

export interface Blocking {
  /** Ascending. */
  readonly pairs: Int32Array;
  readonly couples: readonly { readonly couple: number; readonly entry: JointEntry }[];
  /** The applicants who block. A couple counts once. */
  readonly blockers: readonly number[];
}

const MANY_PLACES = 16;

/** Judges a seating that is within its limits, as it stands. One with reserves or fixed pairs must not change meanwhile. */
export class Judge {
  readonly seating: Seating;
  readonly #market: Market;
  readonly #tranches = new Map<number, Tranche[]>();
  /** By place, the seats that have been counted as given up, while one pair is judged. */
  readonly #given: Float64Array;
  readonly #allFixed = new Map<number, boolean>();
  readonly #giving = new IntList();

  constructor(seating: Seating) {
    this.seating = seating;
    this.#market = seating.market;
    this.#given = new Float64Array(seating.market.instance.right.size);
  }

  /** For the pair of an applicant who is not in a couple. */
  blocks(pair: number): boolean {
    return !this.seating.isHeld[pair] && this.ownObstacleTo(pair) === NONE && this.isWelcome(pair);
  }

  /** Whether the places' side has nothing against a pair. */
  isWelcome(pair: number): boolean {
    return this.obstacleTo(pair) === NONE && !this.isClosedTo(pair);
  }

  /** Whether an applicant could give up a pair that it holds. */
  mayLeave(pair: number): boolean {
    const { instance, minimum, closable, size, isFixed, limits } = this.#market;
    const place = instance.left.partner[pair];
    if (isFixed[pair] || minimum[place] === 0) return !isFixed[pair];
    const rest = this.seating.right.load[place] - size[limits.left.limit[pair]];
    return rest >= minimum[place] || (rest === 0 && closable[place] === 1);
  }

  /** Whether the place is empty, and the applicant alone is short of its minimum. */
  isClosedTo(pair: number): boolean {
    const { instance, minimum, size, limits } = this.#market;
    const place = instance.left.partner[pair];
    return minimum[place] > 1 && this.seating.right.load[place] === 0 && size[limits.left.limit[pair]] < minimum[place];
  }

  /**
   * The first of the applicant's limits in which the pair does not fit, or NONE. If it `isFree`, only its wishes count,
   * and not what it may not leave.
   */
  ownObstacleTo(pair: number, isFree = false): number {
    const holdings = this.seating.left;
    const { roster, rosterEnd, limits } = holdings;
    const { limit, level, next, start } = limits;
    for (let term = pair; term !== NONE; term = next[term]) {
      let lacking = holdings.lackOf(term);
      if (lacking > 0 && !isFree && this.#isAllFixed(limit[term])) return limit[term];
      for (let at = rosterEnd[limit[term]] - 1; lacking > 0; at--) {
        if (at < start[limit[term]] || level[roster[at]] <= level[term]) return limit[term];
        if (isFree || this.mayLeave(limits.pair[roster[at]])) lacking--;
      }
    }
    return NONE;
  }

  /** For a limit of an applicant. It saves going through many fixed pairs again for each other pair. */
  #isAllFixed(limit: number): boolean {
    const { left } = this.seating;
    if (left.load[limit] < MANY_PLACES) return false;
    return remembered(this.#allFixed, limit, () => left.pairsIn(limit).every((pair) => this.#market.isFixed[pair]));
  }

  /** The first of the place's limits in which the pair does not fit, or NONE. */
  obstacleTo(pair: number): number {
    const { limits, reserves, instance } = this.#market;
    const { first, next, limit } = limits.right;
    const place = instance.left.partner[pair];
    if (reserves.size > 0 && reserves.has(place))
      return wouldChoose(this.tranchesAt(place), limits.left.limit[pair], first[pair]) ? NONE : place;
    for (let term = first[pair]; term !== NONE; term = next[term]) if (!this.fits(term)) return limit[term];
    return NONE;
  }

  /** For a term of the places' side. */
  fits(term: number): boolean {
    const holdings = this.seating.right;
    const { limit, level, use, start, owner } = holdings.limits;
    let lacking = holdings.lackOf(term);
    if (lacking <= 0) return true;
    if (owner[limit[term]] === NONE) return this.#fitsShared(term, lacking);
    for (let at = holdings.rosterEnd[limit[term]] - 1; lacking > 0; at--) {
      if (at < start[limit[term]] || level[holdings.roster[at]] <= level[term]) return false;
      lacking -= use[holdings.roster[at]];
    }
    return true;
  }

  /** Only here can the applicant's own pairs make room, and the minimums of other places hold on to seats. */
  #fitsShared(term: number, lack: number): boolean {
    const { instance, wish, minimum, limits } = this.#market;
    const { left, right } = this.seating;
    const { limit, level, use, start, pair: pairOf } = limits.right;
    const [shared, pair] = [limit[term], pairOf[term]];
    const applicant = limits.left.limit[pair];
    const [given, giving] = [this.#given, this.#giving];
    let lacking = lack;

    for (let at = left.rosterEnd[applicant] - 1; at >= instance.left.start[applicant]; at--) {
      const own = left.roster[at];
      if (wish[own] <= wish[pair]) break;
      const held = termIn(limits.right, own, shared);
      if (held !== NONE && this.mayLeave(own)) lacking -= this.#give(instance.left.partner[own], use[held]);
    }
    for (let at = right.rosterEnd[shared] - 1; lacking > 0 && at >= start[shared]; at--) {
      const held = right.roster[at];
      if (level[held] <= level[term]) break;
      const place = instance.left.partner[pairOf[held]];
      const spare =
        place === instance.left.partner[pair] ? Infinity : right.load[place] - minimum[place] - given[place];
      if (spare > 0) lacking -= this.#give(place, Math.min(spare, use[held]));
    }
    while (giving.length > 0) given[giving.values[--giving.length]] = 0;
    return lacking <= 0;
  }

  #give(place: number, seats: number): number {
    this.#given[place] += seats;
    this.#giving.push(place);
    return seats;
  }

  /** The member, 0 or 1, who does not fit the entry once both have left their seats, or NONE if both do. */
  misfitOf(couple: number, { pairs }: JointEntry): number {
    const { instance, couples, coupleOf, priority } = this.#market;
    const { partner, mirror } = instance.left;
    const { pairOf, right } = this.seating;
    const { members } = couples[couple];
    const coming = partner[pairs[0]] === partner[pairs[1]] ? 2 : 1;
    // Two who go to one place are judged by the lower ranked, who fails whenever the other does.
    return pairs.findIndex((pair) => {
      if (pair === NONE) return false;
      const place = partner[pair];
      const leaving = Number(partner[pairOf(members[0])] === place) + Number(partner[pairOf(members[1])] === place);
      let lacking = right.load[place] - leaving + coming - instance.right.capacity[place];
      for (let at = right.rosterEnd[place] - 1; lacking > 0; at--) {
        if (at < instance.right.start[place] || priority[right.roster[at]] <= priority[mirror[pair]]) return true;
        if (coupleOf[instance.right.partner[right.roster[at]]] !== couple) lacking--;
      }
      return false;
    });
  }

  entryOf(couple: number): JointEntry | undefined {
    return entryWith(this.#market.couples[couple], this.seating.pairOf);
  }

  /** The entries that a couple would rather have. */
  betterEntriesOf(couple: number): JointEntry[] {
    const { entries } = this.#market.couples[couple];
    const own = this.entryOf(couple);
    return entries.slice(0, own && entries.indexOf(own));
  }

  blockingEntriesOf(couple: number): JointEntry[] {
    return this.betterEntriesOf(couple).filter((entry) => this.misfitOf(couple, entry) === NONE);
  }

  tranchesAt(place: number): Tranche[] {
    return remembered(this.#tranches, place, () => tranchesOf(this.seating, place));
  }

  /** The first of a single applicant's pairs from this one on that blocks, or NONE. */
  nextBlocking(applicant: number, from: number): number {
    const { instance, wish, priority, reserves } = this.#market;
    const { start, partner, mirror } = instance.left;
    const { left, right } = this.seating;
    for (let pair = from; pair < start[applicant + 1] && wish[pair] < left.bar[applicant]; pair++) {
      const isFull = priority[mirror[pair]] >= right.bar[partner[pair]] && reserves.size === 0;
      if (!isFull && this.blocks(pair)) return pair;
    }
    return NONE;
  }

  /** For a couple, ask of its first member. */
  isBlocker(applicant: number): boolean {
    const { coupleOf, instance } = this.#market;
    if (coupleOf[applicant] !== NONE) return this.blockingEntriesOf(coupleOf[applicant]).length > 0;
    return this.nextBlocking(applicant, instance.left.start[applicant]) !== NONE;
  }

  blocking(): Blocking {
    const { instance, coupleOf } = this.#market;
    const [pairs, blockers] = [new IntList(), [] as number[]];
    for (let applicant = 0; applicant < instance.left.size; applicant++) {
      if (coupleOf[applicant] !== NONE) continue;
      let pair = this.nextBlocking(applicant, instance.left.start[applicant]);
      if (pair !== NONE) blockers.push(applicant);
      for (; pair !== NONE; pair = this.nextBlocking(applicant, pair + 1)) pairs.push(pair);
    }
    const couples = this.#market.couples.flatMap(({ members }, couple) => {
      const entries = this.blockingEntriesOf(couple);
      if (entries.length > 0) blockers.push(members[0]);
      return entries.map((entry) => ({ couple, entry }));
    });
    return { pairs: pairs.view(), couples, blockers };
  }
}

/** For a matching that keeps the rules. */
export function blockingOf(market: Market, matching: Matching): Blocking {
  return new Judge(new Seating(market, matching)).blocking();
}

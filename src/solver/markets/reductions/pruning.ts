/**
 * Deletes pairs that no stable matching has, and leaves just the same matchings stable. It is Irving and Manlove's two
 * rules, which are one rule seen from the two sides, under any limits.
 *
 * A term is *sure* if it fits in its limit beside all that is left there at its level or better. A pair that is sure in
 * every limit of one side is *keen*: in a stable matching, the other side takes it or is too full for it. So if the keen
 * pairs that a limit ranks strictly higher would leave no room for a pair, that pair goes.
 *
 * Where a minimum could make an exception, a pair is neither keen nor deleted.
 */

import { type Flags, int32s, NONE, range } from '../../arrays.ts';
import { type Matching, OTHER_SIDE, SIDES, type SideName } from '../../matching/instance.ts';
import { sharedLimitsAround } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import { has } from '../model/traits.ts';
import type { Steps } from '../progress/steps.ts';

/** Keen pairs are told apart by size up to this. Larger ones are not counted. */
const LARGEST_COUNTED = 8;

export interface Pruned {
  /** By pair, whether it stays. */
  readonly keep: Flags;
  /** Those that are keen on both sides, and so in every stable matching. */
  readonly certain: Matching;
}

/**
 * For a market without fixed pairs or reserves. It may stop at any time. If some applicants are `excused`, it is about
 * the matchings in which only those block.
 */
export function prune(market: Market, steps?: Steps, excused: ReadonlySet<number> = new Set()): Pruned {
  return new Pruning(market, excused).run(steps);
}

class SideState {
  /** The terms that are left, of each limit from its start up to `end`. Deleted ones go as a scan meets them. */
  readonly terms: Int32Array;
  readonly end: Int32Array;
  readonly isSure: Uint8Array;
  /** By pair, its terms that are not sure. */
  readonly doubts: Int32Array;
  readonly isQueued: Uint8Array;
  /** By limit, what the present scan has counted of it. */
  readonly tally: Float64Array;
  queue: number[];

  constructor({ start, pair, most, first }: Market['limits'][SideName]) {
    this.terms = int32s(pair.length);
    this.end = start.slice(1);
    this.isSure = new Uint8Array(pair.length);
    this.doubts = int32s(first.length);
    for (let term = 0; term < pair.length; term++) {
      this.terms[term] = term;
      this.doubts[pair[term]]++;
    }
    this.isQueued = new Uint8Array(most.length).fill(1);
    this.tally = new Float64Array(most.length);
    this.queue = Array.from(most.keys());
  }
}

class Pruning {
  readonly #market: Market;
  readonly #excused: ReadonlySet<number>;
  readonly #isKept: Flags;
  readonly #sides: Record<SideName, SideState>;
  /** With these, a limit takes as many of some pairs as a greedy choice does. */
  readonly #isMatroid: boolean;
  /** By place, whether a shared limit holds it; by shared limit, the seats that its places' minimums can hold. */
  readonly #isShared: Flags;
  readonly #reserved: Float64Array;
  /** By applicant: whether it could hold a seat of a shared limit out of turn, and take that along to another place. */
  readonly #maySwap: Flags;
  readonly #keenUse = new Float64Array(LARGEST_COUNTED + 1);
  readonly #tallied: number[] = [];
  /** By applicant, the scan that has counted it. */
  readonly #countedIn: Int32Array;
  #scans = 0;
  #work = 0;

  constructor(market: Market, excused: ReadonlySet<number>) {
    const { instance, limits, minimum } = market;
    this.#excused = excused;
    const { owner, start } = limits.right;
    this.#market = market;
    this.#isKept = new Uint8Array(market.wish.length).fill(1);
    this.#sides = { left: new SideState(limits.left), right: new SideState(limits.right) };
    this.#isMatroid = has(market, 'one-seat-each', 'nested');
    this.#isShared = new Uint8Array(instance.right.size);
    this.#reserved = new Float64Array(owner.length);
    this.#maySwap = market.mustPlace.slice();
    this.#countedIn = int32s(instance.left.size);
    for (let place = 0; place < instance.right.size; place++) {
      for (const shared of sharedLimitsAround(limits.right, place)) {
        this.#isShared[place] = 1;
        this.#reserved[shared] += minimum[place];
        if (!market.closable[place]) continue;
        for (const applicant of instance.right.partner.subarray(start[place], start[place + 1]))
          this.#maySwap[applicant] = 1;
      }
    }
  }

  run(steps?: Steps): Pruned {
    const { left, right } = this.#sides;
    while (left.queue.length + right.queue.length > 0 && (!steps || steps.left > 0)) {
      for (const side of SIDES) {
        const state = this.#sides[side];
        const limits = state.queue;
        state.queue = [];
        for (const limit of limits) {
          state.isQueued[limit] = 0;
          this.#deleteSpanned(side, limit);
          this.#markSure(side, limit);
        }
      }
      if (left.queue.length + right.queue.length === 0)
        for (const couple of this.#market.couples.keys()) this.#pruneCouple(couple);
      steps?.spend(this.#work);
      this.#work = 0;
    }
    const isCertain = (pair: number): boolean =>
      this.#isKept[pair] === 1 && this.#isKeen('left', pair) && this.#isKeen('right', pair);
    return { keep: this.#isKept, certain: range(this.#isKept.length).filter(isCertain) };
  }

  #deleteSpanned(side: SideName, limit: number): void {
    const { size, limits } = this.#market;
    const { start, pair: pairOf, level, use, most } = limits[side];
    const { terms, end } = this.#sides[side];
    const [isKept, keenUse, { doubts }] = [this.#isKept, this.#keenUse, this.#sides[OTHER_SIDE[side]]];
    let [kept, keenTotal] = [start[limit], 0];
    for (let at = kept; at < end[limit]; ) {
      const tierStart = kept;
      const bar = level[terms[at]];
      for (; at < end[limit] && level[terms[at]] === bar; at++) {
        const term = terms[at];
        if (!isKept[pairOf[term]]) continue;
        // A keen pair that is larger may be refused where this one would fit.
        const isSpanned = keenTotal + use[term] > most[limit] && this.#keenUpTo(use[term]) + use[term] > most[limit];
        if (isSpanned && this.#mayDelete(side, pairOf[term])) this.#delete(pairOf[term]);
        else terms[kept++] = term;
      }
      for (let each = tierStart; each < kept && at < end[limit]; each++) {
        const term = terms[each];
        const pair = pairOf[term];
        if (doubts[pair] > 0) continue;
        const seats = side === 'left' ? 1 : size[limits.left.limit[pair]];
        if (seats > LARGEST_COUNTED || !this.#isKeen(OTHER_SIDE[side], pair) || !this.#reaches(side, term)) continue;
        keenUse[seats] += use[term];
        keenTotal += use[term];
      }
    }
    this.#work += 2 + end[limit] - start[limit];
    end[limit] = kept;
    if (keenTotal > 0) keenUse.fill(0);
    this.#clearTally(side);
  }

  #keenUpTo(seats: number): number {
    let total = 0;
    for (let each = Math.min(seats, LARGEST_COUNTED); each > 0; each--) total += this.#keenUse[each];
    return total;
  }

  /** Whether only the term's limit can stop a pair on this side, or one around it, which would stop a worse pair too. */
  #reaches(side: SideName, term: number): boolean {
    const { first, next, limit, owner, rule, most, pair } = this.#market.limits[side];
    const { isSure, tally } = this.#sides[side];
    const head = first[pair[term]];
    if (next[head] === NONE) return true;
    const inner: number[] = [];
    for (let other = head; other !== NONE; other = next[other]) {
      const isAround = owner[limit[term]] !== NONE && (owner[limit[other]] === NONE || rule[limit[other]] === NONE);
      if (other === term || isAround) continue;
      if (this.#isMatroid ? tally[limit[other]] >= most[limit[other]] : !isSure[other]) return false;
      inner.push(limit[other]);
    }
    for (const each of inner) if (tally[each]++ === 0) this.#tallied.push(each);
    return true;
  }

  #clearTally(side: SideName): void {
    const { tally } = this.#sides[side];
    while (this.#tallied.length > 0) tally[this.#tallied.pop() ?? 0] = 0;
  }

  #markSure(side: SideName, limit: number): void {
    const { instance, limits, minimum, coupleOf } = this.#market;
    const { start, pair: pairOf, level, use, most, owner } = limits[side];
    const { terms, end, isSure, doubts, tally } = this.#sides[side];
    const { partner, capacity } = instance.left;
    const isShared = owner[limit] === NONE;
    if (side === 'left' && (coupleOf[owner[limit]] !== NONE || this.#excused.has(owner[limit]))) return;
    /** What may stay beside a term: those down to its tier and, of an applicant's own, those that a minimum may need. */
    let [rivals, byPlace] = [0, 0];
    if (side === 'left')
      for (let at = start[limit]; at < end[limit]; at++) rivals += Number(minimum[partner[pairOf[terms[at]]]] > 0);
    const room = most[limit] - (isShared ? this.#reserved[limit] : 0);
    const scan = ++this.#scans;
    let at = start[limit];
    while (at < end[limit]) {
      const [tierStart, bar] = [at, level[terms[at]]];
      for (; at < end[limit] && level[terms[at]] === bar; at++) {
        const term = terms[at];
        if (!isShared) {
          if (side === 'right' || minimum[partner[pairOf[term]]] === 0) rivals += use[term];
          continue;
        }
        const [applicant, place] = [limits.left.limit[pairOf[term]], partner[pairOf[term]]];
        // In a shared limit, nobody has more pairs than its capacity, and no place more seats than its own.
        if (capacity[applicant] > 1 || this.#countedIn[applicant] !== scan) rivals += use[term];
        this.#countedIn[applicant] = scan;
        if (tally[place] === 0) this.#tallied.push(place);
        byPlace += Math.max(0, Math.min(use[term], most[place] - tally[place]));
        tally[place] += use[term];
      }
      // By places, the bound is for one who fits at its own.
      if ((isShared ? Math.min(rivals, byPlace) : rivals) > room) break;
      for (let each = tierStart; each < at; each++) {
        if (isSure[terms[each]]) continue;
        isSure[terms[each]] = 1;
        doubts[pairOf[terms[each]]]--;
        for (const other of SIDES) if (other !== side || !this.#isMatroid) this.#wake(other, pairOf[terms[each]]);
      }
    }
    this.#work += 2 + at - start[limit];
    this.#clearTally(side);
  }

  #isKeen(side: SideName, pair: number): boolean {
    const { instance, closable, minimum, size, limits } = this.#market;
    if (this.#sides[side].doubts[pair] > 0) return false;
    const place = instance.left.partner[pair];
    return !closable[place] || size[limits.left.limit[pair]] >= minimum[place];
  }

  /** A minimum can keep someone from a better place, or in a shared limit against a better applicant. */
  #mayDelete(side: SideName, pair: number): boolean {
    const { instance, minimum, limits, coupleOf } = this.#market;
    const [applicant, place] = [limits.left.limit[pair], instance.left.partner[pair]];
    if (side === 'left') return minimum[place] === 0 && coupleOf[applicant] === NONE && !this.#excused.has(applicant);
    if (coupleOf[applicant] !== NONE) return !this.#mayInherit(pair);
    return !this.#isShared[place] || (minimum[place] === 0 && !this.#maySwap[applicant]);
  }

  /** Whether one of a couple could take over a seat from its partner. That would block, although it could not last. */
  #mayInherit(pair: number): boolean {
    const { instance, couples, coupleOf, limits } = this.#market;
    const { start, partner, mirror } = instance.left;
    const applicant = limits.left.limit[pair];
    const other = couples[coupleOf[applicant]].members.find((member) => member !== applicant) ?? NONE;
    const own = start[other] + partner.subarray(start[other], start[other + 1]).indexOf(partner[pair]);
    return own >= start[other] && this.#isKept[own] === 1 && mirror[own] < mirror[pair];
  }

  /** A couple gets an entry that is sure, or a better one. A pair that no entry has goes. */
  #pruneCouple(couple: number): void {
    const { members, entries } = this.#market.couples[couple];
    const { start } = this.#market.instance.left;
    const used = new Set<number>();
    for (const { pairs } of entries) {
      if (pairs.some((pair) => pair !== NONE && !this.#isKept[pair])) continue;
      for (const pair of pairs) used.add(pair);
      if (!this.#excused.has(members[0]) && pairs.every((pair) => pair === NONE || this.#isKeen('right', pair))) break;
    }
    for (const member of members)
      for (let pair = start[member]; pair < start[member + 1]; pair++)
        if (this.#isKept[pair] && !used.has(pair)) this.#delete(pair);
    this.#work += 4 * entries.length;
  }

  #delete(pair: number): void {
    this.#isKept[pair] = 0;
    for (const side of SIDES) this.#wake(side, pair);
  }

  #wake(side: SideName, pair: number): void {
    const { first, next, limit } = this.#market.limits[side];
    const { isQueued, queue } = this.#sides[side];
    for (let term = first[pair]; term !== NONE; term = next[term]) {
      if (isQueued[limit[term]]) continue;
      isQueued[limit[term]] = 1;
      queue.push(limit[term]);
    }
  }
}

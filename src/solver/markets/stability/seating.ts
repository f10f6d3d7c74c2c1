import { IntList, int32s, lowerBound, NONE } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { SideLimits } from '../model/limits.ts';
import type { Market } from '../model/market.ts';

/** Below this many, moving them one by one is quicker than a call. */
const FEW_TERMS = 16;
const NO_BAR = 2 ** 31 - 1;

/** What one side's limits hold. */
export class Holdings {
  readonly limits: SideLimits;
  /** By limit. Doubles, so that a matching that breaks the rules cannot overflow them. */
  readonly load: Float64Array;
  /** The terms that are held, best first. A limit's start where its terms do, and end at `rosterEnd`. */
  readonly roster: Int32Array;
  readonly rosterEnd: Int32Array;
  /** By limit: if it is full, the level of its worst, and otherwise one beyond all. Nothing fits from there on. */
  readonly bar: Int32Array;

  constructor(limits: SideLimits, matching: Matching) {
    const { first, next, limit, use } = limits;
    this.limits = limits;
    this.load = new Float64Array(limits.most.length);
    this.roster = int32s(limit.length);
    this.rosterEnd = limits.start.slice(0, -1);
    const isHeld = new Uint8Array(matching.length > 0 ? limit.length : 0);
    for (const pair of matching) for (let term = first[pair]; term !== NONE; term = next[term]) isHeld[term] = 1;
    for (let term = 0; term < isHeld.length; term++) {
      if (!isHeld[term]) continue;
      this.roster[this.rosterEnd[limit[term]]++] = term;
      this.load[limit[term]] += use[term];
    }
    this.bar = int32s(limits.most.length);
    for (let each = 0; each < this.bar.length; each++) this.#setBar(each);
  }

  add(pair: number): void {
    const { roster, rosterEnd } = this;
    const { first, next, limit, use, start } = this.limits;
    for (let term = first[pair]; term !== NONE; term = next[term]) {
      const begin = start[limit[term]];
      let at = rosterEnd[limit[term]]++;
      if (at - begin > FEW_TERMS) {
        const end = at;
        at = lowerBound(roster, term, begin, end);
        roster.copyWithin(at + 1, at, end);
      } else for (; at > begin && roster[at - 1] > term; at--) roster[at] = roster[at - 1];
      roster[at] = term;
      this.load[limit[term]] += use[term];
      this.#setBar(limit[term]);
    }
  }

  remove(pair: number): void {
    const { roster, rosterEnd } = this;
    const { first, next, limit, use, start } = this.limits;
    for (let term = first[pair]; term !== NONE; term = next[term]) {
      const end = --rosterEnd[limit[term]];
      let at = roster[end] === term ? end : lowerBound(roster, term, start[limit[term]], end);
      if (end - at > FEW_TERMS) roster.copyWithin(at, at + 1, end + 1);
      else for (; at < end; at++) roster[at] = roster[at + 1];
      this.load[limit[term]] -= use[term];
      this.#setBar(limit[term]);
    }
  }

  #setBar(limit: number): void {
    const { most, level } = this.limits;
    const load = this.load[limit];
    this.bar[limit] = load < most[limit] ? NO_BAR : load === 0 ? 0 : level[this.roster[this.rosterEnd[limit] - 1]];
  }

  /** Best first. It shares memory with the roster. */
  termsIn(limit: number): Int32Array {
    return this.roster.subarray(this.limits.start[limit], this.rosterEnd[limit]);
  }

  pairsIn(limit: number): Int32Array {
    return this.termsIn(limit).map((term) => this.limits.pair[term]);
  }

  /** The last term of a roster, or NONE. */
  worstIn(limit: number): number {
    return this.rosterEnd[limit] > this.limits.start[limit] ? this.roster[this.rosterEnd[limit] - 1] : NONE;
  }

  hasRoom(pair: number): boolean {
    const { first, next } = this.limits;
    for (let term = first[pair]; term !== NONE; term = next[term]) if (this.lackOf(term) > 0) return false;
    return true;
  }

  /** How much a limit would have too much with this term as well. */
  lackOf(term: number): number {
    const { limit, use, most } = this.limits;
    return this.load[limit[term]] + use[term] - most[limit[term]];
  }
}

/** A matching that can be changed. No rule is checked. */
export class Seating {
  readonly market: Market;
  /** By pair. */
  readonly isHeld: Uint8Array;
  readonly left: Holdings;
  readonly right: Holdings;

  constructor(market: Market, matching: Matching = int32s(0)) {
    this.market = market;
    this.isHeld = new Uint8Array(market.wish.length);
    for (const pair of matching) this.isHeld[pair] = 1;
    this.left = new Holdings(market.limits.left, matching);
    this.right = new Holdings(market.limits.right, matching);
  }

  seat(pair: number): void {
    this.isHeld[pair] = 1;
    this.left.add(pair);
    this.right.add(pair);
  }

  unseat(pair: number): void {
    this.isHeld[pair] = 0;
    this.left.remove(pair);
    this.right.remove(pair);
  }

  /** For an applicant who takes one place: its pair, or NONE. */
  readonly pairOf = (applicant: number): number => this.left.worstIn(applicant);

  matching(): Matching {
    const { start, size } = this.market.instance.left;
    const { roster, rosterEnd } = this.left;
    const pairs = new IntList(size);
    for (let applicant = 0; applicant < size; applicant++)
      for (let at = start[applicant]; at < rosterEnd[applicant]; at++) pairs.push(roster[at]);
    return pairs.view();
  }
}

import { IntList, int32s } from '../../arrays.ts';
import type { Market } from '../model/market.ts';
import { tieEnds, tieStarts } from '../model/ties.ts';

/**
 * What the algorithms for strong and super stability share. A free applicant is *engaged* to every place in the best
 * tie left in its list. A place only ever deletes its *tail*, the worst tie left in its own.
 */
export class Engagements {
  readonly market: Market;
  /** By pair. */
  readonly isEngaged: Uint8Array;
  /** By place, how many are engaged to it. */
  readonly count: Int32Array;
  /** The places whose engagements have changed, for the caller to clear. */
  readonly changed = new Set<number>();
  readonly #onBroken: (applicant: number) => void;
  readonly #tieStart: Int32Array;
  readonly #tieEnd: Int32Array;
  readonly #wishEnd: Int32Array;
  /** By the last entry of a right tie, how many in it are engaged. */
  readonly #countInTie: Int32Array;
  /** By place, where what is left of its list ends. */
  readonly #end: Int32Array;
  /** By applicant, the pairs of the tie that it last proposed to, and to how many of those it is still engaged. */
  readonly #headStart: Int32Array;
  readonly #headEnd: Int32Array;
  readonly #held: Int32Array;
  readonly #free = new IntList();

  constructor(market: Market, onBroken: (applicant: number) => void = () => {}) {
    const { left, right } = market.instance;
    this.market = market;
    this.#onBroken = onBroken;
    this.isEngaged = new Uint8Array(left.partner.length);
    this.count = int32s(right.size);
    this.#tieStart = tieStarts(right, market.priority);
    this.#tieEnd = tieEnds(right, market.priority);
    this.#wishEnd = tieEnds(left, market.wish);
    this.#countInTie = int32s(right.partner.length);
    this.#end = right.start.slice(1);
    this.#headStart = left.start.slice();
    this.#headEnd = left.start.slice();
    this.#held = int32s(left.size);
    for (let applicant = 0; applicant < left.size; applicant++) this.#free.push(applicant);
  }

  /** Until nobody is free. A place deletes whom enough others beat and, if asked, every tail that takes it over capacity. */
  propose(allowsTooMany: boolean): void {
    const { left, right } = this.market.instance;
    while (this.#free.length > 0) {
      const applicant = this.#free.values[--this.#free.length];
      while (this.#held[applicant] === 0 && this.#headEnd[applicant] < left.start[applicant + 1])
        this.#engage(applicant);
      for (const place of this.pairsOf(applicant).map((pair) => left.partner[pair])) {
        const isTooMany = (): boolean => !allowsTooMany && this.count[place] > right.capacity[place];
        while (this.#end[place] > right.start[place] && (this.seatsForTail(place) <= 0 || isTooMany()))
          this.deleteTail(place);
      }
    }
  }

  /** The applicant's engagements. */
  pairsOf(applicant: number): number[] {
    const pairs: number[] = [];
    for (let pair = this.#headStart[applicant]; pair < this.#headEnd[applicant]; pair++)
      if (this.isEngaged[pair]) pairs.push(pair);
    return pairs;
  }

  /** The entries of a place's tail, engaged or not. */
  tailOf(place: number): { begin: number; end: number } {
    const end = this.#end[place];
    return { begin: end > this.market.instance.right.start[place] ? this.#tieStart[end - 1] : end, end };
  }

  /** What is left once all who are engaged above the tail have a seat. */
  seatsForTail(place: number): number {
    return this.market.instance.right.capacity[place] - this.count[place] + this.#countInTie[this.#end[place] - 1];
  }

  /** Whether the place has a seat for this engagement, whoever else takes theirs. */
  isSure(pair: number): boolean {
    const { left, right } = this.market.instance;
    const place = left.partner[pair];
    return this.count[place] <= right.capacity[place] || this.#tieEnd[left.mirror[pair]] < this.#end[place];
  }

  deleteTail(place: number): void {
    const { partner, mirror } = this.market.instance.right;
    const begin = this.#tieStart[this.#end[place] - 1];
    for (let entry = begin; entry < this.#end[place]; entry++) {
      if (!this.isEngaged[mirror[entry]]) continue;
      this.isEngaged[mirror[entry]] = 0;
      this.count[place]--;
      if (--this.#held[partner[entry]] === 0) this.#free.push(partner[entry]);
      this.#onBroken(partner[entry]);
    }
    this.#end[place] = begin;
    this.changed.add(place);
  }

  #engage(applicant: number): void {
    const { partner, mirror } = this.market.instance.left;
    this.#headStart[applicant] = this.#headEnd[applicant];
    this.#headEnd[applicant] = this.#wishEnd[this.#headStart[applicant]];
    for (let pair = this.#headStart[applicant]; pair < this.#headEnd[applicant]; pair++) {
      if (mirror[pair] >= this.#end[partner[pair]]) continue;
      this.isEngaged[pair] = 1;
      this.#held[applicant]++;
      this.count[partner[pair]]++;
      this.#countInTie[this.#tieEnd[mirror[pair]] - 1]++;
      this.changed.add(partner[pair]);
    }
  }
}

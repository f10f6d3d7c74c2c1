/** Changes to a seating that keep it within its limits, and can be undone. */
import { IntList, lowerBound, NONE } from '../../arrays.ts';
import type { SeededRandom } from '../../random.ts';
import { termCountOf, termIn } from '../model/limits.ts';
import type { Judge } from '../stability/blocking.ts';
import type { Holdings, Seating } from '../stability/seating.ts';

export class SeatingMoves {
  /** The pairs that were seated, and the complements of those that were unseated. */
  readonly journal = new IntList();
  readonly #judge: Judge;
  readonly #seating: Seating;

  constructor(judge: Judge) {
    this.#judge = judge;
    this.#seating = judge.seating;
  }

  seat(pair: number): void {
    this.#seating.seat(pair);
    this.journal.push(pair);
  }

  unseat(pair: number): void {
    this.#seating.unseat(pair);
    this.journal.push(~pair);
  }

  /** Back to when the journal had this length. */
  undo(mark: number): void {
    while (this.journal.length > mark) {
      const change = this.journal.values[--this.journal.length];
      if (change < 0) this.#seating.seat(~change);
      else this.#seating.unseat(change);
    }
  }

  /**
   * Seats a pair that fits, and unseats the worst of those that would not stay, until all is within the limits. Sizes can
   * make that impossible without breaking a minimum; it then changes nothing, and says so.
   */
  enter(pair: number, luck?: SeededRandom): boolean {
    const mark = this.journal.length;
    this.seat(pair);
    if (this.makeRoom(pair, luck)) return true;
    this.undo(mark);
    return false;
  }

  /** For a pair that has been seated. With `luck` it wins its ties, against someone whom that picks. */
  makeRoom(pair: number, luck?: SeededRandom): boolean {
    const { left, right } = this.#seating;
    for (let term = crowded(left, pair); term !== NONE; term = crowded(left, pair)) {
      const own = this.#ownToSpare(term, luck);
      if (own === NONE) return false;
      this.unseat(own);
    }
    for (let term = crowded(right, pair); term !== NONE; term = crowded(right, pair)) {
      const other = this.#otherToSpare(term, luck);
      if (other === NONE) return false;
      this.unseat(other);
    }
    return true;
  }

  #ownToSpare(term: number, luck?: SeededRandom): number {
    return worstBehind(this.#seating.left, term, this.#mayLeave, luck);
  }

  readonly #mayLeave = (pair: number): boolean => this.#judge.mayLeave(pair);

  readonly #isSpare = (pair: number): boolean => {
    const { market, right } = this.#seating;
    const place = market.instance.left.partner[pair];
    const least = market.minimum[place];
    return least === 0 || right.load[place] - market.size[market.limits.left.limit[pair]] >= least;
  };

  /** The worst of a lower priority whom no minimum needs or, failing that, a worse pair of the applicant's own. */
  #otherToSpare(term: number, luck?: SeededRandom): number {
    const { market, left, right } = this.#seating;
    const { wish } = market;
    const { limit, pair, owner } = right.limits;
    const other = worstBehind(right, term, this.#isSpare, luck);
    if (other !== NONE) return other;
    if (owner[limit[term]] !== NONE) return NONE;
    const isSpare = (own: number): boolean =>
      wish[own] > wish[pair[term]] && this.#judge.mayLeave(own) && termIn(right.limits, own, limit[term]) !== NONE;
    return left.termsIn(left.limits.limit[pair[term]]).findLast(isSpare) ?? NONE;
  }
}

/** The worst pair that is behind a term in its limit and can go, or NONE. With `luck`, any that is as bad, or level with it. */
function worstBehind(holdings: Holdings, term: number, canGo: (pair: number) => boolean, luck?: SeededRandom): number {
  const { roster, rosterEnd, limits } = holdings;
  const { limit, level, pair, start } = limits;
  const [begin, bar] = [start[limit[term]], level[term] - Number(luck !== undefined)];
  for (let at = rosterEnd[limit[term]] - 1; at >= begin && level[roster[at]] > bar; at--) {
    if (roster[at] === term || !canGo(pair[roster[at]])) continue;
    const tieStart = luck && lowerBound(roster, lowerBound(level, level[roster[at]], begin, roster[at]), begin, at);
    const other = luck && roster[at - luck.below(1 + at - (tieStart ?? at))];
    const isAsBad = other !== undefined && other !== term && canGo(pair[other]);
    return pair[isAsBad ? other : roster[at]];
  }
  return NONE;
}

/** The pair's term in the smallest limit that has too much, or NONE. Making room there makes it in those around it too. */
function crowded({ limits, load }: Holdings, pair: number): number {
  const { first, next, limit, most } = limits;
  let found = NONE;
  for (let term = first[pair]; term !== NONE; term = next[term]) {
    if (load[limit[term]] <= most[limit[term]]) continue;
    if (found === NONE || termCountOf(limits, limit[term]) < termCountOf(limits, limit[found])) found = term;
  }
  return found;
}

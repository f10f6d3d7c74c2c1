/**
 * Stability as a flow problem, for given cut-offs.
 *
 * Each limit of the places has a cut-off among its tiers, or none. Only those at or above all theirs are admitted, and
 * those strictly above have a *claim*. A matching is stable if everyone with a claim is placed at least that well, and
 * everything with a cut-off is full. The first half says which options are open. The two "musts" are costs in the flow,
 * so that a search can pass through cut-offs that miss a few; with an infinite penalty they are bounds.
 *
 * A place with a minimum may be *pinned* to it. Nobody may leave it then, so it can take applicants despite their claims.
 */

import { type Flags, int32s, NONE } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import { CLOSED, Flow } from '../flow/flow.ts';
import type { Network } from '../flow/network.ts';
import { loadsOf } from '../model/goals.ts';
import { cutoffsShownBy, type Tiers } from './tiers.ts';

const NO_CLAIM = 2 ** 30;

export class Cutoffs {
  readonly tiers: Tiers;
  /** Its bidders are the applicants, so the option of a pair is the pair plus its applicant. */
  readonly flow: Flow;
  /** By node, a tier. */
  readonly cutoff: Int32Array;
  /** By applicant, the wish of its best claim. */
  readonly claim: Int32Array;
  readonly isPinned: Flags;
  /** Closable places that the first matching leaves empty. They stay so, and nobody has a claim there. */
  readonly isShut: Flags;
  readonly #costs: Float64Array;
  readonly #penalty: number;
  /** Changes to the arrays above, as the array, an index and the old value. */
  readonly #arrays: (Int32Array | Flags)[] = [];
  readonly #entries: number[] = [];
  #rebate = 0;

  /**
   * Starts at the cut-offs of a stable matching, with `costs` by pair. The flow is not balanced yet. It may be on a
   * network that has tickets as well, which are left closed.
   */
  constructor(tiers: Tiers, matching: Matching, costs: Float64Array, penalty: number, withTickets?: Network) {
    const { market, network, minimum } = tiers;
    const { size, limits } = market;
    const load = loadsOf(market, 'right', matching);
    this.tiers = tiers;
    this.flow = new Flow(withTickets ?? network);
    this.#costs = costs;
    this.#penalty = penalty;
    this.isPinned = Uint8Array.from(load, (seats, place) => Number(seats > 0 && seats === minimum[place]));
    this.isShut = Uint8Array.from(load, (seats, place) => Number(seats < minimum[place]));
    this.cutoff = cutoffsShownBy(tiers, matching, this.isPinned);
    this.claim = int32s(size.length);
    for (const pair of matching) this.flow.hold(pair + limits.left.limit[pair]);
    for (let applicant = 0; applicant < size.length; applicant++) this.#refresh(applicant);
    for (let node = 0; node < network.ground; node++) {
      this.#setArc(node);
      this.#rebate += this.#rebateOf(node, this.cutoff[node]);
    }
  }

  /** The flow pays the penalty back for each seat filled under a cut-off. Its total plus this is the energy. */
  get rebate(): number {
    return this.#rebate;
  }

  setCutoff(node: number, tier: number): void {
    const { first, bounds, count } = this.tiers;
    const old = this.cutoff[node];
    if (tier === old) return;
    this.#set(this.cutoff, node, tier);
    this.#rebate += this.#rebateOf(node, tier) - this.#rebateOf(node, old);
    const [from, to] = [Math.min(old, tier), Math.min(Math.max(old, tier) + 1, count[node])];
    this.#refreshAll(bounds[first[node] + from], bounds[first[node] + to]);
    if (old === count[node] || tier === count[node]) this.#setArc(node);
  }

  togglePin(place: number): void {
    const { first, bounds, count } = this.tiers;
    this.#set(this.isPinned, place, 1 - this.isPinned[place]);
    this.#refreshAll(bounds[first[place]], bounds[first[place] + count[place]], true);
    this.#setArc(place);
  }

  /** How far a pair is above its cut-offs: a claim if positive, not admitted if negative. */
  marginOf(pair: number, countsShared = true): number {
    const { market, atPlace, further, tierOf } = this.tiers;
    const place = market.instance.left.partner[pair];
    if (this.isShut[place]) return -NO_CLAIM;
    let margin = this.cutoff[place] - atPlace[pair];
    if (further[pair] === NONE) return margin;
    const { limit, next, owner } = market.limits.right;
    for (let term = further[pair]; term !== NONE; term = next[term]) {
      const counts = owner[limit[term]] !== NONE || (countsShared && !this.isPinned[place]);
      if (counts) margin = Math.min(margin, this.cutoff[limit[term]] - tierOf[term]);
    }
    return margin;
  }

  isLetDown(applicant: number): boolean {
    return this.claim[applicant] !== NO_CLAIM && this.flow.network.pairOf[this.flow.held[applicant]] === NONE;
  }

  isUnfilled(node: number): boolean {
    return this.cutoff[node] < this.tiers.count[node] && this.flow.sent[node] < this.flow.network.capacity[node];
  }

  commit(): void {
    this.flow.commit();
    this.#arrays.length = 0;
    this.#entries.length = 0;
  }

  mark(): Mark {
    return { flow: this.flow.mark(), own: this.#arrays.length, rebate: this.#rebate };
  }

  undo(mark: Mark): void {
    this.flow.undo(mark.flow);
    for (let at = this.#arrays.length - 1; at >= mark.own; at--)
      this.#arrays[at][this.#entries[2 * at]] = this.#entries[2 * at + 1];
    this.#arrays.length = mark.own;
    this.#entries.length = 2 * mark.own;
    this.#rebate = mark.rebate;
  }

  #set(array: Int32Array | Flags, index: number, value: number): void {
    if (array[index] === value) return;
    this.#arrays.push(array);
    this.#entries.push(index, array[index]);
    array[index] = value;
  }

  #rebateOf(node: number, tier: number): number {
    const isCharged = tier < this.tiers.count[node] && this.#penalty !== CLOSED;
    return isCharged ? this.#penalty * this.flow.network.capacity[node] : 0;
  }

  #setArc(node: number): void {
    const { market, network, count, minimum } = this.tiers;
    const isPlace = node < market.instance.right.size;
    const least = isPlace && !this.isShut[node] ? minimum[node] : 0;
    const most = isPlace && this.isPinned[node] ? least : network.capacity[node];
    if (this.cutoff[node] === count[node]) this.flow.setArc(node, least, most, 0);
    else if (this.#penalty === CLOSED) this.flow.setArc(node, most, most, 0);
    else this.flow.setArc(node, least, most, -this.#penalty);
  }

  #refreshAll(begin: number, end: number, despiteClaims = false): void {
    const { market } = this.tiers;
    const { left } = market.instance;
    const { limits } = market;
    for (let at = begin; at < end; at++) {
      const pair = limits.right.pair[at];
      const applicant = limits.left.limit[pair];
      const matters = despiteClaims || market.wish[pair] <= this.claim[applicant] || this.isPinned[left.partner[pair]];
      if (matters) this.#refresh(applicant);
    }
    this.flow.work += 2 * (end - begin);
  }

  /** Opens and closes an applicant's options. */
  #refresh(applicant: number): void {
    const { market, network } = this.tiers;
    const { start, partner } = market.instance.left;
    const end = start[applicant + 1];
    let claim = NO_CLAIM;
    let sharedClaims: Map<number, number> | undefined;
    for (let pair = start[applicant]; pair < end; pair++) {
      const [wish, place] = [market.wish[pair], partner[pair]];
      const shared = network.parent[place];
      const isWanted = wish <= claim && (!sharedClaims || wish <= (sharedClaims.get(shared) ?? wish));
      const margin = isWanted || this.isPinned[place] ? this.marginOf(pair) : NONE;
      this.flow.setCost(pair + applicant, margin >= 0 ? this.#costs[pair] : CLOSED);
      if (margin > 0) claim = Math.min(claim, wish);
      // Only a shared limit denies it a claim, so with a seat in that it could move here.
      else if (isWanted && shared !== network.ground && this.marginOf(pair, false) > 0)
        sharedClaims = (sharedClaims ?? new Map()).set(shared, wish);
    }
    if (market.mustPlace[applicant]) claim = Math.min(claim, NO_CLAIM - 1);
    this.#set(this.claim, applicant, claim);
    this.flow.setCost(end + applicant, claim === NO_CLAIM ? 0 : this.#penalty);
    this.flow.choose(applicant);
    this.flow.work += 8 + 2 * (end - start[applicant]);
  }
}

export interface Mark {
  readonly flow: number;
  readonly own: number;
  readonly rebate: number;
}

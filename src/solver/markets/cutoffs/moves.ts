/**
 * Small changes to cut-offs that have a chance of helping. Each starts from a sore point, such as an unplaced applicant
 * or an unfilled place, wanders a few steps along open options, and removes an obstacle that it meets.
 */

import { NONE } from '../../arrays.ts';
import { leftOf } from '../../matching/instance.ts';
import type { SeededRandom } from '../../random.ts';
import type { Cutoffs } from './cutoffs.ts';

/** An applicant, or the complement of a node. */
export type Spot = number;

// Tuned on the families of the benchmark, where none of them is delicate.
const LONGEST_WALK = 8;
/** In percent: that a walk ends by a nudge at a node, that it ends by opening a pair, that a nudge goes the usual way. */
const CHANCE = { nudge: 20, open: 40, usual: 75 };
const MOST_SAMPLES = 8;
/** A nudge is of up to 2 to this power tiers, and mostly far fewer. */
const NUDGE_BITS = 6;

export class CutoffMoves {
  readonly #cutoffs: Cutoffs;
  readonly #random: SeededRandom;

  constructor(cutoffs: Cutoffs, random: SeededRandom) {
    this.#cutoffs = cutoffs;
    this.#random = random;
  }

  /** Changes something near the spot, or nothing if the walk leads nowhere. */
  makeFrom(spot: Spot): void {
    const { flow } = this.#cutoffs;
    const wantsSeat = spot >= 0;
    for (let at = spot, step = 0; step < LONGEST_WALK; step++) {
      if (at < 0 && this.#random.chance(CHANCE.nudge)) {
        this.#nudge(~at, wantsSeat);
        return;
      }
      const pair = this.#random.chance(CHANCE.open) ? this.#nearestClosed(at, wantsSeat) : NONE;
      if (pair !== NONE) {
        this.#open(pair);
        return;
      }
      const next = wantsSeat ? this.#onward(at) : this.#backward(at);
      if (next !== undefined) at = next;
      flow.work += 20;
    }
  }

  /** From an applicant to a node that would admit it, and from a node to one of its occupants. */
  #onward(spot: Spot): Spot | undefined {
    const { byBidder, openEnd, byNode, heldEnd, network } = this.#cutoffs.flow;
    if (spot >= 0) {
      let node = network.nodeOf[this.#pick(byBidder, network.start[spot], openEnd[spot])];
      if (node === network.ground) return undefined;
      while (network.parent[node] !== network.ground && this.#random.below(2)) node = network.parent[node];
      return ~node;
    }
    let node = ~spot;
    for (let child = this.#childOf(node); child !== NONE; child = this.#childOf(node)) node = child;
    const option = this.#pick(byNode.items, byNode.start[node], heldEnd[node]);
    return option === NONE ? undefined : network.bidderOf[option];
  }

  /** From a node to the node of an applicant who could come. */
  #backward(spot: Spot): Spot | undefined {
    const { byNode, heldEnd, offeredEnd, held, network } = this.#cutoffs.flow;
    const member = this.#childOf(~spot);
    if (member !== NONE) return ~member;
    const option = this.#pick(byNode.items, heldEnd[~spot], offeredEnd[~spot]);
    const node = option === NONE ? network.parent[~spot] : network.nodeOf[held[network.bidderOf[option]]];
    return node === network.ground ? undefined : ~node;
  }

  /** One of the limits within a node, or at times NONE if the node has pairs of its own too. */
  #childOf(node: number): number {
    const { byNode, children } = this.#cutoffs.flow;
    const child = this.#pick(children.items, children.start[node], children.start[node + 1]);
    return child !== NONE && byNode.start[node] < byNode.start[node + 1] && this.#random.below(2) ? NONE : child;
  }

  /** Of a few closed pairs of the applicant, or at the place, the one that takes the least change to open. */
  #nearestClosed(spot: Spot, wantsSeat: boolean): number {
    const { flow } = this.#cutoffs;
    const { byBidder, openEnd, byNode, offeredEnd, network } = flow;
    if (wantsSeat && spot < 0) return NONE;
    let [nearest, least] = [NONE, Infinity];
    for (let tries = 1 + this.#random.below(MOST_SAMPLES); tries > 0; tries--) {
      const option =
        spot >= 0
          ? this.#pick(byBidder, openEnd[spot], network.start[spot + 1])
          : this.#pick(byNode.items, offeredEnd[~spot], byNode.start[~spot + 1]);
      if (option === NONE) break;
      let change = 0;
      this.#forEachObstacle(network.pairOf[option], (node, tier) => {
        change +=
          Math.abs(tier - this.#cutoffs.cutoff[node]) + (tier < this.#cutoffs.tiers.highest[node] ? Infinity : 0);
      });
      if (change < least) [nearest, least] = [network.pairOf[option], change];
    }
    return nearest;
  }

  #open(pair: number): void {
    this.#forEachObstacle(pair, (node, tier) => this.#cutoffs.setCutoff(node, tier));
  }

  /** The cut-offs that would open a pair: low enough to admit it, and high enough to leave its applicant no better claim. */
  #forEachObstacle(pair: number, visit: (node: number, tier: number) => void): void {
    const cutoffs = this.#cutoffs;
    const { market, atPlace, further, tierOf, highest } = cutoffs.tiers;
    const { left } = market.instance;
    const { limit, next } = market.limits.right;
    if (cutoffs.cutoff[left.partner[pair]] < atPlace[pair]) visit(left.partner[pair], atPlace[pair]);
    for (let term = further[pair]; term !== NONE; term = next[term])
      if (cutoffs.cutoff[limit[term]] < tierOf[term]) visit(limit[term], tierOf[term]);
    const first = left.start[leftOf(market.instance, pair)];
    for (let better = first; market.wish[better] < market.wish[pair]; better++) {
      if (cutoffs.marginOf(better) <= 0) continue;
      let [node, tier] = [left.partner[better], atPlace[better]];
      for (let term = further[better]; term !== NONE && tier < highest[node]; term = next[term])
        [node, tier] = [limit[term], tierOf[term]];
      visit(node, tier);
    }
    cutoffs.flow.work += 20 + 2 * (pair - first);
  }

  /** Moves a cut-off by a few tiers: mostly up where applicants want a seat, and down where a place wants applicants. */
  #nudge(node: number, wantsSeat: boolean): void {
    const cutoffs = this.#cutoffs;
    const { count, highest, minimum } = cutoffs.tiers;
    if (minimum[node] > 0 && !cutoffs.isShut[node] && this.#random.below(2)) {
      cutoffs.togglePin(node);
      return;
    }
    const distance =
      1 + this.#random.below(1 + (Math.min(count[node] >> 2, 1 << NUDGE_BITS) >> this.#random.below(NUDGE_BITS)));
    const isUp = this.#random.chance(CHANCE.usual) === wantsSeat;
    const tier = cutoffs.cutoff[node] + (isUp ? -distance : distance);
    cutoffs.setCutoff(node, Math.max(highest[node], Math.min(count[node], tier)));
  }

  #pick(items: Int32Array, begin: number, end: number): number {
    return end > begin ? items[begin + this.#random.below(end - begin)] : NONE;
  }
}

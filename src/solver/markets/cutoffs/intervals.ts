/**
 * What is known of each place's cut-off: that it lies between two tiers. Pairs below the lower end are closed, and a place
 * that surely has a cut-off is full. Those above the higher end have a claim, so their worse pairs are closed. The flow
 * under just that is a bound on every stable matching with such cut-offs. For capacities alone, and one seat each.
 */
import { int32s, NONE } from '../../arrays.ts';
import { Balancer } from '../flow/balancer.ts';
import { CLOSED, type Flow } from '../flow/flow.ts';
import { flowUnderRules } from '../flow/market-flow.ts';
import type { Tiers } from './tiers.ts';

/** A place's cut-off is at this tier or above, or else it is below. */
export interface Split {
  readonly place: number;
  readonly tier: number;
}

export class Intervals {
  readonly flow: Flow;
  /** How many pairs have been closed so far, whether or not that was undone. */
  closings = 0;
  readonly #tiers: Tiers;
  readonly #balancer: Balancer;
  /** By place, the ends as tiers. A last end past all tiers means that it may have no cut-off. */
  readonly #first: Int32Array;
  readonly #last: Int32Array;
  /** A place, its old first end and its old last end, in turn. */
  readonly #journal: number[] = [];
  readonly #changed = new Set<number>();

  /** `costs` is by pair. */
  constructor(tiers: Tiers, costs: Float64Array) {
    const { market } = tiers;
    this.#tiers = tiers;
    this.flow = flowUnderRules(market, []);
    this.#balancer = new Balancer(this.flow);
    this.#first = int32s(tiers.count.length);
    this.#last = tiers.count.slice();
    costs.forEach((cost, pair) => {
      this.flow.setCost(pair + market.limits.left.limit[pair], cost);
    });
    for (const applicant of market.size.keys()) this.flow.choose(applicant);
    for (const place of tiers.count.keys()) this.#changed.add(place);
    this.#propagate();
    this.#balancer.balance();
    this.flow.commit();
    this.#journal.length = 0;
  }

  mark(): [flow: number, own: number] {
    return [this.flow.mark(), this.#journal.length];
  }

  undo([flow, own]: readonly [number, number]): void {
    const journal = this.#journal;
    this.flow.undo(flow);
    for (let at = journal.length - 3; at >= own; at -= 3)
      [this.#first[journal[at]], this.#last[journal[at]]] = [journal[at + 1], journal[at + 2]];
    journal.length = own;
    this.#changed.clear();
  }

  /** Takes one side of a split, and says whether a flow of at most this total is left. If not, it must be undone. */
  narrow({ place, tier }: Split, isBelow: boolean, most: number): boolean {
    const isPossible = isBelow ? this.#setFirst(place, tier + 1) : this.#setLast(place, tier);
    return isPossible && this.#propagate() && this.#balancer.balance(most);
  }

  /** For each place with which the flow's matching is blocked, a split that rules that matching out, and how many block. */
  splits(): (Split & { blocking: number })[] {
    const { market, tierOf, atPlace, bounds, first } = this.#tiers;
    const { right } = market.instance;
    const { byNode, heldEnd, held, sent, network } = this.flow;
    const found: (Split & { blocking: number })[] = [];
    for (let place = 0; place < right.size; place++) {
      let worst = sent[place] < right.capacity[place] ? Infinity : NONE;
      for (let at = byNode.start[place]; at < heldEnd[place]; at++)
        worst = Math.max(worst, atPlace[network.pairOf[byNode.items[at]]]);
      const tiers: number[] = [];
      let entry = bounds[first[place] + this.#first[place]];
      for (; entry < right.start[place + 1] && tierOf[entry] < worst; entry++) {
        const own = network.pairOf[held[right.partner[entry]]];
        if (own === NONE || market.wish[own] > market.wish[right.mirror[entry]]) tiers.push(tierOf[entry]);
      }
      if (tiers.length > 0) found.push({ place, tier: tiers[tiers.length >> 1], blocking: tiers.length });
      this.flow.work += 2 + entry - right.start[place];
    }
    return found;
  }

  #setLast(place: number, tier: number): boolean {
    const { market, bounds, first, count } = this.#tiers;
    const { mirror, capacity } = market.instance.right;
    const old = this.#last[place];
    if (tier >= old) return true;
    this.#journal.push(place, this.#first[place], old);
    this.#last[place] = tier;
    this.flow.setArc(place, capacity[place], capacity[place]);
    const end = bounds[first[place] + Math.min(old + 1, count[place])];
    for (let entry = bounds[first[place] + tier + 1]; entry < end; entry++)
      if (!this.#close(market.instance.right.partner[entry], mirror[entry])) return false;
    return true;
  }

  #setFirst(place: number, tier: number): boolean {
    const { market, bounds, first } = this.#tiers;
    const { left, right } = market.instance;
    const old = this.#first[place];
    if (tier <= old) return true;
    if (tier > this.#last[place]) return false;
    this.#journal.push(place, old, this.#last[place]);
    this.#first[place] = tier;
    for (let entry = bounds[first[place] + old]; entry < bounds[first[place] + tier]; entry++) {
      const [applicant, claim] = [right.partner[entry], market.wish[right.mirror[entry]]];
      // One past its last pair is the option to have no place.
      const end = left.start[applicant + 1];
      for (let pair = end; pair === end || market.wish[pair] > claim; pair--)
        if (!this.#close(applicant, pair)) return false;
    }
    return true;
  }

  /** Says whether the applicant has anything left. */
  #close(applicant: number, pair: number): boolean {
    const { flow } = this;
    const { start, partner } = this.#tiers.market.instance.left;
    flow.work += 2;
    if (flow.cost[pair + applicant] === CLOSED) return true;
    if (flow.openEnd[applicant] - flow.network.start[applicant] === 1) return false;
    flow.setCost(pair + applicant, CLOSED);
    flow.choose(applicant);
    flow.work += 12;
    this.closings++;
    let best = start[applicant];
    while (best < start[applicant + 1] && flow.cost[best + applicant] === CLOSED) best++;
    for (const each of [pair, best]) if (each < start[applicant + 1]) this.#changed.add(partner[each]);
    return true;
  }

  /** The two rules of pruning: too few are left to fill a place down to a tier, or enough have nothing else as good. */
  #propagate(): boolean {
    const { market, bounds, first, count } = this.#tiers;
    const { partner, mirror, capacity } = market.instance.right;
    for (const place of this.#changed) {
      this.#changed.delete(place);
      let [open, keen, sure, tier] = [0, 0, 0, 0];
      for (const end = Math.min(this.#last[place] + 1, count[place]); tier < end && keen < capacity[place]; tier++) {
        for (let entry = bounds[first[place] + tier]; entry < bounds[first[place] + tier + 1]; entry++) {
          if (this.flow.cost[mirror[entry] + partner[entry]] === CLOSED) continue;
          open++;
          keen += Number(this.#isSoleBest(partner[entry], mirror[entry]));
        }
        if (open < capacity[place]) sure = tier + 1;
      }
      this.flow.work += 4 + 3 * open + tier;
      if (tier > 0 && keen >= capacity[place] && !this.#setLast(place, tier - 1)) return false;
      if (!this.#setFirst(place, sure)) return false;
    }
    return true;
  }

  #isSoleBest(applicant: number, pair: number): boolean {
    const { instance, wish } = this.#tiers.market;
    const end = instance.left.start[applicant + 1];
    for (let other = instance.left.start[applicant]; other < end && wish[other] <= wish[pair]; other++)
      if (other !== pair && this.flow.cost[other + applicant] !== CLOSED) return false;
    return true;
  }
}

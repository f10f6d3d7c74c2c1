/**
 * Minimises integer costs of any size, exactly, one goal after another.
 *
 * Costs are taken a digit at a time, from the top, which keeps each run of `Balancer` to few phases and all its numbers
 * small. After each digit the prices are folded into the costs, and whatever is too dear for the lower digits to make up
 * for is closed. After the last digit that is everything but the optima, among which the next goal chooses.
 */

import { type Integer, subtract } from '../../integer.ts';
import { Balancer } from './balancer.ts';
import { CLOSED, type Flow } from './flow.ts';

const DIGIT_BITS = 4;
const BASE = 2 ** DIGIT_BITS;

export type CostOf = (option: number) => Integer;

/** One goal, for a flow whose open options all cost 0. Once it has finished, it leaves the flow so. */
export class Narrowing {
  /** Whether the flow's costs are the goal's own, so that it gives a bound while unfinished; see `valueOfExcess`. */
  readonly hasOneDigit: boolean;
  readonly #flow: Flow;
  readonly #balancer: Balancer;
  readonly #options: number[];
  readonly #extras: Integer[];
  #digit: number;

  constructor(flow: Flow, costOf: CostOf, balancer: Balancer) {
    const { options, extras, largest } = extraCosts(flow, costOf);
    this.hasOneDigit = largest < BASE;
    this.#flow = flow;
    this.#balancer = balancer;
    this.#options = options;
    this.#extras = extras;
    this.#digit = Math.ceil(largest.toString(2).length / DIGIT_BITS) - 1;
    this.#addDigit();
  }

  /** Goes on until the flow's `work` is past `mostWork`. */
  advance(mostWork = Infinity): 'optimal' | 'infeasible' | 'unfinished' {
    const flow = this.#flow;
    for (;;) {
      if (!this.#balancer.balance(Infinity, mostWork)) return flow.work > mostWork ? 'unfinished' : 'infeasible';
      // A cycle moves one bidder from each node at most, and the lower digits of each are worth less than 1.
      foldPrices(flow, this.#digit > 0 ? flow.network.ground + 1 : 0);
      if (this.#digit-- === 0) return 'optimal';
      this.#addDigit();
    }
  }

  #addDigit(): void {
    const flow = this.#flow;
    const [shift, unit] = [BigInt(DIGIT_BITS * this.#digit), BASE ** this.#digit];
    this.#options.forEach((option, at) => {
      const extra = this.#extras[at];
      const value =
        typeof extra === 'number' ? Math.floor(extra / unit) % BASE : Number((extra >> shift) % BigInt(BASE));
      flow.setCost(option, flow.cost[option] + value);
    });
    for (let bidder = 0; bidder < flow.held.length; bidder++) flow.choose(bidder);
  }
}

/** What each open option costs beyond its bidder's cheapest, where that is anything. */
function extraCosts(flow: Flow, costOf: CostOf): { options: number[]; extras: Integer[]; largest: Integer } {
  const { start } = flow.network;
  const found = { options: [] as number[], extras: [] as Integer[], largest: 0 as Integer };
  const costs: Integer[] = [];
  for (let bidder = 0; bidder < flow.held.length; bidder++) {
    const [first, count] = [start[bidder], flow.openEnd[bidder] - start[bidder]];
    if (count === 1) continue;
    let least: Integer = Infinity;
    for (let at = 0; at < count; at++) {
      costs[at] = costOf(flow.byBidder[first + at]);
      if (costs[at] < least) least = costs[at];
    }
    for (let at = 0; at < count; at++) {
      if (costs[at] === least) continue;
      const extra = subtract(costs[at], least);
      found.options.push(flow.byBidder[first + at]);
      found.extras.push(extra);
      if (extra > found.largest) found.largest = extra;
    }
    flow.work += 4 * count;
  }
  return found;
}

/** Makes each cost its slack, times the base, and each price 0. What has more slack than `most` is ruled out. */
function foldPrices(flow: Flow, most: number): void {
  const { start, ground } = flow.network;
  flow.held.forEach((own, bidder) => {
    // Backwards, because closing an option swaps it with the last open one.
    for (let at = flow.openEnd[bidder] - 1; at >= start[bidder]; at--) {
      const option = flow.byBidder[at];
      const slack = flow.slackOf(option);
      if (option !== own) flow.setCost(option, slack > most ? CLOSED : BASE * slack);
    }
    flow.setCost(own, 0);
    flow.work += 4 * (1 + flow.openEnd[bidder] - start[bidder]);
  });
  const slacks = flow.arcCost.map((_, node) => flow.arcSlack(node));
  for (let node = 0; node < ground; node++) flow.setPrice(node, 0);
  slacks.forEach((slack, node) => {
    if (Math.abs(slack) > most) flow.setArc(node, flow.sent[node], flow.sent[node], 0);
    else flow.setArc(node, flow.lower[node], flow.upper[node], BASE * slack);
  });
}

/**
 * Makes a flow the best by the goals, within its open options and bounds, and says whether there is one. Its costs and
 * prices are forgotten.
 *
 * The last few units are the dearest to route. So past `mostWork` they go by any path, which costs the goal little.
 */
export function optimiseWithin(flow: Flow, goals: readonly CostOf[], mostWork = Infinity): boolean {
  const balancer = new Balancer(flow);
  flow.release();
  flow.forgetCosts();
  for (const costOf of goals) {
    const end = new Narrowing(flow, costOf, balancer).advance(mostWork);
    if (end === 'infeasible') return false;
    if (end === 'unfinished' || flow.work > mostWork) break;
  }
  flow.forgetCosts();
  return balancer.balance();
}

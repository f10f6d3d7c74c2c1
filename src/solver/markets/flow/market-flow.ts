/**
 * A flow that asks no more than a market's rules do, and nothing of stability. In it closable places have no minimum,
 * limits that cross are cut in parts, an applicant of several seats may be split, and a couple's members go their own ways.
 */
import { appendTo, NONE } from '../../arrays.ts';
import { commonDivisor, floorDivide, type Integer, largest, multiply, negate, toInteger } from '../../integer.ts';
import { SIDES } from '../../matching/instance.ts';
import { type Goal, isSum, stepOf } from '../model/goals.ts';
import { type Market, placesToFill } from '../model/market.ts';
import type { Trait } from '../model/traits.ts';
import { CLOSED, Flow } from './flow.ts';
import { type Network, networkOf } from './network.ts';

/** With these, its flows are just the matchings that keep the rules. */
export const EXACT_AS_FLOW: readonly Trait[] = ['no-couples', 'one-seat-each', 'nothing-closes', 'nested'];

/** Costs are shared out over an applicant's seats in these units. It is a multiple of every size up to 16. */
const FINEST_UNIT = 720_720;

export function networkFor(market: Market, goals: readonly Goal[]): Network {
  return networkOf(
    market,
    SIDES.filter((side) => goals.some((goal) => !isSum(goal) && goal.side === side)),
  );
}

/** Every option is open at no cost. Nobody has to be placed yet, and no minimum met. */
export function openFlow(market: Market, goals: readonly Goal[]): Flow {
  const flow = new Flow(networkFor(market, goals));
  for (let option = 0; option < flow.cost.length; option++) flow.setCost(option, 0);
  flow.work += 6 * flow.cost.length;
  return flow;
}

export function requireMinimum(flow: Flow, { minimum }: Market, place: number): void {
  flow.setArc(place, minimum[place], flow.upper[place]);
}

/** Says whether each of those who must be placed has anywhere to go. */
export function requirePlacing(flow: Flow, { mustPlace }: Market): boolean {
  const { applicantOf, start } = flow.network;
  return applicantOf.every((applicant, bidder) => {
    if (!mustPlace[applicant]) return true;
    if (start[bidder + 1] - start[bidder] === 1) return false;
    flow.setCost(start[bidder + 1] - 1, CLOSED);
    flow.choose(bidder);
    return true;
  });
}

/** For a market in which those who must be placed have somewhere to go. */
export function flowUnderRules(market: Market, goals: readonly Goal[]): Flow {
  const flow = openFlow(market, goals);
  for (const place of placesToFill(market)) requireMinimum(flow, market, place);
  requirePlacing(flow, market);
  return flow;
}

/** What options cost by a goal, in 1 / `unit` of it, and never more than they truly do. */
export class Pricing {
  readonly unit: number;
  readonly #market: Market;
  readonly #network: Network;
  /** For the pairs of couples, the ranks of the entries that have them. */
  readonly #jointRanks = new Map<number, number[]>();

  constructor(market: Market, network: Network) {
    this.#market = market;
    this.#network = network;
    this.unit = [...new Set(market.size)].reduce((unit, each) => Math.min(FINEST_UNIT, leastMultiple(unit, each)), 1);
    for (const { pairs, rank } of market.couples.flatMap(({ entries }) => entries))
      for (const pair of pairs) appendTo(this.#jointRanks, pair, rank);
  }

  costsBy(goal: Goal): (option: number) => Integer {
    const { pairOf, bidderOf, applicantOf, placeOfTicket } = this.#network;
    const { instance, coupleOf } = this.#market;
    if (!isSum(goal)) {
      const steps = this.#network.stepOf[goal.side];
      return (option) => {
        if (!steps?.[option]) return 0;
        const applicant = applicantOf[bidderOf[option]];
        if (goal.side === 'left') return this.#shared(stepOf(goal, applicant, steps[option]), applicant);
        return multiply(this.unit, stepOf(goal, placeOfTicket.get(option) ?? NONE, steps[option]));
      };
    }
    return (option) => {
      const [pair, applicant] = [pairOf[option], applicantOf[bidderOf[option]]];
      if (pair === NONE) return 0;
      if (coupleOf[applicant] === NONE) return this.#shared(goal.costOf(pair, instance.left.rank[pair]), applicant);
      const costs = (this.#jointRanks.get(pair) ?? []).map((rank) => goal.costOf(pair, rank));
      return costs.length > 0 ? negate(largest(costs.map(negate))) : 0;
    };
  }

  /** One layer's share. */
  #shared(cost: Integer, applicant: number): Integer {
    if (this.unit === 1) return cost;
    const size = this.#market.size[applicant];
    if (this.unit % size === 0) return multiply(cost, this.unit / size);
    return toInteger(floorDivide(BigInt(cost) * BigInt(this.unit), BigInt(size)));
  }
}

function leastMultiple(a: number, b: number): number {
  return (a / Number(commonDivisor(BigInt(a), BigInt(b)))) * b;
}

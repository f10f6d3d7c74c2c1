/** Rules that cannot be met together, and why. */

import { appendTo, membersOf, NONE, range } from '../arrays.ts';
import { SIDES, type SideName } from '../matching/instance.ts';
import { Program } from '../optimisation/programs/program.ts';
import { Balancer } from './flow/balancer.ts';
import type { Flow } from './flow/flow.ts';
import { openFlow, requireMinimum, requirePlacing } from './flow/market-flow.ts';
import { forestOf } from './model/forest.ts';
import { sharedLimitsAround, termsOf } from './model/limits.ts';
import { type Market, placesToFill } from './model/market.ts';
import { has } from './model/traits.ts';
import { Model } from './program/model.ts';
import { minimise } from './program/solving.ts';
import type { Steps } from './progress/steps.ts';
import { fillGreedily } from './proposals/filling.ts';
import type { Orders } from './reductions/relisting.ts';
import { keepsRules } from './stability/breaches.ts';
import { seatsInOrder } from './stability/reserves.ts';
import { Seating } from './stability/seating.ts';

/** A limit as the rules know it. A capacity has no rule. */
export interface NamedLimit {
  readonly side: SideName;
  readonly rule: number;
  readonly owner: number;
}

export type Conflict =
  /** These fixed pairs, with the minimums of these places, are `short` more than the limit allows. */
  | {
      readonly kind: 'overfull';
      readonly limit: NamedLimit;
      readonly fixed: Int32Array;
      readonly places: readonly number[];
      readonly short: number;
    }
  /**
   * The minimums of these places and the guarantees of these applicants cannot all be met within these limits. They lack
   * `short` seats or, without that, only since applicants come whole or limits overlap.
   */
  | {
      readonly kind: 'unmet';
      readonly places: readonly number[];
      readonly applicants: readonly number[];
      readonly limits: readonly NamedLimit[];
      readonly short?: number;
    };

type Unmet = Extract<Conflict, { kind: 'unmet' }>;

/** What plain sums show. */
export function conflictOfSeats(market: Market): Conflict | undefined {
  const { instance, limits, minimum, closable, isFixed, reserves } = market;
  const seating = new Seating(market, Int32Array.from(isFixed.includes(1) ? membersOf(isFixed) : []));
  const needs = { left: seating.left.load, right: seating.right.load.slice() };
  const placesIn = new Map<number, number[]>();
  for (const place of membersOf(minimum)) {
    const load = seating.right.load[place];
    if (load >= minimum[place] || (load === 0 && closable[place])) continue;
    for (const shared of sharedLimitsAround(limits.right, place)) {
      needs.right[shared] += minimum[place] - load;
      appendTo(placesIn, shared, place);
    }
  }
  for (const place of reserves.keys()) {
    const open = seatsInOrder(market, place).find(({ eligible }) => !eligible)?.seats ?? 0;
    needs.right[place] += instance.right.capacity[place] - open;
  }
  for (const side of SIDES) {
    const limit = limits[side].most.findIndex((most, each) => needs[side][each] > most);
    if (limit === NONE) continue;
    const [fixed, places] = [seating[side].pairsIn(limit), (side === 'right' && placesIn.get(limit)) || []];
    const short = needs[side][limit] - limits[side].most[limit];
    return { kind: 'overfull', limit: named(market, side, limit), fixed, places, short };
  }
  return undefined;
}

/** For a market without fixed pairs: what Hall's condition shows, of as few places or applicants as it finds first. */
export function conflictOfNeeds(market: Market): Unmet | undefined {
  const { instance, minimum, size, mustPlace } = market;
  const places = placesToFill(market);
  for (const place of places) {
    const applicants = instance.right.partner.subarray(instance.right.start[place], instance.right.start[place + 1]);
    const short = applicants.reduce((rest, applicant) => rest - size[applicant], minimum[place]);
    if (short > 0) return { kind: 'unmet', places: [place], applicants: [], limits: [], short };
  }
  const stranded = membersOf(mustPlace).find((applicant) => instance.left.capacity[applicant] === 0);
  if (stranded !== undefined)
    return { kind: 'unmet', places: [], applicants: [stranded], limits: [], short: size[stranded] };
  if ((places.length === 0 && has(market, 'no-guarantees')) || !has(market, 'modest-sizes')) return undefined;

  if (keepsRules(new Seating(market, fillGreedily(market, range(size.length))))) return undefined;

  const flow = openFlow(market, []);
  const balancer = new Balancer(flow);
  requirePlacing(flow, market);
  if (!balancer.balance()) return conflictAcross(market, flow, balancer);
  flow.commit();
  for (const place of places) requireMinimum(flow, market, place);
  if (balancer.balance()) return undefined;
  // Again one at a time, so that the search that fails starts from a single place and reaches few.
  flow.undo(0);
  const fails = (place: number): boolean => {
    requireMinimum(flow, market, place);
    return !balancer.balance();
  };
  return places.some(fails) ? conflictAcross(market, flow, balancer) : undefined;
}

/** The bounds of a flow that hold shut the cut where its balancing failed. */
function conflictAcross(market: Market, flow: Flow, balancer: Balancer): Unmet {
  const { parent, applicantOf, nodeOf, start, pairOf } = flow.network;
  const { limitOf } = forestOf(market.limits.right);
  const reached = new Set(balancer.reached.view());
  const hasTooMany = [...reached].some((node) => flow.excess[node] > 0);
  /** Whether a node is on the side that units cannot leave. */
  const isTrapped = (node: number): boolean => reached.has(node) === hasTooMany;
  const found = { places: [] as number[], applicants: new Set<number>(), limits: new Map<string, NamedLimit>() };
  const note = (side: SideName, limit: number): void =>
    void found.limits.set(`${side} ${limit}`, named(market, side, limit));
  limitOf.forEach((limit, node) => {
    if (isTrapped(node) && !isTrapped(parent[node])) note('right', limit);
    if (!isTrapped(node) && isTrapped(parent[node]) && flow.lower[node] > 0) found.places.push(node);
  });
  applicantOf.forEach((applicant, bidder) => {
    if (hasTooMany && market.mustPlace[applicant] && isTrapped(nodeOf[flow.held[bidder]]))
      found.applicants.add(applicant);
    const pairs = pairOf.subarray(start[bidder], start[bidder + 1] - 1);
    const useful = pairs.filter((_, at) => !isTrapped(nodeOf[start[bidder] + at]));
    if (hasTooMany || useful.length < 2) return;
    const { left } = market.limits;
    const [first, second] = [0, 1].map((at) => termsOf(left, useful[at]).map((term) => left.limit[term]));
    for (const limit of first) if (left.rule[limit] !== NONE && second.includes(limit)) note('left', limit);
  });
  const short = [...reached].reduce((sum, node) => sum + Math.max(0, (hasTooMany ? 1 : -1) * flow.excess[node]), 0);
  return {
    kind: 'unmet',
    places: found.places,
    applicants: [...found.applicants],
    limits: [...found.limits.values()],
    short,
  };
}

/** For a market that is known to have no matching: a few of its minimums and guarantees that cannot be met together. */
export async function conflictByTrial(market: Market, steps: Steps): Promise<Unmet> {
  const [minimum, closable, mustPlace] = [market.minimum.slice(), market.closable.slice(), market.mustPlace.slice()];
  const isStillUnmet = async (): Promise<boolean> => {
    const program = new Program();
    new Model(program, {
      ...market,
      minimum,
      mustPlace,
      closable: closable.map((may, at) => may && minimum[at] && 1),
    });
    return (await minimise(program, { constant: 0n, terms: [] }, steps)).status === 'infeasible';
  };
  for (const needs of [minimum, mustPlace]) {
    for (const agent of membersOf(needs)) {
      const need = needs[agent];
      needs[agent] = 0;
      if (steps.left <= 0 || !(await isStillUnmet())) needs[agent] = need;
    }
  }
  const [places, applicants] = [membersOf(minimum), membersOf(mustPlace)];
  const limits = SIDES.flatMap((side) => {
    const { rule, start, pair } = market.limits[side];
    const isInvolved = (each: number): boolean =>
      minimum[market.instance.left.partner[each]] > 0 || mustPlace[market.limits.left.limit[each]] === 1;
    return Array.from(rule.keys())
      .filter((limit) => rule[limit] !== NONE && pair.subarray(start[limit], start[limit + 1]).some(isInvolved))
      .map((limit) => named(market, side, limit));
  });
  return { kind: 'unmet', places, applicants, limits };
}

/** In the numbers that the agents had before they were put in these orders. */
export function withoutOrders(conflict: Unmet, orders: Orders): Unmet {
  return {
    ...conflict,
    places: conflict.places.map((place) => orders.right[place]),
    applicants: conflict.applicants.map((applicant) => orders.left[applicant]),
    limits: conflict.limits.map((limit) => ({ ...limit, owner: orders[limit.side][limit.owner] ?? NONE })),
  };
}

function named({ limits }: Market, side: SideName, limit: number): NamedLimit {
  return { side, rule: limits[side].rule[limit], owner: limits[side].owner[limit] };
}

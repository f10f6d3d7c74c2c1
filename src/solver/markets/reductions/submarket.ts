/** A market with its fixed pairs already seated, some pairs gone, and perhaps its agents in another order. */

import { type Flags, invert, membersOf, NONE, nones, picked, range } from '../../arrays.ts';
import { type Matching, SIDES, type SideName } from '../../matching/instance.ts';
import { type Goal, isSum } from '../model/goals.ts';
import { LimitsBuilder, type SideLimits, sharedLimitsAround } from '../model/limits.ts';
import type { Couple, Market } from '../model/market.ts';
import { Seating } from '../stability/seating.ts';
import { couplesAfter, type Orders, type Relisted, relisted, renumbered } from './relisting.ts';

export interface Submarket {
  readonly market: Market;
  /** By pair, the pair of the whole market. */
  readonly origin: Int32Array;
  reduce(matching: Matching): Matching;
  /** With the fixed pairs. */
  restore(matching: Matching): Matching;
  /** It differs from the whole market's by what the fixed pairs cost. */
  goalFor(goal: Goal): Goal;
}

export interface SubmarketOptions {
  /** Not for a market with reserves. */
  readonly orders?: Orders;
  /** By pair. */
  readonly keep?: Flags;
}

/**
 * The fixed pairs, which must be within the limits, leave the lists and take what they use from every limit and
 * minimum. That changes nothing about who else blocks. Pairs that could then never fit are dropped.
 */
export function submarketOf(whole: Market, { orders, keep }: SubmarketOptions = {}): Submarket {
  const fixed = Int32Array.from(membersOf(whole.isFixed));
  const seating = new Seating(whole, fixed);
  const [room, order] = [bySide(roomLeft), bySide((side) => orders?.[side] ?? range(whole.instance[side].size))];
  function roomLeft(side: SideName): Int32Array {
    return whole.limits[side].most.map((most, limit) => most - seating[side].load[limit]);
  }
  const isKept = keep?.slice() ?? new Uint8Array(whole.wish.length).fill(1);
  for (const pair of fixed) isKept[pair] = 0;
  for (const side of SIDES) {
    const { limit, pair, use } = whole.limits[side];
    for (let term = 0; term < use.length; term++) if (use[term] > room[side][limit[term]]) isKept[pair[term]] = 0;
  }

  const capacity = bySide((side) => picked(room[side], order[side]));
  const lists = relisted(whole, isKept, capacity, orders);
  const { ranked, origin, successor } = lists;
  const size = picked(whole.size, order.left);
  const fixedLoad = bySide((side) => Float64Array.from(order[side], (agent) => seating[side].load[agent]));
  const minimum = order.right.map((place, at) => Math.max(0, whole.minimum[place] - fixedLoad.right[at]));
  const closable = Uint8Array.from(order.right, (place, at) => Number(whole.closable[place] && !fixedLoad.right[at]));
  trimToDemand(lists, size, minimum, closable);
  const limits = bySide((side) => {
    const builder = new LimitsBuilder(ranked, side, size);
    carryOver(whole.limits[side], room[side], invert(order[side]), origin, builder);
    return builder.build();
  });
  dropIdleMinimums(limits.right, minimum, closable);
  const couples = inOrder(couplesAfter(whole.couples, successor), invert(order.left));
  const coupleOf = nones(size.length);
  couples.forEach(({ members }, couple) => {
    for (const member of members) coupleOf[member] = couple;
  });
  const mustPlace = Uint8Array.from(order.left, (own, at) => Number(whole.mustPlace[own] && !fixedLoad.left[at]));
  const isFixed = new Uint8Array(origin.length);
  return {
    market: { ...whole, ...ranked, limits, size, minimum, closable, couples, coupleOf, mustPlace, isFixed },
    origin,
    reduce: (matching) => renumbered(matching, successor),
    restore(matching): Matching {
      const restored = new Int32Array(fixed.length + matching.length);
      restored.set(fixed);
      restored.set(picked(origin, matching), fixed.length);
      return restored.sort();
    },
    goalFor(goal): Goal {
      if (isSum(goal)) return { costOf: (pair, rank) => goal.costOf(origin[pair], rank) };
      const { side } = goal;
      const base = fixedLoad[side].map((load, at) => load + goal.base[order[side][at]]);
      return { side, weight: picked(goal.weight, order[side]), base };
    },
  };
}

function bySide<Value>(make: (side: SideName) => Value): Record<SideName, Value> {
  return { left: make('left'), right: make('right') };
}

/**
 * Seats that nobody could take change no answer, but an "unlimited" capacity would be moved through a flow one unit at a
 * time, and would swamp the other coefficients of an integer program.
 */
function trimToDemand({ ranked }: Relisted, size: Int32Array, minimum: Int32Array, closable: Flags): void {
  const { left, right } = ranked.instance;
  for (let applicant = 0; applicant < left.size; applicant++)
    left.capacity[applicant] = Math.min(left.capacity[applicant], left.start[applicant + 1] - left.start[applicant]);
  for (let place = 0; place < right.size; place++) {
    let demand = 0;
    for (let entry = right.start[place]; entry < right.start[place + 1]; entry++) demand += size[right.partner[entry]];
    if (closable[place]) minimum[place] = Math.min(minimum[place], demand + 1);
    right.capacity[place] = Math.min(right.capacity[place], Math.max(demand, minimum[place]));
  }
}

function carryOver(
  old: SideLimits,
  room: Int32Array,
  newAgent: Int32Array,
  origin: Int32Array,
  to: LimitsBuilder,
): void {
  if (old.most.length === newAgent.length) return;
  const successor = nones(old.most.length);
  for (let pair = 0; pair < origin.length; pair++) {
    for (let term = old.next[old.first[origin[pair]]]; term !== NONE; term = old.next[term]) {
      const limit = old.limit[term];
      if (successor[limit] === NONE)
        successor[limit] = to.addLimit(old.rule[limit], newAgent[old.owner[limit]] ?? NONE, room[limit]);
      to.addTerm(successor[limit], pair, old.use[term]);
    }
  }
}

/** A minimum of 1 for a place that may close is no rule at all, unless it holds a seat of a shared limit. */
function dropIdleMinimums(limits: SideLimits, minimum: Int32Array, closable: Flags): void {
  for (const place of membersOf(closable)) {
    if (minimum[place] === 1 && sharedLimitsAround(limits, place).length === 0) minimum[place] = 0;
    if (minimum[place] === 0) closable[place] = 0;
  }
}

/** Couples are numbered as their first members come. */
function inOrder(couples: readonly Couple[], newApplicant: Int32Array): Couple[] {
  return couples
    .map(({ members, entries }): Couple => {
      const [first, second] = newApplicant[members[0]] < newApplicant[members[1]] ? [0, 1] : [1, 0];
      return {
        members: [newApplicant[members[first]], newApplicant[members[second]]],
        entries: entries.map(({ pairs, rank }) => ({ pairs: [pairs[first], pairs[second]], rank })),
      };
    })
    .sort((a, b) => a.members[0] - b.members[0]);
}

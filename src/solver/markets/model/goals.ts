/** Every objective of a market is a sequence of goals, each minimised among the optima of those before it. */

import { add, type Integer, multiply } from '../../integer.ts';
import { agentsOf, type Instance, leftOf, type Matching, type SideName } from '../../matching/instance.ts';
import { leftRanksIn } from './couples.ts';
import type { Market, SpecialRules } from './market.ts';

export type Goal = Sum | Squares;

/** Being unplaced costs nothing. */
export interface Sum {
  /** `rank` is the applicant's rank of the pair or, in a couple, that of its entry. */
  costOf(pair: number, rank: number): Integer;
}

/** Over one side's agents: `weight` × (`base` + load)², where an applicant's load is its places and a place's its seats. */
export interface Squares {
  readonly side: SideName;
  readonly weight: Int32Array;
  readonly base: Float64Array;
}

export interface Objective {
  readonly goals: readonly Goal[];
  /** Whether it is never the worse for it when applicants change their places for better ones. */
  readonly followsWishes: boolean;
  /** For one of many goals: a single one of small costs that roughly stands in for them. */
  readonly rough?: Sum;
}

export function isSum(goal: Goal): goal is Sum {
  return 'costOf' in goal;
}

type Weighed = Pick<SpecialRules, 'size' | 'couples'> & { readonly instance: Instance };

export function totalOf({ instance, size, couples }: Weighed, goal: Goal, matching: Matching): Integer {
  let total: Integer = 0;
  if (isSum(goal)) {
    const ranks = leftRanksIn(instance, couples, matching);
    for (let at = 0; at < matching.length; at++) total = add(total, goal.costOf(matching[at], ranks[at]));
    return total;
  }
  loadsOf({ instance, size }, goal.side, matching).forEach((load, agent) => {
    total = add(total, squareOf(goal, agent, load));
  });
  return total;
}

export function squareOf({ weight, base }: Squares, agent: number, load: number): Integer {
  return multiply(weight[agent], multiply(base[agent] + load, base[agent] + load));
}

/** What the `step`-th unit of an agent's load, from 1, adds. */
export function stepOf({ weight, base }: Squares, agent: number, step: number): Integer {
  return multiply(weight[agent], 2 * (base[agent] + step) - 1);
}

/** Doubles, so that a matching that breaks the rules cannot overflow them. */
export function loadsOf(
  { instance, size }: Omit<Weighed, 'couples'>,
  side: SideName,
  matching: Matching,
): Float64Array {
  const load = new Float64Array(instance[side].size);
  const applicants = agentsOf(instance, 'left', matching);
  for (let at = 0; at < matching.length; at++) {
    if (side === 'left') load[applicants[at]]++;
    else load[instance.left.partner[matching[at]]] += size[applicants[at]];
  }
  return load;
}

export function withGoals({ goals, followsWishes, rough }: Objective, change: (goal: Goal) => Goal): Objective {
  return { goals: goals.map(change), followsWishes, rough: rough && (change(rough) as Sum) };
}

/** The most seats, and then the best wishes. By these, every move to a free seat that blocks is a gain. */
export function contentmentIn({ instance, size, wish }: Market): Sum[] {
  return [{ costOf: (pair) => -size[leftOf(instance, pair)] }, { costOf: (pair) => wish[pair] }];
}

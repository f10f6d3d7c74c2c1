import type { Flags } from '../arrays.ts';
import { add, ceilDivide, type Integer, largest, subtract, toInteger } from '../integer.ts';
import { SIDES } from '../matching/instance.ts';
import { lightestSets, onNodes, setsWithin, sumOf } from '../order/linear.ts';
import { elementsOf, largestSet, type Sublattice, smallestSet } from '../order/sublattice.ts';
import type { LatticeGoal, LinearGoal } from './goal.ts';
import { minimiseRegret, setOf } from './regions.ts';

export interface Relaxation {
  /** No set of the family does better. */
  readonly bound: Integer;
  /** Sets that are likely to be good. */
  readonly candidates: readonly Flags[];
  /** A sublattice that has every set with a value up to the one given, and at the bound no others, if one is known. */
  upTo?(value: Integer): Sublattice;
}

/** What polynomial time can say of a goal, with all constraints left aside. Often that settles it. */
export function relax(family: Sublattice, goal: LatticeGoal): Relaxation {
  if ('factors' in goal) {
    const { value, regions } = minimiseRegret([{ family: () => family }], goal);
    return { bound: value, candidates: SIDES.map((side) => setOf(regions, side)) };
  }
  // The largest of the forms is at least their mean.
  const { value, optima, cut } = lightestSets(family, sumOf(goal.forms));
  const bound = toInteger(ceilDivide(BigInt(value), BigInt(goal.forms.length)));
  if (goal.forms.length === 1)
    return {
      bound,
      candidates: [smallestSet(optima), largestSet(optima)],
      upTo: (most) => setsWithin(family, cut, subtract(most, bound)),
    };
  return { bound, candidates: [bestOnTheWay(optima, goal), bestOnTheWay(family, goal)] };
}

/** The best set on one path from the bottom of the family to its top. */
function bestOnTheWay(family: Sublattice, { forms }: LinearGoal): Flags {
  const onFamily = forms.map((form) => onNodes(form, family));
  let values = onFamily.map(({ constant }) => constant);
  let [best, bestLength] = [largest(values), 0];
  for (let node = 0; node < family.order.size; node++) {
    values = values.map((value, form) => add(value, onFamily[form].weights[node]));
    if (largest(values) < best) [best, bestLength] = [largest(values), node + 1];
  }
  return elementsOf(family, new Uint8Array(family.order.size).fill(1, 0, bestLength));
}

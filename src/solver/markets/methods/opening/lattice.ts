/** For strict lists and capacities alone: a minimum cut for each goal. Among equal optima it is the applicants' best. */

import { latticeOf, matchingOf } from '../../../lattice/lattice.ts';
import { weighRotations } from '../../../lattice/weights.ts';
import type { Matching } from '../../../matching/instance.ts';
import { lightestSets } from '../../../order/linear.ts';
import { idealsOf, smallestSet } from '../../../order/sublattice.ts';
import { type Goal, isSum } from '../../model/goals.ts';
import type { Market } from '../../model/market.ts';
import type { Method } from '../../progress/method.ts';

export const LATTICE: Method = {
  needs: ['capacities-only', 'one-seat-each', 'no-minimums', 'no-couples', 'no-guarantees', 'strict'],
  proves: 'always',
  begin: (best) => ({ open: () => void best.offer(bestInLattice(best.market, best.goals)) }),
};

function bestInLattice({ instance }: Market, goals: readonly Goal[]): Matching {
  const lattice = latticeOf(instance, (a, b) => a - b);
  let optima = idealsOf(lattice.order);
  // Every stable matching gives each agent the same load.
  for (const goal of goals.filter(isSum)) {
    const costs = Array.from(lattice.stable.pairs, (pair) => goal.costOf(pair, instance.left.rank[pair]));
    optima = lightestSets(optima, weighRotations(lattice, costs)).optima;
  }
  return matchingOf(lattice, smallestSet(optima));
}

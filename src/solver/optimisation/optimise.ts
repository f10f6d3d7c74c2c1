/** Minimises goals in order of priority: by cuts for as long as that is possible, and then by integer programs. */
import type { Flags } from '../arrays.ts';
import type { Integer } from '../integer.ts';
import type { SideName } from '../matching/instance.ts';
import { lightestWeight, negated } from '../order/linear.ts';
import type { Sublattice } from '../order/sublattice.ts';
import { ConstrainedSearch, type Resources } from './constrained-search.ts';
import type { Constraint, LatticeGoal } from './goal.ts';
import { minimiseLinear, minimiseRegret, type Region, setOf, soleSublattice } from './regions.ts';
import { relax } from './relaxation.ts';

export interface OptimisationTask {
  readonly family: Sublattice;
  readonly goals: readonly LatticeGoal[];
  readonly budgets: readonly Constraint[];
  readonly prefer: SideName;
}

export interface Solution {
  readonly ideal: Flags;
  /** The goal at which the search stopped, and a value that it cannot go below. Earlier goals are at their optimum. */
  readonly unproven?: { readonly goal: number; readonly bound: Integer };
}

/** Indices of budgets that no set meets together. */
export interface OverBudget {
  readonly overBudget: readonly number[];
}

/** Gives null if time runs out before any solution is found. `onInterim` hears the best so far before long steps. */
export async function optimise(
  task: OptimisationTask,
  resources: Resources,
  onInterim: (solution: Solution) => Promise<void>,
): Promise<Solution | OverBudget | null> {
  const { goals, budgets, prefer } = task;
  let regions: Iterable<Region> = [{ family: () => task.family }];
  // The optima so far, in the form that a program takes: one sublattice, and constraints on it.
  let [base] = regions;
  let constraints = [...budgets];
  let next = 0;
  for (; budgets.length === 0 && next < goals.length; next++) {
    const goal = goals[next];
    if ('forms' in goal && goal.forms.length > 1) break;
    // After the last goal one optimum is enough, so the first region that is as good as all of `base` ends the search.
    const mayStopEarly = 'forms' in goal && next === goals.length - 1 && constraints.length > 0;
    const enough = mayStopEarly ? lightestWeight(base.family(), goal.forms[0]) : undefined;
    const optimum =
      'forms' in goal
        ? minimiseLinear(regions, goal.forms[0], resources.memoryBytes / 2, enough)
        : minimiseRegret(regions, goal);
    regions = optimum.regions;
    const sole = soleSublattice(regions);
    if (sole) [base, constraints] = [sole, []];
    else constraints.push({ goal, atMost: optimum.value });
  }
  const start = setOf(regions, prefer);
  if (budgets.length === 0 && next === goals.length) return { ideal: start };

  const family = base.family();
  const cheapest = budgets.map(({ goal }) => relax(family, goal));
  const hopeless = budgets.findIndex(({ atMost }, index) => cheapest[index].bound > atMost);
  if (hopeless >= 0) return { overBudget: [hopeless] };

  const search = new ConstrainedSearch(
    family,
    constraints,
    [start, ...cheapest.flatMap(({ candidates }) => candidates)],
    resources,
  );
  // With nothing to minimise, a constant goal still makes the search find a set within the budgets.
  const remaining = next < goals.length ? goals.slice(next) : [{ forms: [{ constant: 0, elements: [], weights: [] }] }];
  for (const [step, goal] of remaining.entries()) {
    const bestWith = (bound: Integer): Solution | null =>
      search.best ? { ideal: search.best, unproven: { goal: next + step, bound } } : null;
    const result = await search.minimise(goal, async (bound) => {
      const interim = bestWith(bound);
      if (interim) await onInterim(interim);
    });
    if (result === 'infeasible')
      return { overBudget: [...budgets.keys()].filter((index) => canBind(family, budgets[index])) };
    if (result !== 'proven') return bestWith(result.bound);
  }
  return search.best ? { ideal: search.best } : null;
}

function canBind(family: Sublattice, { goal, atMost }: Constraint): boolean {
  return !('forms' in goal) || goal.forms.some((form) => -lightestWeight(family, negated(form)) > atMost);
}

/** Every objective comes down to a sequence of goals, each minimised among the optima of those before it. */
import type { Flags } from '../arrays.ts';
import { type Integer, largest } from '../integer.ts';
import { evaluate, type Linear } from '../order/linear.ts';
import { type RegretLevels, type Regrets, regretsOf } from './regrets.ts';

/** The largest of some linear functions of the ideal. With one it is a minimum cut; with more it is NP-hard. */
export interface LinearGoal {
  readonly forms: readonly Linear[];
}

/** The largest of `left` × the left side's worst rank + `right` × the right side's, over some such factors. */
export interface RegretGoal {
  readonly levels: RegretLevels;
  readonly factors: readonly Regrets[];
}

export type LatticeGoal = LinearGoal | RegretGoal;

/** The goal must not be above `atMost`. */
export interface Constraint {
  readonly goal: LatticeGoal;
  readonly atMost: Integer;
}

export function regretValue({ factors }: RegretGoal, { left, right }: Regrets): number {
  return factors.reduce((most, factor) => Math.max(most, factor.left * left + factor.right * right), -Infinity);
}

export function goalValue(goal: LatticeGoal, ideal: Flags): Integer {
  if ('factors' in goal) return regretValue(goal, regretsOf(goal.levels, ideal));
  return largest(goal.forms.map((form) => evaluate(form, ideal)));
}

import type { Static, TObject } from 'typebox';
import type { Flags } from '../../../../../solver/arrays.ts';
import type { Integer } from '../../../../../solver/integer.ts';
import type { Lattice } from '../../../../../solver/lattice/lattice.ts';
import type { Summary } from '../../../../../solver/matching/summary.ts';
import { goalValue, type LatticeGoal } from '../../../../../solver/optimisation/goal.ts';
import type { NamedInstance } from '../../../../requests/instance/named-instance.ts';
import type { Value } from '../../../../schemas/objectives.ts';

/** What an objective asks of the solver for one market, and how it reports. */
export interface Plan {
  readonly goals: readonly LatticeGoal[];
  value(ideal: Flags, summary: Summary): Value;
  /** The best that `value` could be, if goal `index` cannot go below `bound` and those before it are optimal. */
  bestPossible(index: number, bound: Integer, summary: Summary): Value;
  /** Only for a plain weight, which can have a certificate: its goal is in units of 10^-places. */
  readonly places?: number;
}

export interface Subject {
  readonly market: NamedInstance;
  readonly lattice: Lattice;
  /** Where the objective stands in the request. */
  readonly pointer: string;
}

/** A new objective is one file with this value, and one line in `index.ts`. */
export interface LatticeObjective<Schema extends TObject = TObject> {
  /** Its first field is `type`, a literal. */
  readonly schema: Schema;
  /** What its optima form, which tells whether a small request is sure to be quick. */
  readonly optima: 'sublattice' | 'union' | 'np-hard';
  plan(subject: Subject, request: Static<Schema>): Plan;
}

export function defineObjective<Schema extends TObject>(objective: LatticeObjective<Schema>): LatticeObjective<Schema> {
  return objective;
}

/** The plan of an objective whose value is that of its one goal. */
export function planOf(goal: LatticeGoal, report: (value: Integer) => Value = Number): Plan {
  return { goals: [goal], value: (ideal) => report(goalValue(goal, ideal)), bestPossible: (_, bound) => report(bound) };
}

/** Goals under side constraints, which is NP-hard (the paper's Remark 2). Every solution is checked exactly. */
import type { Flags } from '../arrays.ts';
import { type Integer, largest, subtract, toInteger } from '../integer.ts';
import { OutOfMemory } from '../memory.ts';
import { hasseDiagram } from '../order/hasse.ts';
import { elementsOf, nodesOfSet, type Sublattice } from '../order/sublattice.ts';
import { type Constraint, goalValue, type LatticeGoal } from './goal.ts';
import { IdealProgram } from './ideal-program.ts';
import { relax } from './relaxation.ts';

export interface Resources {
  readonly memoryBytes: number;
  secondsLeft(): number;
}

/** WebAssembly's memory is outside the heap limit, so a program is sized beforehand, at this much for a term. */
const BYTES_PER_TERM = 2000;

export class ConstrainedSearch {
  /** The best set so far that meets every constraint, if any is known. */
  best: Flags | undefined;
  #family: Sublattice;
  readonly #constraints: Constraint[];
  readonly #resources: Resources;

  constructor(family: Sublattice, constraints: readonly Constraint[], known: readonly Flags[], resources: Resources) {
    this.#family = { ...family, order: hasseDiagram(family.order) };
    this.#constraints = [...constraints];
    this.#resources = resources;
    this.best = known.find((set) => this.#isFeasible(set));
  }

  /**
   * Improves `best`, and then holds later goals to its value. If that is not proven optimal, gives a bound.
   * `beforeWaiting` hears the bound so far whenever a long step is next.
   */
  async minimise(
    goal: LatticeGoal,
    beforeWaiting: (bound: Integer) => Promise<void>,
  ): Promise<{ bound: Integer } | 'proven' | 'infeasible'> {
    const relaxation = relax(this.#family, goal);
    for (const candidate of relaxation.candidates) this.#offer(candidate, goal);
    let { bound } = relaxation;
    const wrongSolutions: Flags[] = [];

    while (!this.best || goalValue(goal, this.best) > bound) {
      await beforeWaiting(bound);
      // This also drops huge penalties that the best avoids, which would leave the other weights no precision.
      if (this.best && relaxation.upTo) this.#family = relaxation.upTo(goalValue(goal, this.best));
      const program = this.#programToBeatBest(goal, wrongSolutions);
      if (program.termCount * BYTES_PER_TERM > this.#resources.memoryBytes) {
        if (this.best) return { bound };
        throw new OutOfMemory('The integer program');
      }
      const verdict = await program.minimise(program.expressionsOf(goal), this.#resources.secondsLeft);
      if (verdict.status === 'infeasible') break;

      // The solver's bound is only on sets that beat the best so far.
      const toBeat = this.best && goalValue(goal, this.best);
      if (verdict.bound !== undefined) {
        bound = largest([bound, toBeat !== undefined && toBeat < verdict.bound ? toBeat : toInteger(verdict.bound)]);
      }
      const nodes = verdict.values && Uint8Array.from(verdict.values.slice(0, this.#family.order.size));
      const solution = nodes && elementsOf(this.#family, nodes);
      if (solution && !this.#offer(solution, goal)) wrongSolutions.push(solution);
      if (verdict.status === 'stopped' && (!this.best || goalValue(goal, this.best) > bound)) return { bound };
    }

    if (!this.best) return 'infeasible';
    const value = goalValue(goal, this.best);
    if (relaxation.upTo) this.#family = relaxation.upTo(value);
    if (!relaxation.upTo || value > relaxation.bound) this.#constraints.push({ goal, atMost: value });
    return 'proven';
  }

  #programToBeatBest(goal: LatticeGoal, wrongSolutions: readonly Flags[]): IdealProgram {
    const program = new IdealProgram(this.#family);
    for (const constraint of this.#constraints) program.require(constraint);
    if (this.best) program.require({ goal, atMost: subtract(goalValue(goal, this.best), 1) });
    for (const solution of wrongSolutions) {
      const nodes = nodesOfSet(this.#family, solution);
      if (nodes) program.ruleOut(nodes);
    }
    return program;
  }

  #offer(set: Flags, goal: LatticeGoal): boolean {
    const improves = (!this.best || goalValue(goal, set) < goalValue(goal, this.best)) && this.#isFeasible(set);
    if (improves) this.best = set;
    return improves;
  }

  #isFeasible(set: Flags): boolean {
    return (
      nodesOfSet(this.#family, set) !== null &&
      this.#constraints.every(({ goal, atMost }) => goalValue(goal, set) <= atMost)
    );
  }
}

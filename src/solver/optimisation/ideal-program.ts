import type { Flags } from '../arrays.ts';
import { SIDES, type SideName } from '../matching/instance.ts';
import { forEachEdge } from '../order/digraph.ts';
import { onNodes } from '../order/linear.ts';
import type { Sublattice } from '../order/sublattice.ts';
import type { Constraint, LatticeGoal } from './goal.ts';
import { type Expression, Program } from './programs/program.ts';
import { ladderOf, type RegretLevels } from './regrets.ts';

/** The sets of a family as a program: column v says whether node v is taken. */
export class IdealProgram extends Program {
  readonly #family: Sublattice;
  #regrets: Expression[] | undefined;

  constructor(family: Sublattice) {
    super();
    this.#family = family;
    for (let node = 0; node < family.order.size; node++) this.addColumn();
    forEachEdge(family.order, (from, to) => this.imply(to, from));
  }

  require({ goal, atMost }: Constraint): void {
    for (const expression of this.expressionsOf(goal)) this.requireAtMost(expression, BigInt(atMost));
  }

  ruleOut(nodes: Flags): void {
    this.addRow(
      Array.from(nodes, (taken, node) => [node, taken ? 1 : -1]),
      nodes.reduce((count, taken) => count + taken, -1),
    );
  }

  /** The goal is the largest of these. */
  expressionsOf(goal: LatticeGoal): Expression[] {
    if ('forms' in goal) {
      return goal.forms.map((form) => {
        const { constant, weights } = onNodes(form, this.#family);
        return {
          constant: BigInt(constant),
          terms: weights.flatMap((weight, node) => (weight === 0 ? [] : [[node, BigInt(weight)] as const])),
        };
      });
    }
    this.#regrets ??= SIDES.map((side) => this.#regretOf(goal.levels, side));
    const [left, right] = this.#regrets;
    const times = ({ terms }: Expression, factor: number): Expression['terms'] =>
      terms.map(([column, step]) => [column, step * BigInt(factor)]);
    return goal.factors.map((factor) => ({
      constant: left.constant * BigInt(factor.left) + right.constant * BigInt(factor.right),
      terms: [...times(left, factor.left), ...times(right, factor.right)],
    }));
  }

  /** Adds a column for each step of the ladder, which is 1 just when the regret gets that far. */
  #regretOf(levels: RegretLevels, side: SideName): Expression {
    const { floor, values, witnesses } = ladderOf(this.#family, levels, side);
    const steps = values.slice(1).map((value, index) => [this.addColumn(), BigInt(value - values[index])] as const);
    // A left witness counts when it is taken, x, and a right one when it is not, 1 - x.
    const [sign, base] = side === 'left' ? [1, 0] : [-1, 1];
    steps.forEach(([reached], index) => {
      const nodes = witnesses.get(values[index + 1]) ?? [];
      const higher = steps.slice(index + 1, index + 2).map(([column]) => column);
      for (const column of higher) this.imply(column, reached);
      for (const node of nodes)
        this.addRow(
          [
            [node, sign],
            [reached, -1],
          ],
          -base,
        );
      this.addRow(
        [
          [reached, 1],
          ...higher.map((column) => [column, -1] as const),
          ...nodes.map((node) => [node, -sign] as const),
        ],
        base * nodes.length,
      );
    });
    return { constant: BigInt(floor), terms: steps };
  }
}

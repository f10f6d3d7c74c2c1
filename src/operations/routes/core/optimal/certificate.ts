import type { Static } from 'typebox';
import Type from 'typebox';
import { exactNumber } from '../../../../formats/json/write.ts';
import { refusalAt } from '../../../../formats/problem.ts';
import type { Lattice } from '../../../../solver/lattice/lattice.ts';
import type { LinearGoal } from '../../../../solver/optimisation/goal.ts';
import { onNodes } from '../../../../solver/order/linear.ts';
import { minimumCut } from '../../../../solver/order/minimum-cut.ts';
import { idealsOf } from '../../../../solver/order/sublattice.ts';
import { ExactNumber, Fields } from '../../../schemas/basics.ts';
import { RotationId } from '../../../schemas/rotations.ts';
import type { Plan } from './objectives/objective.ts';

export const Certificate = Fields(
  {
    baseWeight: ExactNumber('The weight of the left-optimal matching.'),
    rotationWeights: Type.Array(ExactNumber('What the rotation adds to the weight.')),
    flow: Type.Array(Fields({ from: RotationId, to: RotationId, amount: ExactNumber('A positive amount.') })),
  },
  {
    title: 'Certificate',
    description:
      'A proof for the minimising form (weights are negated for `max`). No stable matching weighs less than ' +
      '`baseWeight + Σ min(0, rotationWeights[r] − outflow(r) + inflow(r))`, and the answer weighs just that.',
  },
);

export function certify({ order }: Lattice, plans: readonly Plan[], isRestricted: boolean): Static<typeof Certificate> {
  const places = plans.length === 1 && !isRestricted ? plans[0].places : undefined;
  if (places === undefined) {
    const needs = 'exactly one objective, of type "egalitarian" or "weight", and no restrictions or budgets';
    throw refusalAt('invalid-argument', '/certificate', `A certificate needs ${needs}.`);
  }
  const { constant, weights } = onNodes((plans[0].goals[0] as LinearGoal).forms[0], idealsOf(order));
  return {
    baseWeight: exactNumber(constant, places),
    rotationWeights: weights.map((weight) => exactNumber(weight, places)),
    flow: minimumCut(order, weights).flow.map(({ from, to, amount }) => ({
      from,
      to,
      amount: exactNumber(amount, places),
    })),
  };
}

import Type from 'typebox';
import { costsOf } from '../../../../../solver/lattice/weights.ts';
import { negated, sumOf } from '../../../../../solver/order/linear.ts';
import { Fields } from '../../../../schemas/basics.ts';
import { defineObjective, planOf } from './objective.ts';

export const sexEqual = defineObjective({
  schema: Fields({
    type: Type.Literal('sex-equal', {
      description: 'The least difference between `leftCost` and `rightCost`. NP-hard.',
    }),
  }),
  optima: 'np-hard',
  plan({ lattice }) {
    const [left, right] = costsOf(lattice);
    const difference = sumOf([left, negated(right)]);
    return planOf({ forms: [difference, negated(difference)] });
  },
});

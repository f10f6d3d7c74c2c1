import Type from 'typebox';
import { costsOf } from '../../../../../solver/lattice/weights.ts';
import { sumOf } from '../../../../../solver/order/linear.ts';
import { Fields } from '../../../../schemas/basics.ts';
import { defineObjective, planOf } from './objective.ts';

export const egalitarian = defineObjective({
  schema: Fields({ type: Type.Literal('egalitarian', { description: 'The least `leftCost + rightCost`.' }) }),
  optima: 'sublattice',
  plan: ({ lattice }) => ({ ...planOf({ forms: [sumOf(costsOf(lattice))] }), places: 0 }),
});

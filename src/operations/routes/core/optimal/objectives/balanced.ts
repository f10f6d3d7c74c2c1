import Type from 'typebox';
import { costsOf } from '../../../../../solver/lattice/weights.ts';
import { Fields } from '../../../../schemas/basics.ts';
import { defineObjective, planOf } from './objective.ts';

export const balanced = defineObjective({
  schema: Fields({
    type: Type.Literal('balanced', { description: 'The least maximum of `leftCost` and `rightCost`. NP-hard.' }),
  }),
  optima: 'np-hard',
  plan: ({ lattice }) => planOf({ forms: costsOf(lattice) }),
});

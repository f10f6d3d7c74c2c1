import { exactNumber } from '../../../../../formats/json/write.ts';
import { negate } from '../../../../../solver/integer.ts';
import { negated } from '../../../../../solver/order/linear.ts';
import { readWeightFunction } from '../../../../requests/weights.ts';
import { WeightObjective } from '../../../../schemas/objectives.ts';
import { defineObjective, planOf } from './objective.ts';

export const weight = defineObjective({
  schema: WeightObjective,
  optima: 'sublattice',
  plan({ market, lattice, pointer }, { weights, sense }) {
    const { linear, places } = readWeightFunction(market, lattice, weights, `${pointer}/weights`);
    const goal = { forms: [sense === 'max' ? negated(linear) : linear] };
    return { ...planOf(goal, (value) => exactNumber(sense === 'max' ? negate(value) : value, places)), places };
  },
});

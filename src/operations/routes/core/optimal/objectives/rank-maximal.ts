import Type from 'typebox';
import { rankCounts } from '../../../../../solver/lattice/weights.ts';
import { jointProfile } from '../../../../../solver/matching/summary.ts';
import { negated } from '../../../../../solver/order/linear.ts';
import { Fields } from '../../../../schemas/basics.ts';
import { defineObjective } from './objective.ts';

export const rankMaximal = defineObjective({
  schema: Fields({
    type: Type.Literal('rank-maximal', {
      description: 'The most first choices on both sides together, then the most second choices, and so on.',
    }),
  }),
  optima: 'sublattice',
  plan({ lattice }) {
    const counts = rankCounts(lattice);
    return {
      goals: counts.map(({ count }) => ({ forms: [negated(count)] })),
      value: (_, summary) => jointProfile(summary),
      bestPossible: (index, bound, summary) => [...jointProfile(summary, counts[index].rank - 1), 0 - Number(bound)],
    };
  },
});

import Type from 'typebox';
import { rankCounts } from '../../../../../solver/lattice/weights.ts';
import { jointProfile } from '../../../../../solver/matching/summary.ts';
import { Fields } from '../../../../schemas/basics.ts';
import { minRegret } from './min-regret.ts';
import { defineObjective } from './objective.ts';

export const generous = defineObjective({
  schema: Fields({
    type: Type.Literal('generous', {
      description: 'The fewest of the worst rank on both sides together, then of the next worst, and so on.',
    }),
  }),
  optima: 'sublattice',
  plan(subject) {
    const counts = rankCounts(subject.lattice).reverse();
    // The least regret settles all the counts above it in one step.
    const [regret] = minRegret.plan(subject, { type: 'min-regret' }).goals;
    return {
      goals: [regret, ...counts.map(({ count }) => ({ forms: [count] }))],
      value: (_, summary) => jointProfile(summary),
      bestPossible(index, bound, summary): number[] {
        if (index === 0) return Array.from({ length: Number(bound) }, (_, at) => Number(at + 1 === bound));
        const { rank } = counts[index - 1];
        return jointProfile(summary, Math.max(rank, summary.regret))
          .fill(0, 0, rank)
          .with(rank - 1, Number(bound));
      },
    };
  },
});

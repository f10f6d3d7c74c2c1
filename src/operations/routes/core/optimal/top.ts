import Type from 'typebox';
import { membersOf } from '../../../../solver/arrays.ts';
import { matchingOf } from '../../../../solver/lattice/lattice.ts';
import type { LinearGoal } from '../../../../solver/optimisation/goal.ts';
import { lightestFirst } from '../../../../solver/order/lightest-first.ts';
import { writeMatching } from '../../../answers/matching.ts';
import { defineOperation } from '../../../operation.ts';
import { latticeOfInstance, readInstance } from '../../../requests/instance/read.ts';
import { readRestrictions, requireFeasible } from '../../../requests/restrictions.ts';
import { ExactNumber, Fields, RequestOf, Warnings } from '../../../schemas/basics.ts';
import { MENTORING } from '../../../schemas/examples.ts';
import { Instance } from '../../../schemas/instance.ts';
import { Matching } from '../../../schemas/matching.ts';
import { RESTRICTIONS } from '../../../schemas/restrictions.ts';
import { Ideal } from '../../../schemas/rotations.ts';
import { assertMatchingsFit, matchingsThatFit } from '../../../size-limits.ts';
import { egalitarian } from './objectives/egalitarian.ts';
import { objectiveOf } from './objectives/index.ts';
import { weight } from './objectives/weight.ts';

const DEFAULT_OBJECTIVE = { type: 'egalitarian' };

const Ranked = Fields({ matching: Matching, ideal: Ideal, value: ExactNumber("The objective's total.") });

export const top = defineOperation({
  id: 'top',
  path: '/v1/matchings/top',
  tag: 'Core',
  summary: 'The best few stable matchings, in order',
  description:
    'Finds each by minimum cuts, without listing the others. The first is that of /v1/matchings/optimal. There are ' +
    'fewer than `size` only if there are no more. Ties in the lists are broken first.',
  request: RequestOf({
    instance: Instance,
    objective: Type.Optional(
      Type.Unsafe<{ type: string }>({ anyOf: [egalitarian.schema, weight.schema], default: DEFAULT_OBJECTIVE }),
    ),
    size: Type.Integer({ minimum: 0, description: 'How many to give.' }),
    ...RESTRICTIONS,
  }),
  answer: Fields({ matchings: Type.Array(Ranked, { description: 'The best first.' }), warnings: Warnings }),
  example: {
    instance: MENTORING,
    objective: { type: 'weight', weights: { ana: { lee: 2.5 }, dev: { kim: -1 } }, sense: 'max' },
    size: 3,
  },
  run(request, limits) {
    const { objective = DEFAULT_OBJECTIVE, size } = request;
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    const plan = objectiveOf(objective).plan({ market, lattice, pointer: '/objective' }, objective);
    const family = requireFeasible(readRestrictions(market, lattice, request));
    // A size past the limit is fine in a market that has fewer.
    const wanted = Math.min(size, matchingsThatFit(lattice) + 1);
    const ideals = [];
    for (const ideal of wanted > 0
      ? lightestFirst(family, (plan.goals[0] as LinearGoal).forms[0], limits.memoryBytes / 2)
      : [])
      if (ideals.push(ideal) === wanted) break;
    assertMatchingsFit(ideals.length, lattice, (most) => `Ask for a "size" of ${most} at most.`);
    const matchings = ideals.map((ideal) => {
      const matching = writeMatching(market, matchingOf(lattice, ideal));
      return { matching, ideal: membersOf(ideal), value: plan.value(ideal, matching.summary) as number };
    });
    return { matchings, warnings: market.warnings };
  },
});

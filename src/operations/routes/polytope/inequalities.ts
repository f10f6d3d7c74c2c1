import type { Static } from 'typebox';
import Type from 'typebox';
import { writeLp } from '../../../formats/lp.ts';
import { range } from '../../../solver/arrays.ts';
import { canBlock, stabilityTerms, termCount } from '../../../solver/lattice/polytope/constraints.ts';
import { pairsOf, SIDES } from '../../../solver/matching/instance.ts';
import { writePairs } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { readInstance } from '../../requests/instance/read.ts';
import { assertUnitCapacities } from '../../requests/instance/unit-capacities.ts';
import { Choice, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Pair } from '../../schemas/matching.ts';
import { assertAnswerSize, MOST_ENTRIES } from '../../size-limits.ts';

const Constraint = Fields(
  {
    kind: Choice(['degree', 'stability']),
    variables: Type.Array(Type.Integer(), { description: 'The indices of the variables that are summed.' }),
    sense: Choice(['<=', '>=']),
    bound: Type.Integer(),
  },
  { title: 'Constraint' },
);

export const inequalities = defineOperation({
  id: 'inequalities',
  path: '/v1/polytope/inequalities',
  tag: 'Polytope',
  summary: 'The linear program whose vertices are the stable matchings',
  description:
    'Gives a degree constraint for each agent with a pair, and a stability constraint for each pair that could block. ' +
    'With `Accept: text/plain` the answer is CPLEX LP text, in which variable i is `xi`. Capacities must be at most 1.',
  request: RequestOf({ instance: Instance }),
  answer: Fields({
    variables: Type.Array(Pair, { description: 'The acceptable pairs. Each variable is at least 0.' }),
    constraints: Type.Array(Constraint),
    warnings: Warnings,
  }),
  example: { instance: MENTORING },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    assertUnitCapacities(market.instance, market);
    const { instance } = market;
    const hint = 'Terms grow with the square of each list. /v1/matchings/optimal optimises any weights without them.';
    // A pair brings a variable and a constraint, which weigh as much as several terms.
    assertAnswerSize(termCount(instance) + 8 * instance.left.partner.length, MOST_ENTRIES, 'term', hint);

    const constraints: Static<typeof Constraint>[] = [];
    for (const side of SIDES) {
      instance[side].capacity.forEach((bound, agent) => {
        const variables = pairsOf(instance, side, agent);
        if (variables.length > 0) constraints.push({ kind: 'degree', variables, sense: '<=', bound });
      });
    }
    const pairs = range(instance.left.partner.length);
    for (const pair of pairs) {
      if (canBlock(instance, pair))
        constraints.push({ kind: 'stability', variables: stabilityTerms(instance, pair), sense: '>=', bound: 1 });
    }
    return { variables: writePairs(market, pairs), constraints, warnings: market.warnings };
  },
  renderers: {
    'text/plain': ({ variables, constraints }) =>
      writeLp(
        variables.map(({ left, right }) => [left, right]),
        constraints,
      ),
  },
});

import Type from 'typebox';
import { refusalAt } from '../../../formats/problem.ts';
import { membersOf } from '../../../solver/arrays.ts';
import { isAtOrBelow } from '../../../solver/lattice/compare.ts';
import { idealOf } from '../../../solver/lattice/lattice.ts';
import { intervalPairs } from '../../../solver/lattice/subgraphs.ts';
import { leftOf, pairsOf, rightOf, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import { writeCapacities, writeInstance } from '../../answers/instance.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { capacitiesAsGiven } from '../../requests/instance/submission.ts';
import { readStableMatching } from '../../requests/matching.ts';
import { described, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { ANA_AND_BEN_SWAP, MENTORING, RIGHT_OPTIMAL } from '../../schemas/examples.ts';
import { Instance, WrittenInstance } from '../../schemas/instance.ts';
import { MatchingInput } from '../../schemas/matching.ts';
import { RotationId } from '../../schemas/rotations.ts';

export const interval = defineOperation({
  id: 'interval',
  path: '/v1/lattice/interval',
  tag: 'Lattice',
  summary: 'The stable matchings between two, as an instance',
  description:
    'Shortens the lists so that exactly the matchings from `from` to `to` are stable. The new instance has no ties, ' +
    'and its ranks and rotation ids are its own.',
  request: RequestOf({
    instance: Instance,
    from: described(MatchingInput, 'The end that is better for the left.'),
    to: described(MatchingInput, 'The end that is better for the right.'),
  }),
  answer: Fields({
    rotations: Type.Array(RotationId, {
      description: 'The rotations between the two, by their ids in the given instance.',
    }),
    instance: WrittenInstance,
    warnings: Warnings,
  }),
  example: { instance: MENTORING, from: ANA_AND_BEN_SWAP, to: RIGHT_OPTIMAL },
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const { instance } = market;
    const lower = readStableMatching(market, request.from, '/from');
    const upper = readStableMatching(market, request.to, '/to');
    if (!isAtOrBelow(lower, upper)) {
      const remedy = isAtOrBelow(upper, lower)
        ? 'Swap the two.'
        : 'They are incomparable; /v1/lattice/compare gives their meet and join.';
      throw refusalAt(
        'invalid-argument',
        '/to',
        `"from" must be at least as good as "to" for every left agent. ${remedy}`,
      );
    }

    const lattice = latticeOfInstance(market);
    const before = idealOf(lattice, lower);
    const kept = intervalPairs(instance, lower, upper);
    const keptList = (side: SideName, agent: number): number[] =>
      pairsOf(instance, side, agent)
        .filter((pair) => kept[pair])
        .map((pair) => (side === 'left' ? rightOf(instance, pair) : leftOf(instance, pair)));
    const [left, right] = SIDES.map((side) => writeCapacities(capacitiesAsGiven(request.instance, side)));
    return {
      rotations: membersOf(idealOf(lattice, upper)).filter((rotation) => !before[rotation]),
      instance: {
        ...writeInstance(keptList, market.left.ids, market.right.ids),
        capacities: request.instance.capacities && { left, right },
      },
      warnings: market.warnings,
    };
  },
});

import Type from 'typebox';
import { refusalAt } from '../../../formats/problem.ts';
import { membersOf } from '../../../solver/arrays.ts';
import { isAtOrBelow } from '../../../solver/lattice/compare.ts';
import { idealOf } from '../../../solver/lattice/lattice.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { FEW_MATCHINGS, readStableMatching } from '../../requests/matching.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { CHO_AND_DEV_SWAP, MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { MatchingInput } from '../../schemas/matching.ts';
import { RotationId } from '../../schemas/rotations.ts';

export const trace = defineOperation({
  id: 'trace',
  path: '/v1/lattice/trace',
  tag: 'Lattice',
  summary: 'A path through the lattice from end to end',
  description:
    'Orders all rotations so that, applied one by one to the left-optimal matching, they pass through the given ' +
    'matchings and end at the right-optimal one.',
  request: RequestOf({
    instance: Instance,
    through: Type.Optional(
      Type.Array(MatchingInput, { description: 'Stable matchings, in any order, of which no two are incomparable.' }),
    ),
  }),
  answer: Fields({
    rotations: Type.Array(RotationId),
    stops: Type.Array(Type.Integer(), {
      description: 'For each given matching, how many of the rotations lead to it.',
    }),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, through: [CHO_AND_DEV_SWAP] },
  isQuick: ({ through = [] }) => through.length <= FEW_MATCHINGS,
  run({ instance, through = [] }, limits) {
    const market = readInstance(instance, limits);
    const lattice = latticeOfInstance(market);
    const matchings = through.map((input, index) => readStableMatching(market, input, `/through/${index}`));
    const height = matchings.map((matching) => matching.reduce((sum, pair) => sum + pair, 0));
    const upwards = [...matchings.keys()].sort((a, b) => height[a] - height[b]);

    const rotations = new Set<number>();
    const stops = new Array<number>(matchings.length);
    upwards.forEach((index, step) => {
      const previous = upwards[Math.max(0, step - 1)];
      if (!isAtOrBelow(matchings[previous], matchings[index])) {
        throw refusalAt(
          'invalid-argument',
          `/through/${index}`,
          `This matching and /through/${previous} are incomparable, so no path has both.`,
        );
      }
      for (const rotation of membersOf(idealOf(lattice, matchings[index]))) rotations.add(rotation);
      stops[index] = rotations.size;
    });
    for (let rotation = 0; rotation < lattice.order.size; rotation++) rotations.add(rotation);
    return { rotations: [...rotations], stops, warnings: market.warnings };
  },
});

import Type from 'typebox';
import { refusalAt } from '../../../formats/problem.ts';
import { generalisedMedian } from '../../../solver/lattice/median.ts';
import { writeMatching } from '../../answers/matching.ts';
import { CSV_NOTE, MATCHING_AS_CSV } from '../../answers/renderers.ts';
import { defineOperation } from '../../operation.ts';
import { readInstance } from '../../requests/instance/read.ts';
import { FEW_MATCHINGS, readStableMatching } from '../../requests/matching.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { ANA_AND_BEN_SWAP, CHO_AND_DEV_SWAP, LEFT_OPTIMAL, MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching, MatchingInput } from '../../schemas/matching.ts';

export const median = defineOperation({
  id: 'median',
  path: '/v1/matchings/median',
  tag: 'Core',
  summary: 'A compromise between given stable matchings',
  description: `Gives every left agent its k-th best outcome among the given matchings. The result is always stable. For the median of all the stable matchings, use /v1/lattice/median. ${CSV_NOTE}`,
  request: RequestOf({
    instance: Instance,
    matchings: Type.Array(MatchingInput, {
      minItems: 1,
      description: 'Stable matchings. One that is repeated counts each time.',
    }),
    k: Type.Optional(
      Type.Integer({ description: 'From 1 to the number of matchings. The default is half of that, rounded up.' }),
    ),
  }),
  answer: Fields({ matching: Matching, k: Type.Integer(), warnings: Warnings }),
  example: { instance: MENTORING, matchings: [LEFT_OPTIMAL, ANA_AND_BEN_SWAP, CHO_AND_DEV_SWAP] },
  isQuick: ({ matchings }) => matchings.length <= FEW_MATCHINGS,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const { length } = request.matchings;
    const k = request.k ?? Math.ceil(length / 2);
    if (k < 1 || k > length)
      throw refusalAt(
        'invalid-argument',
        '/k',
        `Expected k from 1 to ${length}, the number of matchings, but got ${k}.`,
      );
    const matchings = request.matchings.map((input, index) => readStableMatching(market, input, `/matchings/${index}`));
    return { matching: writeMatching(market, generalisedMedian(matchings, k)), k, warnings: market.warnings };
  },
  renderers: MATCHING_AS_CSV,
});

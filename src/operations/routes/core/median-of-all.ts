import Type from 'typebox';
import { refusalAt } from '../../../formats/problem.ts';
import { shortened } from '../../../formats/text/wording.ts';
import { matchingOf } from '../../../solver/lattice/lattice.ts';
import { medianIdeal } from '../../../solver/order/counting/frequencies.ts';
import { writeMatching } from '../../answers/matching.ts';
import { CSV_NOTE, MATCHING_AS_CSV } from '../../answers/renderers.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching } from '../../schemas/matching.ts';
import { Count, frequenciesWithin, HARDNESS } from '../counting/census.ts';

export const medianOfAll = defineOperation({
  id: 'medianOfAll',
  path: '/v1/lattice/median',
  tag: 'Core',
  summary: 'The median of all stable matchings',
  description: `Gives every left agent its k-th best outcome over all stable matchings, which is itself stable. For that of some that you give, use /v1/matchings/median. ${HARDNESS} ${CSV_NOTE}`,
  request: RequestOf({
    instance: Instance,
    k: Type.Optional(
      Type.Union([Type.Integer({ minimum: -Number.MAX_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }), Count], {
        description: 'From 1 to the count; by default half the count, rounded up. Write a large one as a string.',
      }),
    ),
  }),
  answer: Fields({ matching: Matching, k: Count, count: Count, warnings: Warnings }),
  example: { instance: MENTORING },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    const [census, frequencies] = frequenciesWithin(lattice.order, limits);
    const count = String(census.count);
    const k = request.k === undefined ? (census.count + 1n) / 2n : BigInt(request.k);
    if (k < 1n || k > census.count) {
      throw refusalAt(
        'invalid-argument',
        '/k',
        `Expected k from 1 to ${shortened(count, 80)}, the number of stable matchings.`,
      );
    }
    const matching = writeMatching(market, matchingOf(lattice, medianIdeal(census, frequencies, k)));
    return { matching, k: String(k), count, warnings: market.warnings };
  },
  renderers: MATCHING_AS_CSV,
});

import Type from 'typebox';
import { matchingOf } from '../../../solver/lattice/lattice.ts';
import { sampleIdeal } from '../../../solver/order/counting/sample.ts';
import { normalised } from '../../../solver/order/ideals.ts';
import { elementsOf } from '../../../solver/order/sublattice.ts';
import { SeededRandom } from '../../../solver/random.ts';
import { writeMatching } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { readRestrictions, requireFeasible } from '../../requests/restrictions.ts';
import { Fields, RequestOf, Seed, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching } from '../../schemas/matching.ts';
import { RESTRICTIONS } from '../../schemas/restrictions.ts';
import { assertMatchingsFit } from '../../size-limits.ts';
import { censusWithin, HARDNESS } from './census.ts';

export const sample = defineOperation({
  id: 'sample',
  path: '/v1/matchings/sample',
  tag: 'Counting',
  summary: 'Stable matchings drawn at random',
  description: `Draws are independent and exactly uniform. A seed always gives the same draws, and a larger size continues them. ${HARDNESS}`,
  request: RequestOf({
    instance: Instance,
    size: Type.Integer({ minimum: 0, description: 'How many to draw.' }),
    seed: Seed,
    ...RESTRICTIONS,
  }),
  answer: Fields({ matchings: Type.Array(Matching), warnings: Warnings }),
  example: { instance: MENTORING, size: 2, seed: 'spring' },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    assertMatchingsFit(
      request.size,
      lattice,
      (most) => `Ask for a "size" of ${most} at most, and use other seeds for more.`,
    );
    const family = normalised(requireFeasible(readRestrictions(market, lattice, request)));
    const census = censusWithin(family.order, limits);
    const random = new SeededRandom(request.seed);
    const draw = (): Matching =>
      writeMatching(market, matchingOf(lattice, elementsOf(family, sampleIdeal(census, random))));
    return { matchings: Array.from({ length: request.size }, draw), warnings: market.warnings };
  },
});

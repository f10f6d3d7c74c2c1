import Type from 'typebox';
import { NONE } from '../../../solver/arrays.ts';
import { writePair } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Pair } from '../../schemas/matching.ts';
import { assertAnswerSize, MOST_PAIRS } from '../../size-limits.ts';
import { Count, frequenciesWithin, HARDNESS } from './census.ts';

/** A count of this many digits weighs as much in an answer as a pair does. */
const DIGITS_PER_PAIR = 50;

export const frequencies = defineOperation({
  id: 'frequencies',
  path: '/v1/lattice/frequencies',
  tag: 'Counting',
  summary: 'In how many stable matchings each pair is',
  description: `Gives exact counts for all stable pairs, for little more than the cost of one count. ${HARDNESS}`,
  request: RequestOf({ instance: Instance }),
  answer: Fields({
    count: Count,
    pairs: Type.Array(
      Fields(
        {
          ...Pair.properties,
          count: Count,
          share: Type.Number({ description: 'The fraction of all stable matchings, rounded.' }),
        },
        { title: 'PairFrequency' },
      ),
    ),
    warnings: Warnings,
  }),
  example: { instance: MENTORING },
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const { order, stable } = latticeOfInstance(market);
    const [census, { holding, outOf }] = frequenciesWithin(order, limits);
    const count = String(census.count);
    const size = stable.pairs.length * Math.ceil(count.length / DIGITS_PER_PAIR);
    assertAnswerSize(
      size,
      MOST_PAIRS,
      'pair',
      `A pair counts once for each ${DIGITS_PER_PAIR} digits. /v1/matchings/sample can estimate shares.`,
    );

    const pairs = Array.from(stable.pairs, (pair, index) => {
      const { left, right } = writePair(market, pair);
      const [adding, removing] = [stable.addedBy[index], stable.removedBy[index]];
      if (adding === NONE && removing === NONE) return { left, right, count, share: 1 };
      const whole = outOf[Math.max(adding, removing)];
      const part = (adding === NONE ? whole : holding[adding]) - (removing === NONE ? 0n : holding[removing]);
      return { left, right, count: String(part * (census.count / whole)), share: ratio(part, whole) };
    });
    return { count, pairs, warnings: market.warnings };
  },
});

/** Either number can be beyond the range of a double. */
function ratio(part: bigint, whole: bigint): number {
  const shift = 4 * (whole.toString(16).length - part.toString(16).length);
  return (Number((part << BigInt(shift + 128)) / whole) / 2 ** 128) * 2 ** -shift;
}

import Type from 'typebox';
import { cyclesBetween, isAtOrBelow, join, meet } from '../../../solver/lattice/compare.ts';
import { writeMatching, writePairs } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { readInstance } from '../../requests/instance/read.ts';
import { readStableMatching } from '../../requests/matching.ts';
import { Choice, described, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { ANA_AND_BEN_SWAP, CHO_AND_DEV_SWAP, MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching, MatchingInput, Pair } from '../../schemas/matching.ts';

/** By whether first ≤ second, then whether second ≤ first. */
const ORDERS = [
  ['incomparable', 'above'],
  ['below', 'equal'],
] as const;

export const compare = defineOperation({
  id: 'compare',
  path: '/v1/lattice/compare',
  tag: 'Lattice',
  summary: 'How two stable matchings differ',
  description:
    'Gives their order in the lattice, their meet and join, and the cycles of trades that turn the first into the second.',
  request: RequestOf({ instance: Instance, first: MatchingInput, second: MatchingInput }),
  answer: Fields({
    order: Choice(['equal', 'below', 'above', 'incomparable'], {
      description: '`below` means that the first is better for the left.',
    }),
    meet: described(Matching, 'Each left agent has the better of its two outcomes.'),
    join: described(Matching, 'Each left agent has the worse. It is the first with the raising cycles applied.'),
    cycles: Type.Array(
      Fields(
        {
          direction: Choice(['raising', 'lowering'], {
            description: 'A raising cycle is better for its right agents.',
          }),
          removed: Type.Array(Pair),
          added: Type.Array(Pair),
        },
        { title: 'Cycle' },
      ),
    ),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, first: ANA_AND_BEN_SWAP, second: CHO_AND_DEV_SWAP },
  isQuick: () => true,
  run(request, limits) {
    const market = readInstance(request.instance, limits);
    const first = readStableMatching(market, request.first, '/first');
    const second = readStableMatching(market, request.second, '/second');
    return {
      order: ORDERS[Number(isAtOrBelow(first, second))][Number(isAtOrBelow(second, first))],
      meet: writeMatching(market, meet(first, second)),
      join: writeMatching(market, join(first, second)),
      cycles: cyclesBetween(market.instance, first, second).map(({ raising, removed, added }) => ({
        direction: raising ? ('raising' as const) : ('lowering' as const),
        removed: writePairs(market, removed),
        added: writePairs(market, added),
      })),
      warnings: market.warnings,
    };
  },
});

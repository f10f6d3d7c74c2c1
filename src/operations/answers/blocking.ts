import type { Static } from 'typebox';
import { NONE } from '../../solver/arrays.ts';
import type { Blocking } from '../../solver/markets/stability/blocking.ts';
import type { RuledMarket } from '../requests/rules/ruled-market.ts';
import { MOST_BLOCKING, type Pair } from '../schemas/matching.ts';
import type { BlockingCouples } from '../schemas/rules.ts';
import { writePairs } from './matching.ts';

/** Each member of a party is named. */
export function writeBlocking(
  market: RuledMarket,
  { pairs: own, couples, blockers }: Blocking,
): {
  stable: boolean;
  blockingPairs: Pair[];
  blockingPairCount: number;
  blockingCouples: Static<typeof BlockingCouples>;
} {
  const { left, right, rules, reduction } = market;
  const pairs = reduction.restore(own);
  const { partner } = reduction.market.instance.left;
  return {
    stable: blockers.length === 0,
    blockingPairs: writePairs(market, pairs.subarray(0, MOST_BLOCKING)),
    blockingPairCount: pairs.length,
    blockingCouples: couples.slice(0, MOST_BLOCKING).map(({ couple, entry }) => ({
      members: rules.couples[couple].members.map((member) => left.ids[member]),
      entry: entry.pairs.map((pair) => (pair === NONE ? null : right.ids[partner[pair]])),
    })),
  };
}

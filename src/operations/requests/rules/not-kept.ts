import type { Reduction } from '../../../solver/markets/reductions/reduction.ts';
import { blockingOf } from '../../../solver/markets/stability/blocking.ts';
import { keepsRules } from '../../../solver/markets/stability/breaches.ts';
import { Seating } from '../../../solver/markets/stability/seating.ts';
import { writePair } from '../../answers/matching.ts';
import type { MatchingInput } from '../../schemas/matching.ts';
import type { NamedInstance } from '../instance/named-instance.ts';
import { pairText, readMatching } from '../matching.ts';

/** The places of a group share one order, which cannot put each one's own partners first. */
export function warnIfNotKept(
  market: NamedInstance,
  broken: Reduction,
  withTies: () => Reduction,
  kept: MatchingInput,
): void {
  const matching = readMatching(market, kept, '/instance/tieBreak/matching');
  if (broken.strayIn(matching) !== undefined || !keepsRules(new Seating(broken.market, broken.reduce(matching))))
    return;
  const blockingIn = (reduction: Reduction): Int32Array =>
    reduction.restore(blockingOf(reduction.market, reduction.reduce(matching)).pairs);
  const [pair] = blockingIn(broken);
  if (pair === undefined || blockingIn(withTies()).length > 0) return;
  market.warnings.push({
    code: 'not-kept',
    detail: `The places of a group share one order, and under it ${pairText(writePair(market, pair))} blocks the matching of "keep". Leave out "tieBreak" to keep the ties.`,
  });
}

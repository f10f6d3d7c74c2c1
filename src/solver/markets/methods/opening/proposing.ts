/** Proposals from the start, which give most markets their first answer. Other orders are tried only while there is none. */
import { invert, range } from '../../../arrays.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import type { Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';
import { withPlacesOpened } from '../../proposals/closable-places.ts';
import { fillersIn, fillGreedily } from '../../proposals/filling.ts';
import { settle } from '../../proposals/proposals.ts';

const MOST_RUNS_A_TURN = 12;

/** An answer to fall back on, before the methods that take long to give their first. */
export const EARLY_ANSWER: Method = {
  needs: [],
  proves: 'never',
  begin: (best) => ({
    open(steps): void {
      if (best.takesLong && !best.matching) propose(best, range(best.market.size.length), steps);
    },
  }),
};

export const PROPOSING: Method = {
  needs: [],
  proves: 'never',
  begin(best, random): MethodRun {
    return {
      open(steps): void {
        if (!best.isStable) propose(best, range(best.market.size.length), steps);
      },
      claim: () => Number(!best.matching),
      turn(_, steps): void {
        const order = Array.from(range(best.market.size.length));
        for (let run = 0; run < MOST_RUNS_A_TURN && steps.left > 0 && !best.matching; run++)
          propose(best, Int32Array.from(random.shuffle(order)), steps);
      },
    };
  },
};

function propose(best: BestSoFar, order: Int32Array, steps: Steps): void {
  const { market, matching } = best;
  const start = matching
    ? fillersIn(market, matching)
    : withPlacesOpened(market, fillGreedily(market, invert(order)), order, steps);
  best.offer(settle(market, start, steps, order));
  steps.spend(20 * order.length);
}

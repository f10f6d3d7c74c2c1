/**
 * A good matching that keeps the rules, with priorities left aside. Where the places rank nobody it is stable or nearly
 * so, and elsewhere it shows proposals how to meet the minimums.
 */

import type { SeededRandom } from '../../../random.ts';
import { EXACT_AS_FLOW } from '../../flow/market-flow.ts';
import { Planner } from '../../flow/planner.ts';
import { contentmentIn, type Objective } from '../../model/goals.ts';
import { has } from '../../model/traits.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import type { Method } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';
import { fillersIn } from '../../proposals/filling.ts';
import { settle } from '../../proposals/proposals.ts';

/** Over the pairs, by the places that applicants take. With fewer it would finish no plan worth having. */
const LEAST_PASSES = { one: 150, several: 600 };
/** With fewer, it opens the places that proposals did. */
const PASSES_TO_CLOSE = 400;
/** Of the steps that are left, by whether the places rank their applicants. */
const SHARES = { ranked: 0.15, unranked: 0.8 };

export const PLANNING: Method = {
  needs: ['no-couples', 'modest-sizes'],
  proves: 'never',
  begin: (best, random) => ({
    open(steps): void {
      const { market } = best;
      const isNearlyAnswer = has(market, 'few-priorities') && !has(market, ...EXACT_AS_FLOW);
      const isNeeded = !best.matching && !has(market, 'no-minimums', 'no-guarantees');
      if (isNearlyAnswer || isNeeded || !has(market, 'nothing-closes')) offerPlan(best, steps, random);
    },
  }),
};

function offerPlan(best: BestSoFar, steps: Steps, random: SeededRandom): void {
  const { market } = best;
  const isRanked = !has(market, 'few-priorities');
  // Under other objectives the best plan leaves people out whom no stable matching would.
  const follows = best.objectives.length > 1 && best.objectives[0].followsWishes;
  const contentment = contentmentIn(market).map((goal): Objective => ({ goals: [goal], followsWishes: true }));
  const own = steps.share(isRanked ? SHARES.ranked : SHARES.unranked);
  if (best.matching && own.left < LEAST_PASSES[has(market, 'one-place-each') ? 'one' : 'several'] * market.wish.length)
    return;
  const planner = new Planner(market, follows ? best.objectives : contentment, isRanked ? [] : best.goals);
  if (best.matching && own.left < PASSES_TO_CLOSE * market.wish.length) planner.openAsIn(best.matching);
  const plan = planner.plan(own, random);
  if (!plan) return;
  if (!isRanked && best.offer(plan) && best.isStable) return;
  best.offer(settle(market, isRanked ? fillersIn(market, plan) : plan, steps));
}

/** Kicks, for the markets that the search over cut-offs cannot take. They serve every mix of rules, at any size. */
import { has } from '../../model/traits.ts';
import type { Method, MethodRun } from '../../progress/method.ts';
import { Walk } from '../../proposals/walk.ts';
import { CUTOFF_SEARCH } from './cutoff-search.ts';

const WEIGHT = 8;
/** A small market is soon searched out. */
const STEPS_PER_SQUARED_PAIR = 150;

export const KICKS: Method = {
  needs: [],
  proves: 'never',
  begin: (best, random): MethodRun => ({
    claim: () => (best.matching && !(best.isStable && has(best.market, ...CUTOFF_SEARCH.needs)) ? WEIGHT : 0),
    turn(aim, steps): void {
      const own = steps.share(1, STEPS_PER_SQUARED_PAIR * best.market.wish.length ** 2);
      if (best.matching) best.offer(new Walk(best, best.matching, aim, random).go(own));
    },
  }),
};

import { bestForApplicants } from '../../../solver/markets/assign.ts';
import { conflictOfSeats } from '../../../solver/markets/conflicts.ts';
import type { Matching } from '../../../solver/matching/instance.ts';
import { refusalOf } from '../../answers/conflicts.ts';
import type { RuledMarket } from '../../requests/rules/ruled-market.ts';

/** The stable matching that is best for every applicant, where one is known to be. */
export function leftOptimalOf(market: RuledMarket): Matching | undefined {
  const conflict = conflictOfSeats(market.reduction.market);
  if (conflict) throw refusalOf(market, conflict);
  return bestForApplicants(market.reduction)?.matching;
}

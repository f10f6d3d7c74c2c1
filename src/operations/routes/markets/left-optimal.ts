import { bestForApplicants } from '../../../solver/markets/assign.ts';
import { conflictOfSeats } from '../../../solver/markets/conflicts.ts';
import type { Matching } from '../../../solver/matching/instance.ts';
import type { RuledMarket } from '../../reading/rules/ruled-market.ts';
import { refusalOf } from '../../writing/conflicts.ts';

/** The stable matching that is best for every applicant, where one is known to be. */
export function leftOptimalOf(market: RuledMarket): Matching | undefined {
  const conflict = conflictOfSeats(market.reduction.market);
  if (conflict) throw refusalOf(market, conflict);
  return bestForApplicants(market.reduction)?.matching;
}

import { NONE } from '../../arrays.ts';
import { leftOf, type Matching } from '../../matching/instance.ts';
import type { Market } from '../model/market.ts';
import type { Orders } from '../reductions/relisting.ts';
import { submarketOf } from '../reductions/submarket.ts';
import { Seating } from '../stability/seating.ts';
import { Engagements } from './engagements.ts';
import { strongCandidate } from './strong.ts';

/** Strong: no pair of which one gains and the other does not lose. Super: no pair of which neither loses. */
export type Robustness = 'strong' | 'super';

/** The applicants' best such matching, if there is one, in a market without rules. `orders` decide among equals. */
export function robustMatching(whole: Market, robustness: Robustness, orders: Orders): Matching | undefined {
  const { market, restore } = submarketOf(whole, { orders });
  const candidate = robustness === 'strong' ? strongCandidate(market) : superCandidate(market);
  return isRobust(market, candidate, robustness) ? restore(candidate) : undefined;
}

/** Irving, Manlove and Scott's algorithm (SWAT 2000), in linear time. */
function superCandidate(market: Market): Matching {
  const engagements = new Engagements(market);
  engagements.propose(false);
  return market.size.map((_, applicant) => engagements.pairsOf(applicant)[0] ?? NONE).filter((pair) => pair !== NONE);
}

function isRobust(market: Market, matching: Matching, robustness: Robustness): boolean {
  const { instance, wish, priority } = market;
  const { left, right } = instance;
  const seating = new Seating(market, matching);
  return left.partner.every((place, pair) => {
    const own = seating.pairOf(leftOf(instance, pair));
    const applicantGains = own === NONE ? 1 : wish[own] - wish[pair];
    const hasRoom = seating.right.load[place] < right.capacity[place];
    const placeGains = hasRoom ? 1 : priority[seating.right.worstIn(place)] - priority[left.mirror[pair]];
    const isLevel = applicantGains === 0 && placeGains === 0;
    return own === pair || applicantGains < 0 || placeGains < 0 || (isLevel && robustness === 'strong');
  });
}

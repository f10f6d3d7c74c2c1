/** From people and rules to an answer that has been held to the definitions. */

import type { Matching } from '../matching/instance.ts';
import type { SeededRandom } from '../random.ts';
import { type Conflict, conflictByTrial, conflictOfNeeds, conflictOfSeats, withoutOrders } from './conflicts.ts';
import { type Objective, withGoals } from './model/goals.ts';
import type { Market } from './model/market.ts';
import { Steps } from './progress/steps.ts';
import { hasLeftOptimal, leftOptimal } from './proposals/left-optimal.ts';
import type { Reduction } from './reductions/reduction.ts';
import type { Orders } from './reductions/relisting.ts';
import { submarketOf } from './reductions/submarket.ts';
import { type Allowance, type Found, Search, type SearchResult } from './search.ts';
import { type Blocking, Judge } from './stability/blocking.ts';
import { keepsRules } from './stability/breaches.ts';
import { Seating } from './stability/seating.ts';

/** For naming the rules of a conflict that only the integer program shows. */
const STEPS_TO_NAME = 2e8;

export interface AssignmentTask extends Allowance {
  readonly reduction: Reduction;
  /** About people. */
  readonly objectives: readonly Objective[];
  /** An order of the agents that owes nothing to names or rows, and the randomness that follows it. */
  draw(): { orders: Orders; random: SeededRandom };
}

/** Its matching is of people, and what blocks is of the reduction's market. */
export interface Assignment extends Found {
  readonly blocking: Blocking;
  /** Whether it is by rule the left-optimal matching of strict lists. */
  readonly isLeftOptimal: boolean;
}

/**
 * Gives nothing if no matching that keeps the rules was found, although there may be one. `onInterim` hears of an
 * answer before a search that could be stopped by the time limit.
 */
export async function assignMarket(
  task: AssignmentTask,
  onInterim?: (interim: Assignment) => Promise<void>,
): Promise<Assignment | Conflict | undefined> {
  const { reduction, objectives } = task;
  const conflict = conflictOfSeats(reduction.market);
  if (conflict) return conflict;
  // A party's wishes are not those of each member.
  const followWishes = objectives.every(({ followsWishes }) => followsWishes) && reduction.rules.parties.length === 0;
  const best = followWishes ? bestForApplicants(reduction) : undefined;
  if (best) return best;

  const { orders, random } = task.draw();
  const { market, restore, goalFor } = submarketOf(reduction.market, { orders });
  const unmet = conflictOfNeeds(market);
  if (unmet) return withoutOrders(unmet, orders);
  const own = objectives.map((objective) => withGoals(objective, (goal) => goalFor(reduction.goalFor(goal))));
  const whole = (found: SearchResult): Assignment => {
    const assignment = checked(reduction, { ...found, matching: restore(found.matching) });
    if (!assignment) throw new Error('A method broke a rule.');
    if (assignment.blocking.blockers.length !== found.blockerCount) throw new Error('A reduction changed what blocks.');
    return assignment;
  };
  const result = await new Search(market, own, task, random).run(onInterim && ((found) => onInterim(whole(found))));
  if (result !== 'none') return result && whole(result);
  return withoutOrders(await conflictByTrial(market, new Steps(STEPS_TO_NAME, task.secondsLeft)), orders);
}

/** The stable matching that is best for every applicant, where one is known to be. The fixed pairs must fit. */
export function bestForApplicants(reduction: Reduction): Assignment | undefined {
  const { market } = reduction;
  if (!hasLeftOptimal(market)) return undefined;
  const assignment = checked(reduction, { matching: withFixedSeated(market, leftOptimal) });
  return assignment?.blocking.blockers.length === 0 ? { ...assignment, isLeftOptimal: true } : undefined;
}

function withFixedSeated(market: Market, solve: (rest: Market) => Matching): Matching {
  if (!market.isFixed.includes(1)) return solve(market);
  const part = submarketOf(market);
  return part.restore(solve(part.market));
}

/** On the market as it came. Nothing if it breaks a rule. */
function checked(reduction: Reduction, found: Found): Assignment | undefined {
  const seating = new Seating(reduction.market, found.matching);
  if (!keepsRules(seating)) return undefined;
  const blocking = new Judge(seating).blocking();
  return { ...found, matching: reduction.restore(found.matching), blocking, isLeftOptimal: false };
}

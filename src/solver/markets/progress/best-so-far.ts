import { NONE } from '../../arrays.ts';
import { add, type Integer } from '../../integer.ts';
import type { Matching } from '../../matching/instance.ts';
import { type Goal, isSum, type Objective, totalOf } from '../model/goals.ts';
import type { Market } from '../model/market.ts';
import { Judge } from '../stability/blocking.ts';
import { keepsRules } from '../stability/breaches.ts';
import { Seating } from '../stability/seating.ts';
import type { Steps } from './steps.ts';

const STEPS_PER_PAIR_TO_CHECK = 1;
const STEPS_PER_HELD_PAIR = 14;
const [FEW_GOALS, MANY_PAIRS] = [32, 1e6];

/**
 * The best matching so far, and what is known of better ones. Matchings are judged by *scores*, less being better:
 * score 0 is the number of applicants who block, and the objectives' goals follow. Whatever a method offers is held to
 * the definitions here, so no method can spoil it.
 */
export class BestSoFar {
  matching: Matching | undefined;
  /** The applicants who block it. */
  blockers: readonly number[] = [];
  /** How often the matching or a bound has improved. */
  changes = 0;
  readonly market: Market;
  readonly objectives: readonly Objective[];
  readonly goals: readonly Goal[];
  readonly #steps: Steps | undefined;
  /** Of the best, each worked out when it is first needed. */
  #scores: Integer[] = [];
  /** Each holds among the matchings that are optimal on the scores before it. */
  readonly #bounds: Integer[] = [0];
  #firstOpen = 0;

  /** Judging is charged to `steps`. */
  constructor(market: Market, objectives: readonly Objective[], steps?: Steps) {
    this.market = market;
    this.objectives = objectives;
    this.goals = objectives.flatMap(({ goals }) => goals);
    this.#steps = steps;
  }

  get isStable(): boolean {
    return this.score(0) === 0;
  }

  /** Whether a flow, which takes a pass over the pairs for each goal, could outlast a short time limit. */
  get takesLong(): boolean {
    return this.goals.length > FEW_GOALS || this.goals.length * this.market.wish.length > MANY_PAIRS;
  }

  /** Infinity while there is no matching. */
  score(index: number): Integer {
    if (!this.matching) return Infinity;
    this.#scores[index] ??= this.#totalOf(this.matching, index);
    return this.#scores[index];
  }

  /** Says whether it is the new best. */
  offer(matching: Matching | undefined): boolean {
    if (!matching) return false;
    this.#steps?.spend(STEPS_PER_PAIR_TO_CHECK * this.market.wish.length + STEPS_PER_HELD_PAIR * matching.length);
    const seating = new Seating(this.market, matching);
    if (!keepsRules(seating)) return false;
    const { blockers } = new Judge(seating).blocking();
    const scores: Integer[] = [];
    for (let index = 0; index <= this.goals.length; index++) {
      scores.push(index === 0 ? blockers.length : this.#totalOf(matching, index));
      if (scores[index] > this.score(index)) return false;
      if (scores[index] === this.score(index)) continue;
      [this.matching, this.blockers, this.#scores] = [matching, blockers, scores];
      this.changes++;
      return true;
    }
    return false;
  }

  /** The first score that is not proven, or the number of scores. With no matching, score 0 is proven if there is none. */
  get firstOpen(): number {
    const last = this.matching ? this.goals.length : 0;
    while (this.#firstOpen <= last && this.score(this.#firstOpen) <= this.boundOn(this.#firstOpen)) this.#firstOpen++;
    return this.#firstOpen;
  }

  boundOn(score: number): Integer {
    this.#bounds[score] ??= everyoneAtBest(this.market, this.goals[score - 1]);
    return this.#bounds[score];
  }

  /** For a bound that holds where the earlier scores are as good as the best's. It counts only if those are proven. */
  raise(score: number, bound: Integer): void {
    if (score > this.firstOpen || bound <= this.boundOn(score)) return;
    this.#bounds[score] = bound;
    this.changes++;
  }

  #totalOf(matching: Matching, index: number): Integer {
    return totalOf(this.market, this.goals[index - 1], matching);
  }
}

/** The goal if the places had no limits. */
function everyoneAtBest(market: Market, goal: Goal): Integer {
  if (!isSum(goal)) return totalOf(market, goal, new Int32Array(0));
  const { instance, couples, coupleOf } = market;
  const { start, rank, size, capacity } = instance.left;
  let total: Integer = 0;
  for (let applicant = 0; applicant < size; applicant++) {
    const entries = coupleOf[applicant] === NONE ? undefined : couples[coupleOf[applicant]].entries;
    const gains: Integer[] = [];
    const note = (cost: Integer): void => {
      if (capacity[applicant] > 1 ? cost < 0 : cost < (gains[0] ?? 0))
        gains[capacity[applicant] > 1 ? gains.length : 0] = cost;
    };
    for (let pair = start[applicant]; pair < start[applicant + 1]; pair++) {
      if (!entries) note(goal.costOf(pair, rank[pair]));
      else for (const entry of entries) if (entry.pairs.includes(pair)) note(goal.costOf(pair, entry.rank));
    }
    total = gains
      .sort((a, b) => (a < b ? -1 : Number(a > b)))
      .slice(0, capacity[applicant])
      .reduce(add, total);
  }
  return total;
}

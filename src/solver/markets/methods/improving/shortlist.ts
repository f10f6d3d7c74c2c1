/**
 * For a goal to which most pairs are nothing, such as those that nobody listed. The search over cut-offs does far better
 * on the other pairs alone, and proposals then find free seats for those whom it left out.
 */
import { int32s } from '../../../arrays.ts';
import type { SeededRandom } from '../../../random.ts';
import { isSum } from '../../model/goals.ts';
import { BestSoFar } from '../../progress/best-so-far.ts';
import type { Aim, Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';
import { settle } from '../../proposals/proposals.ts';
import { prune } from '../../reductions/pruning.ts';
import { type Submarket, submarketOf } from '../../reductions/submarket.ts';
import { CUTOFF_SEARCH } from './cutoff-search.ts';

const WEIGHT = 36;

export const SHORTLIST: Method = {
  needs: [...CUTOFF_SEARCH.needs, 'no-minimums', 'no-guarantees'],
  proves: 'never',
  begin: (best, random) => new Shortlist(best, random),
};

interface Part {
  readonly submarket: Submarket;
  readonly best: BestSoFar;
  readonly search: MethodRun;
}

class Shortlist implements MethodRun {
  readonly #best: BestSoFar;
  readonly #random: SeededRandom;
  /** By score, the pairs that its goal gains by, or null unless they are few and come first in their lists. */
  readonly #wanted = new Map<number, Uint8Array | null>();
  #part: (Part & { score: number }) | undefined;

  constructor(best: BestSoFar, random: SeededRandom) {
    this.#best = best;
    this.#random = random;
  }

  claim({ begin, objective }: Aim): number {
    const best = this.#best;
    if (begin === 0 || best.firstOpen !== begin || best.objectives[objective].rough) return 0;
    if (!this.#wanted.has(begin)) this.#wanted.set(begin, this.#wantedBy(begin));
    return this.#wanted.get(begin) ? WEIGHT : 0;
  }

  turn({ begin }: Aim, steps: Steps): void {
    const { market } = this.#best;
    if (this.#part?.score !== begin) this.#part = { ...this.#partFor(begin, steps), score: begin };
    const { submarket, best, search } = this.#part;
    const before = best.changes;
    search.turn?.({ objective: 0, begin: 1, end: 2 }, steps);
    if (best.matching && (best.changes > before || before === 1))
      this.#best.offer(settle(market, submarket.restore(best.matching), steps));
  }

  #wantedBy(score: number): Uint8Array | null {
    const { goals, market } = this.#best;
    const [goal, { rank, start, size }] = [goals[score - 1], market.instance.left];
    if (!isSum(goal)) return null;
    const wanted = new Uint8Array(rank.length);
    let count = 0;
    for (let applicant = 0; applicant < size; applicant++) {
      for (let pair = start[applicant]; pair < start[applicant + 1]; pair++) {
        const cost = goal.costOf(pair, rank[pair]);
        if (cost === 0) continue;
        if (cost > 0 || 2 * ++count > rank.length || (pair > start[applicant] && !wanted[pair - 1])) return null;
        wanted[pair] = 1;
      }
    }
    return wanted;
  }

  #partFor(score: number, steps: Steps): Part {
    const { market, goals } = this.#best;
    const keep = this.#wanted.get(score) ?? undefined;
    const listed = submarketOf(market, { keep });
    const possible = new Uint8Array(market.wish.length);
    prune(listed.market).keep.forEach((isKept, pair) => {
      possible[listed.origin[pair]] = isKept;
    });
    const submarket = submarketOf(market, { keep: possible });
    const best = new BestSoFar(submarket.market, [
      { goals: [submarket.goalFor(goals[score - 1])], followsWishes: false },
    ]);
    best.offer(settle(submarket.market, int32s(0), steps));
    steps.spend(4 * market.wish.length + 40 * listed.origin.length);
    return { submarket, best, search: CUTOFF_SEARCH.begin(best, this.#random) };
  }
}

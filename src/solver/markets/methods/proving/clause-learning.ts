/**
 * Clause learning, for markets in which proposals can go round in circles. It finds a stable matching or shows that there
 * is none, and then looks for one in which few block.
 *
 * Pruning is what makes it quick, and nothing can be pruned if anyone may block. So a *try* excuses only those who block
 * now and a sample of others. The sample grows while tries are quick, and once it has everyone, a try is a proof.
 */

import { NONE, range } from '../../../arrays.ts';
import { add, type Integer, subtract } from '../../../integer.ts';
import type { SeededRandom } from '../../../random.ts';
import { ClauseModel } from '../../program/clause-model.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import type { Aim, Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';

const WEIGHTS = { forStability: 40, forGoals: 4 };
/** With fewer, it would do little more than build its model. */
const LEAST_STEPS_PER_PAIR = 2000;
const FIRST_SAMPLE = 6;
const SHARE_PER_TRY = 0.4;

export const CLAUSE_LEARNING: Method = {
  needs: ['modest-sizes'],
  proves: 'at-times',
  begin: (best, random) => new ClauseLearning(best, random),
};

export class ClauseLearning implements MethodRun {
  readonly #best: BestSoFar;
  readonly #random: SeededRandom;
  /** The models that excuse nobody, and everybody. Each goes on learning from turn to turn. */
  #strict: ClauseModel | undefined;
  #lenient: ClauseModel | undefined;
  #sampleSize = FIRST_SAMPLE;

  constructor(best: BestSoFar, random: SeededRandom) {
    this.#best = best;
    this.#random = random;
  }

  claim({ objective, begin }: Aim, steps: number): number {
    const { market, firstOpen, isStable } = this.#best;
    if (steps < LEAST_STEPS_PER_PAIR * market.wish.length) return 0;
    if (objective === NONE) return WEIGHTS.forStability;
    // Ties leave it counting, at which it is poor.
    return !isStable || (market.couples.length > 0 && firstOpen >= begin) ? WEIGHTS.forGoals : 0;
  }

  turn({ begin, end }: Aim, steps: Steps): void {
    const best = this.#best;
    while (best.firstOpen < end && steps.left > 0) {
      const [score, mayBeStable] = [Math.max(begin, best.firstOpen), best.boundOn(0) === 0];
      if (best.isStable || (score === 0 && mayBeStable)) {
        this.#strict ??= new ClauseModel(best, new Set(), steps);
        const isSettled = this.#ask(
          this.#strict,
          score,
          score === 0 ? 0 : undefined,
          best.isStable ? steps : steps.share(0.5),
        );
        if (isSettled) continue;
        if (best.isStable) return;
      }
      if (!this.#try(score, steps)) return;
    }
  }

  /** Says whether another is worth it. */
  #try(score: number, steps: Steps): boolean {
    const best = this.#best;
    const { size, couples } = best.market;
    if (this.#sampleSize >= size.length || !best.matching) {
      this.#lenient ??= new ClauseModel(best, new Set(range(size.length)), steps);
      // From below, few may block, which is far quicker.
      const fromBelow = score === 0 && this.#ask(this.#lenient, 0, best.boundOn(0), steps.share(0.6));
      return fromBelow || this.#ask(this.#lenient, score, undefined, steps);
    }
    const excused = new Set(best.blockers);
    // Circles come from couples, so most of the sample are those.
    for (let count = 0; count < this.#sampleSize; count++) {
      const applicant = this.#random.below(size.length);
      const couple =
        couples[
          count % 4 > 0 && couples.length > 0 ? this.#random.below(couples.length) : best.market.coupleOf[applicant]
        ];
      excused.add(couple?.members[0] ?? applicant);
    }
    const model = new ClauseModel(best, excused, steps);
    const own = steps.share(SHARE_PER_TRY);
    while (best.firstOpen <= score && this.#ask(model, score, undefined, own, false));
    this.#sampleSize = Math.max(FIRST_SAMPLE, Math.round(this.#sampleSize * (own.left > 0 ? 1.3 : 0.7)));
    return steps.left > LEAST_STEPS_PER_PAIR * best.market.wish.length;
  }

  /** For a score of at most the limit, by default a better one. Says whether that led to a better matching or bound. */
  #ask(model: ClauseModel, score: number, given: Integer | undefined, steps: Steps, isWhole = true): boolean {
    const best = this.#best;
    const limit = given ?? (best.matching ? subtract(best.score(score), 1) : best.market.size.length);
    model.followBest();
    const found = model.find([...Array.from({ length: score }, (_, at) => best.score(at)), limit], steps);
    if (found !== 'infeasible') return found !== 'stopped' && best.offer(found);
    if (!isWhole || score > best.firstOpen) return false;
    best.raise(score, limit < best.market.size.length || score > 0 ? add(limit, 1) : Infinity);
    return true;
  }
}

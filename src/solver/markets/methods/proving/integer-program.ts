/** HiGHS on the whole market, if that is small enough. It proves what it has the steps for. */

import { subtract, toInteger } from '../../../integer.ts';
import { Program } from '../../../optimisation/programs/program.ts';
import { has } from '../../model/traits.ts';
import { Model } from '../../program/model.ts';
import { scoreIn } from '../../program/scores.ts';
import { hasSafeRows, minimise, stepsToStart } from '../../program/solving.ts';
import { StabilityRows } from '../../program/stability-rows.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import type { Aim, Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';
import { settle } from '../../proposals/proposals.ts';
import { BRANCHING } from './branching.ts';

/** It is poor where some block, and without ample steps where branching gives the same bounds for less. */
const WEIGHTS = { usual: 24, poor: 1 };
const AMPLE = 20;

export const INTEGER_PROGRAM: Method = {
  needs: [],
  proves: 'at-times',
  begin: (best) => new IntegerProgram(best),
};

export class IntegerProgram implements MethodRun {
  readonly #best: BestSoFar;
  /** Where places rank nobody, the best matching is mostly stable by itself, and far quicker to find. */
  #needsStability: boolean;
  /** By score, the steps with which it last failed. It cannot go on from there, so it waits for twice as many. */
  readonly #failedWith = new Map<number, number>();

  constructor(best: BestSoFar, needsStability = !has(best.market, 'few-priorities', 'no-couples')) {
    this.#best = best;
    this.#needsStability = needsStability;
  }

  claim({ begin }: Aim, steps: number): number {
    const { market, firstOpen, isStable } = this.#best;
    const toStart = stepsToStart(market, this.#needsStability);
    const least = Math.max(toStart, 2 * (this.#failedWith.get(firstOpen) ?? 0));
    if (firstOpen < begin || steps < least || !hasSafeRows(market)) return 0;
    const isOutdone = firstOpen === 1 && steps < AMPLE * toStart && has(market, ...BRANCHING.needs);
    return isStable && !isOutdone ? WEIGHTS.usual : WEIGHTS.poor;
  }

  async turn({ end }: Aim, steps: Steps): Promise<void> {
    const best = this.#best;
    for (let score = best.firstOpen; score < end; score = best.firstOpen) {
      const allowed = steps.left;
      while (best.firstOpen === score && steps.left > 0 && (await this.#improve(score, steps)));
      if (best.firstOpen > score && best.matching) continue;
      this.#failedWith.set(score, allowed);
      return;
    }
  }

  /** One run, for a better score with those before it no worse. Says whether another is worth it. */
  async #improve(score: number, steps: Steps): Promise<boolean> {
    const best = this.#best;
    const { market } = best;
    this.#needsStability ||= best.matching !== undefined && !best.isStable;
    const program = new Program();
    const model = new Model(program, market);
    const rows = this.#needsStability ? new StabilityRows(model, () => !best.isStable) : undefined;
    const scores = Array.from({ length: score + 1 }, (_, at) => scoreIn(model, rows, best, at));
    // Asking for strictly better makes "infeasible" the proof, which holds even if large weights were rounded.
    if (best.matching)
      scores.forEach((each, at) => {
        program.requireAtMost(each, BigInt(subtract(best.score(at), Number(at === score))));
      });
    const verdict = await minimise(program, scores[score], steps);

    const toBeat = best.score(score);
    if (verdict.status === 'infeasible') best.raise(score, toBeat);
    else if (verdict.bound !== undefined) best.raise(score, verdict.bound < toBeat ? toInteger(verdict.bound) : toBeat);
    if (!verdict.values) return false;
    const found = model.pairsIn(verdict.values);
    if (rows) return best.offer(found);
    // An optimum of the first goals alone may leave someone a free seat to move to, which mostly spoils none of them.
    best.offer(settle(market, found, steps));
    this.#needsStability = best.firstOpen === score && verdict.status === 'optimal';
    return this.#needsStability;
  }
}

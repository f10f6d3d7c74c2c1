/**
 * Branching on cut-offs, for a first goal that is a sum. It asks whether a stable matching meets the bound. If none does, the bound
 * moves by one and it asks again; so it tightens the bound as it goes, and ends with the optimum.
 *
 * Of the places that are blocked, it tries both sides of a few splits, those first that have failed most often. A side
 * that fails settles its split. Otherwise it branches where both sides close the most pairs.
 */

import { Intervals, type Split } from '../../cutoffs/intervals.ts';
import { tiersOf } from '../../cutoffs/tiers.ts';
import { isSum } from '../../model/goals.ts';
import { HOSPITALS_AND_RESIDENTS } from '../../model/traits.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import { guideFor, pairsAsChoices } from '../../progress/guide.ts';
import type { Aim, Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';

const WEIGHT = 2;
/** With a wider gap, or fewer passes over the pairs, it would change the bound too little to matter. */
const [WIDEST_GAP, LEAST_PASSES] = [64, 200];
const MOST_TRIED = 8;
/** A step of the bound is worth as much as closing so many pairs. */
const CLOSINGS_PER_STEP = 1000;

export const BRANCHING: Method = {
  needs: HOSPITALS_AND_RESIDENTS,
  proves: 'at-times',
  begin: (best) => new Branching(best),
};

/** A branch whose other side is still to be searched. */
interface Fork {
  readonly split: Split;
  readonly isBelow: boolean;
  readonly mark: readonly [number, number];
}

export class Branching implements MethodRun {
  readonly #best: BestSoFar;
  readonly #failures: Float64Array;
  readonly #forks: Fork[] = [];
  /** Null if the goal's costs are not small. They are doubled in its flow, as in every guide. */
  #intervals: Intervals | null | undefined;
  #target = -Infinity;

  constructor(best: BestSoFar) {
    this.#best = best;
    this.#failures = new Float64Array(best.market.instance.right.size).fill(1);
  }

  claim({ objective }: Aim, steps: number): number {
    const best = this.#best;
    if (objective !== 0 || best.firstOpen !== 1 || !best.isStable || this.#intervals === null) return 0;
    if (!isSum(best.goals[0])) return 0;
    const isNear = Number(best.score(1)) - Number(best.boundOn(1)) <= WIDEST_GAP;
    return isNear && steps >= LEAST_PASSES * best.market.wish.length ? WEIGHT : 0;
  }

  turn(_: Aim, steps: Steps): void {
    const best = this.#best;
    if (this.#intervals === undefined) {
      const guide = guideFor(pairsAsChoices(best.market), [{ goals: [best.goals[0]], followsWishes: false }]);
      this.#intervals = guide.isExact && guide.isWhole ? new Intervals(tiersOf(best.market), guide.costs) : null;
    }
    for (const intervals = this.#intervals; intervals && steps.left > 0 && best.firstOpen === 1; ) {
      if (this.#target < best.boundOn(1)) this.#restart(intervals);
      else if (!this.#descend(intervals) && !this.#backtrack(intervals)) best.raise(1, this.#target + 1);
      steps.spend(intervals.flow.work);
      intervals.flow.work = 0;
    }
  }

  #restart(intervals: Intervals): void {
    intervals.undo([0, 0]);
    this.#forks.length = 0;
    this.#best.raise(1, intervals.flow.total / 2);
    this.#target = Number(this.#best.boundOn(1));
  }

  /** Says whether a stable matching may still be below. */
  #descend(intervals: Intervals): boolean {
    const [failures, most] = [this.#failures, 2 * this.#target];
    const splits = intervals.splits().sort((a, b) => b.blocking * failures[b.place] - a.blocking * failures[a.place]);
    if (splits.length === 0) {
      if (!this.#best.offer(intervals.flow.matching())) throw new Error('A flow that nothing blocks was refused.');
      return true;
    }
    let chosen = { split: splits[0], isBelow: false, gain: 0 };
    for (const split of splits.slice(0, MOST_TRIED)) {
      const [above, below] = [false, true].map((isBelow) => this.#gainOf(intervals, split, isBelow));
      if (above === 0 || below === 0) {
        failures[split.place] += above + below === 0 ? 1 : 0.3;
        return above + below > 0 && intervals.narrow(split, above === 0, most);
      }
      if (above * below > chosen.gain) chosen = { split, isBelow: below <= above, gain: above * below };
    }
    this.#forks.push({ split: chosen.split, isBelow: !chosen.isBelow, mark: intervals.mark() });
    return intervals.narrow(chosen.split, chosen.isBelow, most);
  }

  /** 0 if that side fails. */
  #gainOf(intervals: Intervals, split: Split, isBelow: boolean): number {
    const [mark, { closings }, { total }] = [intervals.mark(), intervals, intervals.flow];
    const holds = intervals.narrow(split, isBelow, 2 * this.#target);
    const gain = 1 + intervals.closings - closings + (CLOSINGS_PER_STEP * (intervals.flow.total - total)) / 2;
    intervals.undo(mark);
    return holds ? gain : 0;
  }

  /** Says whether a branch was left. */
  #backtrack(intervals: Intervals): boolean {
    for (let fork = this.#forks.pop(); fork; fork = this.#forks.pop()) {
      intervals.undo(fork.mark);
      if (intervals.narrow(fork.split, fork.isBelow, 2 * this.#target)) return true;
    }
    return false;
  }
}

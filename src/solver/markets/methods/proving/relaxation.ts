/**
 * The best that can be done if nobody may block: a least-cost flow, for any market. Its optima are bounds.
 *
 * If its matching keeps the rules and is stable, that is the proven answer. So it is for limits that nest and places that
 * rank nobody, as long as the objectives reward every move. There the flow goes on to the end before anything else.
 */

import { add, ceilDivide, type Integer, toInteger } from '../../../integer.ts';
import { Balancer } from '../../flow/balancer.ts';
import { type CostOf, Narrowing } from '../../flow/exact.ts';
import type { Flow } from '../../flow/flow.ts';
import { EXACT_AS_FLOW, flowUnderRules, Pricing } from '../../flow/market-flow.ts';
import { contentmentIn, type Goal, isSum, totalOf } from '../../model/goals.ts';
import { has } from '../../model/traits.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import type { Aim, Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';

/** Even the least effort gets some bound on the first objective that is open, which takes a few passes. */
const LEAST_PASSES = { first: 70, later: 32 };

const WEIGHTS = { forAnswer: 100, forBound: 3 };

export const RELAXATION: Method = {
  needs: ['modest-sizes'],
  proves: 'bounds',
  begin: (best) => new Relaxation(best),
};

interface Optimum {
  readonly bound: Integer;
  /** Whether the flow is worth just that. Only then do the optima of later goals bound a matching that meets it. */
  readonly isExact: boolean;
}

class Relaxation implements MethodRun {
  readonly #best: BestSoFar;
  /** The market's own, and then some that make the matching stable if those leave a choice. */
  readonly #goals: readonly Goal[];
  readonly #mayBeAnswer: boolean;
  readonly #optima: Optimum[] = [];
  #state: { flow: Flow; balancer: Balancer; pricing: Pricing } | undefined;
  #current: { narrowing: Narrowing; costOf: CostOf } | undefined;
  #isSpent = false;
  /** The last aim that got the least passes. */
  #favoured = 0;

  constructor(best: BestSoFar) {
    this.#best = best;
    this.#goals = [...best.goals, ...contentmentIn(best.market)];
    this.#mayBeAnswer = has(best.market, ...EXACT_AS_FLOW, 'few-priorities');
  }

  open(steps: Steps): void {
    if (this.#mayBeAnswer) this.#advance(steps, steps.left);
  }

  claim({ begin }: Aim): number {
    this.#raiseBounds();
    const { firstOpen } = this.#best;
    if (this.#isSpent || (begin === 0 && !this.#mayBeAnswer)) return 0;
    return this.#mayBeAnswer ? WEIGHTS.forAnswer : WEIGHTS.forBound * Number(firstOpen >= begin && this.#wouldBound());
  }

  turn({ begin }: Aim, steps: Steps): void {
    const least =
      begin <= this.#favoured ? 0 : LEAST_PASSES[begin === 1 ? 'first' : 'later'] * this.#best.market.wish.length;
    this.#favoured = Math.max(this.#favoured, begin);
    this.#advance(steps, Math.max(steps.left, least));
  }

  /** Whether the next goal's optimum is a bound on the first score that is open. */
  #wouldBound(): boolean {
    const best = this.#best;
    const isMet = ({ isExact, bound }: Optimum, goal: number): boolean => isExact && bound === best.score(goal + 1);
    const next = this.#optima.length;
    return next < best.goals.length && best.firstOpen > next && this.#optima.every(isMet);
  }

  #advance(steps: Steps, allowed: number): void {
    const best = this.#best;
    if (allowed <= 0) return;
    if (!this.#state) {
      const flow = flowUnderRules(best.market, this.#goals);
      this.#state = { flow, balancer: new Balancer(flow), pricing: new Pricing(best.market, flow.network) };
    }
    const { flow, balancer, pricing } = this.#state;
    for (let left = allowed; !this.#isSpent && left > 0 && (this.#mayBeAnswer || this.#wouldBound()); ) {
      const goal = this.#goals[this.#optima.length];
      const costOf = this.#current?.costOf ?? pricing.costsBy(goal);
      const narrowing = this.#current?.narrowing ?? new Narrowing(flow, costOf, balancer);
      // In slices, so that the clock is heard.
      const end = narrowing.advance(Math.min(left, flow.work + 1e7));
      left -= flow.work;
      steps.spend(flow.work);
      flow.work = 0;
      this.#current = end === 'unfinished' ? { narrowing, costOf } : undefined;
      if (end === 'infeasible') throw new Error('The rules cannot be met.');
      if (end === 'optimal') this.#finish(this.#valueOf(goal, costOf));
      else if (narrowing.hasOneDigit && this.#wouldBound())
        best.raise(this.#optima.length + 1, this.#valueOf(goal, costOf).bound);
      if (steps.secondsLeft() <= 0) return;
    }
  }

  #finish(optimum: Optimum): void {
    const count = this.#optima.push(optimum);
    const isLast = count === this.#goals.length;
    if (this.#mayBeAnswer && (isLast || count === this.#best.goals.length))
      this.#best.offer(this.#state?.flow.matching());
    this.#raiseBounds();
    this.#isSpent = isLast || this.#best.firstOpen > this.#best.goals.length;
  }

  #raiseBounds(): void {
    const best = this.#best;
    for (const [goal, { bound, isExact }] of this.#optima.slice(0, best.goals.length).entries()) {
      best.raise(goal + 1, bound);
      if (!isExact || bound !== best.score(goal + 1)) return;
    }
  }

  #valueOf(goal: Goal, costOf: CostOf): Optimum {
    const { flow, pricing } = this.#state as { flow: Flow; pricing: Pricing };
    let total: Integer = flow.valueOfExcess();
    for (const option of flow.held) total = add(total, costOf(option));
    const unit = BigInt(pricing.unit);
    const ofNobody = isSum(goal) ? 0 : totalOf(this.#best.market, goal, new Int32Array(0));
    return { bound: add(ofNobody, toInteger(ceilDivide(BigInt(total), unit))), isExact: BigInt(total) % unit === 0n };
  }
}

/**
 * The search: one loop over the methods that apply. They open, which gives a first answer, and then take turns in
 * *rounds* of growing length, on one objective after another, until all is proven.
 *
 * `effort` only says after which turn to stop. No method knows it, so a longer search does all that a shorter one does,
 * and never ends worse. Once a stable matching is known, the search goes on without the pairs that none can have.
 */

import { NONE } from '../arrays.ts';
import { type Integer, subtract } from '../integer.ts';
import type { Matching } from '../matching/instance.ts';
import type { SeededRandom } from '../random.ts';
import { METHODS } from './methods/index.ts';
import { type Objective, withGoals } from './model/goals.ts';
import type { Market } from './model/market.ts';
import { has } from './model/traits.ts';
import { BestSoFar } from './progress/best-so-far.ts';
import { stepsPerEffort, stepsToOpen } from './progress/effort.ts';
import type { Aim, Method, MethodRun } from './progress/method.ts';
import { Steps } from './progress/steps.ts';
import { prune } from './reductions/pruning.ts';
import { type Submarket, submarketOf } from './reductions/submarket.ts';

/** In effort, the most that the rounds pay for the opening. */
const MOST_DEBT = 0.6;
/** With fewer pairs deleted than this share, it does not pay to make the market again. */
const WORTH_PRUNING = 0.1;
const PRUNING_PASSES = 100;
/** In effort: where the first round ends, unless that leaves it too few passes over the pairs. */
const [FIRST_ROUND, LEAST_PASSES] = [1 / 64, 150];
/** Of a round's steps that are left, what an objective may use if others follow. */
const OBJECTIVE_SHARE = 0.8;
const LEAST_FORM = 1 / 4;

export interface Allowance {
  readonly effort: number;
  secondsLeft(): number;
}

export interface Found {
  readonly matching: Matching;
  readonly gap?: Gap;
  readonly wasCutShort?: boolean;
}

export interface SearchResult extends Found {
  readonly blockerCount: number;
}

/** How far the optimum is proven. */
export interface Gap {
  /** The first objective that is not, and which of its goals. Absent if it is not even proven that fewer cannot block. */
  readonly objective?: number;
  readonly goal: number;
  /** How much better, at most, that could be. */
  readonly room: Integer;
}

interface Contender {
  readonly method: Method;
  readonly run: MethodRun;
  /** By aim, what its claim counts for. That halves with each turn that brings nothing. */
  readonly form: number[];
}

/** For a market without reserves or fixed pairs, in which `conflictOfNeeds` finds nothing. */
export class Search {
  readonly #random: SeededRandom;
  readonly #effort: number;
  readonly #stepsPerEffort: number;
  /** What is left of the present round. */
  readonly #steps: Steps;
  readonly #aims: Aim[] = [{ objective: NONE, begin: 0, end: 1 }];
  #best: BestSoFar;
  #runs: Contender[] = [];
  #pruned: Submarket | undefined;
  #hasPruned = false;
  #reported: Matching | undefined;

  constructor(market: Market, objectives: readonly Objective[], allowance: Allowance, random: SeededRandom) {
    this.#random = random;
    this.#effort = allowance.effort;
    this.#stepsPerEffort = stepsPerEffort(market);
    this.#steps = new Steps(0, allowance.secondsLeft);
    objectives.forEach(({ goals }, objective) => {
      const begin = this.#aims[objective].end;
      this.#aims.push({ objective, begin, end: begin + goals.length });
    });
    this.#best = new BestSoFar(market, objectives, this.#steps);
  }

  /** `none` if it is proven that no matching keeps the rules, and nothing if that is open. */
  async run(onInterim?: (found: SearchResult) => Promise<void>): Promise<SearchResult | 'none' | undefined> {
    const report = async (): Promise<void> => {
      const { matching } = this.#best;
      if (!matching || matching === this.#reported || this.#isDone) return;
      this.#reported = matching;
      await onInterim?.({ ...this.#found(matching), wasCutShort: true });
    };
    await this.#open(report);
    let end = FIRST_ROUND;
    while (end < 1 && end * this.#stepsPerEffort < LEAST_PASSES * this.#best.market.wish.length) end *= 4;
    for (let begin = 0; !this.#isDone && begin < this.#effort; [begin, end] = [end, end < 1 ? 4 * end : 2 * end]) {
      await report();
      if (!(await this.#playRound(begin, end))) break;
    }
    const { matching, firstOpen } = this.#best;
    if (matching) return this.#found(matching);
    return firstOpen > 0 ? 'none' : undefined;
  }

  get #isDone(): boolean {
    const { firstOpen, goals, matching } = this.#best;
    return firstOpen > (matching ? goals.length : 0) || this.#steps.wasCutShort;
  }

  #begin(): void {
    const best = this.#best;
    const methods = METHODS.filter(({ needs }) => has(best.market, ...needs));
    this.#runs = methods.map((method) => ({
      method,
      run: method.begin(best, this.#random),
      form: this.#aims.map(() => 1),
    }));
  }

  async #open(report: () => Promise<void>): Promise<void> {
    const best = this.#best;
    const allowed = stepsToOpen(best.market);
    const steps = new Steps(allowed, this.#steps.secondsLeft);
    this.#begin();
    for (const { method, run } of this.#runs) {
      if (!run.open || (best.matching && this.#isDone)) continue;
      if (best.takesLong) await report();
      run.open(steps);
      if (steps.wasCutShort) this.#steps.cutShort();
      if (method.proves === 'always')
        for (let score = 0; score <= best.goals.length; score++) best.raise(score, best.score(score));
    }
    this.#steps.grant(-this.#steps.left - Math.min(MOST_DEBT, 1 - steps.left / allowed) * this.#stepsPerEffort);
  }

  /** From one effort to another. Says whether the search goes on. */
  async #playRound(begin: number, end: number): Promise<boolean> {
    const steps = this.#steps;
    steps.grant((end - begin) * this.#stepsPerEffort - Math.max(0, steps.left));
    for (const aim of this.#aims) {
      const share = aim === this.#aims.at(-1) ? 1 : OBJECTIVE_SHARE;
      for (let open = NONE; !this.#isDone && open < this.#best.firstOpen && this.#best.firstOpen < aim.end; ) {
        if (aim.begin > 0 && !this.#best.matching) return true;
        if (this.#best.isStable && !this.#hasPruned) this.#prune();
        open = this.#best.firstOpen;
        const own = steps.share(share);
        for (const [at, { method, run, form }] of this.#runs.entries()) {
          if (this.#isDone || this.#best.firstOpen >= aim.end) break;
          const claims = this.#runs
            .slice(at)
            .map((each) => each.form[aim.objective + 1] * (each.run.claim?.(aim, own.left) ?? 0));
          // Asking for a claim can raise a bound, and so prove the aim.
          if (claims[0] === 0 || (own.left <= 0 && method.proves !== 'bounds') || this.#best.firstOpen >= aim.end)
            continue;
          const turn = own.share(claims[0] / claims.reduce((sum, claim) => sum + claim));
          const middle = end - Math.max(0, steps.left - turn.left / 2) / this.#stepsPerEffort;
          // Even the least effort gets the first bound.
          const isOptional = begin > 0 || method.proves !== 'bounds';
          if (isOptional && middle > this.#effort) return false;
          const before = this.#best.changes;
          await run.turn?.(aim, turn);
          const next = form[aim.objective + 1] * (this.#best.changes > before ? 2 : 0.5);
          form[aim.objective + 1] = Math.max(LEAST_FORM, Math.min(1, next));
        }
      }
    }
    return true;
  }

  #prune(): void {
    const { market, objectives, matching } = this.#best;
    const { keep } = prune(market, new Steps(PRUNING_PASSES * market.wish.length + 1e6));
    this.#hasPruned = true;
    if (keep.reduce((kept, flag) => kept + flag, 0) > (1 - WORTH_PRUNING) * keep.length) return;
    const pruned = submarketOf(market, { keep });
    this.#pruned = pruned;
    const before = this.#best;
    this.#best = new BestSoFar(
      pruned.market,
      objectives.map((objective) => withGoals(objective, pruned.goalFor)),
      this.#steps,
    );
    if (!this.#best.offer(matching && pruned.reduce(matching)) || !this.#best.isStable)
      throw new Error('Pruning lost a stable matching.');
    for (let score = 0; score <= Math.min(before.firstOpen, before.goals.length); score++)
      this.#best.raise(score, before.boundOn(score));
    this.#begin();
  }

  #found(own: Matching): SearchResult {
    const best = this.#best;
    const [matching, { wasCutShort }, open] = [this.#pruned?.restore(own) ?? own, this.#steps, best.firstOpen];
    const aim = this.#aims.find(({ end }) => end > open);
    const blockerCount = best.blockers.length;
    if (!aim) return { matching, blockerCount };
    const room = subtract(best.score(open), best.boundOn(open));
    const objective = aim.objective === NONE ? undefined : aim.objective;
    return { matching, blockerCount, gap: { objective, goal: open - aim.begin, room }, wasCutShort };
  }
}

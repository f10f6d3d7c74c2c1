import type { Verdict } from '../../optimisation/programs/highs.ts';
import type { Expression, Program } from '../../optimisation/programs/program.ts';
import { termCountOf } from '../model/limits.ts';
import type { Market } from '../model/market.ts';
import type { Steps } from '../progress/steps.ts';

/** The first linear program takes time in proportion to the square of its terms, and a larger one would get nowhere. */
const STEPS_PER_SQUARED_TERM = 0.03;
/** What a run costs before its first iteration, and what an iteration does. */
const STEPS = { perTermToStart: 300, perIteration: 1000, perTermPerIteration: 0.4 };
/** Beyond this, a row of seats is no longer safe within HiGHS's tolerances. */
const MOST_SEATS = 2 ** 17;

export function hasSafeRows({ size, instance }: Market): boolean {
  return size.reduce((sum, seats, applicant) => sum + seats * instance.left.capacity[applicant], 0) <= MOST_SEATS;
}

/** About what HiGHS needs to get anywhere with a whole market, from its sizes, before anything is built. */
export function stepsToStart({ instance, limits, couples }: Market, withStability: boolean): number {
  let terms = 3 * (limits.left.pair.length + limits.right.pair.length);
  for (let applicant = 0; withStability && applicant < instance.left.size; applicant++) {
    const length = termCountOf(limits.left, applicant);
    terms += length * (4 + Math.min(length, 24) / 2);
  }
  for (const { entries } of couples) terms += entries.length * (10 + entries.length / 2);
  return STEPS_PER_SQUARED_TERM * terms * terms;
}

export async function minimise(program: Program, objective: Expression, steps: Steps): Promise<Verdict> {
  const stepsPerIteration = STEPS.perIteration + STEPS.perTermPerIteration * program.termCount;
  steps.spend(STEPS.perTermToStart * program.termCount);
  const verdict = await program.minimise([objective], steps.secondsLeft, Math.max(1, steps.left / stepsPerIteration));
  steps.spend(stepsPerIteration * verdict.iterations);
  if (verdict.status === 'stopped' && steps.secondsLeft() <= 0) steps.cutShort();
  return verdict;
}

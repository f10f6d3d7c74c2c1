import type { SeededRandom } from '../../random.ts';
import type { Trait } from '../model/traits.ts';
import type { BestSoFar } from './best-so-far.ts';
import type { Steps } from './steps.ts';

/** One way to find better matchings, or bounds, or both. It offers them to `BestSoFar`, which trusts no matching. */
export interface Method {
  /** What it needs of a market. */
  readonly needs: readonly Trait[];
  /** Whether it shows that nothing is better: by its opening, by bounds that it always gives, if it has the steps, or never. */
  readonly proves: 'always' | 'bounds' | 'at-times' | 'never';
  begin(best: BestSoFar, random: SeededRandom): MethodRun;
}

/** What the search works on for a while: the scores of one objective, or score 0. */
export interface Aim {
  /** The index of the objective, or NONE. */
  readonly objective: number;
  readonly begin: number;
  readonly end: number;
}

/** A method at work on one market. Nothing that it does may depend on `effort`. */
export interface MethodRun {
  /** What it does before the first round, whatever the effort. */
  open?(steps: Steps): void;
  /** Its weight in sharing out steps among the methods. With 0, it has nothing to try with so many. */
  claim?(aim: Aim, steps: number): number;
  turn?(aim: Aim, steps: Steps): void | Promise<void>;
}

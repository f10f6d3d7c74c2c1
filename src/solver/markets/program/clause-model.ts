/** A market for the solver that learns clauses. What it learns serves every later question. */
import { membersOf, NONE, remembered } from '../../arrays.ts';
import type { Integer } from '../../integer.ts';
import type { Matching } from '../../matching/instance.ts';
import { ClauseSolver } from '../../optimisation/programs/clauses/solver.ts';
import type { BestSoFar } from '../progress/best-so-far.ts';
import type { Steps } from '../progress/steps.ts';
import { prune } from '../reductions/pruning.ts';
import { Seating } from '../stability/seating.ts';
import { Model } from './model.ts';
import { scoreIn } from './scores.ts';
import { StabilityRows } from './stability-rows.ts';

const STEPS = { perTermToBuild: 25, perPairToBuild: 200, perWork: 0.8 };
const LARGEST_SUM = 2n ** 50n;

export class ClauseModel {
  readonly #model: Model;
  readonly #best: BestSoFar;
  readonly #solver = new ClauseSolver();
  readonly #rows: StabilityRows;
  readonly #certain: Matching;
  /** By score and limit, the column that asks for it. */
  readonly #guards = new Map<string, number>();

  /** Of the matchings in which only the `excused` block. */
  constructor(best: BestSoFar, excused: ReadonlySet<number>, steps: Steps) {
    const { keep, certain } = prune(best.market, undefined, excused);
    for (const pair of certain) keep[pair] = 0;
    this.#best = best;
    this.#certain = certain;
    this.#model = new Model(
      this.#solver,
      best.market,
      Int32Array.from(membersOf(keep)),
      new Seating(best.market, certain),
    );
    this.#rows = new StabilityRows(this.#model, (applicant) => excused.has(applicant));
    steps.spend(STEPS.perTermToBuild * this.#solver.termCount + STEPS.perPairToBuild * keep.length);
  }

  /** The search starts near the best matching. */
  followBest(): void {
    const { matching = [], blockers } = this.#best;
    const [isHeld, blocks] = [new Set(matching), new Set(blockers)];
    this.#model.free.forEach((pair, column) => {
      this.#solver.prefer(column, Number(isHeld.has(pair)));
    });
    for (const [applicant, column] of this.#rows.excuses) this.#solver.prefer(column, Number(blocks.has(applicant)));
  }

  /** A matching whose first scores are at most these. Nothing if their costs are too large to add up exactly. */
  find(limits: readonly Integer[], steps: Steps): Matching | 'infeasible' | 'stopped' | undefined {
    const solver = this.#solver;
    const [terms, before] = [solver.termCount, solver.work];
    const guards = limits.map((limit, score) =>
      remembered(this.#guards, `${score} ${limit}`, () => this.#guardFor(score, limit)),
    );
    if (guards.includes(NONE)) return undefined;
    const verdict = solver.solve(guards, steps.left / STEPS.perWork);
    steps.spend(STEPS.perWork * (solver.work - before) + STEPS.perTermToBuild * (solver.termCount - terms));
    return verdict === 'found'
      ? Int32Array.from([...this.#certain, ...this.#model.pairsIn(solver.values)]).sort()
      : verdict;
  }

  #guardFor(score: number, limit: Integer): number {
    const { constant, terms } = scoreIn(this.#model, this.#rows, this.#best, score, this.#certain);
    if (terms.reduce((sum, [, weight]) => sum + (weight < 0n ? -weight : weight), 0n) > LARGEST_SUM) return NONE;
    return this.#solver.addGuardedRow(
      terms.map(([column, weight]) => [column, Number(weight)]),
      Number(BigInt(limit) - constant),
    );
  }
}

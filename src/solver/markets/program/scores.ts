import { int32s } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { Expression } from '../../optimisation/programs/program.ts';
import { totalOf } from '../model/goals.ts';
import type { BestSoFar } from '../progress/best-so-far.ts';
import type { Model } from './model.ts';
import type { StabilityRows } from './stability-rows.ts';

/** A score of `BestSoFar` over a model's columns. */
export function scoreIn(
  model: Model,
  rows: StabilityRows | undefined,
  best: BestSoFar,
  score: number,
  frozen: Matching = int32s(0),
): Expression {
  if (score > 0) {
    const goal = best.goals[score - 1];
    return { ...model.expressionOf(goal), constant: BigInt(totalOf(best.market, goal, frozen)) };
  }
  return { constant: 0n, terms: Array.from(rows?.excuses.values() ?? [], (column) => [column, 1n]) };
}

/**
 * One small integer cost for each choice that stands in for the first few objectives, to steer a search. It only has to
 * be roughly right: whatever a search finds is judged by the exact goals.
 */
import type { Integer } from '../../integer.ts';
import { leftOf } from '../../matching/instance.ts';
import { type Goal, isSum, type Objective, stepOf } from '../model/goals.ts';
import type { Market } from '../model/market.ts';
import { has } from '../model/traits.ts';

export interface Guide {
  /** By choice. Being unplaced costs 0. */
  readonly costs: Float64Array;
  /** Whether no cost was rounded, so that a change of 1 in the last objective is a change of 2 here. */
  readonly isExact: boolean;
  /** What it can be worth to the first objective to place one more, and a typical step of the last. Both are even. */
  readonly topUnit: number;
  readonly unit: number;
}

/** What a search chooses among: pairs, or the options of a flow. */
export interface Choices {
  readonly count: number;
  /** Nothing if the goal is no sum over them. */
  costsBy(goal: Goal): ((choice: number) => Integer) | undefined;
}

const MOST_LEVELS = 3;
/** By the number of levels, how far one may outweigh the next. It keeps a sum over a million applicants exact. */
const WIDEST_FACTOR = [0, 0, 2 ** 18, 2 ** 9];
const LARGEST_COST = 256;

export function pairsAsChoices(market: Market): Choices {
  const { instance } = market;
  return {
    count: market.wish.length,
    costsBy(goal): ((pair: number) => Integer) | undefined {
      if (isSum(goal)) return (pair) => goal.costOf(pair, instance.left.rank[pair]);
      // The squares of 0 and 1 are a sum.
      const isLinear = goal.side === 'left' && has(market, 'one-place-each');
      return isLinear ? (pair) => stepOf(goal, leftOf(instance, pair), 1) : undefined;
    },
  };
}

/** For as many of the first goals as it can tell. `isWhole` says whether those are all. */
export function guideFor(choices: Choices, objectives: readonly Objective[]): Guide & { isWhole: boolean } {
  const levels: Level[] = [];
  const isWhole = objectives.every(({ goals, rough }) =>
    (rough ? [rough] : goals).every((goal) => {
      const costOf = levels.length < MOST_LEVELS ? choices.costsBy(goal) : undefined;
      const level = costOf && levelOf(choices.count, costOf, rough !== undefined);
      if (level && !levels.some((earlier) => areAlike(earlier, level))) levels.push(level);
      return level !== undefined;
    }),
  );

  const costs = new Float64Array(choices.count);
  let topUnit = 2 * (levels[0]?.placing ?? 1);
  levels.forEach((level, index) => {
    const factor = index === 0 ? 0 : Math.min(WIDEST_FACTOR[levels.length], 64 * (level.span + 1));
    for (let at = 0; at < costs.length; at++) costs[at] = factor * costs[at] + 2 * level.costs[at];
    topUnit *= factor || 1;
  });
  const isExact = levels.every((level) => level.isExact);
  return { costs, isExact, topUnit, unit: 2 * (levels.at(-1)?.unit ?? 1), isWhole };
}

interface Level {
  readonly costs: Float64Array;
  readonly isExact: boolean;
  /** A typical step, and what it can be worth to place one more. */
  readonly unit: number;
  readonly placing: number;
  /** The largest magnitude of a cost. */
  readonly span: number;
}

function levelOf(count: number, costOf: (choice: number) => Integer, isRough: boolean): Level {
  const costs = new Float64Array(count);
  let [least, most] = [0, 0];
  for (let at = 0; at < count; at++) {
    // Doubles overflow only on weights of hundreds of digits, which are then all alike to the search.
    costs[at] = Math.max(-1e300, Math.min(1e300, Number(costOf(at))));
    if (costs[at] < least) least = costs[at];
    if (costs[at] > most) most = costs[at];
  }
  const stride = Math.ceil(count / 4096);
  const sample = Float64Array.from({ length: count / stride }, (_, at) => Math.abs(costs[at * stride]));
  const sorted = sample.filter(Boolean).sort();
  const typical = Math.max(1, (sorted[sorted.length >> 1] ?? 0) / 4);
  const scale = isRough ? 1 : Math.min(1, 8 / typical);
  for (let at = 0; at < count; at++)
    costs[at] = Math.max(-LARGEST_COST, Math.min(LARGEST_COST, Math.round(scale * costs[at])));
  const span = Math.max(1, Math.min(LARGEST_COST, Math.round(scale * Math.max(-least, most))));
  const isCount = most === 0 && typical === 1 && !isRough;
  return {
    costs,
    isExact: scale === 1 && span < LARGEST_COST && !isRough,
    unit: Math.ceil(isRough ? span / 4.5 : scale * typical),
    placing: isCount ? 1 : 4 * span,
    span,
  };
}

/** One that only repeats an earlier level decides nothing. */
function areAlike(earlier: Level, later: Level): boolean {
  return [1, -1].some((sign) => earlier.costs.every((cost, at) => cost === sign * later.costs[at]));
}

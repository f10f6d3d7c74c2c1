/** Improves a stable matching by moving the places' cut-offs, with the best matching for each kept up by a flow. */
import { NONE, remembered } from '../../../arrays.ts';
import { subtract } from '../../../integer.ts';
import type { Matching } from '../../../matching/instance.ts';
import type { SeededRandom } from '../../../random.ts';
import { Cutoffs } from '../../cutoffs/cutoffs.ts';
import { CutoffSearch } from '../../cutoffs/search.ts';
import { type Tiers, tiersOf } from '../../cutoffs/tiers.ts';
import { optimiseWithin } from '../../flow/exact.ts';
import { CLOSED } from '../../flow/flow.ts';
import { networkFor, Pricing } from '../../flow/market-flow.ts';
import { isSum } from '../../model/goals.ts';
import { has } from '../../model/traits.ts';
import type { BestSoFar } from '../../progress/best-so-far.ts';
import { type Guide, guideFor, pairsAsChoices } from '../../progress/guide.ts';
import type { Aim, Method, MethodRun } from '../../progress/method.ts';
import type { Steps } from '../../progress/steps.ts';

/** Even the least effort gets these passes over the pairs, without which later objectives would have had no turn. */
const LEAST_PASSES = 20;
/** A small market is soon searched out. */
const STEPS_PER_SQUARED_PAIR = 10;
const MODEST_STAKE = 8;
/** With few tiers there is little to move. */
const WEIGHTS = { usual: 12, fewTiers: 2 };

export const CUTOFF_SEARCH: Method = {
  needs: ['one-place-each', 'one-seat-each', 'no-couples', 'nested'],
  proves: 'never',
  begin: (best, random) => new CutoffRun(best, random),
};

class CutoffRun implements MethodRun {
  readonly #best: BestSoFar;
  readonly #random: SeededRandom;
  #tiers: Tiers | undefined;
  /** By objective. A search goes on from where it was, unless another has beaten it since. */
  readonly #guides = new Map<number, Guide & { isWhole: boolean }>();
  readonly #searches = new Map<number, { search: CutoffSearch; scores: string }>();
  readonly #needsHighStakes = new Set<number>();
  #polished: Matching | undefined;
  #polishing = 0;

  constructor(best: BestSoFar, random: SeededRandom) {
    this.#best = best;
    this.#random = random;
  }

  claim({ objective }: Aim): number {
    if (objective === NONE || !this.#best.isStable) return 0;
    return has(this.#best.market, 'few-priorities') ? WEIGHTS.fewTiers : WEIGHTS.usual;
  }

  turn(aim: Aim, allowed: Steps): void {
    const best = this.#best;
    const { objective, end } = aim;
    // The flow alone does the most for a later objective, and shows what a search would need for its start.
    if (objective > 0) this.#polish(allowed);
    const steps = allowed.share(1, STEPS_PER_SQUARED_PAIR * best.market.wish.length ** 2);
    const objectives = best.objectives.slice(0, objective + 1);
    const guide = remembered(this.#guides, objective, () => guideFor(pairsAsChoices(best.market), objectives));
    if (!guide.isWhole) this.#polish(steps);
    else if (best.firstOpen < end && (objective === 0 || steps.left > 2 * this.#polishing)) {
      const own = steps.share(guide.isExact ? 1 : 0.8);
      // Stakes on the scale of the last objective waste less, if they are enough to hold the first cut-offs together.
      const modest = {
        ...guide,
        topUnit: objective > 0 ? Math.min(guide.topUnit, MODEST_STAKE * guide.unit) : guide.topUnit,
      };
      if (this.#needsHighStakes.has(objective) || !this.#search(aim, modest, own)) {
        this.#needsHighStakes.add(objective);
        this.#search(aim, guide, own);
      }
      if (!guide.isExact) this.#polish(steps);
    }
  }

  /** Says whether the search could begin, or may yet. */
  #search({ objective, end }: Aim, guide: Guide, steps: Steps): boolean {
    const best = this.#best;
    if (!best.matching || steps.left <= 0) return true;
    const scoresNow = (): string => String(Array.from({ length: end }, (_, score) => best.score(score)));
    const known = this.#searches.get(objective);
    this.#tiers ??= tiersOf(best.market);
    const search =
      known?.scores === scoresNow() ? known.search : new CutoffSearch(this.#tiers, best.matching, guide, this.#random);
    const isOnlyOpen = guide.isExact && best.firstOpen === end - 1;
    let enough = isOnlyOpen ? -2 * Number(subtract(best.score(end - 1), best.boundOn(end - 1))) : -Infinity;
    for (const pair of best.matching) enough += guide.costs[pair];
    let hasImproved = false;
    while (search.bestEnergy > enough && search.improve(steps)) hasImproved = true;
    if (hasImproved) best.offer(search.best);
    const hasBegun = search.bestEnergy < Infinity || steps.left <= 0;
    if (hasBegun) this.#searches.set(objective, { search, scores: scoresNow() });
    else this.#searches.delete(objective);
    return hasBegun;
  }

  #polish(steps: Steps): void {
    const best = this.#best;
    if (!best.matching || best.matching === this.#polished) return;
    this.#tiers ??= tiersOf(best.market);
    const before = steps.left;
    best.offer(polish(best, best.matching, this.#tiers, steps));
    this.#polishing = before - steps.left;
    // One that ran out of steps is worth another try with more.
    this.#polished = steps.left > 0 ? best.matching : undefined;
  }
}

/** The best by the exact goals under the cut-offs that a stable matching shows. If the steps run out, nearly the best. */
export function polish(
  { market, goals }: BestSoFar,
  start: Matching,
  tiers: Tiers,
  steps: Steps,
): Matching | undefined {
  const network = goals.every(isSum) ? tiers.network : networkFor(market, goals);
  const { flow } = new Cutoffs(tiers, start, new Float64Array(market.wish.length), CLOSED, network);
  for (let option = tiers.network.nodeOf.length; option < flow.cost.length; option++) flow.setCost(option, 0);
  const pricing = new Pricing(market, flow.network);
  const costs = goals.map((goal) => pricing.costsBy(goal));
  const isBalanced = optimiseWithin(flow, costs, Math.max(steps.left, LEAST_PASSES * flow.cost.length));
  steps.spend(flow.work);
  return isBalanced ? flow.matching() : undefined;
}

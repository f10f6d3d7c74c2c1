/**
 * A local search over cut-offs, with the best matching for each kept up by the flow.
 *
 * It goes from one stable matching to another by *excursions*. The first move of one may leave some "musts" unmet, and
 * those that follow start from them. If they are not all met again soon, and at no loss, the whole excursion is undone.
 * So the search is at a stable matching between any two, however large the market, and works only where it hurts.
 */

import type { Matching } from '../../matching/instance.ts';
import type { SeededRandom } from '../../random.ts';
import { Balancer } from '../flow/balancer.ts';
import type { Guide } from '../progress/guide.ts';
import type { Steps } from '../progress/steps.ts';
import { Cutoffs, type Mark } from './cutoffs.ts';
import { CutoffMoves, type Spot } from './moves.ts';
import type { Tiers } from './tiers.ts';

// Tuned on the families of the benchmark, where none of them is delicate.
/** An unmet "must" costs this many placements. */
const PENALTY = 1.5;
/**
 * In percent: that an excursion starts with no loss to speak of, or anywhere and not at a sore spot; that a move within
 * one may lose another placement; that a whole one may end a step worse.
 */
const CHANCE = { modest: 50, anywhere: 15, worseMove: 5, worseEnd: 1 };
/** An excursion has up to 2 to this power moves, and mostly far fewer. */
const LENGTH_BITS = 9;
/** Sore spots are looked for again after this many times the work of looking. */
const SORE_FOR = 30;

export class CutoffSearch {
  /** The least total by the guide so far, once the search has begun. */
  bestEnergy = Infinity;
  readonly #cutoffs: Cutoffs;
  readonly #balancer: Balancer;
  readonly #moves: CutoffMoves;
  readonly #random: SeededRandom;
  readonly #guide: Guide;
  /** By applicant, the least that it could cost. */
  readonly #cheapest: Float64Array;
  readonly #bestHeld: Int32Array;
  #unmet: Spot[] = [];
  #sore: Spot[] = [];
  #soreUntil = 0;
  #counted = 0;

  constructor(tiers: Tiers, start: Matching, guide: Guide, random: SeededRandom) {
    this.#guide = guide;
    this.#random = random;
    this.#cheapest = new Float64Array(tiers.market.size.length);
    tiers.market.limits.left.limit.forEach((applicant, pair) => {
      this.#cheapest[applicant] = Math.min(this.#cheapest[applicant], guide.costs[pair]);
    });
    this.#cutoffs = new Cutoffs(tiers, start, guide.costs, PENALTY * guide.topUnit);
    this.#balancer = new Balancer(this.#cutoffs.flow);
    this.#bestHeld = this.#cutoffs.flow.held.slice();
    for (const pair of start)
      this.#bestHeld[tiers.market.limits.left.limit[pair]] = pair + tiers.market.limits.left.limit[pair];
    this.#moves = new CutoffMoves(this.#cutoffs, random);
  }

  /** The best matching by the guide so far. It may be the first. */
  get best(): Matching {
    return this.#cutoffs.flow.matching(this.#bestHeld);
  }

  get #energy(): number {
    return this.#cutoffs.flow.total + this.#cutoffs.rebate;
  }

  /** Searches until `best` improves, and says whether it did before the steps ran out. */
  improve(steps: Steps): boolean {
    const { flow } = this.#cutoffs;
    const isAtHome = this.bestEnergy < Infinity || this.#begin(steps);
    for (this.#count(steps); isAtHome && this.#energy >= this.bestEnergy && steps.left > 0; this.#count(steps))
      this.#makeExcursion(steps);
    if (!isAtHome || this.#energy >= this.bestEnergy) return false;
    this.bestEnergy = this.#energy;
    this.#bestHeld.set(flow.held);
    flow.work += flow.held.length >> 6;
    return true;
  }

  #count(steps: Steps): void {
    steps.spend(this.#cutoffs.flow.work - this.#counted);
    this.#counted = this.#cutoffs.flow.work;
  }

  /** Says whether the first cut-offs give a stable matching within the steps. */
  #begin(steps: Steps): boolean {
    const { flow } = this.#cutoffs;
    if (!this.#balancer.balance(Infinity, steps.left)) return false;
    for (let spot = -flow.network.ground; spot < flow.held.length; spot++) if (this.#isUnmet(spot)) return false;
    return true;
  }

  #makeExcursion(steps: Steps): void {
    const [cutoffs, random] = [this.#cutoffs, this.#random];
    const { topUnit, unit } = this.#guide;
    const mostWork = cutoffs.flow.work + steps.left;
    cutoffs.commit();
    const [home, energyAtHome] = [cutoffs.mark(), this.#energy];
    this.#unmet = [];
    const stake = random.chance(CHANCE.modest) ? unit * random.below(2) : topUnit * (0.5 + random.below(3));
    this.#tryMove(this.#soreSpot(), stake, mostWork);
    for (
      let moves = 1 << random.below(LENGTH_BITS + 1);
      moves > 0 && this.#unmet.length > 0 && cutoffs.flow.work < mostWork;
      moves--
    ) {
      const slack = topUnit * (0.5 + this.#streak(CHANCE.worseMove)) - 1;
      this.#tryMove(this.#unmet[random.below(this.#unmet.length)], slack, mostWork);
    }
    if (this.#unmet.length > 0 || this.#energy > energyAtHome + unit * this.#streak(CHANCE.worseEnd))
      cutoffs.undo(home);
  }

  /** The rule of Metropolis without a logarithm, whose last digit could differ between machines. */
  #streak(percent: number): number {
    let length = 0;
    while (this.#random.chance(percent)) length++;
    return length;
  }

  /** The loss that may be accepted is drawn first, so the flow can give up on a bad move early. */
  #tryMove(from: Spot, slack: number, mostWork: number): void {
    const cutoffs = this.#cutoffs;
    const [mark, most] = [cutoffs.mark(), this.#energy + slack];
    this.#moves.makeFrom(from);
    cutoffs.flow.work += 50;
    if (this.#balancer.balance(most - cutoffs.rebate, mostWork)) this.#noteUnmet(mark);
    else cutoffs.undo(mark);
  }

  #noteUnmet(mark: Mark): void {
    const cutoffs = this.#cutoffs;
    const { bidderOf } = cutoffs.flow.network;
    const unmet = this.#unmet.filter((spot) => this.#isUnmet(spot));
    const note = (spot: Spot): void => {
      if (this.#isUnmet(spot) && !unmet.includes(spot)) unmet.push(spot);
    };
    cutoffs.flow.forEachChange(
      mark.flow,
      (option) => note(bidderOf[option]),
      (node) => note(~node),
    );
    this.#unmet = unmet;
  }

  #isUnmet(spot: Spot): boolean {
    return spot >= 0 ? this.#cutoffs.isLetDown(spot) : this.#cutoffs.isUnfilled(~spot);
  }

  /** Mostly an applicant who could do better or a place with room; at times any node, to keep everything moving. */
  #soreSpot(): Spot {
    const { flow } = this.#cutoffs;
    if (flow.work >= this.#soreUntil) this.#findSoreSpots();
    const isAny = this.#sore.length === 0 || this.#random.chance(CHANCE.anywhere);
    return isAny ? ~this.#random.below(flow.network.ground) : this.#sore[this.#random.below(this.#sore.length)];
  }

  #findSoreSpots(): void {
    const { flow } = this.#cutoffs;
    const { capacity, ground } = flow.network;
    const cheapest = this.#cheapest;
    this.#sore = [];
    for (let at = 0; at < flow.held.length; at++) if (flow.cost[flow.held[at]] > cheapest[at]) this.#sore.push(at);
    for (let node = 0; node < ground; node++) if (flow.sent[node] < capacity[node]) this.#sore.push(~node);
    flow.work += flow.held.length + ground;
    this.#soreUntil = flow.work + SORE_FOR * (flow.held.length + ground);
  }
}

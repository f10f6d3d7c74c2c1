/**
 * Mends the flow that asks too little into a matching that keeps the rules: close a place or hold it to its minimum, put
 * an applicant whole here or there, give up one pair of a limit that crosses another. Closings are tried again, singly and
 * in twos.
 */

import { membersOf, NONE, nones, range } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { SeededRandom } from '../../random.ts';
import { type Goal, loadsOf, type Objective } from '../model/goals.ts';
import type { Market } from '../model/market.ts';
import { has } from '../model/traits.ts';
import { guideFor } from '../progress/guide.ts';
import type { Steps } from '../progress/steps.ts';
import { breachesOf } from '../stability/breaches.ts';
import { Seating } from '../stability/seating.ts';
import { type Decision, Dive } from './dive.ts';
import { optimiseWithin } from './exact.ts';
import { CLOSED, type Flow } from './flow.ts';
import { flowUnderRules, Pricing } from './market-flow.ts';

/** Closings are given up on after this many tries for each closable place have found nothing. */
const PATIENCE = 60;
/** Of the steps that are left, what each stage may use. */
const SHARES = { start: 0.8, closing: 0.7, retrying: 0.3, deciding: 0.7 };

export class Planner {
  readonly #market: Market;
  readonly #goals: readonly Goal[];
  readonly #flow: Flow;
  readonly #dive: Dive;
  readonly #pricing: Pricing;
  /** A typical step of the flow's costs. */
  readonly #unit: number;
  readonly #closable: number[];
  /** The first layers of the bidders that have several, and by pair its option in a first layer. */
  readonly #large: number[] = [];
  readonly #optionOf: Int32Array;

  /** It steers by the objectives, and ends with the best by the goals that its decisions leave. */
  constructor(market: Market, objectives: readonly Objective[], goals: readonly Goal[]) {
    const flow = flowUnderRules(market, [...goals, ...objectives.flatMap((objective) => objective.goals)]);
    const { start, pairOf, applicantOf, bidderOf, layerOf } = flow.network;
    const pricing = new Pricing(market, flow.network);
    const sizeAt = (option: number): number => market.size[applicantOf[bidderOf[option]]] ?? 1;
    const costsBy = (goal: Goal): ((option: number) => number) => {
      const costOf = pricing.costsBy(goal);
      return (option) => (Number(costOf(option)) * sizeAt(option)) / pricing.unit;
    };
    const guide = guideFor({ count: pairOf.length, costsBy }, objectives);
    this.#market = market;
    this.#goals = goals;
    this.#flow = flow;
    this.#dive = new Dive(flow);
    this.#pricing = pricing;
    this.#unit = guide.unit;
    this.#closable = membersOf(market.closable);
    this.#optionOf = nones(market.wish.length);
    applicantOf.forEach((_, bidder) => {
      for (let option = start[bidder]; option < start[bidder + 1]; option++) {
        if (flow.cost[option] !== CLOSED) flow.setCost(option, Math.round(guide.costs[option] / sizeAt(option)));
        if (layerOf[bidder] === 0 && pairOf[option] !== NONE) this.#optionOf[pairOf[option]] = option;
      }
      if (layerOf[bidder] === 1 && pairOf[start[bidder]] !== NONE) this.#large.push(bidder - 1);
      flow.choose(bidder);
    });
  }

  /** Decides which places close, as a matching has it. */
  openAsIn(matching: Matching): void {
    const load = loadsOf(this.#market, 'right', matching);
    for (const place of this.#closable.splice(0)) this.#setOpen(place, load[place] > 0);
  }

  /** Nothing if the decisions left no way to meet the minimums. */
  plan(steps: Steps, random: SeededRandom): Matching | undefined {
    const [dive, flow, goals] = [this.#dive, this.#flow, this.#goals];
    if (!dive.balance(steps.share(SHARES.start))) return undefined;
    if (!dive.decideAll(() => this.#closings(), steps.share(SHARES.closing))) return undefined;
    if (this.#closable.length > 0) this.#retryClosings(steps.share(SHARES.retrying), random);
    const deciding = steps.share(SHARES.deciding);
    const due = (): Decision[] => {
      deciding.spend(flow.held.length);
      const decisions = [...this.#closings(), ...this.#splits()];
      return decisions.length > 0 ? decisions : this.#crossings(deciding);
    };
    if (!dive.decideAll(due, deciding)) return undefined;
    if (goals.length === 0 || !has(this.#market, 'nested')) return flow.matching();

    for (const place of this.#closable) this.#setOpen(place, flow.sent[place] > 0);
    for (const bidder of this.#large) this.#putWhole(bidder, this.#choiceOf(bidder));
    const costs = goals.map((goal) => this.#pricing.costsBy(goal));
    const before = flow.matching();
    const isBalanced = optimiseWithin(flow, costs, steps.left);
    steps.spend(flow.work);
    return isBalanced && steps.left > 0 ? flow.matching() : before;
  }

  /** The emptiest first. */
  #closings(): Decision[] {
    const { minimum } = this.#market;
    const { sent } = this.#flow;
    const isShort = (place: number): boolean => sent[place] > 0 && sent[place] < minimum[place];
    return this.#closable
      .filter(isShort)
      .sort((a, b) => sent[a] / minimum[a] - sent[b] / minimum[b])
      .map((place, at, all) => ({
        isDue: () => isShort(place),
        // Those who are turned away from the emptier half fill the other.
        choices: (2 * at < all.length ? [false, true] : [true, false]).map(
          (isOpen) => () => this.#setOpen(place, isOpen),
        ),
      }));
  }

  #splits(): Decision[] {
    const { start } = this.#flow.network;
    const isSplit = (bidder: number): boolean =>
      this.#layersOf(bidder).some((layer) => this.#choiceOf(layer) !== this.#choiceOf(bidder));
    return this.#large.filter(isSplit).map((bidder) => {
      const held = this.#layersOf(bidder).map((layer) => this.#choiceOf(layer));
      const choices = new Set([...held, ...range(start[bidder + 1] - start[bidder])]);
      return {
        isDue: () => isSplit(bidder),
        choices: [...choices].map((choice) => () => this.#putWhole(bidder, choice)),
      };
    });
  }

  /** For a flow in which nobody is split. */
  #crossings(steps: Steps): Decision[] {
    if (has(this.#market, 'nested')) return [];
    const flow = this.#flow;
    const seating = new Seating(this.#market, flow.matching());
    steps.spend(4 * flow.held.length + 2 * (seating.left.roster.length + seating.right.roster.length));
    const isHeld = (pair: number): boolean =>
      flow.held[flow.network.bidderOf[this.#optionOf[pair]]] === this.#optionOf[pair];
    return [...breachesOf(seating)].flatMap((breach) => {
      if (breach.kind !== 'limit') return [];
      const { limits } = seating[breach.side];
      const terms = Array.from(seating[breach.side].termsIn(breach.limit)).reverse();
      const load = (): number =>
        terms.reduce((sum, term) => sum + (isHeld(limits.pair[term]) ? limits.use[term] : 0), 0);
      const choices = terms.map((term) => () => isHeld(limits.pair[term]) && this.#close(limits.pair[term]));
      return { isDue: () => load() > limits.most[breach.limit], choices };
    });
  }

  #retryClosings(steps: Steps, random: SeededRandom): void {
    const [flow, closable] = [this.#flow, this.#closable];
    const isOpen = (place: number): boolean => flow.upper[place] > 0;
    const flip = (place: number): boolean => this.#setOpen(place, !isOpen(place));
    for (const place of closable) this.#setOpen(place, flow.sent[place] > 0);
    let best = { total: flow.total, open: closable.map(isOpen) };
    const trying = steps.share(0.8);
    for (let idle = 0; idle < PATIENCE * closable.length && trying.left > 0; idle++) {
      const most = flow.total + this.#unit * random.below(1 + random.below(4));
      const [first, second] = [0, 1].map(() => closable[random.below(closable.length)]);
      flow.commit();
      flip(first);
      if (isOpen(second) === isOpen(first) && second !== first) flip(second);
      if (!this.#dive.balance(trying, most)) flow.undo(0);
      if (flow.total < best.total) [best, idle] = [{ total: flow.total, open: closable.map(isOpen) }, 0];
      trying.spend(100);
    }
    flow.commit();
    closable.forEach((place, at) => {
      this.#setOpen(place, best.open[at]);
    });
    if (!this.#dive.balance(steps, best.total)) flow.undo(0);
  }

  #setOpen(place: number, isOpen: boolean): true {
    const { instance, minimum } = this.#market;
    this.#flow.setArc(place, isOpen ? minimum[place] : 0, isOpen ? instance.right.capacity[place] : 0);
    return true;
  }

  #layersOf(bidder: number): number[] {
    return Array.from(
      { length: this.#market.size[this.#flow.network.applicantOf[bidder]] },
      (_, layer) => bidder + layer,
    );
  }

  /** Which of its options a bidder has. */
  #choiceOf(bidder: number): number {
    return this.#flow.held[bidder] - this.#flow.network.start[bidder];
  }

  #putWhole(first: number, choice: number): boolean {
    return this.#keepOnly(first, (other) => other === choice);
  }

  #close(pair: number): boolean {
    const { bidderOf, start } = this.#flow.network;
    const first = bidderOf[this.#optionOf[pair]];
    return this.#keepOnly(first, (choice) => choice !== this.#optionOf[pair] - start[first]);
  }

  /** Closes the other options of a bidder in all its layers, unless that leaves none. */
  #keepOnly(first: number, stays: (choice: number) => boolean): boolean {
    const flow = this.#flow;
    const { start } = flow.network;
    const choices = range(start[first + 1] - start[first]);
    if (!choices.some((choice) => stays(choice) && flow.cost[start[first] + choice] !== CLOSED)) return false;
    for (const bidder of this.#layersOf(first)) {
      for (const choice of choices) if (!stays(choice)) flow.setCost(start[bidder] + choice, CLOSED);
      flow.choose(bidder);
    }
    return true;
  }
}

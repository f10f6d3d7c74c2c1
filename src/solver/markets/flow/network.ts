/**
 * A market as an assignment problem. Each *bidder* takes exactly one of its *options*, which leads to a *node*. Nodes
 * form a tree, whose arcs carry their load to the *ground* within bounds.
 *
 * - The places' limits are nodes, under the numbers of their forest. A pair is an option that leads to its node there.
 * - An applicant's limit of 1 is a bidder, whose last option is to stay *idle*. So is a pair in no such limit.
 * - A larger limit of an applicant is a node that its idle bidders go to, of which it needs all but so many.
 * - An applicant of several seats has all that once for each, in *layers*. So it can end up split.
 * - Where the square of a load counts, each unit of it has to take a *ticket*: a bidder that costs more than the last.
 *
 * So where everyone takes one seat at one place, bidder a is applicant a, and the option of a pair is the pair plus a.
 */

import { appendTo, IntList, int32s, NONE, nones } from '../../arrays.ts';
import type { SideName } from '../../matching/instance.ts';
import { type Forest, forestOf } from '../model/forest.ts';
import { termIn } from '../model/limits.ts';
import type { Market } from '../model/market.ts';

export interface Network {
  /** Bidder b has the options from `start[b]` up to `start[b + 1]`. */
  readonly start: Int32Array;
  /** By option. */
  readonly bidderOf: Int32Array;
  readonly nodeOf: Int32Array;
  /** By option, the market's pair or NONE. */
  readonly pairOf: Int32Array;
  /** By bidder: its applicant, or NONE for a place's ticket. The layers of a bidder follow each other. */
  readonly applicantOf: Int32Array;
  readonly layerOf: Int32Array;
  /** By node other than the ground. */
  readonly parent: Int32Array;
  readonly least: Int32Array;
  readonly capacity: Int32Array;
  readonly ground: number;
  /** For each side whose squares count, by option: which unit of its agent's load it is, from 1, or else 0. */
  readonly stepOf: Partial<Record<SideName, Int32Array>>;
  /** By option that is a step of the places' side, the place. */
  readonly placeOfTicket: ReadonlyMap<number, number>;
}

/** For the ground, until its number is known. */
const GROUND = NONE;

/** Every arc of the places' side is from 0 to its limit. */
export function networkOf(market: Market, squared: readonly SideName[] = []): Network {
  return new Builder(market, squared).build();
}

class Builder {
  readonly #market: Market;
  readonly #squared: readonly SideName[];
  readonly #forest: Forest;
  readonly #nodes = { parent: new IntList(), least: new IntList(), capacity: new IntList() };
  readonly #bidders = { start: new IntList(), applicant: new IntList(), layer: new IntList() };
  readonly #options: Record<'node' | 'pair', IntList>;
  /** Options and their steps, in turn. */
  readonly #steps = { left: new IntList(), right: new IntList() };
  readonly #placeOfTicket = new Map<number, number>();

  constructor(market: Market, squared: readonly SideName[]) {
    const room = market.wish.length + market.size.length;
    this.#market = market;
    this.#squared = squared;
    this.#forest = forestOf(market.limits.right);
    this.#options = { node: new IntList(room), pair: new IntList(room) };
  }

  build(): Network {
    const { instance, limits } = this.#market;
    const { parent, limitOf } = this.#forest;
    parent.forEach((above, node) => {
      this.#addNode(above, 0, limits.right.most[limitOf[node]]);
    });
    for (let applicant = 0; applicant < instance.left.size; applicant++) this.#addApplicant(applicant);
    if (this.#squared.includes('right'))
      for (let place = 0; place < instance.right.size; place++) this.#addGauge(place);

    const [ground, optionCount] = [this.#nodes.parent.length, this.#options.node.length];
    const grounded = (nodes: IntList): Int32Array => {
      const { values, length } = nodes;
      for (let at = 0; at < length; at++) if (values[at] === GROUND) values[at] = ground;
      return nodes.view();
    };
    this.#bidders.start.push(optionCount);
    const [start, bidderOf] = [this.#bidders.start.view(), nones(optionCount)];
    for (let bidder = 0; bidder + 1 < start.length; bidder++)
      for (let option = start[bidder]; option < start[bidder + 1]; option++) bidderOf[option] = bidder;
    const stepOf: Network['stepOf'] = {};
    for (const side of this.#squared) {
      const [steps, { values, length }] = [int32s(optionCount), this.#steps[side]];
      for (let at = 0; at < length; at += 2) steps[values[at]] = values[at + 1];
      stepOf[side] = steps;
    }
    return {
      start,
      bidderOf,
      nodeOf: grounded(this.#options.node),
      pairOf: this.#options.pair.view(),
      applicantOf: this.#bidders.applicant.view(),
      layerOf: this.#bidders.layer.view(),
      parent: grounded(this.#nodes.parent),
      least: this.#nodes.least.view(),
      capacity: this.#nodes.capacity.view(),
      ground,
      stepOf,
      placeOfTicket: this.#placeOfTicket,
    };
  }

  #addApplicant(applicant: number): void {
    const { instance, size } = this.#market;
    const { start, capacity } = instance.left;
    if (capacity[applicant] > 1) {
      this.#addSeveral(applicant);
      return;
    }
    const isCounted = this.#squared.includes('left');
    for (let layer = 0; layer < size[applicant]; layer++) {
      this.#addBidder(applicant, layer);
      for (let pair = start[applicant]; pair < start[applicant + 1]; pair++) {
        if (isCounted) this.#noteStep('left', 1);
        this.#addOption(this.#nodeFor(pair, layer), pair);
      }
      this.#addOption(GROUND);
    }
  }

  #addSeveral(applicant: number): void {
    const { instance, limits, size } = this.#market;
    const { parent, limitOf, nodeOf } = forestOf(limits.left);
    const mostAt = (node: number): number => limits.left.most[limitOf[node]];
    /** By the outermost limit of 1, or else by the complement of the pair: the pairs of a bidder. */
    const bundles = new Map<number, number[]>();
    for (let pair = instance.left.start[applicant]; pair < instance.left.start[applicant + 1]; pair++) {
      let key = ~pair;
      for (let node = nodeOf[pair]; node !== NONE; node = parent[node]) if (mostAt(node) <= 1) key = node;
      appendTo(bundles, key, pair);
    }
    const homeOf = (key: number): number => (key < 0 ? nodeOf[~key] : parent[key]);
    const bidderCounts = new Map<number, number>();
    for (const key of bundles.keys())
      for (let node = homeOf(key); node !== NONE; node = parent[node])
        bidderCounts.set(node, (bidderCounts.get(node) ?? 0) + 1);

    const layers = Array.from({ length: size[applicant] }, () => {
      const own = new Map<number, number>();
      for (const [node, count] of bidderCounts) {
        const takesTickets = node === applicant && this.#squared.includes('left');
        own.set(node, this.#addNode(GROUND, takesTickets ? count : Math.max(0, count - mostAt(node)), count));
      }
      for (const [node, added] of own) this.#nodes.parent.values[added] = own.get(parent[node]) ?? GROUND;
      return own;
    });
    for (const [key, pairs] of bundles) {
      layers.forEach((own, layer) => {
        this.#addBidder(applicant, layer);
        for (const pair of pairs) this.#addOption(this.#nodeFor(pair, layer), pair);
        this.#addOption(own.get(homeOf(key)) ?? GROUND);
      });
    }
    if (!this.#squared.includes('left')) return;
    // The node needs all its bidders, so a ticket has to stand in for each that is not idle.
    for (let step = 1; step <= Math.min(mostAt(applicant), bundles.size); step++) {
      layers.forEach((own, layer) => {
        this.#addBidder(applicant, layer);
        this.#noteStep('left', step);
        this.#addOption(own.get(applicant) ?? GROUND);
        this.#addOption(GROUND);
      });
    }
  }

  /** A node above the place that is always full: each seat taken pushes a ticket out of it, on to the place's parent. */
  #addGauge(place: number): void {
    const seats = this.#market.instance.right.capacity[place];
    const [onward, gauge] = [this.#nodes.parent.values[place], this.#addNode(GROUND, seats, seats)];
    this.#nodes.parent.values[place] = gauge;
    for (let step = 1; step <= seats; step++) {
      this.#addBidder(NONE, 0);
      this.#placeOfTicket.set(this.#options.node.length, place);
      this.#noteStep('right', step);
      this.#addOption(onward);
      this.#addOption(gauge);
    }
  }

  /** A party may use less of an inner limit than it has seats. Its later layers then go round that. */
  #nodeFor(pair: number, layer: number): number {
    const { parent, limitOf, nodeOf } = this.#forest;
    const limits = this.#market.limits.right;
    let found = nodeOf[pair];
    for (let node = found; layer > 0 && node !== NONE; node = parent[node])
      if (limits.use[termIn(limits, pair, limitOf[node])] <= layer) found = parent[node];
    return found;
  }

  #addNode(parent: number, least: number, capacity: number): number {
    this.#nodes.parent.push(parent);
    this.#nodes.least.push(least);
    this.#nodes.capacity.push(capacity);
    return this.#nodes.parent.length - 1;
  }

  #addBidder(applicant: number, layer: number): void {
    this.#bidders.start.push(this.#options.node.length);
    this.#bidders.applicant.push(applicant);
    this.#bidders.layer.push(layer);
  }

  #addOption(node: number, pair = NONE): void {
    this.#options.node.push(node);
    this.#options.pair.push(pair);
  }

  /** For the next option. */
  #noteStep(side: SideName, step: number): void {
    this.#steps[side].push(this.#options.node.length);
    this.#steps[side].push(step);
  }
}

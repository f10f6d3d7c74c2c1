/**
 * A least-cost flow on a `Network`, kept with the prices that prove it, so that it can be changed a little and mended.
 *
 * Two things always hold. Each bidder has an option of the least cost plus price. Each arc of the tree is at its upper
 * bound if its cost is below the price that it gives up, and at its lower bound if above. A change keeps them by
 * leaving nodes with an *excess* or a deficit; once `Balancer` has moved those away, the flow is optimal.
 *
 * Costs are integers held in doubles, and a closed option costs Infinity. Every change can be undone.
 */
import { type Groups, groupBy, IntList, int32s, invert, NONE, range } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { Network } from './network.ts';

export const CLOSED = Infinity;

/** The kinds of record in the journal. A record is a kind, an index and the old value. */
const [COST, HELD, PRICE, SENT, LOWER, UPPER, ARC_COST] = [0, 1, 2, 3, 4, 5, 6];

export class Flow {
  readonly network: Network;
  /** By option. */
  readonly cost: Float64Array;
  /** By bidder, its option. */
  readonly held: Int32Array;
  /** By node. The ground's price stays 0. */
  readonly price: Float64Array;
  readonly excess: Int32Array;
  /** By node, for the arc to its parent. */
  readonly sent: Int32Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly arcCost: Float64Array;
  readonly children: Groups;
  /** Each bidder's options, the open ones before `openEnd`, so that a search never looks at a closed one. */
  readonly byBidder: Int32Array;
  readonly openEnd: Int32Array;
  /** Each node's options: the held ones before `heldEnd`, then the other open ones before `offeredEnd`. */
  readonly byNode: Groups;
  readonly heldEnd: Int32Array;
  readonly offeredEnd: Int32Array;
  /** Every node that is out of balance, and perhaps others. */
  readonly unbalanced = new IntList();
  /** The cost of the held options and of what is sent. */
  total = 0;
  /** Options looked at so far. */
  work = 0;
  readonly #atBidder: Int32Array;
  readonly #atNode: Int32Array;
  readonly #isListed: Uint8Array;
  #journal: number[] | undefined;

  /** Starts with every bidder at its last option at no cost, all other options closed, and the network's bounds. */
  constructor(network: Network) {
    const { start, nodeOf, ground, parent } = network;
    this.network = network;
    this.cost = new Float64Array(nodeOf.length).fill(CLOSED);
    this.held = start.slice(1).map((end) => end - 1);
    this.price = new Float64Array(ground + 1);
    this.excess = int32s(ground + 1);
    this.sent = int32s(ground);
    this.lower = int32s(ground);
    this.upper = int32s(ground);
    this.arcCost = new Float64Array(ground);
    this.children = groupBy(parent, ground + 1);
    this.byBidder = range(nodeOf.length);
    this.#atBidder = range(nodeOf.length);
    this.openEnd = start.slice(0, -1);
    this.byNode = groupBy(nodeOf, ground + 1);
    this.#atNode = invert(this.byNode.items);
    this.heldEnd = this.byNode.start.slice(0, -1);
    this.#isListed = new Uint8Array(ground + 1).fill(1, ground);
    this.held.forEach((option, bidder) => {
      this.cost[option] = 0;
      swap(this.byBidder, this.#atBidder, option, this.openEnd[bidder]++);
      swap(this.byNode.items, this.#atNode, option, this.heldEnd[nodeOf[option]]++);
      this.#carry(ground, nodeOf[option], 1);
    });
    this.offeredEnd = this.heldEnd.slice();
    for (let node = 0; node < ground; node++) this.setArc(node, network.least[node], network.capacity[node]);
  }

  /** Call `choose` for the bidder afterwards. It must keep an open option. */
  setCost(option: number, cost: number): void {
    const old = this.cost[option];
    if (cost === old) return;
    this.#journal?.push(COST, option, old);
    const bidder = this.network.bidderOf[option];
    const node = this.network.nodeOf[option];
    const isHeld = this.held[bidder] === option;
    this.cost[option] = cost;
    if (isHeld) this.total += finite(cost) - finite(old);
    if (old === CLOSED) {
      swap(this.byBidder, this.#atBidder, option, this.openEnd[bidder]++);
      if (!isHeld) swap(this.byNode.items, this.#atNode, option, this.offeredEnd[node]++);
    } else if (cost === CLOSED) {
      swap(this.byBidder, this.#atBidder, option, --this.openEnd[bidder]);
      if (!isHeld) swap(this.byNode.items, this.#atNode, option, --this.offeredEnd[node]);
    }
  }

  /** Moves the bidder to its best option at today's prices, if it is not there. */
  choose(bidder: number): void {
    const { cost, price, byBidder } = this;
    const { start, nodeOf } = this.network;
    let best = this.held[bidder];
    let least = cost[best] + price[nodeOf[best]];
    for (let at = start[bidder]; at < this.openEnd[bidder]; at++) {
      const value = cost[byBidder[at]] + price[nodeOf[byBidder[at]]];
      if (value >= least) continue;
      best = byBidder[at];
      least = value;
    }
    if (best !== this.held[bidder]) this.hold(best);
  }

  setArc(node: number, lower: number, upper: number, cost = this.arcCost[node]): void {
    this.#journal?.push(
      LOWER,
      node,
      this.lower[node],
      UPPER,
      node,
      this.upper[node],
      ARC_COST,
      node,
      this.arcCost[node],
    );
    this.lower[node] = lower;
    this.upper[node] = upper;
    this.#setArcCost(node, cost);
    const slack = this.arcSlack(node);
    const wanted = slack === 0 ? this.sent[node] + this.excess[node] : slack > 0 ? lower : upper;
    this.send(node, Math.max(lower, Math.min(upper, wanted)));
  }

  /** What one more unit on a node's arc costs, net of prices. */
  arcSlack(node: number): number {
    return this.arcCost[node] + this.price[this.network.parent[node]] - this.price[node];
  }

  /** What an option costs beyond the one that its bidder holds, net of prices. */
  slackOf(option: number): number {
    const { bidderOf, nodeOf } = this.network;
    const own = this.held[bidderOf[option]];
    return this.cost[option] + this.price[nodeOf[option]] - this.cost[own] - this.price[nodeOf[own]];
  }

  hold(option: number): void {
    const { bidderOf, nodeOf } = this.network;
    const { items } = this.byNode;
    const bidder = bidderOf[option];
    const old = this.held[bidder];
    const [from, to] = [nodeOf[old], nodeOf[option]];
    this.#journal?.push(HELD, bidder, old);
    swap(items, this.#atNode, old, --this.heldEnd[from]);
    if (this.cost[old] === CLOSED) swap(items, this.#atNode, old, --this.offeredEnd[from]);
    if (this.cost[option] === CLOSED) swap(items, this.#atNode, option, this.offeredEnd[to]++);
    swap(items, this.#atNode, option, this.heldEnd[to]++);
    this.held[bidder] = option;
    this.total += finite(this.cost[option]) - finite(this.cost[old]);
    this.#carry(from, to, 1);
  }

  send(node: number, amount: number): void {
    const change = amount - this.sent[node];
    if (change === 0) return;
    this.#journal?.push(SENT, node, this.sent[node]);
    this.sent[node] = amount;
    this.total += change * this.arcCost[node];
    this.#carry(node, this.network.parent[node], change);
  }

  setPrice(node: number, price: number): void {
    this.#journal?.push(PRICE, node, this.price[node]);
    this.price[node] = price;
  }

  /** By duality no balanced flow costs less than `total` plus this. Each phase of balancing raises that. */
  valueOfExcess(): number {
    let value = 0;
    for (let at = 0; at < this.unbalanced.length; at++) {
      const node = this.unbalanced.values[at];
      value += this.price[node] * this.excess[node];
    }
    return value;
  }

  /** Makes every open option and every arc free, and every price 0. Nothing moves. */
  forgetCosts(): void {
    for (let option = 0; option < this.cost.length; option++) if (this.cost[option] !== CLOSED) this.setCost(option, 0);
    for (let node = 0; node < this.network.ground; node++) {
      this.setPrice(node, 0);
      this.#journal?.push(ARC_COST, node, this.arcCost[node]);
      this.#setArcCost(node, 0);
    }
    this.work += this.cost.length >> 3;
  }

  /** Drops the nodes that are in balance from `unbalanced`. */
  tidy(): void {
    const { values, length } = this.unbalanced;
    this.unbalanced.length = 0;
    for (let at = 0; at < length; at++) {
      if (this.excess[values[at]] === 0) this.#isListed[values[at]] = 0;
      else values[this.unbalanced.length++] = values[at];
    }
  }

  /** Forgets the changes so far, and records those from now on. */
  commit(): void {
    this.#journal ??= [];
    this.#journal.length = 0;
  }

  /** Records no more changes. */
  release(): void {
    this.#journal = undefined;
  }

  /** A point to `undo` to, after a `commit`. */
  mark(): number {
    return this.#journal?.length ?? 0;
  }

  undo(mark: number): void {
    const journal = this.#journal ?? [];
    this.#journal = undefined;
    this.work += journal.length - mark;
    for (let at = journal.length - 3; at >= mark; at -= 3) {
      const [kind, index, old] = [journal[at], journal[at + 1], journal[at + 2]];
      if (kind === COST) this.setCost(index, old);
      else if (kind === HELD) this.hold(old);
      else if (kind === PRICE) this.price[index] = old;
      else if (kind === SENT) this.send(index, old);
      else if (kind === ARC_COST) this.#setArcCost(index, old);
      else (kind === LOWER ? this.lower : this.upper)[index] = old;
    }
    journal.length = mark;
    this.#journal = journal;
  }

  /** The pairs that are held. An applicant of several seats goes where its first bidder does. */
  matching(held = this.held): Matching {
    const { pairOf, layerOf } = this.network;
    const pairs = new IntList(held.length);
    for (let bidder = 0; bidder < held.length; bidder++)
      if (pairOf[held[bidder]] !== NONE && layerOf[bidder] === 0) pairs.push(pairOf[held[bidder]]);
    return pairs.view().sort();
  }

  /** Visits each option that was repriced or given up since the mark, and each node whose arc changed. */
  forEachChange(mark: number, visitOption: (option: number) => void, visitNode: (node: number) => void): void {
    const journal = this.#journal ?? [];
    for (let at = mark; at < journal.length; at += 3) {
      if (journal[at] === COST) visitOption(journal[at + 1]);
      else if (journal[at] === HELD) visitOption(journal[at + 2]);
      else if (journal[at] !== PRICE) visitNode(journal[at + 1]);
    }
    this.work += journal.length - mark;
  }

  #setArcCost(node: number, cost: number): void {
    this.total += (cost - this.arcCost[node]) * this.sent[node];
    this.arcCost[node] = cost;
  }

  #carry(from: number, to: number, amount: number): void {
    this.excess[from] -= amount;
    this.excess[to] += amount;
    this.#list(from);
    this.#list(to);
  }

  #list(node: number): void {
    if (this.#isListed[node]) return;
    this.#isListed[node] = 1;
    this.unbalanced.push(node);
  }
}

/** A bidder holds a closed option only until it chooses again. */
function finite(cost: number): number {
  return cost === CLOSED ? 0 : cost;
}

/** Puts an item at a position, in exchange for the one that is there. */
function swap(items: Int32Array, positionOf: Int32Array, item: number, position: number): void {
  const other = items[position];
  items[positionOf[item]] = other;
  positionOf[other] = positionOf[item];
  items[position] = item;
  positionOf[item] = position;
}

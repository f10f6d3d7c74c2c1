/**
 * Balances a `Flow` by the primal-dual method. A phase is one run of Dijkstra's algorithm from all the excesses, or
 * backwards from all the deficits; it then moves the prices, and as many units as the shortest paths will carry.
 *
 * The search goes from node to node, with bidders as its edges, and stops at the ground. So the work on a small change
 * stays near that change, however large the market.
 */
import { IntList, int32s, NONE } from '../../arrays.ts';
import { MinHeap } from '../../heap.ts';
import type { Flow } from './flow.ts';

/** An edge is its other node, its way, and the next edge into the same node. */
const EDGE_SIZE = 3;

export class Balancer {
  /** The nodes that the last phase reached. If it failed, they have too few bidders or too few seats among them. */
  readonly reached = new IntList();
  readonly #flow: Flow;
  readonly #distance: Float64Array;
  readonly #isExpanded: Uint8Array;
  /** By node, the first of the edges that lie on its shortest paths. */
  readonly #firstEdge: Int32Array;
  /** A way is an option to move to, or `~(2 × node + 1)` to send more on a node's arc and `~(2 × node)` to send less. */
  readonly #edges = new IntList();
  readonly #heap = new MinHeap();
  /** The nodes at the current distance, in the order found, which keeps paths short. */
  readonly #level = new IntList();
  readonly #path = new IntList();
  #current = 0;
  #horizon = 0;
  /** What the edges into the ground can carry. */
  #intoGround = 0;

  constructor(flow: Flow) {
    const nodeCount = flow.price.length;
    this.#flow = flow;
    this.#distance = new Float64Array(nodeCount).fill(Infinity);
    this.#isExpanded = new Uint8Array(nodeCount);
    this.#firstEdge = int32s(nodeCount);
  }

  /**
   * Gives up, and leaves the flow unbalanced, once it is sure that no balanced flow costs `most` or less, or once the
   * flow's `work` is past `mostWork`.
   */
  balance(most = Infinity, mostWork = Infinity): boolean {
    const flow = this.#flow;
    for (flow.tidy(); flow.unbalanced.length > 0; flow.tidy()) {
      let sign = -1;
      for (let at = 0; at < flow.unbalanced.length; at++) if (flow.excess[flow.unbalanced.values[at]] > 0) sign = 1;
      const bound = flow.total + flow.valueOfExcess();
      if (bound > most || flow.work > mostWork || !this.#search(sign, most - bound)) return false;
      this.#reprice(sign);
      this.#augment(sign);
    }
    return flow.total <= most;
  }

  /** `sign` is 1 to start from the excesses, and -1 from the deficits. Says whether it is worth going on. */
  #search(sign: number, allowance: number): boolean {
    const { excess, network, unbalanced } = this.#flow;
    const [distance, level, heap] = [this.#distance, this.#level, this.#heap];
    this.#reset();
    let wanted = 0;
    for (let at = 0; at < unbalanced.length; at++) {
      const node = unbalanced.values[at];
      if (sign * excess[node] <= 0) continue;
      wanted += sign * excess[node];
      distance[node] = 0;
      this.#firstEdge[node] = NONE;
      this.reached.push(node);
      level.push(node);
    }

    this.#horizon = allowance;
    for (let next = 0, gain = 0; ; ) {
      for (; next < level.length; next++) {
        const node = level.values[next];
        if (sign * excess[node] < 0) wanted += sign * excess[node];
        if (this.#isServed(wanted)) return true;
        this.#isExpanded[node] = 1;
        this.#followArcs(node, sign);
        if (this.#isServed(wanted)) return true;
        if (sign > 0) this.#followHolders(node);
        else this.#followOffers(node);
      }
      if (distance[network.ground] === this.#current) return true;

      while (heap.size > 0 && heap.least > distance[heap.top]) heap.pop();
      const further = Math.min(heap.size > 0 ? heap.least : Infinity, distance[network.ground]);
      if (further === Infinity) return false;
      gain += wanted * (further - this.#current);
      if (gain > allowance) return false;
      this.#current = further;
      while (heap.size > 0 && heap.least === further) {
        const node = heap.pop();
        if (distance[node] === further) level.push(node);
      }
    }
  }

  #isServed(wanted: number): boolean {
    return wanted <= (this.#distance[this.#flow.network.ground] === this.#current ? this.#intoGround : 0);
  }

  #reset(): void {
    for (let at = 0; at < this.reached.length; at++) {
      this.#distance[this.reached.values[at]] = Infinity;
      this.#isExpanded[this.reached.values[at]] = 0;
    }
    this.#flow.work += this.reached.length + this.#flow.unbalanced.length;
    this.reached.length = 0;
    this.#edges.length = 0;
    this.#level.length = 0;
    this.#heap.clear();
    this.#current = 0;
  }

  #followArcs(node: number, sign: number): void {
    const flow = this.#flow;
    const { start, items } = flow.children;
    this.#followArc(node, flow.network.parent[node], node, sign);
    for (let at = start[node]; at < start[node + 1]; at++) this.#followArc(node, items[at], items[at], -sign);
    flow.work += 4 + start[node + 1] - start[node];
  }

  #followArc(from: number, to: number, arc: number, direction: number): void {
    const way = ~(2 * arc + (direction > 0 ? 1 : 0));
    const room = this.#roomOnArc(way);
    if (room > 0) this.#relax(from, to, this.#current + direction * this.#flow.arcSlack(arc), way, room);
  }

  #roomOnArc(way: number): number {
    const { sent, lower, upper } = this.#flow;
    const arc = ~way >> 1;
    return ~way & 1 ? upper[arc] - sent[arc] : sent[arc] - lower[arc];
  }

  /** Where the node's bidders could go instead. */
  #followHolders(node: number): void {
    const { cost, price, byNode, heldEnd, byBidder, openEnd, network } = this.#flow;
    const { start, bidderOf, nodeOf } = network;
    const [distance, isExpanded] = [this.#distance, this.#isExpanded];
    let work = 0;
    const [{ items }, here] = [byNode, this.#current - price[node]];
    for (let at = byNode.start[node], last = heldEnd[node]; at < last; at++) {
      const own = items[at];
      const bidder = bidderOf[own];
      const begin = start[bidder];
      const end = openEnd[bidder];
      work += end - begin;
      if (end - begin === 1) continue;
      const base = here - cost[own];
      work++;
      for (let other = begin; other < end; other++) {
        const option = byBidder[other];
        const to = nodeOf[option];
        if (isExpanded[to]) continue;
        const length = base + cost[option] + price[to];
        if (length <= distance[to]) this.#relax(node, to, length, option, 1);
      }
    }
    this.#flow.work += work;
  }

  /** From where bidders could come to the node. */
  #followOffers(node: number): void {
    const { cost, price, byNode, heldEnd, offeredEnd, held, network } = this.#flow;
    const { bidderOf, nodeOf } = network;
    const [distance, isExpanded] = [this.#distance, this.#isExpanded];
    const base = this.#current + price[node];
    for (let at = heldEnd[node]; at < offeredEnd[node]; at++) {
      const option = byNode.items[at];
      const own = held[bidderOf[option]];
      const from = nodeOf[own];
      if (isExpanded[from]) continue;
      const length = base + cost[option] - cost[own] - price[from];
      if (length <= distance[from]) this.#relax(node, from, length, option, 1);
    }
    this.#flow.work += 2 * (offeredEnd[node] - heldEnd[node]);
  }

  /** Edges only lead to nodes that are not expanded yet, so they form no cycle. */
  #relax(from: number, to: number, length: number, way: number, room: number): void {
    const known = this.#distance[to];
    if (length > known || length > this.#horizon || this.#isExpanded[to]) return;
    const isGround = to === this.#flow.network.ground;
    if (length < known) {
      if (known === Infinity) this.reached.push(to);
      this.#distance[to] = length;
      this.#firstEdge[to] = NONE;
      if (isGround) [this.#horizon, this.#intoGround] = [length, 0];
      else if (length === this.#current) this.#level.push(to);
      else this.#heap.push(length, to);
    }
    if (isGround) this.#intoGround += room;
    const edges = this.#edges;
    edges.push(from);
    edges.push(way);
    edges.push(this.#firstEdge[to]);
    this.#firstEdge[to] = edges.length - EDGE_SIZE;
  }

  #reprice(sign: number): void {
    const flow = this.#flow;
    for (let at = 0; at < this.#level.length; at++) {
      const node = this.#level.values[at];
      const rise = this.#current - this.#distance[node];
      if (rise > 0) flow.setPrice(node, flow.price[node] + sign * rise);
    }
    flow.work += this.#edges.length;
  }

  #augment(sign: number): void {
    const { excess, network } = this.#flow;
    for (let at = 0; at < this.#level.length; at++) {
      const node = this.#level.values[at];
      while (sign * excess[node] < 0 && this.#moveOneTo(node, sign));
    }
    if (this.#distance[network.ground] === this.#current) while (this.#moveOneTo(network.ground, sign));
  }

  /** Walks the edges back to a start that still has a unit. Edges that are used up or lead nowhere are dropped. */
  #moveOneTo(target: number, sign: number): boolean {
    const flow = this.#flow;
    const [path, firstEdge, edges] = [this.#path, this.#firstEdge, this.#edges.values];
    path.length = 0;
    let node = target;
    while (node === target || sign * flow.excess[node] <= 0) {
      const edge = firstEdge[node];
      if (edge === NONE && node === target) return false;
      if (edge === NONE) node = path.values[--path.length];
      else if (this.#isUsable(edges[edge + 1], sign > 0 ? edges[edge] : node)) {
        path.push(node);
        node = edges[edge];
        continue;
      }
      firstEdge[node] = edges[firstEdge[node] + 2];
    }

    for (let at = 0; at < path.length; at++) {
      const way = edges[firstEdge[path.values[at]] + 1];
      if (way >= 0) flow.hold(way);
      else flow.send(~way >> 1, flow.sent[~way >> 1] + (~way & 1 ? 1 : -1));
    }
    flow.work += 8 * path.length;
    return true;
  }

  /** `source` is the node that the way would take a bidder from. */
  #isUsable(way: number, source: number): boolean {
    const { held, network } = this.#flow;
    return way < 0 ? this.#roomOnArc(way) > 0 : network.nodeOf[held[network.bidderOf[way]]] === source;
  }
}
